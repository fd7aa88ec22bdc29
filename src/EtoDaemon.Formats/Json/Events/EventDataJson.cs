namespace EtoDaemon.Formats.Json;

/// <summary>An event's <c>data</c>. Each type has a generated class beside this one, and a part by hand only where it needs more.</summary>
internal static partial class EventDataJson
{
    /// <param name="source">The event's own.</param>
    public static EventData? Read(Field type, Field data, string source)
    {
        var name = type.Id().Trim();
        if (Array.Find(EventTypes.All, one => one.Equals(name, StringComparison.OrdinalIgnoreCase)) is not { } known)
        {
            var prefixed = name.StartsWith("eto", StringComparison.OrdinalIgnoreCase) ? name : $"eto.{name}";
            type.Refuse($"is not a known type of event{Spelling.Hint(prefixed, EventTypes.All)}");
            return null;
        }

        var content = known == EventTypes.EventRetracted ? EventRetractedJson.Read(data, source) : ReadAs(known, data);
        data.WarnIf(content.SaysNothing() && data.Findings.IgnoredFields.Count == 0 ? "names nothing to change" : null);
        return content;
    }
}

internal static partial class EventRetractedJson
{
    public static EventRetracted Read(Field field, string ownSource = "")
    {
        var data = field.Object(Fields);
        var target = EventKeyJson.Read(data);
        return new EventRetracted(data.Sent("source") is { IsNull: false } ? target : target with { Source = ownSource });
    }
}

internal static partial class ShopConfiguredJson
{
    public static ShopConfigured Read(Field field)
    {
        var shop = field.Object([.. Fields, "orders"], Lenient);
        shop["orders"]?.Ignore($"was ignored: send each order as {EventTypes.OrderPlaced}");
        return new ShopConfigured(ShopSetupJson.Read(shop));
    }
}
