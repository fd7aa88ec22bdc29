using System.Runtime.CompilerServices;

namespace EtoDaemon.Solver.Model;

/// <summary>
/// The budgets that can bind. One that even the cheapest modes exceed is raised to their sum, the least possible overspend.
/// </summary>
internal sealed class Budgets
{
    public Budgets(Problem problem, Mode[] modes)
    {
        var count = problem.Budgets.Count;
        var (least, most) = (new long[count], new long[count]);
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

/// <summary>What one choice of modes leaves of each budget.</summary>
internal sealed class BudgetBalance(Budgets budgets)
{
    private readonly long[] _left = new long[budgets.Caps.Length];
    private double _excess;
    private int _overdrawn;

    /// <summary>The overspend, each budget's as a share of its range.</summary>
    public double Excess => _overdrawn == 0 ? 0 : _excess;

    public bool IsOverdrawn(int budget) => _left[budget] < 0;

    public void Load(int[] modes)
    {
        budgets.Caps.CopyTo(_left, 0);
        (_excess, _overdrawn) = (0, 0);
        for (var task = 0; budgets.CanBind && task < modes.Length; task++)
        {
            Pay(modes[task], 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Exchange(int from, int to)
    {
        if (budgets.CanBind)
        {
            Pay(from, -1);
            Pay(to, 1);
        }
    }

    /// <summary>Whether the exchange would leave the overspend no worse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CanExchange(int from, int to)
    {
        if (!budgets.CanBind || from == to)
        {
            return true;
        }

        var (before, sum) = (Excess, _excess);
        Exchange(from, to);
        var fits = Excess <= before;
        Exchange(to, from);

        // Rounding may not change the answer between two askings.
        _excess = sum;
        return fits;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pay(int mode, int sign)
    {
        foreach (var (budget, amount) in budgets.SpendsOf[mode])
        {
            long before = _left[budget], after = _left[budget] = before - (sign * amount);
            if ((before | after) < 0)
            {
                _overdrawn += (after < 0 ? 1 : 0) - (before < 0 ? 1 : 0);
                _excess = _overdrawn == 0 ? 0 : _excess + ((Math.Min(before, 0) - Math.Min(after, 0)) / budgets.Range[budget]);
            }
        }
    }
}
