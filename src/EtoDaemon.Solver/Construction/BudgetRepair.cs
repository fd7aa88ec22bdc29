using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Construction;

/// <summary>
/// Changes modes until the budgets hold. With two budgets that is NP-hard, so it may fail, and then leaves the least overspend
/// it met.
/// </summary>
internal sealed class BudgetRepair(CompiledProblem problem, Rng random, WorkBudget work)
{
    private const int SampleSize = 48;

    // The annealing cools from this temperature to none, over so many steps for each task, and then begins anew.
    private const double Hottest = 0.4;
    private const int CoolingSteps = 40;

    private readonly BudgetBalance _balance = new(problem.Budgets);
    private readonly int[] _leastOverspent = new int[problem.Budgets.CanBind ? problem.TaskCount : 0];

    /// <param name="steps">How many random changes to try for each task of an overspent budget once no single change helps.</param>
    public void Run(int[] modes, Prices prices, int steps)
    {
        _balance.Load(modes);
        for (var budget = 0; budget < problem.Budgets.Caps.Length && _balance.Overspend > 0; budget++)
        {
            var spenders = problem.Budgets.Spenders[budget];
            while (_balance.IsOverspent(budget) && SaveCheaply(modes, spenders, prices))
            {
                work.Spend(Math.Min(spenders.Length, SampleSize));
            }

            if (_balance.IsOverspent(budget))
            {
                Anneal(modes, spenders, steps * spenders.Length);
            }
        }
    }

    /// <summary>Makes the change that cuts the overspend at the least price, among a sample of the tasks if that has one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SaveCheaply(int[] modes, int[] spenders, Prices prices)
    {
        var overspend = _balance.Overspend;
        var offset = random.Below(spenders.Length);
        var bestTask = -1;
        var bestMode = 0;
        var bestRatio = double.MaxValue;
        for (var index = 0; index < spenders.Length && (index < SampleSize || bestTask < 0); index++)
        {
            var task = spenders[(index + offset) % spenders.Length];
            var own = modes[task];
            foreach (var mode in problem.Choices[task])
            {
                _balance.Exchange(own, mode);
                var saved = overspend - _balance.Overspend;
                _balance.Exchange(mode, own);
                var price = (prices.Rate[mode] * problem.UsualSpan[mode]) - (prices.Rate[own] * problem.UsualSpan[own]);
                if (saved > 1e-12 && price / saved < bestRatio)
                {
                    bestTask = task;
                    bestMode = mode;
                    bestRatio = price / saved;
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
    private void Anneal(int[] modes, int[] spenders, int steps)
    {
        var least = _balance.Overspend;
        Keep(modes, _leastOverspent, spenders);
        for (var step = 0; step < steps && IsAnyOverspent(modes, spenders, step); step++)
        {
            var heat = Hottest * (1 - ((double)step / (CoolingSteps * spenders.Length) % 1));
            var task = random.Among(spenders);
            var own = modes[task];
            var overspend = _balance.Overspend;
            Change(modes, task, random.Among(problem.Choices[task]));
            if (_balance.Overspend > overspend - (heat / spenders.Length * Math.Log(1 - random.Fraction())))
            {
                Change(modes, task, own);
            }
            else if (_balance.Overspend < least - 1e-12)
            {
                least = _balance.Overspend;
                Keep(modes, _leastOverspent, spenders);
            }

            work.Spend(1);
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
    private bool IsAnyOverspent(int[] modes, int[] spenders, int step)
    {
        if (_balance.Overspend == 0 || step % spenders.Length != 0)
        {
            return _balance.Overspend > 0;
        }

        foreach (var task in spenders)
        {
            foreach (var (budget, _) in problem.Budgets.SpendsOf[modes[task]])
            {
                if (_balance.IsOverspent(budget))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private void Change(int[] modes, int task, int mode)
    {
        _balance.Exchange(modes[task], mode);
        modes[task] = mode;
    }
}
