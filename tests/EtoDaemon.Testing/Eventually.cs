using System.Diagnostics;

namespace EtoDaemon.Testing;

/// <summary>Waits for a condition. Exceptions count as "not yet"; the last one is reported when time runs out.</summary>
internal static class Eventually
{
    /// <summary>Generous, because only a failing test waits this long.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    public static Task TrueAsync(Func<bool> condition, string what, TimeSpan? timeout = null) =>
        TrueAsync(() => Task.FromResult(condition()), what, timeout);

    public static Task TrueAsync(Func<Task<bool>> condition, string what, TimeSpan? timeout = null) =>
        GetAsync(condition, holds => holds, what, timeout);

    /// <summary>Reads until the value is acceptable, and returns it.</summary>
    public static async Task<T> GetAsync<T>(Func<Task<T>> read, Func<T, bool> accept, string what, TimeSpan? timeout = null)
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            T? last = default;
            Exception? failure = null;
            try
            {
                last = await read();
                if (accept(last))
                {
                    return last;
                }
            }
            catch (Exception exception)
            {
                failure = exception;
            }

            if (clock.Elapsed > (timeout ?? Patience))
            {
                var seen = failure?.Message ?? last?.ToString() ?? "nothing";
                throw new TimeoutException(
                    $"Waited {clock.Elapsed.TotalSeconds:F0} s for {what}. Last seen: {seen[..Math.Min(seen.Length, 4000)]}", failure);
            }

            await Task.Delay(50);
        }
    }
}
