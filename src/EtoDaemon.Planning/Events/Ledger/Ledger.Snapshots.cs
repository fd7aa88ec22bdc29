using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>Forgetting old events, and carrying on without them.</summary>
internal sealed partial class Ledger
{
    // Events before the horizon live on only in the timeline's origin and in these fields.
    private Instant _horizon = Instant.MinValue;
    private Instant? _latestBeforeHorizon;
    private IReadOnlyList<ZoneChange> _earlierZones = [];

    public Ledger(LedgerSnapshot? from = null, int maxOpenTasks = OpenTaskLimit.Default)
    {
        if (from is null)
        {
            _timeline = new Timeline(new FoldState(ShopState.Empty with { Facts = Facts.None with { MaxOpenTasks = maxOpenTasks } }));
            return;
        }

        _horizon = from.Horizon;
        _latestBeforeHorizon = from.LatestBeforeHorizon;
        _earlierZones = from.Zones;
        _now = from.Now;
        foreach (var held in from.Events)
        {
            Hold(held);
        }

        var origin = new FoldState(ShopState.Restore(from.Facts with { MaxOpenTasks = maxOpenTasks }, from.Finished));
        _timeline = new Timeline(from.Waiting.Aggregate(origin, (state, waiting) => state.With(waiting)));
        _timeline.Insert([.. from.Events.Select(held => held.Entry).Where(entry => entry.At >= _horizon)]);
        _zones = ZonesOf(_setups);
        Advance(_now);
    }

    /// <summary>A copy that shares nothing mutable.</summary>
    public Ledger Fork()
    {
        var fork = (Ledger)MemberwiseClone();
        fork._held = new(_held);
        fork._retractionsOf = new(_retractionsOf);
        fork._setups = [.. _setups];
        fork._arrivals = [.. _arrivals];
        fork._timeline = new Timeline(_timeline);
        return fork;
    }

    /// <summary>
    /// Whether the event can apply without those that were compacted away. This cannot tell a retraction's forgotten target from one that
    /// has not arrived, so a caller that has stored the target asks about that too.
    /// </summary>
    public bool Covers(ShopEvent shopEvent)
    {
        if (_horizon == Instant.MinValue)
        {
            return true;
        }

        var target = shopEvent.Data is EventRetracted retraction ? _held.GetValueOrDefault(retraction.Target)?.Entry.Event : null;
        return IsAfterHorizon(shopEvent) && (target is null || IsAfterHorizon(target));
    }

    /// <summary>
    /// Forgets all but the latest <paramref name="keep"/> applied events, and returns what a new ledger needs to carry on from here.
    /// Events of one instant are kept or forgotten together.
    /// </summary>
    public LedgerSnapshot Compact(int keep)
    {
        if (_arrivals.Count > 0)
        {
            throw new InvalidOperationException("Advance the ledger before compacting it.");
        }

        var entries = _timeline.Entries;
        var count = Math.Min(_timeline.Folded - keep, entries.Count - 1);
        foreach (var ahead in entries.Skip(_timeline.Folded))
        {
            if (ahead.Event.Data is EventRetracted retraction && Kept(retraction.Target) is { } target)
            {
                count = Math.Min(count, _timeline.CountBefore(target.At));
            }
        }

        if (count > 0 && _timeline.CountBefore(entries[count].At) is > 0 and var before)
        {
            Forget(before);
        }

        var origin = _timeline.Origin;
        return new LedgerSnapshot
        {
            Horizon = _horizon,
            Now = _now,
            LatestBeforeHorizon = _latestBeforeHorizon,
            Zones = _earlierZones,
            Facts = origin.Shop.Facts,
            Finished = origin.Shop.Finished,
            Waiting = [.. origin.Waiting],
            Events = [.. _held.Values],
        };
    }

    // A change of zone may move any time that was written without an offset, so it reaches back.
    private bool IsAfterHorizon(ShopEvent shopEvent) =>
        _zones.TimeOf(shopEvent) >= _horizon && (shopEvent.Data is not ShopConfigured configured
            || (_earlierZones.Count == _zones.Changes.Count && _earlierZones is [.., var last] && last.Zone == configured.Setup.TimeZone));

    private void Forget(int count)
    {
        _horizon = _timeline.Entries[count].At;
        _latestBeforeHorizon = LatestAmong(count);
        _earlierZones = ZonesOf(_setups.Where(setup => setup.At < _horizon)).Changes;
        _timeline.Drop(count, (state, entry) => Step(state, entry, (_, _, _) => { }));

        // Still needed from before the horizon: events that wait, and retractions together with their targets while either is needed.
        var needed = _timeline.Entries
            .Concat(_timeline.Origin.Waiting.Select(waiting => waiting.Entry))
            .Select(entry => entry.Event.Key)
            .ToHashSet();
        var unvisited = new Stack<EventKey>(needed.Concat(_retractionsOf.Keys.Where(target => !Holds(target))));
        while (unvisited.TryPop(out var key))
        {
            var related = _retractionsOf.GetValueOrDefault(key, []);
            related = _held.GetValueOrDefault(key)?.Entry.Event.Data is EventRetracted retraction
                ? related.Add(retraction.Target)
                : related;
            foreach (var other in related.Where(needed.Add))
            {
                unvisited.Push(other);
            }
        }

        var kept = needed.Where(Holds).Select(key => _held[key]).ToList();
        _held.Clear();
        _held.TrimExcess(kept.Count * 2);
        _retractionsOf.Clear();
        _setups.Clear();
        kept.ForEach(Hold);
    }
}
