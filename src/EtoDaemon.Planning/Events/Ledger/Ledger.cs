using System.Collections.Immutable;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>
/// A shop's events, and the facts that they give in order of time, whatever order they are added in. Properties stand as of the last
/// <see cref="Advance(Instant, CancellationToken)"/>. For one thread at a time; <see cref="Fork"/> gives another thread its own.
/// </summary>
internal sealed partial class Ledger
{
    /// <summary>
    /// How many events may wait for something that they name, and how many for their time. Past it, the oldest of the former or the
    /// furthest ahead of the latter is rejected.
    /// </summary>
    public const int MaxWaiting = 10_000;

    /// <summary>How the note on a retracted event begins.</summary>
    public const string RetractedBy = "Retracted by event";

    private Dictionary<EventKey, HeldEvent> _held = [];
    private Dictionary<EventKey, ImmutableList<EventKey>> _retractionsOf = [];
    private List<LedgerEntry> _setups = [];
    private List<LedgerEntry> _arrivals = [];
    private Timeline _timeline;
    private ZoneHistory _zones = new([]);
    private Instant _now = Instant.MinValue;
    private Facts? _lastFolded;

    public Facts Facts { get; private set; } = Facts.None;

    /// <summary>The time of the latest event that is neither rejected nor retracted.</summary>
    public Instant? LatestEventTime { get; private set; }

    /// <summary>The time of the first event that is dated ahead.</summary>
    public Instant? NextDue => _timeline.Entries.Skip(_timeline.Folded).FirstOrDefault(entry => entry.Fault is null)?.At;

    /// <summary>How many events are in memory.</summary>
    public int Count => _held.Count;

    public bool Holds(EventKey key) => _held.ContainsKey(key);

    /// <summary>Null for an event that is not in memory, or not advanced over yet.</summary>
    public EventOutcome? OutcomeOf(EventKey key) =>
        _held.GetValueOrDefault(key) is { Status: { } status } held ? new EventOutcome(key, status, held.Reason) : null;

    /// <summary>Takes an event in for the next advance. False for a repeat.</summary>
    public bool Add(ShopEvent shopEvent)
    {
        if (Holds(shopEvent.Key))
        {
            return false;
        }

        if (!Covers(shopEvent))
        {
            throw new InvalidOperationException(
                $"Event {shopEvent.Key.Id} reaches back before the snapshot, so all events must be folded again.");
        }

        var fault = shopEvent.Data is OrderPlaced placed ? Precedence.FaultOf(placed.Order) : null;
        var entry = new LedgerEntry(shopEvent, _zones.TimeOf(shopEvent), fault);
        Hold(new HeldEvent(entry, null, null));
        _arrivals.Add(entry);
        return true;
    }

    /// <summary>Applies every event, for a shop whose clock is its latest event.</summary>
    public LedgerUpdate Advance(CancellationToken cancellation = default) =>
        Advance(Instant.MaxValue, cancellation) with { Now = LatestEventTime ?? NodaConstants.UnixEpoch };

    /// <summary>Applies the events that are dated up to <paramref name="now"/>.</summary>
    /// <param name="cancellation">A ledger whose advance was cancelled is of no further use.</param>
    public LedgerUpdate Advance(Instant now, CancellationToken cancellation = default)
    {
        var outcomes = new Dictionary<EventKey, HeldEvent>();
        void Report(LedgerEntry entry, EventStatus status, string? reason)
        {
            // Every event that is folded comes by here, also one that another has woken.
            cancellation.ThrowIfCancellationRequested();
            outcomes[entry.Event.Key] = new HeldEvent(entry, status, reason);
        }

        var stale = TakeArrivals(out var touched);

        // The clock may have passed retractions, either way, and so have taken back or restored earlier events.
        var was = _timeline.CountUpTo(_now);
        var due = _timeline.CountUpTo(now);
        touched.AddRange(_timeline.Entries.Skip(Math.Min(was, due)).Take(Math.Abs(due - was)));
        _now = now;
        foreach (var entry in touched.Concat(touched.SelectMany(RelativesOf)))
        {
            if (Verdict(entry) is var (status, reason))
            {
                Report(entry, status, reason);
            }

            if (entry.Event.Data is EventRetracted retraction && Kept(retraction.Target) is { } target)
            {
                stale = Math.Min(stale, _timeline.CountBefore(target.At));
            }
        }

        if (Math.Min(stale, due) < _timeline.Folded)
        {
            _timeline.RewindTo(Math.Min(stale, due));
            foreach (var waiting in _timeline.State.Waiting)
            {
                Report(waiting.Entry, EventStatus.Waiting, waiting.Reason);
            }
        }

        _timeline.FoldUpTo(due, (state, entry) => Step(state, entry, Report));
        var excess = _timeline.RemoveFrom(due + MaxWaiting);
        excess.ForEach(entry =>
            Report(
                entry,
                EventStatus.Rejected,
                $"time: {entry.At} is ahead of now, and {MaxWaiting} earlier events already wait for their time."));
        var update = Publish(outcomes.Values);
        excess.ForEach(Release);
        return update;
    }

    private FoldState Step(FoldState state, LedgerEntry entry, Action<LedgerEntry, EventStatus, string?> report)
    {
        if (Verdict(entry) is not var (status, reason))
        {
            return state.After(entry, report);
        }

        report(entry, status, reason);
        return state;
    }

    /// <summary>For an event that does not reach the fold: one that is retracted, faulty, dated ahead, or a retraction.</summary>
    private (EventStatus Status, string? Reason)? Verdict(LedgerEntry entry)
    {
        if (RetractionOf(entry) is { } by)
        {
            return (EventStatus.Applied, $"{RetractedBy} \"{by.Event.Key.Id}\", so it has no effect.");
        }

        var target = (entry.Event.Data as EventRetracted)?.Target;
        return entry switch
        {
            { Fault: { } fault } => (EventStatus.Rejected, fault),
            _ when target is { } key && _held.GetValueOrDefault(key)?.Entry.Event.Data is EventRetracted => (EventStatus.Rejected,
                $"data.id: \"{key.Id}\" is itself a retraction, which cannot be taken back. Send the first event again under a new id."),
            _ when entry.At > _now => (EventStatus.Waiting, $"time: {entry.At} is ahead of now. The event applies then."),
            _ when target is { } key => Holds(key)
                ? (EventStatus.Applied, null)
                : (EventStatus.Waiting, $"data.id: no event \"{key.Id}\" from source \"{key.Source}\" has arrived yet."),
            _ => null,
        };
    }

    private LedgerEntry? RetractionOf(LedgerEntry entry) =>
        entry.Event.Data is not EventRetracted && _retractionsOf.TryGetValue(entry.Event.Key, out var keys)
            ? keys.Select(key => _held[key].Entry).Where(retraction => retraction.At <= _now).Min(LedgerEntry.InOrder)
            : null;

    /// <summary>An event's retractions, and a retraction's target.</summary>
    private IEnumerable<LedgerEntry> RelativesOf(LedgerEntry entry)
    {
        var retractions = _retractionsOf.GetValueOrDefault(entry.Event.Key, []).Select(key => _held[key].Entry);
        return entry.Event.Data is EventRetracted retraction && Kept(retraction.Target) is { } target
            ? retractions.Append(target)
            : retractions;
    }

    private LedgerEntry? Kept(EventKey key) => _held.GetValueOrDefault(key)?.Entry is { } entry && entry.At >= _horizon ? entry : null;

    private void Hold(HeldEvent held)
    {
        var shopEvent = held.Entry.Event;
        _held[shopEvent.Key] = held;
        if (shopEvent.Data is EventRetracted retraction)
        {
            _retractionsOf[retraction.Target] = _retractionsOf.GetValueOrDefault(retraction.Target, []).Add(shopEvent.Key);
        }
        else if (shopEvent.Data is ShopConfigured && held.Entry.At >= _horizon)
        {
            _setups.Add(held.Entry);
        }
    }

    private void Release(LedgerEntry entry)
    {
        _held.Remove(entry.Event.Key);
        _setups.RemoveAll(setup => setup.Event.Key == entry.Event.Key);
        if (entry.Event.Data is EventRetracted retraction && _retractionsOf.Remove(retraction.Target, out var keys) && keys.Count > 1)
        {
            _retractionsOf[retraction.Target] = keys.Remove(entry.Event.Key);
        }
    }

    /// <summary>Puts new events in their places, and returns the first place whose fold is out of date.</summary>
    private int TakeArrivals(out List<LedgerEntry> placed)
    {
        placed = [.. _arrivals];
        _arrivals.Clear();
        var zones = placed.Exists(entry => entry.Event.Data is ShopConfigured or EventRetracted) ? ZonesOf(_setups) : _zones;
        if (!zones.ReadsAs(_zones))
        {
            placed = [.. _timeline.Entries.Concat(placed).Select(entry => entry with { At = zones.TimeOf(entry.Event) })];
            placed.ForEach(entry => _held[entry.Event.Key] = _held[entry.Event.Key] with { Entry = entry });
            _timeline.Clear();
        }

        _zones = zones;
        return _timeline.Insert(placed);
    }

    private ZoneHistory ZonesOf(IEnumerable<LedgerEntry> setups) => new(_earlierZones.Concat(setups
        .Where(setup => !_retractionsOf.ContainsKey(setup.Event.Key))
        .Order(LedgerEntry.InOrder)
        .Select(setup => new ZoneChange(setup.At, ((ShopConfigured)setup.Event.Data).Setup.TimeZone))));

    private LedgerUpdate Publish(IEnumerable<HeldEvent> outcomes)
    {
        var applied = new List<ShopEvent>();
        var changed = new List<EventOutcome>();
        foreach (var held in outcomes.OrderBy(held => held.Entry, EqualTimes.AsListed))
        {
            var key = held.Entry.Event.Key;
            var old = _held[key];
            if ((old.Status, old.Reason) == (held.Status, held.Reason))
            {
                continue;
            }

            _held[key] = held;
            changed.Add(new EventOutcome(key, held.Status!.Value, held.Reason));
            if (held.Status == EventStatus.Applied && old.Status != EventStatus.Applied && RetractionOf(held.Entry) is null)
            {
                applied.Add(WithTarget(held.Entry.Event));
            }
        }

        // A refold builds new records, which are news only where their values differ.
        var folded = _timeline.State.Shop.Facts;
        Facts = ReferenceEquals(folded, _lastFolded) || FactsComparison.Same(folded, Facts) ? Facts : folded;
        _lastFolded = folded;
        LatestEventTime = LatestAmong(_timeline.Entries.Count);
        return new LedgerUpdate(Facts, _now, applied, changed);
    }

    private ShopEvent WithTarget(ShopEvent shopEvent) => shopEvent.Data is EventRetracted retraction
        ? shopEvent with { Data = retraction with { Undone = _held.GetValueOrDefault(retraction.Target)?.Entry.Event.Data } }
        : shopEvent;

    private Instant? LatestAmong(int count)
    {
        for (var k = count - 1; k >= 0; k--)
        {
            var entry = _timeline.Entries[k];
            if (_held[entry.Event.Key].Status != EventStatus.Rejected && RetractionOf(entry) is null)
            {
                return entry.At;
            }
        }

        return _latestBeforeHorizon;
    }
}

/// <summary>An event with the status that was last reported for it, if any.</summary>
internal sealed record HeldEvent(LedgerEntry Entry, EventStatus? Status, string? Reason);
