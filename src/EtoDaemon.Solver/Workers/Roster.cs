namespace EtoDaemon.Solver.Workers;

/// <summary>For each worker, the periods in which they are taken: by tasks, or by absences. The periods are in order and apart.</summary>
internal sealed class Roster(int workers)
{
    private readonly List<Interval>[] _taken = [.. Enumerable.Range(0, workers).Select(_ => new List<Interval>())];

    public IReadOnlyList<Interval> this[int worker] => _taken[worker];

    public bool IsFree(int worker, int from, int until) => NextFrom(worker, from).From >= until;

    /// <summary>The period that the time lies in, or else the next one, or else <see cref="Interval.Never"/>.</summary>
    public Interval NextFrom(int worker, int time)
    {
        var index = FirstEndingAfter(worker, time);
        return index < _taken[worker].Count ? _taken[worker][index] : Interval.Never;
    }

    /// <summary>When the last period that is over by then ends, or 0.</summary>
    public int LastEndBy(int worker, int time) => FirstEndingAfter(worker, time) is var index and > 0 ? _taken[worker][index - 1].Until : 0;

    /// <param name="hours">In which they are counted. Null where every minute counts.</param>
    public int MinutesTaken(int worker, int from, int until, Calendar? hours)
    {
        var minutes = 0;
        var taken = _taken[worker];
        for (var index = FirstEndingAfter(worker, from); index < taken.Count && taken[index].From < until; index++)
        {
            minutes += MinutesBetween(Math.Max(from, taken[index].From), Math.Min(until, taken[index].Until), hours);
        }

        return minutes;
    }

    /// <summary>The start of the period if the worker is free for all of it. Otherwise that of the next gap that holds the work.</summary>
    /// <param name="hours">In which the work is counted. Null where every minute counts.</param>
    public int FreeFrom(int worker, Interval wanted, int work, Calendar? hours)
    {
        var taken = _taken[worker];
        var index = FirstEndingAfter(worker, wanted.From);
        if (index == taken.Count || taken[index].From >= wanted.Until)
        {
            return wanted.From;
        }

        while (index + 1 < taken.Count && !Holds(taken[index].Until, taken[index + 1].From, work, hours))
        {
            index++;
        }

        return taken[index].Until;
    }

    /// <summary>The workers must be free then.</summary>
    public void Book(CrewTurn turn)
    {
        foreach (var worker in turn.End > turn.Start ? turn.Workers : [])
        {
            _taken[worker].Insert(FirstEndingAfter(worker, turn.Start), new Interval(turn.Start, turn.End));
        }
    }

    public void Unbook(CrewTurn turn)
    {
        foreach (var worker in turn.End > turn.Start ? turn.Workers : [])
        {
            _taken[worker].RemoveAt(FirstEndingAfter(worker, turn.Start));
        }
    }

    /// <summary>Books for good, whether the worker is free or not.</summary>
    public void Block(int worker, int from, int until)
    {
        var taken = _taken[worker];
        var index = FirstEndingAfter(worker, from);
        if (from >= until)
        {
            return;
        }

        while (index < taken.Count && taken[index].From < until)
        {
            from = Math.Min(from, taken[index].From);
            until = Math.Max(until, taken[index].Until);
            taken.RemoveAt(index);
        }

        taken.Insert(index, new Interval(from, until));
    }

    public void Block(IEnumerable<CrewTurn> turns)
    {
        foreach (var turn in turns)
        {
            Array.ForEach(turn.Workers, worker => Block(worker, Math.Max(0, turn.Start), turn.End));
        }
    }

    public void CopyFrom(Roster other)
    {
        for (var worker = 0; worker < _taken.Length; worker++)
        {
            _taken[worker].Clear();
            _taken[worker].AddRange(other._taken[worker]);
        }
    }

    private static bool Holds(int from, int until, int work, Calendar? hours) =>
        until - from >= Math.Max(1, work) && MinutesBetween(from, until, hours) >= work;

    private static int MinutesBetween(int from, int until, Calendar? hours) =>
        hours is null ? until - from : hours.WorkAt(until) - hours.WorkAt(from);

    private int FirstEndingAfter(int worker, int time)
    {
        var taken = _taken[worker];
        var low = 0;
        var high = taken.Count;

        // Lists are decoded from left to right, so most questions are about the end.
        if (high == 0 || taken[high - 1].Until <= time)
        {
            return high;
        }

        while (low < high)
        {
            var middle = (low + high) / 2;
            if (taken[middle].Until <= time)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
