using System.Text.Json;

namespace EtoDaemon.Formats.Json;

/// <summary>Writes events as CloudEvents JSON on one line.</summary>
internal static class EventWriter
{
    /// <param name="withTime">False leaves the time to the daemon.</param>
    public static byte[] ToBytes(ShopEvent shopEvent, bool withTime = true) => JsonText.Write(json => Write(json, shopEvent, withTime));

    /// <summary>Several events as one array.</summary>
    public static byte[] ToBytes(IEnumerable<ShopEvent> events) => JsonText.Write(json =>
    {
        json.WriteStartArray();
        foreach (var shopEvent in events)
        {
            Write(json, shopEvent);
        }

        json.WriteEndArray();
    });

    public static void Write(Utf8JsonWriter json, ShopEvent shopEvent, bool withTime = true)
    {
        json.WriteStartObject();
        json.Put("specversion", "1.0");
        json.Put("id", shopEvent.Key.Id);
        json.Put("source", shopEvent.Key.Source.Length > 0 ? shopEvent.Key.Source : null);
        json.Put("type", shopEvent.Data.Type);
        json.Put("subject", shopEvent.Shop);
        json.Put("time", withTime ? TimeText.Format(shopEvent.Time) : null);
        json.WritePropertyName("data");
        EventDataJson.Write(json, shopEvent.Data);
        json.WriteEndObject();
    }
}
