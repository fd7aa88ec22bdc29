using System.Runtime.CompilerServices;

namespace EtoDaemon.Solver.Model;

/// <summary>What one choice of modes leaves of each budget.</summary>
internal sealed class BudgetBalance(Budgets budgets)
{
    private readonly long[] _left = new long[budgets.Caps.Length];
    private double _overspend;
    private int _overspentBudgets;

    /// <summary>The overspend, each budget's as a share of its range.</summary>
    public double Overspend => _overspentBudgets == 0 ? 0 : _overspend;

    public bool IsOverspent(int budget) => _left[budget] < 0;

    public void Load(int[] modes)
    {
        budgets.Caps.CopyTo(_left, 0);
        _overspend = 0;
        _overspentBudgets = 0;
        for (var task = 0; budgets.CanBind && task < modes.Length; task++)
        {
            Pay(modes[task], 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Exchange(int from, int to)
    {
        if (budgets.CanBind && from != to)
        {
            Pay(from, -1);
            Pay(to, 1);
        }
    }

    /// <summary>Whether the exchange, with a second one if that is given, would leave the overspend no worse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CanExchange(int from, int to, int secondFrom = 0, int secondTo = 0)
    {
        if (!budgets.CanBind)
        {
            return true;
        }

        var before = Overspend;
        var sum = _overspend;
        Exchange(from, to);
        Exchange(secondFrom, secondTo);
        var fits = Overspend <= before;
        Exchange(secondTo, secondFrom);
        Exchange(to, from);

        // Rounding may not change the answer between two askings.
        _overspend = sum;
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
                _overspentBudgets += (after < 0 ? 1 : 0) - (before < 0 ? 1 : 0);
                var rise = (Math.Min(before, 0) - Math.Min(after, 0)) / budgets.Range[budget];
                _overspend = _overspentBudgets == 0 ? 0 : _overspend + rise;
            }
        }
    }
}
