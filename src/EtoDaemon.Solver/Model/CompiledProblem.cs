using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Crews;
using EtoDaemon.Solver.Workers;

namespace EtoDaemon.Solver.Model;

/// <summary>A <see cref="Problem"/> as flat arrays, made once and shared by all threads. Modes are numbered through all tasks.</summary>
internal sealed class CompiledProblem
{
    /// <summary>
    /// A running task is placed at once. The search sees what it holds as bookings, and its end as a task of no duration.
    /// </summary>
    public CompiledProblem(Problem stated)
    {
        ProblemCheck.ThrowIfInvalid(stated);
        Stated = stated;
        Workforce = new Workforce(stated);
        Running = new RunningWork(stated, Workforce);
        var open = stated with
        {
            Tasks = [.. stated.Tasks.Select((task, index) => IsRunning(index) ? EndOf(task, Running[index]) : task)],
            Bookings = [.. stated.Bookings, .. Running.Bookings()],
        };
        var staffed = new StaffedProblem(open, Workforce);
        Orders = [.. stated.Orders];
        Tasks = [.. staffed.Problem.Tasks];
        Resources = [.. staffed.Problem.Resources];
        Calendar = stated.Calendar;
        OrderOf = Array.ConvertAll(Tasks, task => task.Order);
        TasksOf = Network.Invert(Array.ConvertAll(OrderOf, order => new[] { order }), Orders.Length);
        Releases = Array.ConvertAll(Tasks, task => task.Release);
        PinnedTasks = [.. Enumerable.Range(0, TaskCount).Where(task => Tasks[task].IsPinned)];
        Network = new Network(
            Array.ConvertAll(Tasks, task => task.Predecessors.Distinct().ToArray()),
            [.. Tasks.SelectMany((task, index) => task.Links.Select(link => Arc.Of(link, index)))]);

        Modes = [.. Tasks.SelectMany(task => task.Modes)];
        FirstMode = staffed.FirstMode;
        StatedMode = staffed.StatedMode;
        Lineups = staffed.LineupOfMode;
        CalendarOf = [.. Modes.Select((mode, index) => mode.IsElapsed || mode.Duration == 0 ? null : Lineups[index].Calendar ?? Calendar)];
        Minutes = Array.ConvertAll(Modes, mode => mode.Duration);
        UsualSpan = Calendar is null ? Minutes : [.. Minutes.Select(UsualWorkOf)];
        LeastWork = Calendar is null ? Minutes : [.. UsualSpan.Select((work, mode) => Modes[mode].IsElapsed ? 0 : work)];
        Budgets = new Budgets(staffed.Problem, Modes);
        Choices = [.. Enumerable.Range(0, TaskCount).Select(UndominatedModesOf)];
        Shortest = Array.ConvertAll(Choices, choices => choices.Min(mode => LeastWork[mode]));
        var usualSpans = Choices.Sum(choices => choices.Average(mode => UsualSpan[mode]));
        TypicalDuration = Math.Max(1, usualSpans / Math.Max(1, TaskCount - Running.Tasks.Length));

        Capacities = new Capacities(open, Workforce, staffed, Modes);
        NeedRank = staffed.Pools?.NeedRank;

        // A task waits for its pinned crew for however long that takes.
        NamesMatterUntil = EndsDependOnNames || staffed.Pools is { AreApart: false } || Tasks.Any(task => task.PinnedWorkers is not null)
            ? int.MaxValue
            : open.Bookings.Where(booking => booking.Worker is not null).Select(booking => booking.From).DefaultIfEmpty().Max();
    }

    public Problem Stated { get; }

    public ProblemOrder[] Orders { get; }

    public ProblemTask[] Tasks { get; }

    public ProblemResource[] Resources { get; }

    public Objective Objective => Stated.Objective;

    public int TaskCount => Tasks.Length;

    public Calendar? Calendar { get; }

    public int[] OrderOf { get; }

    public int[][] TasksOf { get; }

    public int[] Releases { get; }

    public int[] PinnedTasks { get; }

    public Network Network { get; }

    public Mode[] Modes { get; }

    public int[] FirstMode { get; }

    /// <summary>For each mode, its index among its task's stated modes. With teams, several come from one.</summary>
    public int[] StatedMode { get; }

    /// <summary>For each task, the modes that are worth trying: those that no other beats in every way.</summary>
    public int[][] Choices { get; }

    /// <summary>Of each mode, as it was stated: of work, or on the clock.</summary>
    public int[] Minutes { get; }

    /// <summary>The working minutes that each mode usually spans, for estimates.</summary>
    public int[] UsualSpan { get; }

    /// <summary>The working minutes that it spans at the least, for bounds. With teams, it too is an estimate.</summary>
    public int[] LeastWork { get; }

    /// <summary>Each task's least work.</summary>
    public int[] Shortest { get; }

    /// <summary>The mean length of a task, which is the unit of the <see cref="SearchParameters"/>.</summary>
    public double TypicalDuration { get; }

    public Capacities Capacities { get; }

    public RunningWork Running { get; }

    public Budgets Budgets { get; }

    public Workforce Workforce { get; }

    /// <summary>The people that each mode needs.</summary>
    public Lineup[] Lineups { get; }

    /// <summary>The time in which each mode advances. Null where every minute counts.</summary>
    public Calendar?[] CalendarOf { get; }

    /// <summary>See <see cref="Pools.NeedRank"/>. Null where grades alone tell workers apart.</summary>
    public int[]? NeedRank { get; }

    public bool EndsDependOnNames => Capacities.EndsDependOnNames;

    /// <summary>From here on, counting heads is exact: no worker's booking begins later, so whoever is free at a start can stay.</summary>
    public int NamesMatterUntil { get; }

    /// <summary>The working minutes from now until a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int WorkAt(int time) => Calendar is null ? time : Calendar.WorkAt(time);

    /// <summary>The time at which so many working minutes from now have passed, and work goes on.</summary>
    public int TimeAt(double work) =>
        (int)Math.Min(work, Problem.MaxMinutes) is var whole && Calendar is null ? whole : Calendar!.StartAt(whole);

    public bool IsRunning(int task) => Stated.Tasks[task].Underway is not null;

    /// <summary>Null where the task may not change hands, or nobody is absent.</summary>
    public StandIns? StandInsFor(int task, int mode, CrewPicker picker, int[] former, int takesExpectedFrom) =>
        Tasks[task].Handover && EndsDependOnNames
            ? new StandIns(Workforce, picker, Lineups[mode].AnyCrew, former)
            {
                TakesExpectedFrom = takesExpectedFrom,
                MayBegin = Tasks[task].PinnedWorkers is null,
            }
            : null;

    public int UsualWork(int minutes, bool isElapsed) =>
        isElapsed && Calendar is not null ? (int)Math.Ceiling(minutes * Calendar.WorkShare) : minutes;

    /// <summary>Whether anything but its start limits when the task may end.</summary>
    public bool IsEndLinked(int task) => Tasks[task].EarliestEnd > 0 || Array.Exists(Network.ArcsInto[task], arc => arc.ToEnd);

    private int UsualWorkOf(int minutes, int mode) =>
        (int)Math.Min(Problem.MaxMinutes, Math.Ceiling(minutes * (Calendar!.WorkShare / (CalendarOf[mode]?.WorkShare ?? 1))));

    private static ProblemTask EndOf(ProblemTask running, Placement placement) =>
        new(running.Order, [new Mode(0, [], [])]) { Release = placement.End, Links = running.Links };

    private int[] UndominatedModesOf(int task)
    {
        // Where a link holds a task's end back, a longer mode starts sooner, and so frees what waits for its start.
        var mayGainByLength = IsEndLinked(task) && Array.Exists(Network.ArcsOutOf[task], arc => !arc.FromEnd);
        bool Beats(int rival, int mode) => IsAsGood(rival, mode) && !(mayGainByLength && Minutes[rival] < Minutes[mode]);
        var choices = new List<int>(FirstMode[task + 1] - FirstMode[task]);
        for (var mode = FirstMode[task]; mode < FirstMode[task + 1]; mode++)
        {
            // Of two equal modes, the first stays.
            var isNeeded = true;
            for (var rival = FirstMode[task]; isNeeded && rival < FirstMode[task + 1]; rival++)
            {
                isNeeded = rival == mode || !Beats(rival, mode) || (rival > mode && Beats(mode, rival));
            }

            if (isNeeded)
            {
                choices.Add(mode);
            }
        }

        return [.. choices];
    }

    private bool IsAsGood(int rival, int mode)
    {
        var isAsGood = Minutes[rival] <= Minutes[mode]
            && Modes[rival].IsElapsed == Modes[mode].IsElapsed
            && Lineups[rival].Calendar == Lineups[mode].Calendar
            && Modes[rival].Substitutes <= Modes[mode].Substitutes;
        foreach (var (resource, units) in isAsGood ? Modes[rival].Demands : [])
        {
            isAsGood &= Modes[mode].UnitsOf(resource) >= units;
        }

        foreach (var (budget, amount) in isAsGood ? Budgets.SpendsOf[rival] : [])
        {
            isAsGood &= Budgets.AmountOf(mode, budget) >= amount;
        }

        return isAsGood;
    }
}
