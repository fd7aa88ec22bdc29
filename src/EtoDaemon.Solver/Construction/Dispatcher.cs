using System.Numerics;
using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Construction;

/// <summary>
/// Parallel schedule generation: it walks forward in time, and whenever resources fall free it starts the ready tasks and modes that
/// use them best, with a preference for the orders that are shortest of time. Its result is a list and modes.
/// </summary>
internal sealed class Dispatcher
{
    private const int Placed = -1;

    private readonly CompiledProblem _problem;
    private readonly SearchParameters _parameters;
    private readonly SerialDecoder _decoder;
    private readonly WorkBudget _budget;
    private readonly CriticalRatios _ratios;
    private readonly StartValues _values;
    private readonly StartKnapsack _knapsack;
    private readonly BudgetBalance _balance;
    private readonly int[] _predecessorsLeft;
    private readonly int[] _readyAtWork;
    private readonly int[] _nextTryAt;
    private readonly int[] _eligible;
    private readonly int _lastBooking;
    private readonly int _leastStep;
    private readonly int _pause;
    private Solution _solution = new(0);
    private Graft? _graft;
    private int _eligibleCount;
    private int _nextOffered;
    private int _placedCount;
    private int _lastStart;

    public Dispatcher(
        CompiledProblem problem, LowerBounds bounds, SearchParameters parameters, SerialDecoder decoder, Rng random, WorkBudget budget)
    {
        var count = problem.TaskCount;
        _problem = problem;
        _parameters = parameters;
        _decoder = decoder;
        _budget = budget;
        _ratios = new CriticalRatios(problem, bounds, parameters, random);
        _values = new StartValues(problem, bounds, parameters.Dispatch, random);
        _knapsack = new StartKnapsack(problem, decoder.Profile, parameters.Dispatch.KnapsackSteps);
        _balance = new BudgetBalance(problem.Budgets);
        _predecessorsLeft = new int[count];
        _readyAtWork = new int[count];
        _nextTryAt = new int[count];
        _eligible = new int[count];
        _pause = Math.Max(bounds.Grid, bounds.Estimate / parameters.Dispatch.MostDecisionTimes);
        _leastStep = count > parameters.Dispatch.MostDecisionTimes ? _pause : 0;
        _lastBooking = problem.Capacities.Held.Max(periods => (int?)periods.LastOrDefault().From) ?? 0;
    }

    /// <summary>Rewrites the solution's list and modes, and never overspends a budget more than its modes did.</summary>
    /// <param name="kept">So many tasks at the head of the list stay as they are.</param>
    /// <param name="from">The time at which to go on after them.</param>
    /// <param name="noise">0 gives the likeliest solution; 1 a varied one.</param>
    /// <param name="graft">With it, the list goes on as in the last plan as soon as it can.</param>
    /// <param name="keepsTurns">
    /// For a decoded solution: its late orders aim at their ends in it, and not at due dates that they will miss.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Solution solution, int kept, int from, double noise, Graft? graft = null, bool keepsTurns = false)
    {
        Begin(solution, noise, graft, keepsTurns);
        while (_placedCount < kept)
        {
            Place(solution.List[_placedCount], solution.Modes[solution.List[_placedCount]], keepsCrew: true);
        }

        _values.Discounts.Begin(from);
        for (var now = from; _placedCount < _problem.TaskCount && graft?.CanRejoin(_problem.WorkAt(now)) != true;)
        {
            if (_nextOffered == 0)
            {
                _values.Discounts.AdvanceTo(now, _decoder.Profile);
                RankEligible(now);
                _budget.Spend(_eligibleCount / 8);
            }

            now = CollectOffers(now);
            for (var chosen = _knapsack.Solve(); chosen != 0; chosen &= chosen - 1)
            {
                if (_knapsack[BitOperations.TrailingZeroCount(chosen)] is var offer && CanAfford(offer.Task, offer.Mode))
                {
                    Place(offer.Task, offer.Mode, keepsCrew: false);
                }
            }

            _budget.Spend(3 + _knapsack.Count);
        }

        foreach (var task in graft?.FormerList ?? [])
        {
            if (_predecessorsLeft[task] != Placed)
            {
                solution.List[_placedCount++] = task;
            }
        }
    }

    private void Begin(Solution solution, double noise, Graft? graft, bool keepsTurns)
    {
        _solution = solution;
        _graft = graft;
        _eligibleCount = 0;
        _nextOffered = 0;
        _placedCount = 0;
        _lastStart = _lastBooking;
        _ratios.Begin(solution.Modes, noise, keepsTurns ? solution.Ends : null);
        _values.Begin(_ratios.MeanRate, noise);
        _balance.Load(solution.Modes);
        _decoder.Reset();
        for (var task = 0; task < _problem.TaskCount; task++)
        {
            if ((_predecessorsLeft[task] = _problem.Network.Predecessors[task].Length) == 0)
            {
                MakeEligible(task);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MakeEligible(int task)
    {
        _eligible[_eligibleCount++] = task;
        _nextTryAt[task] = _decoder.Timing.ReadyTime(_solution, task, _solution.Modes[task]);
        _readyAtWork[task] = _problem.WorkAt(_nextTryAt[task]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(int task, int mode, bool keepsCrew)
    {
        _balance.Exchange(_solution.Modes[task], mode);
        _solution.List[_placedCount++] = task;
        _solution.Modes[task] = mode;
        _predecessorsLeft[task] = Placed;
        _solution.KeepsCrew[task] &= keepsCrew;
        _decoder.Place(_solution, task);
        _lastStart = Math.Max(_lastStart, _solution.Starts[task]);
        _ratios.NotePlaced(task);
        _graft?.NotePlaced(task);
        foreach (var successor in _problem.Network.Successors[task])
        {
            if (--_predecessorsLeft[successor] == 0)
            {
                MakeEligible(successor);
            }
        }
    }

    /// <summary>Drops the placed tasks, and sorts the others with the most critical first. Few change places each time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RankEligible(int now)
    {
        var eligible = _eligible;
        var count = 0;
        foreach (var task in eligible.AsSpan(0, _eligibleCount))
        {
            eligible[count] = task;
            count += _predecessorsLeft[task] == Placed ? 0 : 1;
        }

        _ratios.Measure(eligible.AsSpan(0, _eligibleCount = count), _problem.WorkAt(now));
        for (var next = 1; next < count; next++)
        {
            var task = eligible[next];
            var at = next;
            for (; at > 0 && _ratios[eligible[at - 1]] < _ratios[task]; at--)
            {
                eligible[at] = eligible[at - 1];
            }

            eligible[at] = task;
        }
    }

    /// <summary>
    /// Gathers the offers of the most critical tasks, going on down the ranking where the last batch was full. Returns now, or where
    /// nothing can start, the next time that it may.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CollectOffers(int now)
    {
        var at = _nextOffered;
        var next = _nextOffered > 0 ? now : int.MaxValue;
        var offering = 0;
        var refused = 0;
        _knapsack.Begin(now);
        for (; at < _eligibleCount && offering < _parameters.Dispatch.MostTasksOffered; at++)
        {
            var task = _eligible[at];
            if (_predecessorsLeft[task] == Placed)
            {
                continue;
            }

            var isDue = _nextTryAt[task] <= now;
            if (isDue && (_nextTryAt[task] = OfferModes(task, now)) == now)
            {
                offering++;
            }
            else if (_ratios[task] > _parameters.Dispatch.ReserveAboveRatio
                && _problem.WorkAt(now) - _readyAtWork[task] >= _values.IdleTime)
            {
                Reserve(task, now);
                _knapsack.Begin(now);
                _nextOffered = offering == 0 && _eligibleCount > _parameters.Dispatch.MostTasksOffered ? at + 1 : _nextOffered;
                return now;
            }
            else if (isDue && ++refused > _parameters.Dispatch.MostTasksRefused)
            {
                _nextOffered = 0;
                return offering > 0 ? now : now + _pause;
            }

            next = Math.Min(next, _nextTryAt[task]);
        }

        _nextOffered = at < _eligibleCount ? at : 0;
        return next == now ? now : Math.Max(next, now + _leastStep);
    }

    /// <summary>Returns now, or where no mode is worth starting, the next time that one may be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int OfferModes(int task, int now)
    {
        var nextTry = int.MaxValue;
        var urgency = StartValues.UrgencyOf(_ratios[task]);
        var leastCost = (double?)null;
        var hasManyModes = _problem.Choices[task].Length > _parameters.Dispatch.ManyModes;
        foreach (var mode in _problem.Choices[task])
        {
            if (hasManyModes && _values.ValueOf(mode, urgency, leastCost ??= LeastCost(task, urgency)) <= 0)
            {
                continue;
            }

            // After the last start, resources only fall free, so in a plain shop what fits now fits throughout.
            var from = _knapsack.FreeFrom(mode);
            from = from == now && (now < _lastStart || !_decoder.Timing.IsPlain) ? EarliestStart(task, mode, now) : from;
            if (from > now)
            {
                nextTry = Math.Min(nextTry, from);
            }
            else if (_values.ValueOf(mode, urgency, leastCost ??= LeastCost(task, urgency)) is var value and > 0 && CanAfford(task, mode))
            {
                _knapsack.Add(new Offer(task, mode, value));
                nextTry = now;
            }
        }

        return nextTry;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LeastCost(int task, double urgency)
    {
        var least = double.MaxValue;
        foreach (var mode in _problem.Choices[task])
        {
            least = _values.CostOf(mode, urgency) is var cost && cost < least && CanAfford(task, mode) ? cost : least;
        }

        return least;
    }

    /// <summary>Books the task's place ahead. One that needs much would wait for ever, as smaller ones take whatever falls free.</summary>
    private void Reserve(int task, int now)
    {
        var best = _solution.Modes[task];
        var least = double.MaxValue;
        var urgency = StartValues.UrgencyOf(_ratios[task]);
        foreach (var mode in _problem.Choices[task])
        {
            var cost = _values.CostOfReserving(mode, urgency, wait: _problem.WorkAt(EarliestStart(task, mode, now)) - _problem.WorkAt(now));
            (best, least) = cost < least && CanAfford(task, mode) ? (mode, cost) : (best, least);
        }

        Place(task, best, keepsCrew: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int EarliestStart(int task, int mode, int now) =>
        _decoder.Timing.EarliestFit(
            _decoder.Profile, _problem.Capacities.Uses[mode], mode, Math.Max(now, _decoder.Timing.ReadyTime(_solution, task, mode)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CanAfford(int task, int mode) => _balance.CanExchange(_solution.Modes[task], mode);
}
