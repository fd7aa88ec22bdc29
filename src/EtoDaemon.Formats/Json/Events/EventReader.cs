using System.Buffers.Text;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace EtoDaemon.Formats.Json;

/// <summary>Reads a message of CloudEvents. Whatever the bytes are, each event comes back either read or rejected.</summary>
internal static class EventReader
{
    private const int ErrorsInReason = 10;
    private const int FieldsInNote = 5;

    private static readonly string[] Attributes =
    [
        "specversion", "id", "source", "type", "subject", "time", "data", "data_base64", "datacontenttype", "dataschema",
        "traceparent", "tracestate",
    ];

    /// <param name="defaultTime">The time of events that state none.</param>
    /// <param name="defaultShop">The shop of events without a subject. Without it, they are rejected.</param>
    /// <param name="defaultId">Makes the id of an event that has none. Without it, such events are rejected.</param>
    public static IReadOnlyList<ReadEvent> Read(
        ReadOnlyMemory<byte> message, Instant defaultTime, string? defaultShop = null, Func<string>? defaultId = null)
    {
        var defaults = new Defaults(defaultTime, defaultShop, defaultId);
        if (message.Length > Limits.MessageBytes)
        {
            return [TooLarge(message, "message")];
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
                    .ConvertAll(read => WithEnvelopeWarning(read, document.RootElement))
                : [WithEnvelopeWarning(ReadOne(content, message, defaults), document.RootElement)];
        }
        catch (JsonException error)
        {
            return [Rejected(message, JsonText.Describe(error, utf8.Span))];
        }
    }

    /// <summary>MassTransit's envelope has no type of its own, and carries the event under <c>message</c>.</summary>
    public static JsonElement Unwrap(JsonElement root) =>
        Wrapped(root).FirstOrDefault() is { ValueKind: JsonValueKind.Object or JsonValueKind.Array } inner ? inner : root;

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
            // It is stored in UTF-8, which can be longer than the UTF-16 that it came in, and must be readable then.
            if (element.Length > Limits.MessageBytes)
            {
                return TooLarge(element, "event in UTF-8");
            }

            try
            {
                using var document = JsonText.Parse(element);
                return WithEnvelopeWarning(ReadOne(Unwrap(document.RootElement), element, defaults), document.RootElement);
            }
            catch (JsonException error)
            {
                return Rejected(element, JsonText.Describe(error, element.Span));
            }
        });
    }

    private static ReadEvent WithEnvelopeWarning(ReadEvent read, JsonElement root) => Wrapped(root).Skip(1).Any()
        ? read with { OtherWarnings = [.. read.OtherWarnings, "message is given more than once, and only the first was read"] }
        : read;

    private static IEnumerable<JsonElement> Wrapped(JsonElement root) =>
        Members.Find(root, "type").Any() ? [] : Members.Find(root, "message");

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
        var traceParent = envelope["traceparent"]?.Remark();
        WarnOfVersion(envelope["specversion"]);
        var extensions = findings.IgnoredFields.Count;
        var data = ReadData(envelope, source ?? "");

        // Extension attributes are common, so they are suspected only where the data says nothing.
        var suspects = findings.IgnoredFields.Skip(data?.SaysNothing() == true ? 0 : extensions).ToList();
        var sound = findings.ErrorCount == 0;
        return new ReadEvent(original)
        {
            Event = !sound ? null : new ShopEvent(new EventKey(source!, id!), shop!, time, data!)
            {
                IgnoredFields = Names(suspects),
                IgnoredValues = findings.IgnoredValues.Count == 0 ? null : string.Join(". ", findings.IgnoredValues.Take(FieldsInNote))
                    + (findings.IgnoredValues.Count > FieldsInNote ? ". Its warnings name more" : ""),
            },
            Reason = sound ? null : Reason(findings),
            IgnoredFields = findings.IgnoredFields,
            OtherWarnings = findings.OtherWarnings,
            Shop = shop,
            Source = source ?? "",
            Id = id,
            Type = data?.Type ?? type,
            HasTime = envelope["time"] is not null,
            TraceParent = traceParent,
        };
    }

    private static void WarnOfVersion(Field? version) =>
        version?.WarnIf(Encoding.UTF8.GetString(JsonMarshal.GetRawUtf8Value(version.Value)).Trim('"') is "1.0" or "1"
            ? null
            : "is not 1.0, but the event was read as if it were");

    private static string? Names(List<IgnoredField> fields) => fields.Count == 0
        ? null
        : string.Join(", ", fields.OrderBy(ignored => ignored.Explanation is null).Take(FieldsInNote).Select(ignored => ignored.Name))
            + (fields.Count > FieldsInNote ? $" and {fields.Count - FieldsInNote} more" : "");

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
        (encoded is null ? envelope["data_base64"] : null)?.Ignore("was ignored, since the event has data as well");
        var data = encoded ?? envelope.Required("data");
        if (data.IsBlank || data.Value.ValueKind != JsonValueKind.String)
        {
            return EventDataJson.Read(type, data, source);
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
            return EventDataJson.Read(type, Field.Root(document.RootElement, data.Findings, "data"), source);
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
        var warnings = ReadEvent.Explained(findings.IgnoredFields).Concat(findings.OtherWarnings).Take(3).ToList();
        var notes = warnings.Count > 0 ? $" ({string.Join(' ', warnings)})" : "";
        return string.Join("; ", findings.Errors.Take(ErrorsInReason)) + more + notes;
    }

    private static ReadEvent Rejected(ReadOnlyMemory<byte> original, string reason) => new(original) { Reason = reason };

    private static ReadEvent TooLarge(ReadOnlyMemory<byte> original, string what) =>
        Rejected(original, $"the {what} has {original.Length} bytes; the limit is {Limits.InMegabytes(Limits.MessageBytes)}");

    private sealed record Defaults(Instant Time, string? Shop, Func<string>? Id);
}
