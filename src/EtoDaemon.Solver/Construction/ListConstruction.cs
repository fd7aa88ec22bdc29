using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Construction;

/// <summary>
/// Builds candidates from nothing: modes as the relaxation chose them, and a list in which each order has a period of its own.
/// </summary>
internal sealed class ListConstruction(CompiledProblem model, LowerBounds outlook, ListBuilder builder, BudgetRepair budgets, Rng random)
{
    private readonly int[] _sequence = new int[model.TasksOf.Length];
    private readonly double[] _rank = new double[model.TasksOf.Length];
    private readonly double[] _work = new double[model.TasksOf.Length];
    private readonly int[] _release = [.. model.TasksOf.Select(tasks => tasks.Select(task => model.Head[task]).DefaultIfEmpty().Min())];
    private readonly bool _hasPins = model.Problem.Tasks.Any(task => task.IsPinned);

    /// <param name="noise">0 gives the likeliest candidate; 1 a varied one.</param>
    /// <param name="inTurn">
    /// From 0, where orders run side by side, to 1, where they go one after the other, the most pressing first.
    /// </param>
    public void Build(Solution candidate, Prices prices, double noise, double inTurn)
    {
        ChooseModes(candidate.Modes, prices, noise);
        budgets.Run(candidate.Modes, prices, noise == 0 ? BudgetRepair.Thorough : 80);
        Array.Clear(candidate.Waits);
        SetKeys(candidate.Modes, noise, inTurn);
        if (_hasPins)
        {
            builder.FavourPins(withAncestors: random.Chance(0.5));
        }

        builder.Build(candidate.List);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ChooseModes(int[] modes, Prices prices, double noise)
    {
        for (var task = 0; task < model.Count; task++)
        {
            var (choices, draw) = (model.Choices[task], random.Fraction());
            var index = 0;
            while (index < choices.Length - 1 && (draw -= prices.Share[choices[index]]) > 0)
            {
                index++;
            }

            // Small problems can afford, and need, modes that the relaxation never chose.
            modes[task] = random.Chance(noise * Math.Min(0.3, 4.0 / model.Count)) ? random.Among(choices) : choices[index];
            for (index = 0; noise == 0 && index < choices.Length; index++)
            {
                modes[task] = prices.Share[choices[index]] > 2 * prices.Share[modes[task]] ? choices[index] : modes[task];
            }
        }
    }

    public void SetKeys(int[] modes, double noise, double inTurn)
    {
        builder.MeasureChains(modes);
        var orders = model.Problem.Orders;
        var horizon = 1.05 * outlook.MakespanBound;
        var totalWork = 1e-9;
        for (var order = 0; order < orders.Count; order++)
        {
            _work[order] = 0;
            foreach (var task in model.TasksOf[order])
            {
                _work[order] += outlook.ForMakespan.Rate[modes[task]] * model.Duration[modes[task]];
            }

            totalWork += _work[order];
        }

        for (var order = 0; order < orders.Count; order++)
        {
            // By due date where there is one, else the least work for its weight first.
            var burden = _work[order] / totalWork * horizon * orders.Count / 2 / Math.Max(1e-9, orders[order].Weight);
            var rank = orders[order].Due is { } due
                ? due / Math.Pow(orders[order].Weight, noise * random.Fraction())
                : horizon + _release[order] + burden;
            (_sequence[order], _rank[order]) = (order, rank + (noise * 0.3 * horizon * (random.Fraction() - 0.5)));
        }

        _rank.AsSpan().Sort(_sequence.AsSpan());
        double done = 0;
        foreach (var order in _sequence)
        {
            var turn = Math.Max(done, _release[order]);
            done = turn + (_work[order] / totalWork * horizon);
            var until = double.Lerp(Math.Min(horizon, orders[order].Due ?? horizon), done + (horizon / 8), inTurn);
            builder.Spread(order, double.Lerp(_release[order], turn, inTurn), until, 2 * noise, random);
        }
    }
}
