using System.IO.Compression;
using System.Xml;

namespace EtoDaemon.Formats.Sheets.Workbooks;

/// <summary>The zip archive of an xlsx or ods file. Only the parts that are asked for are unpacked, and only within the limits.</summary>
internal sealed class Package : IDisposable
{
    private const int MostParts = 2_000;

    private readonly ZipArchive _zip;
    private readonly Dictionary<string, ZipArchiveEntry> _parts = new(StringComparer.OrdinalIgnoreCase);
    private readonly CancellationToken _cancellation;
    private long _unpacked;

    public Package(ReadOnlyMemory<byte> file, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        _zip = new ZipArchive(new MemoryStream(file.ToArray()), ZipArchiveMode.Read);
        if (_zip.Entries.Count > MostParts)
        {
            throw new InputException($"the workbook has more parts than the limit of {MostParts}");
        }

        foreach (var entry in _zip.Entries)
        {
            _parts.TryAdd(entry.FullName.Replace('\\', '/').TrimStart('/'), entry);
        }
    }

    public IReadOnlyCollection<string> Names => _parts.Keys;

    public double StatedLength => _parts.Values.Sum(part => (double)part.Length);

    public bool Has(string name) => _parts.ContainsKey(name);

    public XmlPart Open(string name) => new(Unpack(name), checksCharacters: true, _cancellation);

    /// <summary>An entry never gives more bytes than its stated length, so a false length gains nothing.</summary>
    public Stream Unpack(string name)
    {
        var entry = _parts.GetValueOrDefault(name) ?? throw new XmlException($"The part {name} is missing.");
        return entry.Length is < 0 or > Limits.UnpackedWorkbookBytes || (_unpacked += entry.Length) > Limits.UnpackedWorkbookBytes
            ? throw new InputException($"the workbook unpacks to more than the limit of {Limits.InMegabytes(Limits.UnpackedWorkbookBytes)}")
            : entry.Open();
    }

    public void Dispose() => _zip.Dispose();
}
