using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Construction;

/// <summary>Chooses modes as the relaxation did, and priorities, in working minutes, that give each order a period of its own.</summary>
internal sealed class ListConstruction(CompiledProblem problem, LowerBounds bounds, ConstructionParameters parameters, Rng random)
{
    // Even in a tiny shop, most modes are the relaxation's.
    private const double MostRandomModeChance = 0.3;

    // Orders that go in turn still overlap by this share of the makespan, since no order keeps the whole shop busy.
    private const double TurnOverlap = 0.125;

    private readonly Chains _chains = new(problem);
    private readonly int[] _sequence = new int[problem.Orders.Length];
    private readonly double[] _rank = new double[problem.Orders.Length];
    private readonly double[] _workShare = new double[problem.Orders.Length];
    private readonly int[] _release = [.. problem.TasksOf.Select(tasks => tasks.Select(task => bounds.Heads[task]).DefaultIfEmpty().Min())];
    private readonly int?[] _due = [.. problem.Orders.Select(order => order.Due is { } due ? problem.WorkAt(due) : (int?)null)];
    private readonly double _horizon = parameters.MakespanOverBound * bounds.Estimate;

    /// <param name="noise">0 gives the likeliest modes; 1 varied ones.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ChooseModes(int[] modes, double noise)
    {
        var shares = bounds.Prices.Share;
        var randomChance = noise * Math.Min(MostRandomModeChance, parameters.RandomModes / problem.TaskCount);
        for (var task = 0; task < modes.Length; task++)
        {
            var choices = problem.Choices[task];
            var draw = random.Fraction();
            var index = 0;
            while (index < choices.Length - 1 && (draw -= shares[choices[index]]) > 0)
            {
                index++;
            }

            modes[task] = random.Chance(randomChance) ? random.Among(choices) : choices[index];
            foreach (var mode in noise == 0 ? choices : [])
            {
                modes[task] = shares[mode] > 2 * shares[modes[task]] ? mode : modes[task];
            }
        }
    }

    /// <param name="inTurn">From 0, where orders run side by side, to 1, where they go one after the other, the most urgent first.</param>
    public void SetPriorities(int[] priorities, int[] modes, double noise, double inTurn)
    {
        _chains.Measure(modes);
        MeasureWork(modes);
        RankOrders(noise);
        double turnEnds = 0;
        foreach (var order in _sequence)
        {
            var turnBegins = Math.Max(turnEnds, _release[order]);
            turnEnds = turnBegins + (_workShare[order] * _horizon);
            var sideBySideEnd = Math.Min(_horizon, _due[order] ?? _horizon);
            var from = double.Lerp(_release[order], turnBegins, inTurn);
            var until = double.Lerp(sideBySideEnd, turnEnds + (TurnOverlap * _horizon), inTurn);
            Spread(priorities, order, from, until, noise);
        }
    }

    private void MeasureWork(int[] modes)
    {
        var total = 1e-9;
        Array.Clear(_workShare);
        for (var task = 0; task < modes.Length; task++)
        {
            var work = bounds.MakespanPrices.Rate[modes[task]] * problem.UsualSpan[modes[task]];
            _workShare[problem.OrderOf[task]] += work;
            total += work;
        }

        for (var order = 0; order < _workShare.Length; order++)
        {
            _workShare[order] /= total;
        }
    }

    /// <summary>By due date where there is one, and after those the least work for its weight first.</summary>
    private void RankOrders(double noise)
    {
        for (var order = 0; order < _rank.Length; order++)
        {
            var weight = Math.Max(1e-9, problem.Orders[order].Weight);
            var due = _due[order];
            var rank = due / Math.Pow(weight, noise * random.Fraction())
                ?? (_horizon + _release[order] + (_workShare[order] * _horizon * _rank.Length / 2 / weight));
            _sequence[order] = order;
            _rank[order] = rank + (noise * parameters.OrderRankNoise * _horizon * (random.Fraction() - 0.5));
        }

        _rank.AsSpan().Sort(_sequence.AsSpan());
    }

    /// <summary>Spreads an order's tasks over a period, each at its latest start in proportion.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(int[] priorities, int order, double from, double until, double noise)
    {
        var longest = 1;
        foreach (var task in problem.TasksOf[order])
        {
            longest = Math.Max(longest, _chains[task]);
        }

        var stretch = Math.Max(1, (until - from) / longest);
        foreach (var task in problem.TasksOf[order])
        {
            var chain = _chains[task] + (noise * problem.TypicalDuration * ((2 * random.Fraction()) - 1));
            priorities[task] = (int)Math.Clamp(until - (stretch * chain), -Problem.MaxMinutes, Problem.MaxMinutes);
        }
    }
}
