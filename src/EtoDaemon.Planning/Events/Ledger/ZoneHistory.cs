using EtoDaemon.Planning.Calendars;
using NodaTime;

namespace EtoDaemon.Planning.Events;

internal sealed record ZoneChange(Instant At, string Zone);

/// <summary>Reads a time without an offset in the zone that the shop had then; before its first set-up, in the first zone.</summary>
internal sealed class ZoneHistory
{
    private readonly DateTimeZone[] _zones;

    /// <param name="setups">In order of time.</param>
    public ZoneHistory(IEnumerable<ZoneChange> setups)
    {
        var changes = new List<ZoneChange>();
        foreach (var setup in setups.Where(setup => changes.Count == 0 || changes[^1].Zone != setup.Zone))
        {
            changes.Add(setup);
        }

        Changes = changes;
        _zones = [.. changes.Select(change => WorkCalendar.ZoneOf(change.Zone))];
    }

    public IReadOnlyList<ZoneChange> Changes { get; }

    public Instant TimeOf(ShopEvent shopEvent)
    {
        if (shopEvent.Data is ShopConfigured configured)
        {
            return shopEvent.Time.In(WorkCalendar.ZoneOf(configured.Setup.TimeZone));
        }

        for (var k = _zones.Length - 1; k > 0; k--)
        {
            if (shopEvent.Time.In(_zones[k]) is var at && at >= Changes[k].At)
            {
                return at;
            }
        }

        return shopEvent.Time.In(_zones.Length == 0 ? DateTimeZone.Utc : _zones[0]);
    }

    /// <summary>Whether both read every time alike. When the first zone began makes no difference.</summary>
    public bool ReadsAs(ZoneHistory other) =>
        _zones.SequenceEqual(other._zones) && Changes.Skip(1).SequenceEqual(other.Changes.Skip(1));
}
