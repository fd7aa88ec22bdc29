using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Staffing;

/// <summary>
/// The one place that decides who is in a crew. Workers are offered in order of preference, and each is taken if there is a place
/// left that they may fill.
/// </summary>
internal sealed class CrewBuilder(CompiledProblem problem)
{
    private readonly ulong[] _members = new ulong[problem.Workforce.Words];
    private readonly int[] _open = new int[problem.Resources.Length];
    private Places[] _places = [];
    private int _openInAll;

    public bool IsComplete => _openInAll == 0;

    public ReadOnlySpan<ulong> Members => _members;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(int mode)
    {
        (_places, _openInAll) = (problem.PlacesOf[mode], 0);
        Array.Clear(_members);
        for (var kind = 0; kind < _places.Length; kind++)
        {
            _openInAll += _open[kind] = _places[kind].Count;
        }
    }

    public void Offer(int worker) => Offer(worker >> 6, 1UL << worker);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(ReadOnlySpan<ulong> workers)
    {
        for (var word = 0; word < workers.Length && !IsComplete; word++)
        {
            Offer(word, workers[word]);
        }
    }

    /// <summary>Offers those who are in both sets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(ReadOnlySpan<ulong> workers, ReadOnlySpan<ulong> among)
    {
        for (var word = 0; word < workers.Length && !IsComplete; word++)
        {
            Offer(word, workers[word] & among[word]);
        }
    }

    /// <summary>Whether these workers, all of them and nobody else, make a crew for the mode.</summary>
    public bool IsCrewFor(int mode, ReadOnlySpan<ulong> workers)
    {
        Begin(mode);
        Offer(workers);
        return IsComplete && Members.SequenceEqual(workers);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int word, ulong workers)
    {
        for (var kind = 0; kind < _places.Length; kind++)
        {
            var offered = workers & _places[kind].Eligible[word] & ~_members[word];
            for (; offered != 0 && _open[kind] > 0; offered &= offered - 1)
            {
                _members[word] |= offered & (0 - offered);
                _open[kind]--;
                _openInAll--;
            }
        }
    }
}
