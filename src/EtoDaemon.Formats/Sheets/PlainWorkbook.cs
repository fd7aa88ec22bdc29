using System.IO.Compression;
using System.Xml;

namespace EtoDaemon.Formats.Sheets;

/// <summary>
/// Copies a workbook with nothing but its cells, within the limits. ClosedXML loads whatever a few kilobytes unpack to, and visits
/// every cell of a link or an array formula that spans a whole sheet, so it is only ever given this copy.
/// </summary>
internal sealed class PlainWorkbook
{
    private const int MostParts = 2_000;
    private const int DeepestXml = 64;
    private const int MostElements = 4 * Limits.SheetCells;

    // A part that no relationship leads to is never loaded: pictures, comments, tables, pivot tables and the like.
    private static readonly string[] KeptRelationships = ["officeDocument", "worksheet", "chartsheet", "sharedStrings", "styles", "theme"];

    private readonly byte[] _buffer = new byte[81_920];
    private long _bytes;
    private int _elements;

    /// <exception cref="InputException">It is too large, or no xlsx workbook.</exception>
    public static MemoryStream Of(ReadOnlyMemory<byte> file)
    {
        using var zip = new ZipArchive(new MemoryStream(file.ToArray()), ZipArchiveMode.Read);
        if (zip.Entries.Count > MostParts)
        {
            throw new InputException($"the workbook has more parts than the limit of {MostParts}");
        }

        if (!zip.Entries.Any(entry => entry.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase)))
        {
            throw new InputException("the file is a zip archive but not an xlsx workbook; save it as xlsx or CSV");
        }

        var (copier, plain) = (new PlainWorkbook(), new MemoryStream());
        using (var copy = new ZipArchive(plain, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var entry in zip.Entries.Where(IsXml))
            {
                copier.Measure(entry);
                using var part = copy.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                copier.Copy(entry, part);
            }
        }

        return plain;
    }

    private static bool IsXml(ZipArchiveEntry entry) =>
        entry.Length > 0 && Path.GetExtension(entry.Name).ToLowerInvariant() is ".xml" or ".rels";

    private static bool Keeps(string root, XmlReader child) => root switch
    {
        "worksheet" => child.LocalName is "sheetData" or "mergeCells",
        "workbook" => child.LocalName is "workbookPr" or "sheets",
        "Relationships" => KeptRelationships.Contains(child.GetAttribute("Type")?.Split('/')[^1]),
        _ => true,
    };

    private static void CopyNode(XmlReader source, XmlWriter target)
    {
        switch (source.NodeType)
        {
            // A formula that is shared or spans a range says so in its attributes. Its cells keep their saved results without them.
            case XmlNodeType.Element when source is { LocalName: "f", IsEmptyElement: true }:
                target.WriteElementString(source.Prefix, source.LocalName, source.NamespaceURI, "shared");
                break;
            case XmlNodeType.Element:
                target.WriteStartElement(source.Prefix, source.LocalName, source.NamespaceURI);
                if (source.LocalName != "f")
                {
                    target.WriteAttributes(source, defattr: false);
                }

                if (source.IsEmptyElement)
                {
                    target.WriteEndElement();
                }

                break;
            case XmlNodeType.EndElement:
                target.WriteEndElement();
                break;
            case XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace when source.Depth > 0:
                target.WriteString(source.Value);
                break;
        }
    }

    // The sizes that an archive states may be false.
    private void Measure(ZipArchiveEntry entry)
    {
        using var part = entry.Open();
        while (part.Read(_buffer) is > 0 and var read)
        {
            if ((_bytes += read) > Limits.UnpackedWorkbookBytes)
            {
                throw new InputException(
                    $"the workbook unpacks to more than the limit of {Limits.InMegabytes(Limits.UnpackedWorkbookBytes)}");
            }
        }
    }

    private void Copy(ZipArchiveEntry entry, Stream copy)
    {
        using var source = XmlReader.Create(
            entry.Open(), new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, CloseInput = true });
        using var target = XmlWriter.Create(copy);
        var (root, skipping) = ("", false);
        while (source.Read())
        {
            if (source.NodeType == XmlNodeType.Element)
            {
                Count(source.Depth);
                root = source.Depth == 0 ? source.LocalName : root;
                skipping = source.Depth == 1 ? !Keeps(root, source) : skipping;
            }

            if (!skipping || source.Depth == 0)
            {
                CopyNode(source, target);
            }
        }
    }

    private void Count(int depth)
    {
        if (depth > DeepestXml || ++_elements > MostElements)
        {
            throw new InputException(
                depth > DeepestXml ? $"the workbook is nested deeper than the limit of {DeepestXml} levels" : Table.TooLarge);
        }
    }
}
