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
        var state = this;
        PriorityQueue<LedgerEntry, LedgerEntry>? woken = null;
        for (var entry = next; entry is not null; entry = woken?.Count > 0 ? woken.Dequeue() : null)
        {
            var step = Fold.Apply(state.Shop, entry.Event, entry.At);
            report(entry, step.Status, step.Reason ?? (ReferenceEquals(step.State, state.Shop) ? IgnoredFieldsNote.Of(entry.Event) : null));
            if (step.Status == EventStatus.Waiting)
            {
                state = state.With(new WaitingEvent(entry, step.Reason!, step.Awaits));
            }
            else if (!ReferenceEquals(step.State, state.Shop))
            {
                state = state with { Shop = step.State };
                foreach (var waiting in CueOf(entry.Event.Data) is { } cue ? state.ByCue.GetValueOrDefault(cue, Nobody) : Nobody)
                {
                    (woken ??= new(LedgerEntry.InOrder)).Enqueue(waiting.Entry, waiting.Entry);
                    state = state.Without(waiting);
                }
            }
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

    private FoldState Without(WaitingEvent waiting)
    {
        var cue = new Cue(waiting.Awaits);
        var others = ByCue[cue].Remove(waiting);
        return this with { Waiting = Waiting.Remove(waiting), ByCue = others.IsEmpty ? ByCue.Remove(cue) : ByCue.SetItem(cue, others) };
    }

    private static Cue? CueOf(EventData data) => data switch
    {
        ShopConfigured => new Cue(null),
        OrderPlaced placed => new Cue(placed.Order.Id),
        OrderCancelled cancelled => new Cue(cancelled.Order),
        TaskAdded added => new Cue(added.Order),
        _ => null,
    };

    private readonly record struct Cue(string? Order);
}
