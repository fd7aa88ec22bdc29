using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Profiles;

namespace EtoDaemon.Solver.Construction;

/// <param name="Value">What starting the task in this mode now is worth.</param>
internal readonly record struct Offer(int Task, int Mode, double Value);

/// <summary>The tasks that could start at one moment, and the knapsack problem of which to start together.</summary>
internal sealed class StartKnapsack(CompiledProblem model, ResourceProfile timeline)
{
    private const int Capacity = 48;
    private const int MostSteps = 150;
    private const int MostShopAmounts = 64;

    // Every offer is tried as the first of a set, and so many ways to go on from each set.
    private const int MostBranches = 2;

    private readonly Offer[] _offers = new Offer[Capacity];
    private readonly ulong[] _free = new ulong[model.Shapes.Length];
    private readonly int[] _nextStep = new int[model.Shapes.Length];
    private readonly long[] _readAt = new long[model.Shapes.Length];
    private readonly ulong[] _guard = Array.ConvertAll(model.Shapes, shape => shape.Guard);
    private readonly ulong[] _shopAmounts = AmountsOnLastTrack(model);
    private readonly bool[] _isTaken = new bool[model.Count];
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
        foreach (var (track, amount) in model.Uses[mode])
        {
            if (_readAt[track] != _moment)
            {
                (_readAt[track], _free[track]) = (_moment, timeline.FreeAt(track, _now, out _nextStep[track]));
            }

            if (((_free[track] - amount) & _guard[track]) != _guard[track])
            {
                return _nextStep[track];
            }
        }

        return _now;
    }

    /// <summary>As <see cref="FreeFrom"/>, for whichever mode needs least of the shop's own resources.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int AnythingFreeFrom()
    {
        if (_shopAmounts.Length is 0 or > MostShopAmounts)
        {
            return _now;
        }

        var (free, guard) = (timeline.FreeAt(_guard.Length - 1, _now, out var until), _guard[^1]);
        foreach (var amount in _shopAmounts)
        {
            until = ((free - amount) & guard) == guard ? _now : until;
        }

        return until;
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

    /// <summary>A bit for each offer of the most valuable set that a short search finds.</summary>
    public ulong Choose()
    {
        (_best, _stepsLeft) = (default, MostSteps);
        Extend(0, 0, 0);
        return _best.Set;
    }

    private static ulong[] AmountsOnLastTrack(CompiledProblem model)
    {
        var (amounts, count) = (new ulong[MostShopAmounts + 1], 0);
        for (var mode = 0; model.Shapes.Length > 0 && mode < model.Uses.Length && count < amounts.Length; mode++)
        {
            var amount = model.Uses[mode] is [.., var last] && last.Track == model.Shapes.Length - 1 ? last.Amount : 0;
            var at = model.Twin[mode] == mode ? 0 : int.MaxValue;
            while (at < count && amounts[at] != amount)
            {
                at++;
            }

            if (at == count)
            {
                amounts[count++] = amount;
            }
        }

        return amounts[..count];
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
                (_stepsLeft, branches) = (_stepsLeft - 1, branches + 1);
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
        foreach (var (track, amount) in model.Uses[offer.Mode])
        {
            _free[track] += holds ? 0 - amount : amount;
        }
    }
}
