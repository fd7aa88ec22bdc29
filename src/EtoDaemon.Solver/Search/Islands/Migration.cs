using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Search.Islands;

/// <summary>
/// Where the threads exchange their incumbents. They come after set amounts of work, never of time, and wait for each other, so the
/// same seed, iterations and threads give the same plan.
/// </summary>
internal sealed class Migration : IDisposable
{
    private readonly Barrier _barrier;
    private readonly Solution[] _offers;
    private readonly Solution _best;
    private readonly Action<Score> _improved;

    /// <param name="improved">Called by one thread at a time.</param>
    public Migration(int threads, Solution first, Action<Score> improved)
    {
        _offers = [.. Enumerable.Range(0, threads).Select(_ => first.Clone())];
        _best = first.Clone();
        _improved = improved;
        _barrier = new Barrier(threads, _ => ChooseBest());
    }

    /// <summary>Returns the best of all threads. It does not change until this thread comes again.</summary>
    public Solution Exchange(int thread, Solution incumbent)
    {
        _offers[thread].TakeIfBetter(incumbent);
        _barrier.SignalAndWait();
        return _best;
    }

    /// <summary>The others no longer wait for this thread.</summary>
    public void Leave(int thread, Solution incumbent)
    {
        _offers[thread].TakeIfBetter(incumbent);
        _barrier.RemoveParticipant();
    }

    /// <summary>Only while all threads wait or have left.</summary>
    public Solution ChooseBest()
    {
        var before = _best.Score;
        foreach (var offer in _offers)
        {
            _best.TakeIfBetter(offer);
        }

        if (_best.Score.IsBetterThan(before))
        {
            _improved(_best.Score);
        }

        return _best;
    }

    public void Dispose() => _barrier.Dispose();
}
