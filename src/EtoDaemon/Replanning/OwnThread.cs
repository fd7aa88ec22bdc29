namespace EtoDaemon.Replanning;

internal static class OwnThread
{
    private static readonly SemaphoreSlim Turns = new(Math.Max(2, Environment.ProcessorCount));
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);

    /// <summary>
    /// For repairs. Fifty at once would crowd out intake, so they take turns; but none waits long, so a slow shop cannot stop the others.
    /// </summary>
    public static async Task<T> RunInTurnAsync<T>(Func<T> work)
    {
        var hasTurn = await Turns.WaitAsync(LongestWait);
        try
        {
            return await RunAsync(work);
        }
        finally
        {
            if (hasTurn)
            {
                Turns.Release();
            }
        }
    }

    /// <summary>
    /// Runs computation off the thread pool, which must stay free for intake, leases and HTTP however many shops are busy.
    /// </summary>
    public static Task<T> RunAsync<T>(Func<T> work) =>
        Task.Factory.StartNew(
            work,
            CancellationToken.None,
            TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
            TaskScheduler.Default);
}
