namespace EtoDaemon.Replanning;

/// <summary>Ends the work on a copy of a shop when its client goes or its time is up.</summary>
internal static class TimeLimit
{
    /// <summary>It answers at once then, though the work may need a moment to notice, and keeps its place until it has.</summary>
    public static async Task<T> RunAsync<T>(ServeSettings settings, Func<CancellationToken, Task<T>> work, CancellationToken aborted)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(aborted);
        limit.CancelAfter(settings.WhatIfTime);
        try
        {
            var answer = await work(limit.Token).WaitAsync(limit.Token);

            // A search that is cancelled returns its best so far, which would compare unfairly.
            limit.Token.ThrowIfCancellationRequested();
            return answer;
        }
        catch (OperationCanceledException) when (limit.IsCancellationRequested && !aborted.IsCancellationRequested)
        {
            throw new BadHttpRequestException(
                $"This took more than the limit of {settings.WhatIfTime.TotalSeconds} s, since the shop is very large or the replica "
                + "busy. Ask for less at a time, such as one remedy as a what-if, or raise Eto__WhatIfSeconds.",
                StatusCodes.Status503ServiceUnavailable);
        }
    }
}
