using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Profiles;

namespace EtoDaemon.Solver.Construction;

/// <param name="Value">What starting the task in this mode now is worth.</param>
internal readonly record struct Offer(int Task, int Mode, double Value);

/// <summary>The tasks that could start at one moment, and the knapsack problem of which to start together.</summary>
internal sealed class StartKnapsack(CompiledProblem problem, ResourceProfile profile, int mostSteps)
{
    // A set of offers is a bit for each, in one word.
    private const int Capacity = 48;

    // Every offer is tried as the first of a set, and so many ways to go on from each set.
    private const int MostBranches = 2;

    private readonly Offer[] _offers = new Offer[Capacity];
    private readonly bool[] _isTaken = new bool[problem.TaskCount];
    private readonly Use[][] _uses = problem.Capacities.Uses;

    // For each track: what is free at this moment and until when, read from the profile on first use.
    private readonly (ulong Free, ulong Guard, int Until, long Moment)[] _tracks =
        [.. problem.Capacities.Shapes.Select(shape => (0UL, shape.Guard, 0, 0L))];
    private long _moment;
    private int _now;
    private int _stepsLeft;
    private (ulong Set, double Value) _best;

    public int Count { get; private set; }

    public Offer this[int index] => _offers[index];

    public void Begin(int now) => (_now, Count, _moment) = (now, 0, _moment + 1);

    /// <summary>Now, if the mode's resources are free now. Otherwise the next time at which that can change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FreeFrom(int mode)
    {
        foreach (var use in _uses[mode])
        {
            ref var track = ref _tracks[use.Track];
            if (track.Moment != _moment)
            {
                track.Moment = _moment;
                track.Free = profile.FreeAt(use.Track, _now, out track.Until);
            }

            if (((track.Free - use.Amount) & track.Guard) != track.Guard)
            {
                return track.Until;
            }
        }

        return _now;
    }

    /// <summary>Keeps the offers in order of value, and drops the least where there are too many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Offer offer)
    {
        if (Count == Capacity && offer.Value <= _offers[^1].Value)
        {
            return;
        }

        var at = Count == Capacity ? Capacity - 1 : Count++;
        for (; at > 0 && _offers[at - 1].Value < offer.Value; at--)
        {
            _offers[at] = _offers[at - 1];
        }

        _offers[at] = offer;
    }

    /// <summary>A bit for each offer of the most valuable set that a short depth-first search finds.</summary>
    public ulong Solve()
    {
        _best = default;
        _stepsLeft = mostSteps;
        Extend(0, 0, 0);
        return _best.Set;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(int from, ulong set, double value)
    {
        _best = value > _best.Value ? (set, value) : _best;
        for (int index = from, branches = 0; index < Count && _stepsLeft > 0 && (set == 0 || branches < MostBranches); index++)
        {
            var offer = _offers[index];
            if (!_isTaken[offer.Task] && FreeFrom(offer.Mode) == _now)
            {
                _stepsLeft = _stepsLeft - 1;
                branches = branches + 1;
                Hold(offer, true);
                Extend(index + 1, set | (1UL << index), value + offer.Value);
                Hold(offer, false);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Hold(Offer offer, bool holds)
    {
        _isTaken[offer.Task] = holds;
        foreach (var (track, amount) in _uses[offer.Mode])
        {
            _tracks[track].Free += holds ? 0 - amount : amount;
        }
    }
}
