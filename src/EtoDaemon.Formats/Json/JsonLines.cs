using System.Runtime.InteropServices;

namespace EtoDaemon.Formats.Json;

/// <summary>Splits a stream into lines, handing each over as soon as it is complete, so that it also serves a live pipe.</summary>
internal static class JsonLines
{
    private const int ChunkBytes = 16 * 1024;

    /// <summary>The lines that are not blank, in UTF-8. One that holds only a comment has no bytes.</summary>
    /// <param name="longest">A longer line is cut to one byte more, so that its reader refuses it.</param>
    public static IEnumerable<(int Number, byte[] Bytes)> Read(Stream stream, int longest = Limits.MessageBytes)
    {
        var comments = new LineComments();
        foreach (var (number, bytes) in Split(stream, longest))
        {
            yield return (number, bytes.Length > longest ? bytes : comments.Remove(number, bytes));
        }

        // It has swallowed the rest of the file, which must not pass in silence.
        if (comments.OpenSince is { } opened)
        {
            yield return (opened, "/* never closed"u8.ToArray());
        }
    }

    public static IEnumerable<(int Number, byte[] Bytes)> Read(ReadOnlyMemory<byte> utf8) => Read(
        MemoryMarshal.TryGetArray(utf8, out var bytes) ? new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count) : new(utf8.ToArray()),
        Limits.FileBytes);

    private static IEnumerable<(int Number, byte[] Bytes)> Split(Stream stream, int longest)
    {
        using var line = new MemoryStream();
        var number = 1;
        var afterReturn = false;
        foreach (var chunk in Utf8Chunks(stream))
        {
            var rest = chunk;
            while (!rest.IsEmpty)
            {
                var end = rest.Span.IndexOfAny((byte)'\n', (byte)'\r');
                var text = end < 0 ? rest : rest[..end];
                line.Write(text.Span[..(int)Math.Min(text.Length, longest + 1 - line.Length)]);
                if (end < 0)
                {
                    afterReturn = false;
                    break;
                }

                var completesPair = afterReturn && end == 0 && rest.Span[0] == '\n';
                afterReturn = rest.Span[end] == '\r';
                rest = rest[(end + 1)..];
                if (Take(line) is { } bytes)
                {
                    yield return (number, bytes);
                }

                number += completesPair ? 0 : 1;
            }
        }

        if (Take(line) is { } last)
        {
            yield return (number, last);
        }
    }

    private static byte[]? Take(MemoryStream line)
    {
        var bytes = line.ToArray();
        line.SetLength(0);
        return bytes.AsSpan(bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0)
            .Trim(" \t\u001a"u8).IsEmpty ? null : bytes;
    }

    private static IEnumerable<ReadOnlyMemory<byte>> Utf8Chunks(Stream stream)
    {
        var buffer = new byte[ChunkBytes];
        var count = stream.ReadAtLeast(buffer, 2, throwOnEndOfStream: false);
        var decoder = Unicode.Detect(buffer.AsSpan(0, count)) is { } encoding and not UTF8Encoding ? encoding.GetDecoder() : null;
        var characters = new char[ChunkBytes];
        for (; count > 0; count = stream.Read(buffer))
        {
            yield return decoder is null
                ? buffer.AsMemory(0, count)
                : Encoding.UTF8.GetBytes(characters, 0, decoder.GetChars(buffer, 0, count, characters, 0));
        }
    }
}
