using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;

namespace EtoDaemon.Solver;

/// <summary>
/// Maps clock minutes from now to working minutes from now, and back. Minutes before now all count as working time.
/// Threads may share it.
/// </summary>
internal sealed class Calendar
{
    private const int FirstSpan = 365 * 24 * 60;
    private const int BucketBits = 8;

    private readonly Func<int, IEnumerable<(int From, int Until)>> _shiftsUntil;
    private volatile Table _table;

    /// <param name="shiftsUntil">The working periods from now until a minute, in order. It is asked again as a plan grows.</param>
    public Calendar(Func<int, IEnumerable<(int From, int Until)>> shiftsUntil)
    {
        _shiftsUntil = shiftsUntil;
        _table = new Table(shiftsUntil(FirstSpan), FirstSpan);
        WorkShare = (double)_table.Work / FirstSpan;
    }

    /// <summary>The share of the next year that is working time.</summary>
    public double WorkShare { get; }

    /// <summary>The time in which all of the calendars are open.</summary>
    public static Calendar Common(IReadOnlyList<Calendar> calendars) => calendars.Count == 1
        ? calendars[0]
        : new Calendar(minute => calendars.Select(calendar => calendar.ShiftsUntil(minute).ToList()).Aggregate(Overlap));

    /// <summary>The time in which any of them is.</summary>
    public static Calendar Union(IReadOnlyList<Calendar> calendars) => calendars.Count == 1
        ? calendars[0]
        : new Calendar(minute => Joined([.. calendars.SelectMany(calendar => calendar.ShiftsUntil(minute))]));

    /// <summary>Of two lists of periods that are in order and apart.</summary>
    public static List<(int From, int Until)> Overlap(List<(int From, int Until)> one, List<(int From, int Until)> other)
    {
        var common = new List<(int From, int Until)>(one.Count);
        var next = 0;
        foreach (var (from, until) in one)
        {
            while (next < other.Count && other[next].Until <= from)
            {
                next++;
            }

            for (var index = next; index < other.Count && other[index].From < until; index++)
            {
                common.Add((Math.Max(from, other[index].From), Math.Min(until, other[index].Until)));
            }
        }

        return common;
    }

    public IEnumerable<(int From, int Until)> ShiftsUntil(int minute) => _shiftsUntil(minute);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int WorkAt(int time)
    {
        var table = TableFor(time);
        return time <= 0 ? time : time >= table.Span ? table.Work + (time - table.Span) : table.WorkAt(time);
    }

    /// <summary>Whether a time from now on is working time, and until when that is so at least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (bool IsOpen, int Until) StateAt(int time) =>
        TableFor(time) is var table && time >= table.Span ? (true, int.MaxValue) : table.StateAt(time);

    /// <summary>When work that begins at this working minute starts: between two shifts, as the later one opens.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int StartAt(int work)
    {
        var table = _table;
        while (work >= table.Work && table.Span < Problem.MaxMinutes)
        {
            table = Extend(table);
        }

        return work < 0 ? work : work >= table.Work ? table.Span + (work - table.Work) : table.StartAt(work);
    }

    /// <summary>When work that ends at this working minute ends: between two shifts, as the earlier one closes.</summary>
    public int EndAt(int work) => StartAt(work - 1) + 1;

    private static List<(int From, int Until)> Joined((int From, int Until)[] shifts)
    {
        Array.Sort(Array.ConvertAll(shifts, shift => shift.From), shifts);
        var joined = new List<(int From, int Until)>();
        foreach (var shift in shifts)
        {
            if (joined is [.., var last] && shift.From <= last.Until)
            {
                joined[^1] = (last.From, Math.Max(last.Until, shift.Until));
            }
            else
            {
                joined.Add(shift);
            }
        }

        return joined;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Table TableFor(int time)
    {
        var table = _table;
        while (time >= table.Span && table.Span < Problem.MaxMinutes)
        {
            table = Extend(table);
        }

        return table;
    }

    // Two threads may both do this, and get the same.
    private Table Extend(Table table)
    {
        var span = Math.Min(Problem.MaxMinutes, 2 * table.Span);
        return _table = new Table(_shiftsUntil(span), span);
    }

    /// <summary>The shifts up to some minute. Buckets of equal length point to where the search for one begins.</summary>
    private sealed class Table
    {
        private readonly (int From, int Until, int WorkBefore)[] _shifts;
        private readonly int[] _shiftOfTime;
        private readonly int[] _shiftOfWork;

        public Table(IEnumerable<(int From, int Until)> periods, int span)
        {
            var shifts = new List<(int From, int Until, int WorkBefore)>();
            foreach (var (from, until) in periods)
            {
                shifts.Add((from, until, Work));
                Work += until - from;
            }

            Span = span;
            _shifts = [.. shifts, (span, int.MaxValue, Work)];
            _shiftOfTime = Buckets(span, (shift, time) => _shifts[shift].Until <= time);
            _shiftOfWork = Buckets(Work, (shift, work) => shift < shifts.Count && _shifts[shift + 1].WorkBefore <= work);
        }

        public int Span { get; }

        public int Work { get; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int WorkAt(int time)
        {
            var (from, _, workBefore) = NextToClose(time);
            return workBefore + Branchless.Max(0, time - from);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (bool IsOpen, int Until) StateAt(int time)
        {
            var (from, until, _) = NextToClose(time);
            return from <= time ? (true, until) : (false, from);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int StartAt(int work)
        {
            var shift = _shiftOfWork[work >> BucketBits];
            while (_shifts[shift + 1].WorkBefore <= work)
            {
                shift++;
            }

            return _shifts[shift].From + (work - _shifts[shift].WorkBefore);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private (int From, int Until, int WorkBefore) NextToClose(int time)
        {
            var shift = _shiftOfTime[time >> BucketBits];
            while (_shifts[shift].Until <= time)
            {
                shift++;
            }

            return _shifts[shift];
        }

        private static int[] Buckets(int length, Func<int, int, bool> isOverBy)
        {
            var buckets = new int[(length >> BucketBits) + 1];
            for (int bucket = 0, shift = 0; bucket < buckets.Length; buckets[bucket++] = shift)
            {
                while (isOverBy(shift, bucket << BucketBits))
                {
                    shift++;
                }
            }

            return buckets;
        }
    }
}
