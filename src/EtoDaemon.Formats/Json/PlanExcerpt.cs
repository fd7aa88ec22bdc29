using System.Text.Json;

namespace EtoDaemon.Formats.Json;

/// <summary>Cuts a plan down before it is parsed, for one that is too large to hold as a whole.</summary>
internal static class PlanExcerpt
{
    /// <summary>The plan without its changes, and without the tasks of some orders that have not started.</summary>
    public static byte[] WithoutOrders(byte[] plan, IReadOnlySet<string> orders) => JsonText.Write(json =>
    {
        var reader = new Utf8JsonReader(plan);
        reader.Read();
        json.WriteStartObject();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = reader.GetString()!;
            reader.Read();
            if (name == "changes")
            {
                reader.Skip();
            }
            else if (name is "tasks" or "unplanned")
            {
                json.WriteStartArray(name);
                CopyRows(ref reader, json, orders);
                json.WriteEndArray();
            }
            else
            {
                json.WritePropertyName(name);
                JsonElement.ParseValue(ref reader).WriteTo(json);
            }
        }

        json.WriteEndObject();
    });

    private static void CopyRows(ref Utf8JsonReader reader, Utf8JsonWriter json, IReadOnlySet<string> except)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.StartObject)
        {
            using var document = JsonDocument.ParseValue(ref reader);
            var row = document.RootElement;
            var hasStarted = row.TryGetProperty("status", out var status) && !status.ValueEquals("planned");
            if (hasStarted || !except.Contains(row.GetProperty("order").GetString()!))
            {
                row.WriteTo(json);
            }
        }
    }
}
