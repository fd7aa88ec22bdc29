namespace EtoDaemon.Formats.Text;

/// <summary>Recognises the encodings that bytes reveal by themselves.</summary>
internal static class Unicode
{
    private const int SampleBytes = 512;

    private static readonly Encoding Utf32BigEndian = new UTF32Encoding(bigEndian: true, byteOrderMark: true);

    /// <summary>The encoding that a byte-order mark, or the zero bytes of UTF-16, give away; null where there is neither.</summary>
    public static Encoding? Detect(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => Utf32BigEndian,
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => UnmarkedUtf16(bytes[..Math.Min(bytes.Length, SampleBytes)]),
    };

    /// <summary>The same text as UTF-8 without a byte-order mark. Bytes in no recognised encoding stay as they are.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> bytes)
    {
        if (Detect(bytes.Span) is { } encoding and not UTF8Encoding)
        {
            bytes = Encoding.UTF8.GetBytes(encoding.GetString(bytes.Span));
        }

        while (bytes.Span.StartsWith(Encoding.UTF8.Preamble))
        {
            bytes = bytes[Encoding.UTF8.Preamble.Length..];
        }

        return bytes;
    }

    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> sample)
    {
        if (!sample.Contains((byte)0))
        {
            return null;
        }

        var even = 0;
        var odd = 0;
        for (var i = 0; i + 1 < sample.Length; i += 2)
        {
            even += sample[i] == 0 ? 1 : 0;
            odd += sample[i + 1] == 0 ? 1 : 0;
        }

        var enough = sample.Length / 8;
        return odd > enough && odd > 8 * even ? Encoding.Unicode : even > enough && even > 8 * odd ? Encoding.BigEndianUnicode : null;
    }
}
