using System.Threading.Channels;
using EtoDaemon.Replanning;

namespace EtoDaemon.Intake;

/// <summary>
/// Stores messages in groups: whatever arrives during one commit shares the next. A lone message never waits, and a flood costs
/// few commits.
/// </summary>
internal sealed class GroupCommit(Database database, OwnedShops shops, Readiness readiness, ILogger<GroupCommit> log) : BackgroundService
{
    private const int EventsPerCommit = 5_000;
    private const int BytesPerCommit = 8 * 1024 * 1024;

    /// <summary>A group of this many messages means that more are on their way, and a short wait for them saves several commits.</summary>
    private const int Crowd = 8;

    private static readonly TimeSpan Linger = TimeSpan.FromMilliseconds(4);

    private readonly Channel<Write> _queue = Channel.CreateBounded<Write>(new BoundedChannelOptions(1_024) { SingleReader = true });

    /// <summary>
    /// Returns once the events are durable, however long PostgreSQL is away. After a cancellation they may or may not be stored.
    /// </summary>
    /// <returns>For each event its number, or null where it is a repeat.</returns>
    /// <exception cref="Exception">One that <see cref="Database.IsRefusal"/>, caused by these events. None of them is stored.</exception>
    public async Task<long?[]> StoreAsync(IReadOnlyList<NewEvent> events, CancellationToken cancellation)
    {
        var write = new Write(events, cancellation);
        await _queue.Writer.WriteAsync(write, cancellation);
        return await write.Stored.Task.WaitAsync(cancellation);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await readiness.Migrated.WaitAsync(stoppingToken);
        var retry = new Retrier(log, "Storing events");
        while (await _queue.Reader.WaitToReadAsync(stoppingToken))
        {
            var group = TakeGroup();
            await retry.RunAsync(() => CommitAsync(group, stoppingToken), stoppingToken);
            if (group.Count >= Crowd && _queue.Reader.Count < group.Count)
            {
                await Task.Delay(Linger, stoppingToken);
            }
        }
    }

    private List<Write> TakeGroup()
    {
        var group = new List<Write>();
        var events = 0;
        var bytes = 0L;
        while (events < EventsPerCommit && bytes < BytesPerCommit && _queue.Reader.TryRead(out var write))
        {
            group.Add(write);
            events += write.Events.Count;
            bytes += write.Events.Sum(item => (long)item.Read.Original.Length);
        }

        return group;
    }

    private async Task CommitAsync(List<Write> group, CancellationToken cancellation)
    {
        group.RemoveAll(write => write.Abandoned.IsCancellationRequested || write.Stored.Task.IsCompleted);
        if (group.Count == 0)
        {
            return;
        }

        var events = group.SelectMany(write => write.Events).ToList();
        long?[] numbers;
        try
        {
            numbers = await database.AppendAsync(events, cancellation);
        }
        catch (Exception refusal) when (Database.IsRefusal(refusal))
        {
            await CommitApartAsync(group, refusal, cancellation);
            return;
        }

        foreach (var shop in events.Select(item => item.Shop).Distinct())
        {
            shops.EventsStored(shop);
        }

        var taken = 0;
        foreach (var write in group)
        {
            write.Stored.SetResult(numbers[taken..(taken += write.Events.Count)]);
        }
    }

    // A message that the database refuses must not take the others of its group with it.
    private async Task CommitApartAsync(List<Write> group, Exception refusal, CancellationToken cancellation)
    {
        if (group is [var culprit])
        {
            culprit.Stored.SetException(refusal);
            return;
        }

        await CommitAsync(group[..(group.Count / 2)], cancellation);
        await CommitAsync(group[(group.Count / 2)..], cancellation);
    }

    private sealed record Write(IReadOnlyList<NewEvent> Events, CancellationToken Abandoned)
    {
        public TaskCompletionSource<long?[]> Stored { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
