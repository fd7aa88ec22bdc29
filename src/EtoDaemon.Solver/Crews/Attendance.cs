using EtoDaemon.Solver.Workers;

namespace EtoDaemon.Solver.Crews;

/// <summary>The work that crews are to do.</summary>
/// <param name="IsElapsed">It runs on the clock, whoever is at work.</param>
internal readonly record struct Job(int Minutes, bool IsElapsed)
{
    /// <summary>For a running task: when fewer units work than it holds. In order and apart.</summary>
    public Interval[] Stops { get; init; } = [];
}

/// <summary>
/// The solver's one rule for the spans in which a task advances: while the whole of one of its crews is at work, and its equipment works.
/// It has scratch space, so each thread needs its own.
/// </summary>
internal sealed class Attendance(Workforce workforce)
{
    // Crews that have not met for this long never will. An absence or an outage counts as one step at most, however long it is.
    private const int LongestWait = 400 * 24 * 60;
    private const int LongestStep = LongestWait / 40;

    private readonly List<Slot> _slots = [];
    private readonly TurnLog _log = new(workforce);

    private enum Presence
    {
        Off,
        AtWork,

        /// <summary>It is the crew's shift, but one of them is absent.</summary>
        Short,
    }

    /// <summary>Of the last walk: when the first absence that it met after its start was over, or 0.</summary>
    public int FirstReturn { get; private set; }

    /// <summary>Of the last walk: which of the crews that it was given has a turn.</summary>
    public int CrewOf(int turn) => _log.SlotOf(turn);

    /// <summary>Walks from shift to shift until the work is done. Null where the crews' time runs out first.</summary>
    /// <param name="crews">Each with the times between which it may work. Where several are at work, the first counts.</param>
    /// <param name="spans">Receives the spans in which the task advances.</param>
    public Placement? Follow(in Job job, int from, CrewTurn[] crews, StandIns? standIns = null, List<Interval>? spans = null)
    {
        FirstReturn = 0;
        _log.Clear();
        if (spans is null && crews is [var only] && Undisturbed(job, Math.Max(from, only.Start), only) is { } plain)
        {
            return plain;
        }

        _slots.Clear();
        _slots.AddRange(crews.Select(crew => new Slot(crew)));
        standIns?.Begin(crews);
        var left = job.Minutes;
        var waited = 0;
        for (var time = from; left > 0;)
        {
            var until = Problem.MaxMinutes * 2;
            var slot = IsStopped(job, time, ref until) ? null : SlotAtWork(job, time, left, standIns, ref until);
            if (slot is not null)
            {
                until = Math.Min(until, time + left);
                left -= until - time;
                waited = 0;
                _log.Add(_slots.IndexOf(slot), slot.Crew, time, until);
                spans?.Add(new Interval(time, until));
            }
            else if (until == Problem.MaxMinutes * 2 || (waited += Math.Min(until - time, LongestStep)) > LongestWait)
            {
                return null;
            }

            time = until;
        }

        return _log.ToPlacement();
    }

    /// <summary>The spans in which a placed task advances, or a link keeps its crew at it.</summary>
    public List<Interval> SpansOf(in Job job, Placement placement)
    {
        var spans = new List<Interval>();
        Follow(job with { Minutes = Problem.MaxMinutes }, placement.Start, placement.Turns, spans: spans);
        return spans;
    }

    private static bool IsStopped(in Job job, int time, ref int until)
    {
        foreach (var stop in job.Stops)
        {
            if (time < stop.Until)
            {
                until = stop.From <= time ? stop.Until : stop.From;
                return stop.From <= time;
            }
        }

        return false;
    }

    /// <summary>The short way, for one crew on one calendar that nothing interrupts. Null for any other.</summary>
    private Placement? Undisturbed(in Job job, int from, CrewTurn crew)
    {
        var workers = job.IsElapsed ? [] : crew.Workers;
        var hours = job.IsElapsed ? null : workers.Length == 0 ? workforce.ShopHours : workforce.HoursOf(workers[0]);
        if (job.Stops.Length > 0 || (workers.Length > 0 && !workforce.HasEndlessHours(workers[0])))
        {
            return null;
        }

        var start = hours?.StartAt(hours.WorkAt(from)) ?? from;
        var end = hours?.EndAt(hours.WorkAt(from) + job.Minutes) ?? from + job.Minutes;
        foreach (var worker in workers)
        {
            if (workforce.HoursOf(worker) != hours || !workforce.Absences.IsFree(worker, start, end))
            {
                return null;
            }
        }

        return end <= crew.End ? Placement.Of(start, end, crew.Workers) : null;
    }

    /// <param name="until">Lowered to the next time at which the answer may change.</param>
    private Slot? SlotAtWork(in Job job, int time, int left, StandIns? standIns, ref int until)
    {
        foreach (var slot in _slots)
        {
            if (slot.KnownUntil <= time)
            {
                Observe(job, slot, time);
            }

            if (slot.Presence == Presence.AtWork)
            {
                until = Math.Min(until, slot.KnownUntil);
                return slot;
            }

            until = slot.Presence == Presence.Off ? Math.Min(until, slot.KnownUntil) : until;
        }

        foreach (var slot in _slots)
        {
            if (slot.Presence == Presence.Short)
            {
                Cover(job, slot, time, left, standIns);
                until = Math.Min(until, slot.KnownUntil);
                if (slot.Presence == Presence.AtWork)
                {
                    return slot;
                }
            }
        }

        return null;
    }

    private void Cover(in Job job, Slot slot, int time, int left, StandIns? standIns)
    {
        FirstReturn = FirstReturn == 0 && !_log.IsEmpty ? slot.BackAt : FirstReturn;
        if (standIns?.Find(slot.Turn, slot.Crew, time, left, hasBegun: !_log.IsEmpty) is { } cover)
        {
            slot.CoveredUntil = slot.Crew == slot.Turn.Workers ? cover.End : Math.Min(cover.End, slot.CoveredUntil);
            slot.Crew = cover.Workers;
            Observe(job, slot, time);
            return;
        }

        var back = slot.Crew == slot.Turn.Workers ? slot.BackAt : Math.Min(slot.BackAt, slot.CoveredUntil);
        slot.Presence = Presence.Off;
        slot.KnownUntil = Math.Min(back, standIns?.NextChance ?? back);
    }

    private void Observe(in Job job, Slot slot, int time)
    {
        var turn = slot.Turn;
        slot.Presence = Presence.Off;
        if (time < turn.Start || time >= turn.End)
        {
            slot.KnownUntil = time < turn.Start ? turn.Start : int.MaxValue;
            return;
        }

        slot.Crew = time < slot.CoveredUntil ? slot.Crew : turn.Workers;
        var limit = time < slot.CoveredUntil ? Math.Min(turn.End, slot.CoveredUntil) : turn.End;
        var (isOnShift, shiftUntil) = job.IsElapsed ? (true, int.MaxValue) : workforce.ShiftOf(slot.Crew, time);
        slot.KnownUntil = Math.Min(limit, isOnShift ? shiftUntil : Math.Min(shiftUntil, time + LongestStep));
        slot.BackAt = 0;
        foreach (var worker in isOnShift && !job.IsElapsed ? slot.Crew : [])
        {
            var absence = workforce.Absences.NextFrom(worker, time);
            slot.BackAt = absence.From <= time ? Math.Max(slot.BackAt, absence.Until) : slot.BackAt;
            slot.KnownUntil = Math.Min(slot.KnownUntil, absence.From <= time ? absence.Until : absence.From);
        }

        slot.Presence = !isOnShift ? Presence.Off : slot.BackAt > 0 ? Presence.Short : Presence.AtWork;
    }

    /// <summary>One of the crews, and what is known of it at the walk's present time.</summary>
    private sealed class Slot(CrewTurn turn)
    {
        public CrewTurn Turn => turn;

        /// <summary>The turn's own workers or, until <see cref="CoveredUntil"/>, those with stand-ins.</summary>
        public int[] Crew { get; set; } = turn.Workers;

        public int CoveredUntil { get; set; }

        public Presence Presence { get; set; }

        public int KnownUntil { get; set; }

        /// <summary>When the last of its absent members is back.</summary>
        public int BackAt { get; set; }
    }
}
