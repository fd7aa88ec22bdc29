namespace EtoDaemon.Publishing;

/// <summary>A committed plan as JSON on one line, plain and compressed. One that nobody reads stays compressed.</summary>
internal sealed class PlanBytes(long version, byte[]? json, byte[] gzip)
{
    private readonly Lazy<byte[]> _json = new(() => json ?? Storage.Gzip.Unpack(gzip));

    public long Version => version;

    public byte[] Json => _json.Value;

    public byte[] Gzip => gzip;
}
