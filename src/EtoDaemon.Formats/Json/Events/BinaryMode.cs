using System.Buffers;
using System.Buffers.Text;
using System.Text.Json;

namespace EtoDaemon.Formats.Json;

/// <summary>A CloudEvents attribute that came as a header. Its value should be UTF-8.</summary>
internal sealed record AttributeHeader(string Name, byte[] Value);

/// <summary>
/// CloudEvents' binary mode, in which the attributes are headers and the body is the data. Such a message is rewritten as a structured
/// one on arrival, so that what is stored is the whole event, and is read as any other.
/// </summary>
internal static class BinaryMode
{
    /// <summary>The message in structured mode. One that is so already keeps its bytes.</summary>
    public static ReadOnlyMemory<byte> ToStructured(
        IReadOnlyList<AttributeHeader> attributes, string? contentType, ReadOnlyMemory<byte> body)
    {
        if (!attributes.Any(attribute => attribute.Name is "id" or "type" or "specversion")
            || contentType?.TrimStart().StartsWith("application/cloudevents", StringComparison.OrdinalIgnoreCase) == true
            || HoldsEvents(body))
        {
            return body;
        }

        // In order of name, so that a redelivery has the same bytes.
        var json = new ArrayBufferWriter<byte>();
        foreach (var (name, value) in attributes.OrderBy(attribute => attribute.Name, StringComparer.Ordinal))
        {
            WriteName(json, name);
            WriteString(json, value);
        }

        WriteData(json, body);
        json.Write("}"u8);
        return json.WrittenMemory;
    }

    // A structured message may repeat its attributes as headers, and may have any content type.
    private static bool HoldsEvents(ReadOnlyMemory<byte> body)
    {
        if (body.Length > Limits.MessageBytes)
        {
            return false;
        }

        var utf8 = Unicode.ToUtf8(body);
        try
        {
            var reader = new Utf8JsonReader(utf8.Span, JsonText.SkimOptions);
            if (reader.Read() && reader.TokenType == JsonTokenType.StartArray)
            {
                return reader.Read() && reader.TokenType != JsonTokenType.EndArray;
            }

            using var document = JsonText.Parse(utf8);
            var content = EventReader.Unwrap(document.RootElement);
            return content.ValueKind == JsonValueKind.Array ? content.EnumerateArray().Any(IsEvent) : IsEvent(content);
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static bool IsEvent(JsonElement value) => Members.Find(EventReader.Unwrap(value), "type").Any(type =>
        type.ValueKind == JsonValueKind.String
        && JsonText.StringOf(type).Text.TrimStart().StartsWith("eto.", StringComparison.OrdinalIgnoreCase));

    // Whatever the body is, its bytes can be had back.
    private static void WriteData(ArrayBufferWriter<byte> json, ReadOnlyMemory<byte> body)
    {
        if (body.IsEmpty)
        {
            return;
        }

        if (body.Length > Limits.MessageBytes || IsOneValue(body))
        {
            WriteName(json, "data");
            json.Write(body.Span);

            // A line break ends a comment that may follow the value.
            json.Write(body.Span.IndexOf("//"u8) >= 0 ? "\n"u8 : []);
        }
        else if (System.Text.Unicode.Utf8.IsValid(body.Span) && !body.Span.Contains((byte)0))
        {
            WriteName(json, "data");
            WriteString(json, body.Span);
        }
        else
        {
            WriteName(json, "data_base64");
            var encoded = new byte[Base64.GetMaxEncodedToUtf8Length(body.Length)];
            Base64.EncodeToUtf8(body.Span, encoded, out _, out _);
            WriteString(json, encoded);
        }
    }

    // One level less than a message may have, since the event adds one.
    private static bool IsOneValue(ReadOnlyMemory<byte> body)
    {
        var reader = new Utf8JsonReader(body.Span, JsonText.SkimOptions with { MaxDepth = Limits.JsonDepth - 1 });
        try
        {
            return reader.Read() && reader.TrySkip() && !reader.Read();
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static void WriteName(ArrayBufferWriter<byte> json, string name)
    {
        json.Write(json.WrittenCount == 0 ? "{"u8 : ","u8);
        WriteString(json, Encoding.UTF8.GetBytes(name));
        json.Write(":"u8);
    }

    // Utf8JsonWriter would replace bytes that are not valid, and so merge ids that the reader must reject.
    private static void WriteString(ArrayBufferWriter<byte> json, ReadOnlySpan<byte> text)
    {
        json.Write("\""u8);
        foreach (var unit in text)
        {
            json.Write(unit switch
            {
                (byte)'"' or (byte)'\\' => [(byte)'\\', unit],
                < (byte)' ' => Encoding.ASCII.GetBytes($"\\u{unit:x4}"),
                _ => new ReadOnlySpan<byte>(in unit),
            });
        }

        json.Write("\""u8);
    }
}
