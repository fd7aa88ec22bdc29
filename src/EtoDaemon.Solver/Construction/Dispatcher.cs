using System.Numerics;
using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Search;

namespace EtoDaemon.Solver.Construction;

/// <summary>
/// Builds a list as a good foreman would. Whenever resources fall free, it starts the tasks and modes that use them best,
/// with a preference for the orders that are shortest of time.
/// </summary>
internal sealed class Dispatcher
{
    private const int MostTasksOffered = 24;

    // A task above this critical ratio books its place in advance, once it has been passed over.
    private const double ReserveAbove = 1.07;

    private readonly CompiledProblem _model;
    private readonly SerialDecoder _decoder;
    private readonly WorkBudget _effort;
    private readonly CriticalRatios _pressure;
    private readonly StartValues _appraisal;
    private readonly StartKnapsack _offers;
    private readonly BudgetBalance _purse;
    private readonly int[] _waitsFor;
    private readonly int[] _readyAt;
    private readonly int[] _sleepsUntil;
    private readonly int[] _eligible;
    private readonly double[] _ratio;
    private readonly int _lastBooking;
    private Solution _candidate = new(0);
    private Graft? _pace;
    private int _eligibleCount;
    private int _placed;
    private int _lastStart;

    public Dispatcher(Setting setting, SerialDecoder decoder, ListBuilder builder, Rng random, WorkBudget effort)
    {
        var (model, count) = (setting.CompiledProblem, setting.CompiledProblem.Count);
        (_model, _decoder, _effort) = (model, decoder, effort);
        _pressure = new CriticalRatios(model, setting.LowerBounds, builder, random);
        _appraisal = new StartValues(model, setting.LowerBounds, setting.Prices[0], random);
        (_offers, _purse) = (new StartKnapsack(model, decoder.ResourceProfile), new BudgetBalance(model.Budgets));
        (_waitsFor, _readyAt, _sleepsUntil) = (new int[count], new int[count], new int[count]);
        (_eligible, _ratio) = (new int[count], new double[count]);
        _lastBooking = model.Problem.Bookings.Select(booking => booking.From).DefaultIfEmpty().Max();
    }

    /// <summary>Rewrites the candidate's list and modes, and never overspends a budget more than its modes did.</summary>
    /// <param name="kept">So many tasks at the head of the list stay as they are.</param>
    /// <param name="from">The time at which to go on after them.</param>
    /// <param name="noise">0 gives the likeliest candidate; 1 a varied one.</param>
    /// <param name="pace">With it, the list goes on as in the last plan as soon as it can.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Solution candidate, int kept, int from, double noise, Graft? pace = null)
    {
        Begin(candidate, noise, pace);
        while (_placed < kept)
        {
            Place(candidate.List[_placed], candidate.Modes[candidate.List[_placed]], keepsCrew: true);
        }

        for (var now = from; _placed < _model.Count && pace?.CanRejoin(now) != true;)
        {
            Rank(now);
            var next = Collect(now);
            for (var chosen = _offers.Choose(); chosen != 0; chosen &= chosen - 1)
            {
                if (_offers[BitOperations.TrailingZeroCount(chosen)] is var offer && CanAfford(offer.Task, offer.Mode))
                {
                    Place(offer.Task, offer.Mode, keepsCrew: false);
                }
            }

            now = next;
            _effort.Placements += 3 + (_eligibleCount / 8) + _offers.Count;
        }

        foreach (var task in pace?.Sequence ?? [])
        {
            if (_waitsFor[task] >= 0)
            {
                candidate.List[_placed++] = task;
            }
        }
    }

    private void Begin(Solution candidate, double noise, Graft? pace)
    {
        (_candidate, _pace, _eligibleCount, _placed, _lastStart) = (candidate, pace, 0, 0, _lastBooking);
        _pressure.Begin(candidate.Modes, _appraisal.Prices, noise);
        _appraisal.Draw(_pressure.MeanRate, noise);
        _purse.Load(candidate.Modes);
        _decoder.Reset();
        for (var task = 0; task < _model.Count; task++)
        {
            if ((_waitsFor[task] = _model.Predecessors[task].Length) == 0)
            {
                Admit(task);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Admit(int task)
    {
        var ready = _model.Release[task];
        foreach (var predecessor in _model.Predecessors[task])
        {
            ready = Math.Max(ready, _decoder.Ends[predecessor]);
        }

        (_eligible[_eligibleCount++], _sleepsUntil[task], _readyAt[task]) = (task, ready, ready);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(int task, int mode, bool keepsCrew)
    {
        _purse.Exchange(_candidate.Modes[task], mode);
        (_candidate.List[_placed++], _candidate.Modes[task], _waitsFor[task]) = (task, mode, -1);
        _lastStart = Math.Max(_lastStart, _decoder.Place(task, mode, _candidate.Waits[task] &= keepsCrew));
        _pressure.Placed(task);
        _pace?.Placed(task);
        foreach (var successor in _model.Successors[task])
        {
            if (--_waitsFor[successor] == 0)
            {
                Admit(successor);
            }
        }
    }

    /// <summary>Drops the placed tasks, and sorts the others with the most pressed first. Few change places each time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rank(int now)
    {
        var (eligible, count) = (_eligible, 0);
        foreach (var task in eligible.AsSpan(0, _eligibleCount))
        {
            eligible[count] = task;
            count += _waitsFor[task] < 0 ? 0 : 1;
        }

        _pressure.Measure(eligible.AsSpan(0, _eligibleCount = count), now, _ratio);
        _pace?.Press(eligible.AsSpan(0, count), _ratio);
        for (var next = 1; next < count; next++)
        {
            var (task, at) = (eligible[next], next);
            for (; at > 0 && _ratio[eligible[at - 1]] < _ratio[task]; at--)
            {
                eligible[at] = eligible[at - 1];
            }

            eligible[at] = task;
        }
    }

    /// <summary>Gathers the offers of the most pressed tasks. Returns now, or where nothing can start, the next time that it may.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Collect(int now)
    {
        var (next, offering) = (int.MaxValue, 0);
        _offers.Begin(now);
        if (_ratio[_eligible[0]] <= ReserveAbove && _offers.AnythingFreeFrom() is var later && later > now)
        {
            return later;
        }

        _appraisal.LookAhead(_decoder.ResourceProfile, now);
        for (var at = 0; at < _eligibleCount && offering < MostTasksOffered; at++)
        {
            var task = _eligible[at];
            if (_sleepsUntil[task] <= now && (_sleepsUntil[task] = MakeOffers(task, now)) == now)
            {
                offering++;
            }
            else if (_ratio[task] > ReserveAbove && now - _readyAt[task] >= _appraisal.MeanPause)
            {
                Reserve(task, now);
                _offers.Begin(now);
                return now;
            }

            next = Math.Min(next, _sleepsUntil[task]);
        }

        return next;
    }

    /// <summary>Returns now, or where no mode is worth starting, the next time that one may be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MakeOffers(int task, int now)
    {
        var (wakesAt, press, least) = (int.MaxValue, 0.0, double.MaxValue);
        foreach (var mode in _model.Choices[task])
        {
            // After the last start, resources only fall free, so what fits now fits throughout.
            var from = _offers.FreeFrom(mode);
            from = from == now && now < _lastStart ? _decoder.ResourceProfile.Find(_model.Uses[mode], now, _model.Duration[mode]) : from;
            if (from == now && least == double.MaxValue)
            {
                press = StartValues.PressOf(_ratio[task]);
                least = LeastCost(task, press);
            }

            if (from > now)
            {
                wakesAt = Math.Min(wakesAt, from);
            }
            else if (_appraisal.ValueOf(mode, press, least) is var value and > 0 && CanAfford(task, mode))
            {
                _offers.Add(new Offer(task, mode, value));
                wakesAt = now;
            }
        }

        return wakesAt;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LeastCost(int task, double press)
    {
        var least = double.MaxValue;
        foreach (var mode in _model.Choices[task])
        {
            least = _appraisal.CostOf(mode, press) is var cost && cost < least && CanAfford(task, mode) ? cost : least;
        }

        return least;
    }

    /// <summary>A task that needs much would wait for ever, as smaller ones take whatever falls free.</summary>
    private void Reserve(int task, int now)
    {
        var (best, least, press) = (_candidate.Modes[task], double.MaxValue, StartValues.PressOf(_ratio[task]));
        foreach (var mode in _model.Choices[task])
        {
            var cost = _appraisal.CostOf(mode, press, wait: _decoder.ResourceProfile.Find(_model.Uses[mode], now, _model.Duration[mode]) - now);
            (best, least) = cost < least && CanAfford(task, mode) ? (mode, cost) : (best, least);
        }

        Place(task, best, keepsCrew: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CanAfford(int task, int mode) => _purse.CanExchange(_candidate.Modes[task], mode);
}
