namespace EtoDaemon.Replanning;

internal static class OwnThread
{
    /// <summary>Runs computation off the thread pool, which must stay free for intake, leases and HTTP however many shops are busy.</summary>
    public static Task<T> RunAsync<T>(Func<T> work) =>
        Task.Factory.StartNew(
            work, CancellationToken.None, TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously, TaskScheduler.Default);
}
