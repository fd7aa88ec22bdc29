namespace EtoDaemon.Api;

/// <summary>How long a request waits for the database before it answers 503. Cancelling alone can hang on a frozen server.</summary>
internal static class Patience
{
    public static readonly TimeSpan ForReading = TimeSpan.FromSeconds(8);

    public static readonly TimeSpan ForStoring = TimeSpan.FromSeconds(15);

    public static Task<T> ReadAsync<T>(this Database database, Func<EtoContext, Task<T>> read)
    {
        async Task<T> RunAsync()
        {
            await using var context = database.NewContext();
            return await read(context);
        }

        return RunAsync().WaitAsync(ForReading);
    }
}
