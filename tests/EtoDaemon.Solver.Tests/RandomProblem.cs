namespace EtoDaemon.Solver.Tests;

/// <summary>Seeded random problems. Resources 0 and 1 are grades, 2 is shared equipment, and each order then has its floor space.</summary>
internal sealed record RandomProblem(int Tasks, int Orders)
{
    public int Workers { get; init; } = 3;

    public int Modes { get; init; } = 2;

    public bool HasBudgets { get; init; }

    public bool HasDueDates { get; init; }

    /// <summary>Absences that begin later, which head counts cannot describe.</summary>
    public bool HasAbsences { get; init; }

    public bool HasPins { get; init; }

    /// <summary>Of every type, with lags, also across orders.</summary>
    public bool HasLinks { get; init; }

    /// <summary>With it, some modes and lags run on the clock.</summary>
    public bool HasCalendar { get; init; }

    public Objective Objective { get; init; }

    public Problem Generate(int seed)
    {
        var random = new Random(seed);
        List<ProblemResource> resources = [new(Workers, IsGrade: true), new(Workers, IsGrade: true), new(2)];
        resources.AddRange(Enumerable.Range(0, Orders).Select(order => new ProblemResource(1 + random.Next(3), order)));
        var tasks = new List<ProblemTask>();
        for (var index = 0; index < Tasks; index++)
        {
            var order = random.Next(Orders);
            tasks.Add(new ProblemTask(order, [.. Enumerable.Range(0, 1 + random.Next(Modes)).Select(_ => NewMode(random, order))])
            {
                Predecessors =
                [
                    .. Enumerable.Range(0, index).Where(earlier => tasks[earlier].Order == order && random.Next(2 + (index / 4)) == 0),
                ],
                Release = random.Next(4) == 0 ? random.Next(12) : 0,
                IsPinned = HasPins && random.Next(10) == 0,
                Links = HasLinks && index > 0 && random.Next(3) > 0 ? [NewLink(random, index)] : [],
                EarliestEnd = HasLinks && random.Next(12) == 0 ? random.Next(20) : 0,
            });
        }

        List<Booking> bookings = [new(0, 0, random.Next(9), Worker: 0), new(2, random.Next(6), 6 + random.Next(6), 1 + random.Next(3))];
        for (var absence = 0; HasAbsences && absence < 2 * Workers; absence++)
        {
            var (worker, from) = (random.Next(2 * Workers), random.Next(3 * Tasks));
            bookings.Add(new Booking(worker / Workers, from, from + 1 + random.Next(15), Worker: worker));
        }

        return new Problem
        {
            Orders =
            [
                .. Enumerable.Range(0, Orders).Select(_ =>
                    new ProblemOrder(1 + random.Next(3), HasDueDates ? random.Next(4 * Tasks) : null)),
            ],
            Tasks = tasks,
            Resources = resources,
            Bookings = bookings,
            Budgets = HasBudgets ? BudgetsOfSomeChoice(tasks, random) : [],
            Objective = Objective,
            Calendar = HasCalendar ? MinuteRules.Calendar : null,
        };
    }

    private long[] BudgetsOfSomeChoice(List<ProblemTask> tasks, Random random)
    {
        var budgets = new long[2 * Orders];
        foreach (var spend in tasks.SelectMany(task => task.Modes[random.Next(task.Modes.Count)].Spends))
        {
            budgets[spend.Budget] += spend.Amount;
        }

        return budgets;
    }

    private ProblemLink NewLink(Random random, int task) => new(
        task - 1 - random.Next(Math.Min(task, 6)), (LinkType)random.Next(4), random.Next(3) == 0 ? 0 : random.Next(-5, 10),
        IsElapsed: HasCalendar && random.Next(2) == 0);

    private Mode NewMode(Random random, int order)
    {
        if (HasCalendar && random.Next(6) == 0)
        {
            return new Mode(1 + random.Next(12), [new(2, 1), new(3 + order, 1)], []) { IsElapsed = true };
        }

        Demand[] demands = [new(0, random.Next(Workers + 1)), new(1, random.Next(Workers)), new(2, random.Next(3) / 2), new(3 + order, 1)];
        Spend[] spends = HasBudgets ? [new(2 * order, random.Next(10)), new((2 * order) + 1, random.Next(10))] : [];
        return new Mode(random.Next(12) == 0 ? 0 : 1 + random.Next(9), [.. demands.Where(demand => demand.Units > 0)], spends);
    }
}
