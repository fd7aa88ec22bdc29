using System.Text.Json;
using RabbitMQ.Client;

namespace EtoDaemon.Publishing;

/// <summary>One form in which a plan can go out. <paramref name="Delivery"/> is what it means once the broker confirms it.</summary>
internal sealed record PlanMessage(string RoutingKey, BasicProperties Properties, byte[] Body, Delivery Delivery)
{
    /// <summary>The whole plan, the plan without its changes, and a notice. Each is built only when asked for.</summary>
    /// <returns>None where the stored bytes are damaged.</returns>
    public static IEnumerable<PlanMessage> LargestFirst(string shop, UnsentPlan plan, string? traceParent)
    {
        if (Unpack(plan.Gzip) is not { } whole)
        {
            yield break;
        }

        yield return Message("plan", "eto.plan", whole, Delivery.Sent);
        if (WithoutChanges(whole) is { } shorter && shorter.Length < whole.Length)
        {
            yield return Message("plan", "eto.plan", shorter, Delivery.ChangesOmitted);
        }

        var notice = JsonSerializer.SerializeToUtf8Bytes(new { shop, version = plan.Version, bytes = whole.Length });
        yield return Message("oversize", "eto.plan.oversize", notice, Delivery.Oversize);

        PlanMessage Message(string topic, string type, byte[] body, Delivery delivery) => new(
            $"{topic}.{shop}",
            new BasicProperties
            {
                Persistent = true,
                ContentType = "application/json",
                Type = type,
                MessageId = string.Create(CultureInfo.InvariantCulture, $"{shop}/{plan.Version}"),
                Headers = traceParent is null ? null : new Dictionary<string, object?> { ["traceparent"] = traceParent },
            },
            body,
            delivery);
    }

    /// <summary>Every other byte stays as it is stored.</summary>
    private static byte[]? WithoutChanges(byte[] json)
    {
        var reader = new Utf8JsonReader(json);
        reader.Read();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var start = (int)reader.TokenStartIndex;
            var isChanges = reader.ValueTextEquals("changes"u8);
            reader.Skip();
            if (isChanges)
            {
                return [.. json.AsSpan(0, start), .. "\"changesOmitted\":true"u8, .. json.AsSpan((int)reader.BytesConsumed)];
            }
        }

        return null;
    }

    private static byte[]? Unpack(byte[] gzip)
    {
        try
        {
            return Gzip.Unpack(gzip);
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException or OverflowException or ArgumentException)
        {
            return null;
        }
    }
}
