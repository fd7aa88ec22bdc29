using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace EtoDaemon.Formats.Json;

/// <summary>The one set of rules by which JSON is parsed and written.</summary>
internal static partial class JsonText
{
    private static readonly JsonDocumentOptions DocumentOptions =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = Limits.JsonDepth };

    /// <summary>For finding where values end, which costs no stack and so needs no limit on depth.</summary>
    public static JsonReaderOptions SkimOptions =>
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = int.MaxValue };

    /// <exception cref="JsonException">The text is not JSON.</exception>
    public static JsonDocument Parse(ReadOnlyMemory<byte> utf8) => JsonDocument.Parse(utf8, DocumentOptions);

    /// <summary>Reads a whole file, or throws an <see cref="InputException"/> with everything that is wrong in it.</summary>
    public static T ReadFile<T>(ReadOnlyMemory<byte> bytes, Findings findings, Func<Field, T> read)
    {
        var utf8 = WithoutEndMark(Unicode.ToUtf8(bytes));
        try
        {
            using var document = Parse(utf8);
            var value = read(Field.Root(document.RootElement, findings));
            findings.ThrowIfErrors();
            return value;
        }
        catch (JsonException error)
        {
            throw new InputException(Describe(error, utf8.Span));
        }
    }

    /// <summary>Without the Ctrl-Z with which some Windows tools end a file.</summary>
    public static ReadOnlyMemory<byte> WithoutEndMark(ReadOnlyMemory<byte> utf8) => utf8[..utf8.Span.TrimEnd(" \t\r\n\u001a"u8).Length];

    public static string Describe(JsonException error, ReadOnlySpan<byte> utf8)
    {
        if (utf8.Trim(" \t\r\n"u8).IsEmpty)
        {
            return "not JSON: it is empty";
        }

        if (error.Message.StartsWith("The input does not contain any JSON tokens", StringComparison.Ordinal))
        {
            return "not JSON: it has only a comment";
        }

        var cause = error.Message.Contains("maximum configured depth", StringComparison.Ordinal)
            ? $"it is nested deeper than the limit of {Limits.JsonDepth} levels"
            : UserText.Printable(UserText.Shorten(error.Message.Split(" LineNumber:")[0], 160)).TrimEnd('.');
        var line = utf8.TrimEnd("\r\n"u8).Contains((byte)'\n') ? $"line {error.LineNumber + 1}, " : "";
        return $"not valid JSON at {line}byte {error.BytePositionInLine + 1}: {cause}";
    }

    /// <summary>Text is left readable, so the result must be escaped again before it goes into a page.</summary>
    public static byte[] Write(Action<Utf8JsonWriter> write, bool indented = false, int expectedBytes = 256)
    {
        var buffer = new ArrayBufferWriter<byte>(expectedBytes);
        using (var writer = new Utf8JsonWriter(
            buffer, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, Indented = indented, NewLine = "\n" }))
        {
            write(writer);
        }

        return buffer.WrittenSpan.ToArray();
    }

    public static byte[] OnOneLine(ReadOnlyMemory<byte> utf8)
    {
        // A comment would swallow the rest of the line, so the text is written anew rather than joined.
        using var document = Parse(utf8);
        return Write(json => Copy(json, document.RootElement));
    }

    /// <summary>A string's text. Where it holds invalid UTF-8 or half a surrogate pair, those become U+FFFD.</summary>
    public static (string Text, bool Sound) StringOf(JsonElement value)
    {
        try
        {
            return (value.GetString()!, true);
        }
        catch (InvalidOperationException)
        {
            return (Salvage(JsonMarshal.GetRawUtf8Value(value)[1..^1]), false);
        }
    }

    public static (string Text, bool Sound) NameOf(JsonProperty property)
    {
        try
        {
            return (property.Name, true);
        }
        catch (InvalidOperationException)
        {
            return (Salvage(JsonMarshal.GetRawUtf8PropertyName(property)), false);
        }
    }

    // JsonElement.WriteTo throws on half a surrogate pair.
    private static void Copy(Utf8JsonWriter json, JsonElement value)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                json.WriteStartObject();
                foreach (var property in value.EnumerateObject())
                {
                    json.WritePropertyName(NameOf(property).Text);
                    Copy(json, property.Value);
                }

                json.WriteEndObject();
                break;
            case JsonValueKind.Array:
                json.WriteStartArray();
                value.EnumerateArray().ToList().ForEach(item => Copy(json, item));
                json.WriteEndArray();
                break;
            default:
                json.WriteRawValue(JsonMarshal.GetRawUtf8Value(value), skipInputValidation: true);
                break;
        }
    }

    private static string Salvage(ReadOnlySpan<byte> escaped)
    {
        var text = Escape().Replace(Encoding.UTF8.GetString(escaped), escape => escape.Value[1] switch
        {
            'u' => ((char)int.Parse(escape.ValueSpan[2..], NumberStyles.HexNumber, CultureInfo.InvariantCulture)).ToString(),
            'n' => "\n",
            'r' => "\r",
            't' => "\t",
            'b' => "\b",
            'f' => "\f",
            var itself => itself.ToString(),
        });
        return Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text));
    }

    [GeneratedRegex(@"\\(u[0-9a-fA-F]{4}|.)")]
    private static partial Regex Escape();
}
