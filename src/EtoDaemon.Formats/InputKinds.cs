using System.Text.Json;
using EtoDaemon.Formats.Json;
using EtoDaemon.Formats.MsProject;
using EtoDaemon.Formats.Sheets;

namespace EtoDaemon.Formats;

/// <summary>Tells the kind of a file from its content, and from its extension only where the content is too broken to say.</summary>
internal static class InputKinds
{
    private const int SampleBytes = 4096;

    public static InputKind Of(string name, ReadOnlyMemory<byte> bytes)
    {
        if (Mspdi.IsProject(bytes))
        {
            return InputKind.MsProject;
        }

        // The sheet reader names the files that nothing here reads, so that an upload hears the same as the command line.
        if (OrderSheet.IsWorkbook(bytes.Span) || ForeignFiles.Of(bytes) is not null)
        {
            return InputKind.Sheet;
        }

        var utf8 = Unicode.ToUtf8(bytes).Span.TrimStart(" \t\r\n"u8);
        var sample = Encoding.UTF8.GetString(utf8[..Math.Min(utf8.Length, SampleBytes)]);
        var extension = Path.GetExtension(name).ToLowerInvariant();
        if ((sample is ['{' or '[' or '/', ..] ? OfJson(utf8) : null) is { } json)
        {
            return json;
        }

        if (sample.Contains("PRECEDENCE RELATIONS", StringComparison.OrdinalIgnoreCase)
            || sample.Contains("supersource", StringComparison.OrdinalIgnoreCase))
        {
            return InputKind.Psplib;
        }

        return extension switch
        {
            _ when StartsWithThreeNumbers(sample) => InputKind.Mista,
            ".jsonl" or ".ndjson" => InputKind.Events,
            ".mm" or ".sm" => InputKind.Psplib,
            _ when sample.StartsWith('{') || extension == ".json" => InputKind.ShopFile,
            _ => InputKind.Sheet,
        };
    }

    private static bool StartsWithThreeNumbers(string sample) =>
        sample.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) is [var a, var b, var c, ..]
        && (a + b + c).All(char.IsAsciiDigit);

    // The first member that only one of the two has decides.
    private static InputKind? OfJson(ReadOnlySpan<byte> utf8)
    {
        var reader = new Utf8JsonReader(utf8, JsonText.SkimOptions);
        InputKind? likely = null;
        try
        {
            if (reader.Read() && reader.TokenType == JsonTokenType.StartArray)
            {
                return reader.Read() ? InputKind.Events : null;
            }

            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                switch (Encoding.UTF8.GetString(reader.ValueSpan).Trim().ToLowerInvariant())
                {
                    case "specversion" or "subject" or "messagetype":
                        return InputKind.Events;
                    case "orders" or "workers" or "grades":
                        return InputKind.ShopFile;
                    case "type" or "data" or "message":
                        likely = InputKind.Events;
                        break;
                }

                reader.Skip();
            }

            return likely;
        }
        catch (JsonException)
        {
            return likely;
        }
    }
}
