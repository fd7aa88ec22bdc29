namespace EtoDaemon.Formats.Text;

/// <summary>Decodes text files. A code page leaves no mark in a file, so the user names it or <see cref="CodePages"/> finds it.</summary>
internal static class TextEncodings
{
    private const int SampleLength = 40;

    private static readonly string[] Common =
        ["windows-1252", "gb18030", "shift_jis", "windows-1250", "windows-1251", "big5", "euc-kr", "windows-1254", "windows-1253"];

    /// <summary>An encoding by its name, as in windows-1252, cp1252, 1252 or gbk. It throws on bytes that it does not have.</summary>
    public static Encoding? Find(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var folded = Spelling.Fold(name);
        var page = folded switch
        {
            "utf8" or "utf8sig" or "utf8bom" => "65001",
            "utf16" or "utf16le" => "1200",
            "utf16be" => "1201",
            "latin1" => "28591",
            "sjis" or "shiftjis" => "932",
            "euckr" => "949",
            "macroman" => "10000",
            _ when folded.StartsWith("cp", StringComparison.Ordinal) => folded[2..],
            _ when folded.StartsWith("windows", StringComparison.Ordinal) => folded[7..],
            _ => folded,
        };
        try
        {
            return int.TryParse(page, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number > 0
                ? Encoding.GetEncoding(number, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
                : Encoding.GetEncoding(name.Trim(), EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The text of a file, or null where it is not in the stated encoding or, without one, in Unicode.</summary>
    public static string? Decode(ReadOnlyMemory<byte> bytes, Encoding? stated)
    {
        if (stated is not null && Unicode.Detect(bytes.Span) is null)
        {
            return TryDecode(bytes.Span, stated);
        }

        var utf8 = Unicode.ToUtf8(bytes).Span;
        return System.Text.Unicode.Utf8.IsValid(utf8) ? Encoding.UTF8.GetString(utf8) : null;
    }

    /// <summary>The first line that is not UTF-8, and how its text reads in each common code page that fits the whole file.</summary>
    public static (int Line, List<Reading> Readings) Readings(ReadOnlySpan<byte> bytes)
    {
        var bad = 0;
        while (Rune.DecodeFromUtf8(bytes[bad..], out _, out var length) == System.Buffers.OperationStatus.Done)
        {
            bad += length;
        }

        // No code page uses these bytes inside a character.
        var breaks = "\r\n\t,;\""u8;
        var start = bytes[..bad].LastIndexOfAny(breaks) + 1;
        var cell = bytes[start..(bytes[bad..].IndexOfAny(breaks) is >= 0 and var end ? bad + end : bytes.Length)];
        var readings = new List<Reading>();
        foreach (var name in Common)
        {
            if (Find(name) is { } encoding && TryDecode(bytes, encoding) is not null && TryDecode(cell, encoding) is { } sample)
            {
                readings.Add(new Reading(name, UserText.Printable(UserText.Shorten(sample, SampleLength))));
            }
        }

        return (bytes[..bad].Count((byte)'\n') + 1, readings);
    }

    public static string? TryDecode(ReadOnlySpan<byte> bytes, Encoding encoding)
    {
        try
        {
            return encoding.GetString(bytes);
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }
}

/// <summary>One way to settle a doubt: a setting's value, and what the doubtful text then means.</summary>
internal sealed record Reading(string Value, string Meaning);
