namespace EtoDaemon.Solver.Model;

/// <summary>
/// The budgets that can bind. One that even the cheapest modes exceed is raised to their sum, the least possible overspend.
/// </summary>
internal sealed class Budgets
{
    public Budgets(Problem problem, Mode[] modes)
    {
        var count = problem.Budgets.Count;
        var least = new long[count];
        var most = new long[count];
        var spenders = Enumerable.Range(0, count).Select(_ => new List<int>()).ToArray();
        for (var task = 0; count > 0 && task < problem.Tasks.Count; task++)
        {
            var own = problem.Tasks[task].Modes;
            foreach (var spends in own.SelectMany(mode => mode.Spends).GroupBy(spend => spend.Budget, spend => spend.Amount))
            {
                least[spends.Key] += spends.Count() < own.Count ? 0 : spends.Min();
                most[spends.Key] += spends.Max();
                spenders[spends.Key].Add(task);
            }
        }

        Caps = [.. problem.Budgets.Select((cap, budget) => Math.Max(cap, least[budget]))];
        Range = [.. most.Select((amount, budget) => Math.Max(1.0, amount - least[budget]))];
        Spenders = [.. spenders.Select(tasks => tasks.ToArray())];
        SpendsOf =
        [
            .. modes.Select(mode => count == 0 ? [] : Array.FindAll(mode.Spends, spend => most[spend.Budget] > Caps[spend.Budget])),
        ];
        CanBind = SpendsOf.Any(spends => spends.Length > 0);
    }

    public bool CanBind { get; }

    public long[] Caps { get; }

    /// <summary>From the cheapest choice of modes to the dearest. It makes budgets in different units comparable.</summary>
    public double[] Range { get; }

    public int[][] Spenders { get; }

    public Spend[][] SpendsOf { get; }

    public long AmountOf(int mode, int budget)
    {
        foreach (var spend in SpendsOf[mode])
        {
            if (spend.Budget == budget)
            {
                return spend.Amount;
            }
        }

        return 0;
    }
}
