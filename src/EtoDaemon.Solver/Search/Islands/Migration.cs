using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Search.Islands;

/// <summary>
/// Where the threads exchange their best schedules. They meet after set amounts of work, never of time, so that the same seed,
/// iterations and threads give the same plan.
/// </summary>
internal sealed class Migration : IDisposable
{
    private readonly Barrier _barrier;
    private readonly Solution[] _offers;

    /// <param name="improved">Called by one thread at a time.</param>
    public Migration(int threads, Solution start, Action<Score> improved)
    {
        _offers = [.. Enumerable.Range(0, threads).Select(_ => new Solution(start.List.Length))];
        Best = new Solution(start.List.Length);
        Best.CopyFrom(start);
        _barrier = new Barrier(threads, _ =>
        {
            if (TakeOffers())
            {
                improved(Best.Score);
            }
        });
    }

    /// <summary>It changes only while all threads wait.</summary>
    public Solution Best { get; }

    public void Attend(int thread, Solution best)
    {
        _offers[thread].TakeIfBetter(best);
        _barrier.SignalAndWait();
    }

    public void Leave(int thread, Solution best)
    {
        _offers[thread].TakeIfBetter(best);
        _barrier.RemoveParticipant();
    }

    public bool TakeOffers()
    {
        var improved = false;
        foreach (var offer in _offers)
        {
            improved |= Best.TakeIfBetter(offer);
        }

        return improved;
    }

    public void Dispose() => _barrier.Dispose();
}
