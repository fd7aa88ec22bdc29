using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Profiles;

namespace EtoDaemon.Solver.Model;

/// <summary>
/// Modes that differ only in which grades fill the places. A search that had to guess the right one for every task that a move shifts
/// would see most good moves fail, so it lets each take whichever is free soonest.
/// </summary>
internal sealed class Substitution
{
    private readonly int[][] _siblings;
    private readonly Use[][] _uses;
    private readonly int[] _duration;

    public Substitution(CompiledProblem model)
    {
        (_uses, _duration, _siblings) = (model.Uses, model.Duration, new int[model.Modes.Length][]);
        Array.Fill(_siblings, []);
        var found = new List<int>();
        foreach (var choices in model.Choices)
        {
            foreach (var mode in choices)
            {
                // Only neighbours, which differ by a substitute or two: that nearly always finds the earliest, and bounds the cost.
                found.Clear();
                foreach (var other in choices)
                {
                    if (Math.Abs(model.Modes[other].Substitutes - model.Modes[mode].Substitutes) is > 0 and <= 2
                        && AreSiblings(model, mode, other))
                    {
                        found.Add(other);
                    }
                }

                _siblings[mode] = [.. found];
            }
        }
    }

    public int[] SiblingsOf(int mode) => _siblings[mode];

    /// <summary>As <see cref="ResourceProfile.Find"/>, but it changes the mode where a sibling starts sooner.</summary>
    /// <param name="soonEnough">A start by then needs no other crew.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ResourceProfile timeline, ref int mode, int ready, int soonEnough)
    {
        var start = timeline.Find(_uses[mode], ready, _duration[mode]);
        return _siblings[mode].Length == 0 || start <= Math.Max(ready, soonEnough) ? start : FindSooner(timeline, ref mode, ready, start);
    }

    private static bool AreSiblings(CompiledProblem model, int first, int second)
    {
        var (one, other) = (model.Modes[first], model.Modes[second]);
        return one.Duration == other.Duration
            && model.Workforce.HeadsOf[first] == model.Workforce.HeadsOf[second]
            && model.Budgets.SpendsOf[first].AsSpan().SequenceEqual(model.Budgets.SpendsOf[second])
            && HoldsAllThingsOf(model, one, other)
            && HoldsAllThingsOf(model, other, one);
    }

    private static bool HoldsAllThingsOf(CompiledProblem model, Mode mode, Mode other)
    {
        foreach (var (resource, units) in other.Demands)
        {
            if (mode.UnitsOf(resource) != units && !model.Problem.Resources[resource].IsGrade)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindSooner(ResourceProfile timeline, ref int mode, int ready, int start)
    {
        var duration = _duration[mode];
        foreach (var sibling in _siblings[mode])
        {
            if (timeline.Find(_uses[sibling], ready, duration) is var sooner && sooner < start)
            {
                (start, mode) = (sooner, sibling);
            }
        }

        return timeline.Find(_uses[mode], start, duration);
    }
}
