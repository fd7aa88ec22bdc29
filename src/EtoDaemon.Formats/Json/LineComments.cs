using System.Text.Json;

namespace EtoDaemon.Formats.Json;

/// <summary>Finds what stands between the values of a file with one on each line: comments, and a comma after a value.</summary>
internal sealed class LineComments
{
    /// <summary>The line of a <c>/*</c> that is not closed yet.</summary>
    public int? OpenSince { get; private set; }

    /// <summary>Takes the next line. What comes before its value becomes spaces, so that an error still names the right byte.</summary>
    /// <returns>Nothing where the line has no value.</returns>
    public byte[] Remove(int number, byte[] line)
    {
        var mark = line.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        var start = line.Length - SkipComments(number, line.AsSpan(mark)).Length;
        if (start == line.Length)
        {
            return [];
        }

        line.AsSpan(0, start).Fill((byte)' ');
        if (line[^1] is (byte)'}' or (byte)']' || EndOfValue(line) is not { } end)
        {
            return line;
        }

        var rest = line.AsSpan(end).TrimStart(" \t"u8);
        return SkipComments(number, rest is [(byte)',', ..] ? rest[1..] : rest).IsEmpty ? line[..end] : line;
    }

    private static int? EndOfValue(byte[] line)
    {
        var reader = new Utf8JsonReader(line, JsonText.SkimOptions);
        try
        {
            reader.Read();
            reader.Skip();
            return (int)reader.BytesConsumed;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private ReadOnlySpan<byte> SkipComments(int number, ReadOnlySpan<byte> text)
    {
        while (true)
        {
            if (OpenSince is not null)
            {
                if (text.IndexOf("*/"u8) is not (>= 0 and var close))
                {
                    return [];
                }

                OpenSince = null;
                text = text[(close + 2)..];
            }

            text = text.TrimStart(" \t\u001a"u8);
            if (!text.StartsWith("/*"u8))
            {
                return text.StartsWith("//"u8) || text.StartsWith("#"u8) ? [] : text;
            }

            OpenSince = number;
            text = text[2..];
        }
    }
}
