using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Profiles;
using EtoDaemon.Solver.Workers;

namespace EtoDaemon.Solver.Model;

/// <summary>A <see cref="Problem"/> as flat arrays, made once and shared by all threads. Modes are numbered through all tasks.</summary>
internal sealed class CompiledProblem
{
    private readonly TrackLayout _layout;

    public CompiledProblem(Problem stated)
    {
        ProblemCheck.ThrowIfInvalid(stated);
        (Stated, Workforce) = (stated, new Workforce(stated));
        var staffed = new StaffedProblem(stated, Workforce);
        var problem = staffed.Problem;
        (Orders, Tasks, Resources, Objective) = ([.. problem.Orders], [.. problem.Tasks], [.. problem.Resources], problem.Objective);
        (Calendar, HasDueDates) = (problem.Calendar, Orders.Any(order => order.Due is not null));
        HasEarliestEnds = Tasks.Any(task => task.EarliestEnd > 0);
        OrderOf = Array.ConvertAll(Tasks, task => task.Order);
        TasksOf = Network.Invert(Array.ConvertAll(OrderOf, order => new[] { order }), Orders.Length);
        Releases = Array.ConvertAll(Tasks, task => task.Release);
        PinnedTasks = [.. Enumerable.Range(0, TaskCount).Where(task => Tasks[task].IsPinned)];
        Network = new Network(
            Array.ConvertAll(Tasks, task => task.Predecessors.Distinct().ToArray()),
            [.. Tasks.SelectMany((task, index) => task.Links.Select(link => Arc.Of(link, index)))]);

        (Modes, FirstMode) = ([.. Tasks.SelectMany(task => task.Modes)], staffed.FirstMode);
        (StatedMode, Lineups) = (staffed.StatedMode, staffed.LineupOfMode);
        CalendarOf = [.. Modes.Select((mode, index) => mode.IsElapsed || mode.Duration == 0 ? null : Lineups[index].Calendar ?? Calendar)];
        Minutes = Array.ConvertAll(Modes, mode => mode.Duration);
        UsualSpan = Calendar is null ? Minutes : [.. Minutes.Select(UsualWorkOf)];
        LeastWork = Calendar is null ? Minutes : [.. UsualSpan.Select((work, mode) => Modes[mode].IsElapsed ? 0 : work)];
        Budgets = new Budgets(problem, Modes);
        Choices = [.. Enumerable.Range(0, TaskCount).Select(UndominatedModesOf)];
        Shortest = Array.ConvertAll(Choices, choices => choices.Min(mode => LeastWork[mode]));
        TypicalDuration = Math.Max(1, Choices.Sum(choices => choices.Average(mode => UsualSpan[mode])) / Math.Max(1, TaskCount));

        var layout = _layout = new TrackLayout(problem);
        (Held, Uses) = (layout.Held, ForEachMode(layout.Pack));
        Shapes = layout.Shapes(Uses, FirstMode);
        Booked = new ResourceProfile(Shapes);
        layout.Book(Booked, Held);
        BookedWithoutAbsences = Workforce.HasAbsences ? new ResourceProfile(Shapes) : Booked;
        if (Workforce.HasAbsences)
        {
            layout.Book(BookedWithoutAbsences, layout.HeldBy(problem.Bookings.Where(booking => !Workforce.MayInterrupt(booking))));
        }

        LeastNeededFirst = staffed.Pools?.LeastNeededFirst ?? [Workforce.Everyone];
        EndsDependOnNames = Workforce.HasAbsences || staffed.HasMixedCrews;
        NamesMatterUntil = staffed.HasMixedCrews || staffed.Pools is { AreApart: false } ? int.MaxValue : Workforce.NamesMatterUntil;
    }

    public Problem Stated { get; }

    public ProblemOrder[] Orders { get; }

    public ProblemTask[] Tasks { get; }

    public Resource[] Resources { get; }

    public Objective Objective { get; }

    public int TaskCount => Tasks.Length;

    public Calendar? Calendar { get; }

    public bool HasDueDates { get; }

    public bool HasEarliestEnds { get; }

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

    /// <summary>For each resource, the periods in which bookings hold some of it.</summary>
    public Held[][] Held { get; }

    /// <summary>What each mode takes from a <see cref="ResourceProfile"/>.</summary>
    public Use[][] Uses { get; }

    public TrackShape[] Shapes { get; }

    /// <summary>The profile before any task is placed.</summary>
    public ResourceProfile Booked { get; }

    /// <summary>The same for a decoder that names crews, since a task may then reach over an absence.</summary>
    public ResourceProfile BookedWithoutAbsences { get; }

    public Budgets Budgets { get; }

    public Workforce Workforce { get; }

    /// <summary>The people that each mode needs.</summary>
    public Lineup[] Lineups { get; }

    /// <summary>The time in which each mode advances. Null where every minute counts.</summary>
    public Calendar?[] CalendarOf { get; }

    public ulong[][] LeastNeededFirst { get; }

    /// <summary>Whether a named crew may take longer than its mode says, or less long.</summary>
    public bool EndsDependOnNames { get; }

    /// <summary>From here on, counting heads is exact.</summary>
    public int NamesMatterUntil { get; }

    /// <summary>The working minutes from now until a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int WorkAt(int time) => Calendar is null ? time : Calendar.WorkAt(time);

    /// <summary>The time at which so many working minutes from now have passed, and work goes on.</summary>
    public int TimeAt(double work) =>
        (int)Math.Min(work, Problem.MaxMinutes) is var whole && Calendar is null ? whole : Calendar!.StartAt(whole);

    public int FreeUnits(ResourceProfile profile, int resource, int time)
    {
        var (track, shift) = _layout.BitFieldOf(resource);
        return (int)((profile.FreeAt(track, time, out _) >> shift) & ((2UL << int.Log2(Resources[resource].Capacity)) - 1));
    }

    public int UsualWork(int minutes, bool isElapsed) =>
        isElapsed && Calendar is not null ? (int)Math.Ceiling(minutes * Calendar.WorkShare) : minutes;

    /// <summary>Whether anything but its start limits when the task may end.</summary>
    public bool IsEndLinked(int task) => Tasks[task].EarliestEnd > 0 || Array.Exists(Network.ArcsInto[task], arc => arc.ToEnd);

    private int UsualWorkOf(int minutes, int mode) =>
        (int)Math.Min(Problem.MaxMinutes, Math.Ceiling(minutes * (Calendar!.WorkShare / (CalendarOf[mode]?.WorkShare ?? 1))));

    /// <summary>Works out what follows from a mode's demands, once for all modes that share them.</summary>
    private T[] ForEachMode<T>(Func<Mode, T> derive)
        where T : class
    {
        var known = new Dictionary<Demand[], T>();
        return Array.ConvertAll(Modes, mode =>
            mode.Duration == 0 ? derive(mode) : known.GetValueOrDefault(mode.Demands) ?? (known[mode.Demands] = derive(mode)));
    }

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
