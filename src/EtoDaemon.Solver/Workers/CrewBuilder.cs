using System.Numerics;
using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;

namespace EtoDaemon.Solver.Workers;

/// <summary>
/// The one place that decides who is in a crew. Workers are offered in order of preference. Each is taken if there is a place left for
/// them, or if members can change places to make one (an augmenting path), so a crew is found wherever one exists.
/// </summary>
internal sealed class CrewBuilder(int words)
{
    private readonly ulong[] _members = new ulong[words];
    private Places[] _places = [];

    // For each kind of place: who fills it, a word at a time, how many are open, and whether a search for room has been there in vain.
    private ulong[] _holders = [];
    private int[] _open = [];
    private bool[] _isTried = [];
    private int _openInAll;

    public bool IsComplete => _openInAll == 0;

    public ReadOnlySpan<ulong> Members => _members;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(Places[] places)
    {
        if (_open.Length < places.Length)
        {
            _holders = new ulong[places.Length * words];
            _open = new int[places.Length];
            _isTried = new bool[places.Length];
        }

        _places = places;
        _openInAll = 0;
        _members.AsSpan().Clear();
        _holders.AsSpan(0, places.Length * words).Clear();
        for (var kind = 0; kind < places.Length; kind++)
        {
            _open[kind] = places[kind].Count;
            _isTried[kind] = false;
            _openInAll += places[kind].Count;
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

    /// <summary>Whether some of these workers can fill the places.</summary>
    public bool CanFill(Places[] places, ReadOnlySpan<ulong> workers)
    {
        Begin(places);
        Offer(workers);
        return IsComplete;
    }

    /// <summary>Whether these workers, all of them and nobody else, fill the places.</summary>
    public bool IsCrewFor(Places[] places, int[] workers)
    {
        Begin(places);
        foreach (var worker in workers)
        {
            Offer(worker);
        }

        return IsComplete && Members.Heads() == workers.Length;
    }

    public ReadOnlySpan<ulong> HoldersOf(int kind) => _holders.AsSpan(kind * words, words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int word, ulong workers)
    {
        for (var kind = 0; kind < _places.Length && workers != 0; kind++)
        {
            var offered = workers & _places[kind].Eligible[word] & ~_members[word];
            for (; offered != 0 && (_open[kind] > 0 || (!IsComplete && !_isTried[kind] && MakeRoom(kind))); offered &= offered - 1)
            {
                var first = 1UL << BitOperations.TrailingZeroCount(offered);
                _members[word] |= first;
                _holders[(kind * words) + word] |= first;
                _open[kind]--;
                _openInAll--;
            }
        }
    }

    /// <summary>Moves one who fills this kind of place to another kind. Where that fails it always will, so the mark stays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MakeRoom(int kind)
    {
        _isTried[kind] = true;
        for (var other = 0; other < _places.Length; other++)
        {
            for (var word = 0; word < words && !_isTried[other]; word++)
            {
                var able = _holders[(kind * words) + word] & _places[other].Eligible[word];
                if (able != 0 && (_open[other] > 0 || MakeRoom(other)))
                {
                    var mover = 1UL << BitOperations.TrailingZeroCount(able);
                    _holders[(kind * words) + word] ^= mover;
                    _holders[(other * words) + word] |= mover;
                    (_open[kind], _open[other]) = (_open[kind] + 1, _open[other] - 1);
                    _isTried.AsSpan(0, _places.Length).Clear();
                    return true;
                }
            }
        }

        return false;
    }
}
