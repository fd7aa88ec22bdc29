using EtoDaemon.Solver.Profiles;

namespace EtoDaemon.Solver.Model;

/// <summary>A <see cref="Problem"/> as flat arrays, shared by all threads. Modes are numbered through all tasks.</summary>
internal sealed class CompiledProblem
{
    public CompiledProblem(Problem problem)
    {
        ProblemCheck.ThrowIfInvalid(problem);
        Problem = problem;
        var tasks = problem.Tasks;
        Count = tasks.Count;
        HasDueDates = problem.Orders.Any(order => order.Due is not null);
        OrderOf = [.. tasks.Select(task => task.Order)];
        Release = [.. tasks.Select(task => task.Release)];
        Predecessors = [.. tasks.Select(task => task.Predecessors.Distinct().ToArray())];
        Successors = Invert(Predecessors, Count);
        TasksOf = Invert([.. OrderOf.Select(order => new[] { order })], problem.Orders.Count);
        Topological = SortTopologically();

        Modes = [.. tasks.SelectMany(task => task.Modes)];
        FirstMode = new int[Count + 1];
        var taskOfMode = new int[Modes.Length];
        for (var task = 0; task < Count; task++)
        {
            FirstMode[task + 1] = FirstMode[task] + tasks[task].Modes.Count;
            Array.Fill(taskOfMode, task, FirstMode[task], tasks[task].Modes.Count);
        }

        Duration = [.. Modes.Select(mode => mode.Duration)];
        FormerMode = [.. tasks.Select((task, index) => FirstMode[index] + task.Former?.Mode ?? -1)];
        Budgets = new Budgets(problem, Modes);
        Choices = [.. Enumerable.Range(0, Count).Select(ChoicesOf)];
        Shortest = new int[Count];
        TypicalDuration = MeasureDurations();
        (Head, Tail) = (new int[Count], new int[Count]);
        MeasureChains();

        Layout = new TrackLayout(problem);
        Twin = FindTwins(Modes);
        Uses = new Use[Modes.Length][];
        for (var mode = 0; mode < Modes.Length; mode++)
        {
            Uses[mode] = Uses[Twin[mode]] ?? Layout.Pack(Modes[mode]);
        }

        Shapes = Layout.Shapes(Uses, taskOfMode);
        Booked = new ResourceProfile(Shapes);
        Layout.Book(Booked);
        Workforce = new Workforce(problem, Modes, Twin);
        Substitution = new Substitution(this);
    }

    public Problem Problem { get; }

    public int Count { get; }

    public bool HasDueDates { get; }

    public int[] OrderOf { get; }

    public int[][] TasksOf { get; }

    public int[] Release { get; }

    public int[][] Predecessors { get; }

    public int[][] Successors { get; }

    public int[] Topological { get; }

    public Mode[] Modes { get; }

    public int[] FirstMode { get; }

    /// <summary>-1 where a task has none.</summary>
    public int[] FormerMode { get; }

    /// <summary>For each task, the modes that are worth trying.</summary>
    public int[][] Choices { get; }

    public int[] Duration { get; }

    public int[] Shortest { get; }

    /// <summary>The scale of the search's thresholds, so that it behaves alike in hours and in weeks.</summary>
    public double TypicalDuration { get; }

    /// <summary>The earliest start that precedence allows.</summary>
    public int[] Head { get; }

    /// <summary>The least time from a task's end to the end of its successors.</summary>
    public int[] Tail { get; }

    /// <summary>For each mode, the first that shares its demands, so that what follows from those is worked out and kept once.</summary>
    public int[] Twin { get; }

    public Use[][] Uses { get; }

    public TrackLayout Layout { get; }

    public TrackShape[] Shapes { get; }

    /// <summary>The timeline before any task is placed.</summary>
    public ResourceProfile Booked { get; }

    public Budgets Budgets { get; }

    public Workforce Workforce { get; }

    public Substitution Substitution { get; }

    /// <summary>In its former mode, or else in its first.</summary>
    public int FormerDuration(int task) => Duration[Math.Max(FormerMode[task], FirstMode[task])];

    private static int[] FindTwins(Mode[] modes)
    {
        var (twins, first) = (new int[modes.Length], new Dictionary<Demand[], int>());
        for (var mode = 0; mode < modes.Length; mode++)
        {
            // A mode of no duration uses nothing.
            twins[mode] = modes[mode].Duration == 0 || first.TryAdd(modes[mode].Demands, mode) ? mode : first[modes[mode].Demands];
        }

        return twins;
    }

    private static int[][] Invert(int[][] links, int count)
    {
        var sizes = new int[count];
        foreach (var targets in links)
        {
            foreach (var target in targets)
            {
                sizes[target]++;
            }
        }

        var inverse = Array.ConvertAll(sizes, size => new int[size]);
        for (var source = links.Length - 1; source >= 0; source--)
        {
            foreach (var target in links[source])
            {
                inverse[target][--sizes[target]] = source;
            }
        }

        return inverse;
    }

    private int[] SortTopologically()
    {
        var waiting = Array.ConvertAll(Predecessors, predecessors => predecessors.Length);
        var sorted = Enumerable.Range(0, Count).Where(task => waiting[task] == 0).ToList();
        for (var next = 0; next < sorted.Count; next++)
        {
            foreach (var successor in Successors[sorted[next]])
            {
                if (--waiting[successor] == 0)
                {
                    sorted.Add(successor);
                }
            }
        }

        return sorted.Count == Count
            ? [.. sorted]
            : throw new ArgumentException($"Task {Array.FindIndex(waiting, count => count > 0)} is in or after a cycle.");
    }

    private double MeasureDurations()
    {
        double sum = 0;
        for (var task = 0; task < Count; task++)
        {
            var (shortest, total) = (int.MaxValue, 0L);
            foreach (var mode in Choices[task])
            {
                (shortest, total) = (Math.Min(shortest, Duration[mode]), total + Duration[mode]);
            }

            Shortest[task] = shortest;
            sum += (double)total / Choices[task].Length;
        }

        return Math.Max(1, sum / Math.Max(1, Count));
    }

    private void MeasureChains()
    {
        foreach (var task in Topological)
        {
            Head[task] = Release[task];
            foreach (var predecessor in Predecessors[task])
            {
                Head[task] = Math.Max(Head[task], Head[predecessor] + Shortest[predecessor]);
            }
        }

        for (var index = Count - 1; index >= 0; index--)
        {
            var task = Topological[index];
            foreach (var successor in Successors[task])
            {
                Tail[task] = Math.Max(Tail[task], Tail[successor] + Shortest[successor]);
            }
        }
    }

    private int[] ChoicesOf(int task)
    {
        var choices = new List<int>();
        for (var mode = FirstMode[task]; mode < FirstMode[task + 1]; mode++)
        {
            var isNeeded = true;
            for (var rival = FirstMode[task]; isNeeded && rival < FirstMode[task + 1]; rival++)
            {
                isNeeded = rival == mode || !IsAsGood(rival, mode) || (rival > mode && IsAsGood(mode, rival));
            }

            if (isNeeded || mode == FormerMode[task])
            {
                choices.Add(mode);
            }
        }

        return [.. choices];
    }

    private bool IsAsGood(int rival, int mode)
    {
        var isAsGood = Duration[rival] <= Duration[mode] && Modes[rival].Substitutes <= Modes[mode].Substitutes;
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
