using System.Collections.Immutable;

namespace EtoDaemon.Planning.Events;

/// <summary>An event that names something unknown. See <see cref="FoldStep.Awaits"/>.</summary>
internal sealed record WaitingEvent(LedgerEntry Entry, string Reason, string? Awaits);

/// <summary>The fold after some number of events: the shop, and the events that could not apply yet.</summary>
internal sealed record FoldState(ShopState Shop)
{
    private static readonly ImmutableSortedSet<WaitingEvent> Nobody = ImmutableSortedSet.Create<WaitingEvent>(
        Comparer<WaitingEvent>.Create((one, other) => LedgerEntry.InOrder.Compare(one.Entry, other.Entry)));

    public ImmutableSortedSet<WaitingEvent> Waiting { get; private init; } = Nobody;

    private ImmutableDictionary<Cue, ImmutableSortedSet<WaitingEvent>> ByCue { get; init; } =
        ImmutableDictionary<Cue, ImmutableSortedSet<WaitingEvent>>.Empty;

    /// <summary>Applies the next event, then the waiting ones that it lets in, oldest first.</summary>
    public FoldState After(LedgerEntry next, Action<LedgerEntry, EventStatus, string?> report)
    {
        var (state, woken) = Apply(next, report);
        if (!woken.IsEmpty)
        {
            state = state.AfterWaking([.. woken.Select(waiting => waiting.Entry)], report);
        }

        if (state.Waiting.Count <= Ledger.MaxWaiting)
        {
            return state;
        }

        var oldest = state.Waiting.Min!;
        report(oldest.Entry, EventStatus.Rejected, $"{oldest.Reason} It was the oldest of more than {Ledger.MaxWaiting} waiting events.");
        return state.Without(oldest);
    }

    public FoldState With(WaitingEvent waiting)
    {
        var cue = new Cue(waiting.Awaits);
        return this with { Waiting = Waiting.Add(waiting), ByCue = ByCue.SetItem(cue, ByCue.GetValueOrDefault(cue, Nobody).Add(waiting)) };
    }

    private FoldState AfterWaking(List<LedgerEntry> woken, Action<LedgerEntry, EventStatus, string?> report)
    {
        var state = this;
        var due = new SortedSet<LedgerEntry>(woken, LedgerEntry.InOrder);
        while (due.Min is { } oldest)
        {
            foreach (var entry in EqualTimes.InOrder([.. due.TakeWhile(other => other.At == oldest.At)], state.Shop))
            {
                due.Remove(entry);
                (state, var more) = state.Apply(entry, report);
                due.UnionWith(more.Select(waiting => waiting.Entry));
                if (!more.IsEmpty)
                {
                    // They may be older than the rest of this instant.
                    break;
                }
            }
        }

        return state;
    }

    private (FoldState State, ImmutableSortedSet<WaitingEvent> Woken) Apply(
        LedgerEntry entry, Action<LedgerEntry, EventStatus, string?> report)
    {
        var step = Fold.Apply(Shop, entry);
        report(entry, step.Status, step.Reason ?? IgnoredFieldsNote.OfValues(entry.Event.IgnoredValues)
            ?? (ReferenceEquals(step.State, Shop) ? IgnoredFieldsNote.Of(entry.Event) : null));
        if (step.Status == EventStatus.Waiting)
        {
            return (With(new WaitingEvent(entry, step.Reason!, step.Awaits)), Nobody);
        }

        if (ReferenceEquals(step.State, Shop))
        {
            return (this, Nobody);
        }

        var woken = CueOf(entry.Event.Data) is { } cue ? ByCue.GetValueOrDefault(cue, Nobody) : Nobody;
        return (woken.Aggregate(this with { Shop = step.State }, (state, waiting) => state.Without(waiting)), woken);
    }

    private FoldState Without(WaitingEvent waiting)
    {
        var cue = new Cue(waiting.Awaits);
        var others = ByCue[cue].Remove(waiting);
        return this with { Waiting = Waiting.Remove(waiting), ByCue = others.IsEmpty ? ByCue.Remove(cue) : ByCue.SetItem(cue, others) };
    }

    private static Cue? CueOf(EventData data) => data switch
    {
        ShopConfigured or WorkerChanged => new Cue(null),
        OrderPlaced placed => new Cue(placed.Order.Id),
        OrderRevised revised => new Cue(revised.Order.Id),
        OrderCancelled cancelled => new Cue(cancelled.Order),
        TaskAdded added => new Cue(added.Order),
        _ => null,
    };

    private readonly record struct Cue(string? Order);
}
