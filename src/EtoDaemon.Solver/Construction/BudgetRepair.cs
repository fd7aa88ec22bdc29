using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Construction;

/// <summary>
/// Changes modes until the budgets hold. With two budgets that is NP-hard, so it may fail, and then leaves the least overspend
/// it met.
/// </summary>
internal sealed class BudgetRepair(CompiledProblem model, Rng random, WorkBudget effort)
{
    /// <summary>The patience for a plan that has no other candidate to fall back on.</summary>
    public const int Thorough = 2_000;

    private const int SampleSize = 48;

    private readonly BudgetBalance _purse = new(model.Budgets);
    private readonly int[] _leastOverspent = new int[model.Budgets.CanBind ? model.Count : 0];

    /// <param name="patience">How many random changes to try for each task of an overspent budget once no single change helps.</param>
    public bool Run(int[] modes, Prices prices, int patience)
    {
        _purse.Load(modes);
        for (var budget = 0; budget < model.Budgets.Caps.Length && _purse.Excess > 0; budget++)
        {
            var spenders = model.Budgets.Spenders[budget];
            while (_purse.IsOverdrawn(budget) && SaveCheaply(modes, spenders, prices))
            {
                effort.Placements += Math.Min(spenders.Length, SampleSize);
            }

            if (_purse.IsOverdrawn(budget))
            {
                Wander(modes, spenders, patience * spenders.Length);
            }
        }

        return _purse.Excess == 0;
    }

    /// <summary>Makes the change that cuts the overspend at the least price, among a sample of the tasks if that has one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SaveCheaply(int[] modes, int[] spenders, Prices prices)
    {
        var (excess, offset) = (_purse.Excess, random.Below(spenders.Length));
        var (bestTask, bestMode, bestRatio) = (-1, 0, double.MaxValue);
        for (var index = 0; index < spenders.Length && (index < SampleSize || bestTask < 0); index++)
        {
            var task = spenders[(index + offset) % spenders.Length];
            var own = modes[task];
            foreach (var mode in model.Choices[task])
            {
                _purse.Exchange(own, mode);
                var saved = excess - _purse.Excess;
                _purse.Exchange(mode, own);
                var price = (prices.Rate[mode] * model.Duration[mode]) - (prices.Rate[own] * model.Duration[own]);
                if (saved > 1e-12 && price / saved < bestRatio)
                {
                    (bestTask, bestMode, bestRatio) = (task, mode, price / saved);
                }
            }
        }

        if (bestTask >= 0)
        {
            Change(modes, bestTask, bestMode);
        }

        return bestTask >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Wander(int[] modes, int[] spenders, int steps)
    {
        var least = _purse.Excess;
        Keep(modes, _leastOverspent, spenders);
        for (var step = 0; step < steps && IsAnyOverdrawn(modes, spenders, step); step++)
        {
            // Annealing, begun anew at intervals.
            var heat = 0.4 * (1 - (step % (40.0 * spenders.Length) / (40.0 * spenders.Length)));
            var task = random.Among(spenders);
            var (own, excess) = (modes[task], _purse.Excess);
            Change(modes, task, random.Among(model.Choices[task]));
            if (_purse.Excess > excess - (heat / spenders.Length * Math.Log(1 - random.Fraction())))
            {
                Change(modes, task, own);
            }
            else if (_purse.Excess < least - 1e-12)
            {
                least = _purse.Excess;
                Keep(modes, _leastOverspent, spenders);
            }

            effort.Placements++;
        }

        foreach (var task in spenders)
        {
            Change(modes, task, _leastOverspent[task]);
        }
    }

    private static void Keep(int[] modes, int[] copy, int[] tasks)
    {
        foreach (var task in tasks)
        {
            copy[task] = modes[task];
        }
    }

    /// <summary>
    /// Whether these tasks still spend of an overspent budget. It looks only now and then, as that takes a pass over them.
    /// </summary>
    private bool IsAnyOverdrawn(int[] modes, int[] spenders, int step)
    {
        if (_purse.Excess == 0 || step % spenders.Length != 0)
        {
            return _purse.Excess > 0;
        }

        foreach (var task in spenders)
        {
            foreach (var (budget, _) in model.Budgets.SpendsOf[modes[task]])
            {
                if (_purse.IsOverdrawn(budget))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private void Change(int[] modes, int task, int mode)
    {
        _purse.Exchange(modes[task], mode);
        modes[task] = mode;
    }
}
