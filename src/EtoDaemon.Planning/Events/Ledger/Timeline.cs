using EtoDaemon.Planning.Calendars;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>Events in order of time, the fold of the first few, and checkpoints from which to fold again.</summary>
/// <remarks>The events of one instant are folded together, since each may change the order of the others.</remarks>
internal sealed class Timeline
{
    private const int CheckpointEvery = 32;

    private readonly List<LedgerEntry> _entries = [];
    private readonly List<(int Folded, FoldState State)> _checkpoints;

    public Timeline(FoldState origin)
    {
        _checkpoints = [(0, origin)];
        State = origin;
    }

    public Timeline(Timeline other)
    {
        _entries = [.. other._entries];
        _checkpoints = [.. other._checkpoints];
        State = other.State;
        Folded = other.Folded;
    }

    public IReadOnlyList<LedgerEntry> Entries => _entries;

    /// <summary>The fold before the first entry.</summary>
    public FoldState Origin => _checkpoints[0].State;

    /// <summary>The fold of the first <see cref="Folded"/> entries.</summary>
    public FoldState State { get; private set; }

    public int Folded { get; private set; }

    public int CountBefore(Instant instant) => CountUpTo(instant - Duration.Epsilon);

    public int CountUpTo(Instant instant) => _entries.CountBefore(instant, static (entry, bound) => entry.At <= bound);

    /// <summary>Merges from the back, so the cost follows how late the entries are. Returns where the earliest instant begins.</summary>
    public int Insert(List<LedgerEntry> arrivals)
    {
        arrivals.Sort(LedgerEntry.InOrder);
        var old = _entries.Count - 1;
        _entries.AddRange(arrivals);
        var place = _entries.Count;
        for (var fresh = arrivals.Count - 1; fresh >= 0;)
        {
            _entries[--place] =
                old >= 0 && LedgerEntry.InOrder.Compare(_entries[old], arrivals[fresh]) > 0 ? _entries[old--] : arrivals[fresh--];
        }

        return arrivals.Count == 0 ? place : CountBefore(arrivals[0].At);
    }

    /// <summary>Removes and returns the entries from a place on, which must not be folded.</summary>
    public List<LedgerEntry> RemoveFrom(int place)
    {
        var removed = _entries[Math.Min(place, _entries.Count)..];
        _entries.RemoveRange(_entries.Count - removed.Count, removed.Count);
        return removed;
    }

    public void Clear()
    {
        RewindTo(0);
        _entries.Clear();
    }

    /// <summary>Goes back to a checkpoint at or before the given count.</summary>
    public void RewindTo(int count)
    {
        if (count < Folded)
        {
            _checkpoints.RemoveAll(checkpoint => checkpoint.Folded > count);
            (Folded, State) = _checkpoints[^1];
        }
    }

    public void FoldUpTo(int count, Func<FoldState, LedgerEntry, FoldState> step)
    {
        while (Folded < count)
        {
            (Folded, State) = FoldInstant(Folded, State, step);
            if (Folded - _checkpoints[^1].Folded >= CheckpointEvery)
            {
                _checkpoints.Add((Folded, State));
                ThinCheckpoints();
            }
        }
    }

    /// <summary>Forgets the first entries, whose fold becomes the origin.</summary>
    public void Drop(int count, Func<FoldState, LedgerEntry, FoldState> step)
    {
        var (folded, origin) = _checkpoints.FindLast(checkpoint => checkpoint.Folded <= count);
        while (folded < count)
        {
            (folded, origin) = FoldInstant(folded, origin, step);
        }

        var later = _checkpoints.Where(checkpoint => checkpoint.Folded > count).Select(kept => (kept.Folded - count, kept.State)).ToList();
        _checkpoints.Clear();
        _checkpoints.AddRange([(0, origin), .. later]);
        _entries.RemoveRange(0, count);
        Folded -= count;
    }

    private (int Folded, FoldState State) FoldInstant(int first, FoldState state, Func<FoldState, LedgerEntry, FoldState> step)
    {
        var end = first + 1;
        while (end < _entries.Count && _entries[end].At == _entries[first].At)
        {
            end++;
        }

        return (end, EqualTimes.InOrder(_entries[first..end], state.Shop).Aggregate(state, step));
    }

    /// <summary>Gaps grow with age: logarithmically many checkpoints, and a refold of at most about twice what a late event must.</summary>
    private void ThinCheckpoints()
    {
        for (var k = _checkpoints.Count - 2; k > 0; k--)
        {
            if (_checkpoints[k + 1].Folded - _checkpoints[k - 1].Folded <= Folded - _checkpoints[k + 1].Folded)
            {
                _checkpoints.RemoveAt(k);
            }
        }
    }
}
