namespace EtoDaemon.Replanning;

internal static class OwnThread
{
    private static readonly SemaphoreSlim Turns = new(Math.Max(2, Environment.ProcessorCount));
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestTurn = TimeSpan.FromMilliseconds(250);

    /// <summary>
    /// For repairs. Fifty at once would crowd out intake, so they take turns. A slow one goes on without its turn, and none
    /// waits long, so slow shops cannot stop the others.
    /// </summary>
    public static async Task<T> RunInTurnAsync<T>(Func<T> work)
    {
        var hasTurn = await Turns.WaitAsync(LongestWait);
        var running = RunAsync(work);
        if (hasTurn)
        {
            await ((Task)running).WaitAsync(LongestTurn).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            Turns.Release();
        }

        return await running;
    }

    /// <summary>Computes off the thread pool, which must stay free for intake, leases and HTTP however many shops are busy.</summary>
    public static Task<T> RunAsync<T>(Func<T> work) =>
        Task.Factory.StartNew(
            work,
            CancellationToken.None,
            TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
            TaskScheduler.Default);
}
