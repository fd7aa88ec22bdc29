using EtoDaemon.Solver.Decoding;

namespace EtoDaemon.Solver.Search;

/// <summary>
/// Where the threads exchange their best schedules. They meet after set amounts of work, never of time, so that the same seed,
/// iterations and threads give the same plan.
/// </summary>
internal sealed class Meeting : IDisposable
{
    private readonly Barrier _barrier;
    private readonly Candidate[] _offers;

    /// <param name="improved">Called by one thread at a time.</param>
    public Meeting(int threads, Candidate start, Action<Score> improved)
    {
        _offers = [.. Enumerable.Range(0, threads).Select(_ => new Candidate(start.List.Length))];
        Best = new Candidate(start.List.Length);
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
    public Candidate Best { get; }

    public void Attend(int thread, Candidate best)
    {
        _offers[thread].TakeIfBetter(best);
        _barrier.SignalAndWait();
    }

    public void Leave(int thread, Candidate best)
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
