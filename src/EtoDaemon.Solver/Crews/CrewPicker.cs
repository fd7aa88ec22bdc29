using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Workers;

namespace EtoDaemon.Solver.Crews;

/// <summary>Whom a task would like to have.</summary>
/// <param name="Former">The people that the last plan gave it.</param>
/// <param name="TakesExpected">Whether it may take those whom the last plan expects elsewhere.</param>
internal readonly record struct Wish(int[] Former, bool TakesExpected = true)
{
    /// <summary>Those with the most hours in this period come first, which is how overtime gets used.</summary>
    public Interval? MostHoursIn { get; init; }
}

/// <summary>Picks one crew for one period. Enough heads at every minute are not enough: the same people must be free throughout.</summary>
/// <param name="busy">Who is on other tasks.</param>
/// <param name="expected">Who the last plan had on tasks.</param>
/// <param name="needRank">For each worker, how much other work needs them. The least needed are taken first.</param>
internal sealed class CrewPicker(Workforce workforce, Roster busy, Lazy<Roster>? expected, int[]? needRank = null)
{
    // Nobody is given a task that would wait this long for their return, unless nobody else can do it.
    private const int LongestStandstill = 60 * 24 * 60;

    private readonly CrewBuilder _builder = new(workforce.Words);
    private readonly List<long> _ranked = [];
    private readonly List<long> _later = [];

    public Roster Busy => busy;

    /// <summary>How often it has looked at a worker: a measure of its work that is the same on every machine.</summary>
    public long WorkersSeen { get; private set; }

    /// <summary>After a pick: the next time at which it might turn out better. After a failure, none is possible before.</summary>
    public int NextChance { get; private set; }

    /// <summary>
    /// The former people, then those whom no other task expects, then any, and last those who are absent for a while. Null where too few
    /// are free.
    /// </summary>
    /// <param name="work">The minutes that each must have to give.</param>
    public int[]? Pick(Places[] places, int[] candidates, Interval period, int work, in Wish wish)
    {
        _ranked.Clear();
        _later.Clear();
        WorkersSeen += candidates.Length;
        NextChance = int.MaxValue;
        foreach (var worker in candidates)
        {
            var freeFrom = busy.FreeFrom(worker, period, work, workforce.HoursOf(worker));
            var absence = freeFrom > period.From ? Interval.Never : workforce.Absences.NextFrom(worker, period.From);
            if (absence.From < period.Until && absence.Until - period.Until > LongestStandstill)
            {
                freeFrom = absence.Until;
            }

            if (freeFrom > period.From)
            {
                _later.Add(Key(freeFrom, worker));
                NextChance = Math.Min(NextChance, freeFrom);
            }
            else
            {
                Rank(worker, period, wish, isAbsent: absence.From < period.Until);
                NextChance = absence.From < period.Until ? Math.Min(NextChance, absence.Until) : NextChance;
            }
        }

        _builder.Begin(places);
        return OfferRanked() ? _builder.Members.Members() : AwaitLater();
    }

    /// <summary>The crew with its open places filled by people who are there for the whole period. Null where too few are.</summary>
    /// <param name="mayStandIn">Asked last, since most workers of a busy shop are on other tasks.</param>
    public int[]? Fill(CrewPlaces places, IEnumerable<int> staying, Predicate<int> mayStandIn, Interval period, in Wish wish)
    {
        _ranked.Clear();
        NextChance = int.MaxValue;
        WorkersSeen += places.Candidates.Length;
        foreach (var worker in places.Candidates)
        {
            var taken = busy.NextFrom(worker, period.From);
            taken = taken.From < period.Until ? taken : workforce.Absences.NextFrom(worker, period.From);
            if (taken.From >= period.Until && mayStandIn(worker))
            {
                Rank(worker, period, wish, isAbsent: false);
            }
            else if (taken.From < period.Until && taken.Until < NextChance && mayStandIn(worker))
            {
                NextChance = taken.Until;
            }
        }

        _builder.Begin(places.Places);
        var stayers = 0;
        foreach (var worker in staying)
        {
            _builder.Offer(worker);
            stayers++;
        }

        return _builder.Members.Heads() == stayers && OfferRanked() ? _builder.Members.Members() : null;
    }

    /// <summary>The workers in the low bits, so that keys sort by their rank and then by worker.</summary>
    private static long Key(long rank, int worker) => (rank << 16) | (uint)worker;

    private static int WorkerOf(long key) => (int)(key & ushort.MaxValue);

    private void Rank(int worker, Interval period, in Wish wish, bool isAbsent)
    {
        var liking = wish.Former.Contains(worker) ? 0 : expected?.Value.IsFree(worker, period.From, period.Until) != false ? 1 : 2;
        long minutesOff = isAbsent ? workforce.Absences.MinutesTaken(worker, period.From, period.Until, workforce.HoursOf(worker)) : 0;
        if (wish.MostHoursIn is var (from, until) && workforce.HoursOf(worker) is { } hours)
        {
            minutesOff += until - from - (hours.WorkAt(until) - hours.WorkAt(from));
        }

        if (liking < 2 || wish.TakesExpected)
        {
            _ranked.Add(Key((((minutesOff * 4) + liking) << 14) + (needRank?[worker] ?? 0), worker));
        }
    }

    private bool OfferRanked()
    {
        _ranked.Sort();
        for (var index = 0; index < _ranked.Count && !_builder.IsComplete; index++)
        {
            _builder.Offer(WorkerOf(_ranked[index]));
        }

        return _builder.IsComplete;
    }

    /// <summary>Finds when enough have come free. Few are needed as a rule, so the rest are not sorted.</summary>
    private int[]? AwaitLater()
    {
        while (!_builder.IsComplete && _later.Count > 0)
        {
            var soonest = _later.Min();
            _later.Remove(soonest);
            _builder.Offer(WorkerOf(soonest));
            NextChance = (int)(soonest >> 16);
        }

        return null;
    }
}
