using System.IO.Compression;
using System.Xml;

namespace EtoDaemon.Formats.Sheets;

/// <summary>Measures a workbook by streaming through it, since ClosedXML would load whatever a few kilobytes unpack to.</summary>
internal static class WorkbookGuard
{
    private const int MostParts = 2_000;
    private const int DeepestXml = 64;
    private const int MostElements = 4 * Limits.SheetCells;

    /// <summary>Why the workbook must not be opened, or null where it may.</summary>
    public static string? Fault(Stream file)
    {
        using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        if (zip.Entries.Count > MostParts)
        {
            return $"the workbook has more parts than the limit of {MostParts}";
        }

        if (!zip.Entries.Any(entry => entry.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase)))
        {
            return "the file is a zip archive but not an xlsx workbook; save it as xlsx or CSV";
        }

        var (bytes, elements, buffer) = (0L, 0, new byte[81_920]);
        foreach (var entry in zip.Entries)
        {
            // The sizes that an archive states may be false.
            using var part = entry.Open();
            while (part.Read(buffer) is > 0 and var read)
            {
                if ((bytes += read) > Limits.UnpackedWorkbookBytes)
                {
                    return $"the workbook unpacks to more than the limit of {Limits.InMegabytes(Limits.UnpackedWorkbookBytes)}";
                }
            }

            if (XmlFault(entry, ref elements) is { } fault)
            {
                return fault;
            }
        }

        return null;
    }

    private static string? XmlFault(ZipArchiveEntry entry, ref int elements)
    {
        try
        {
            using var part = entry.Open();
            using var xml = XmlReader.Create(part, new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit });
            while (xml.Read())
            {
                if (xml.Depth > DeepestXml)
                {
                    return $"the workbook is nested deeper than the limit of {DeepestXml} levels";
                }

                if (xml.NodeType == XmlNodeType.Element && ++elements > MostElements)
                {
                    return Table.TooLarge;
                }
            }

            return null;
        }
        catch (XmlException)
        {
            // Pictures and printer settings are not XML.
            return entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase) && entry.Length > 0 ? "the workbook is damaged" : null;
        }
    }
}
