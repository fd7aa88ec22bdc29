using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace EtoDaemon.Api;

/// <summary>An event that a reply hands back, ready to be sent.</summary>
internal sealed record EventToSend(ShopEvent Event, bool WithTime);

/// <summary>Replies are records. The plans, orders and events within them are written as they are everywhere else.</summary>
internal static class ApiJson
{
    public const string ContentType = "application/json; charset=utf-8";

    public static readonly JsonSerializerOptions Options = Configure(new JsonSerializerOptions(JsonSerializerDefaults.Web));

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        options.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower));
        options.Converters.Add(new WrittenBy<double>(JsonWriting.WriteValue));
        options.Converters.Add(new WrittenBy<Instant>(JsonWriting.WriteValue));
        options.Converters.Add(new WrittenBy<Plan>(PlanJson.Write));
        options.Converters.Add(new WrittenBy<ShopSetup>(ShopSetupJson.Write));
        options.Converters.Add(new WrittenBy<OrderSpec>(OrderSpecJson.Write));
        options.Converters.Add(new WrittenBy<EventData>(EventDataJson.Write));
        options.Converters.Add(new WrittenBy<EventToSend>((json, one) => EventWriter.Write(json, one.Event, one.WithTime)));
        return options;
    }

    private sealed class WrittenBy<T>(Action<Utf8JsonWriter, T> write) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException($"Requests are read by {nameof(Field)}, which names what is wrong with them.");

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => write(writer, value);
    }
}
