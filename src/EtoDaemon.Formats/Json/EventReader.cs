using System.Buffers.Text;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using NodaTime;

namespace EtoDaemon.Formats.Json;

/// <summary>Reads a message of CloudEvents. Whatever the bytes are, each event comes back either read or rejected.</summary>
internal static class EventReader
{
    private const int ErrorsInReason = 10;

    private static readonly string[] Attributes =
        ["specversion", "id", "source", "type", "subject", "time", "data", "data_base64", "traceparent"];

    /// <param name="defaultTime">The time of events that state none.</param>
    /// <param name="defaultShop">The shop of events without a subject. Without it, they are rejected.</param>
    /// <param name="defaultId">Makes the id of an event that has none. Without it, such events are rejected.</param>
    public static IReadOnlyList<ReadEvent> Read(
        ReadOnlyMemory<byte> message, Instant defaultTime, string? defaultShop = null, Func<string>? defaultId = null)
    {
        var defaults = new Defaults(defaultTime, defaultShop, defaultId);
        if (message.Length > Limits.MessageBytes)
        {
            return [Rejected(message, $"the message has {message.Length} bytes; the limit is {Limits.InMegabytes(Limits.MessageBytes)}")];
        }

        var utf8 = Unicode.ToUtf8(message);
        try
        {
            var reader = new Utf8JsonReader(utf8.Span, JsonText.SkimOptions);
            if (reader.Read() && reader.TokenType == JsonTokenType.StartArray)
            {
                return ReadArray(utf8, message, defaults);
            }

            using var document = JsonText.Parse(utf8);
            var content = Unwrap(document.RootElement);
            return content.ValueKind == JsonValueKind.Array
                ? ReadArray(JsonMarshal.GetRawUtf8Value(content).ToArray(), message, defaults)
                : [ReadOne(content, message, defaults)];
        }
        catch (JsonException error)
        {
            return [Rejected(message, JsonText.Describe(error, utf8.Span))];
        }
    }

    // The elements are parsed one by one, so that one that is nested too deeply spoils no other.
    private static List<ReadEvent> ReadArray(ReadOnlyMemory<byte> utf8, ReadOnlyMemory<byte> message, Defaults defaults)
    {
        var elements = new List<ReadOnlyMemory<byte>>();
        var reader = new Utf8JsonReader(utf8.Span, JsonText.SkimOptions);
        reader.Read();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            if (elements.Count == Limits.EventsPerMessage)
            {
                return [Rejected(message, $"the message has more events than the limit of {Limits.EventsPerMessage}")];
            }

            var start = (int)reader.TokenStartIndex;
            reader.Skip();
            elements.Add(utf8[start..(int)reader.BytesConsumed]);
        }

        // Throws where anything follows the array.
        reader.Read();
        return elements.ConvertAll(element =>
        {
            try
            {
                using var document = JsonText.Parse(element);
                return ReadOne(Unwrap(document.RootElement), element, defaults);
            }
            catch (JsonException error)
            {
                return Rejected(element, JsonText.Describe(error, element.Span));
            }
        });
    }

    // MassTransit's envelope has no type of its own, and carries the event under "message".
    private static JsonElement Unwrap(JsonElement root) =>
        Members.Find(root, "type") is null
            && Members.Find(root, "message") is { ValueKind: JsonValueKind.Object or JsonValueKind.Array } inner
            ? inner
            : root;

    private static ReadEvent ReadOne(JsonElement element, ReadOnlyMemory<byte> original, Defaults defaults)
    {
        var findings = new Findings();
        var envelope = Field.Root(element, findings).Object(Attributes);
        var id = envelope["id"] is null && defaults.Id is not null ? defaults.Id() : Label(envelope.Required("id"), field => field.Id());
        var source = envelope["source"] is { } stated ? Label(stated, field => field.Id()) : "";
        var shop = envelope["subject"] is null && defaults.Shop is not null
            ? defaults.Shop
            : Label(envelope.Required("subject"), ShopFileJson.ReadShopId);
        var type = Label(envelope.Required("type"), field => field.Id().Trim());
        var time = envelope["time"]?.Time() ?? Moment.Of(defaults.Time);
        var data = ReadData(envelope, source ?? "");
        var sound = findings.ErrorCount == 0;
        return new ReadEvent(original)
        {
            Event = sound ? new ShopEvent(new EventKey(source!, id!), shop!, time, data!) : null,
            Reason = sound ? null : Reason(findings),
            Warnings = findings.Warnings,
            Shop = shop,
            Source = source ?? "",
            Id = id,
            Type = data?.Type ?? type,
            HasTime = envelope["time"] is not null,
            TraceParent = envelope["traceparent"]?.Remark(),
        };
    }

    private static string? Label(Field field, Func<Field, string> read)
    {
        var label = read(field);
        return field.IsRefused ? null : label;
    }

    private static EventData? ReadData(Members envelope, string source)
    {
        var type = envelope.Required("type");
        if (type.IsBlank)
        {
            return null;
        }

        var encoded = envelope["data"] is null ? envelope["data_base64"] : null;
        var data = encoded ?? envelope.Required("data");
        if (data.IsBlank || data.Value.ValueKind != JsonValueKind.String)
        {
            return EventDataReader.Read(type, data, source);
        }

        var text = data.Text();
        if (encoded is not null && !Base64.IsValid(text))
        {
            data.Refuse("is not base64");
            return null;
        }

        var utf8 = Unicode.ToUtf8(encoded is null ? Encoding.UTF8.GetBytes(text) : Convert.FromBase64String(text));
        try
        {
            using var document = JsonText.Parse(utf8);
            return EventDataReader.Read(type, Field.Root(document.RootElement, data.Findings, "data"), source);
        }
        catch (JsonException error)
        {
            data.Refuse($"is {JsonText.Describe(error, utf8.Span)}");
            return null;
        }
    }

    // The warnings go along, since a misspelt field is often why a required one is missing.
    private static string Reason(Findings findings)
    {
        var more = findings.ErrorCount > ErrorsInReason ? $"; and {findings.ErrorCount - ErrorsInReason} more errors" : "";
        var notes = findings.Warnings.Count > 0 ? $" ({string.Join(' ', findings.Warnings.Take(3))})" : "";
        return string.Join("; ", findings.Errors.Take(ErrorsInReason)) + more + notes;
    }

    private static ReadEvent Rejected(ReadOnlyMemory<byte> original, string reason) => new(original) { Reason = reason };

    private sealed record Defaults(Instant Time, string? Shop, Func<string>? Id);
}
