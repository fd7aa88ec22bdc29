using System.Collections.Concurrent;
using Quartz;

namespace EtoDaemon.Replanning;

/// <summary>One Quartz trigger for each shop, set to the next moment when the clock alone calls for a repair.</summary>
internal sealed class Alarms(ISchedulerFactory schedulers)
{
    public const string ShopKey = "shop";

    public static readonly JobKey Job = new("alarm");

    /// <summary>How soon to look again at a plan that is overdue but that a repair left as it was.</summary>
    private static readonly Duration Again = Duration.FromSeconds(30);

    private readonly ConcurrentDictionary<string, Instant> _set = new();

    /// <param name="stale">When a start or an end will be overdue.</param>
    /// <param name="due">When an event that is dated ahead applies.</param>
    /// <param name="repaired">The now of the last repair.</param>
    public async Task SetAsync(string shop, Instant? stale, Instant? due, Instant repaired, CancellationToken cancellation)
    {
        // An alarm that is no longer needed is left to ring: a repair that finds nothing changes nothing.
        if (new[] { stale <= repaired ? repaired + Again : stale, due }.Min() is not { } at || _set.GetValueOrDefault(shop) == at)
        {
            return;
        }

        _set[shop] = at;
        var trigger = TriggerBuilder.Create()
            .WithIdentity(shop, Job.Name)
            .ForJob(Job)
            .UsingJobData(ShopKey, shop)
            .StartAt(at.ToDateTimeOffset().AddMilliseconds(1))
            .WithSimpleSchedule(once => once.WithMisfireInstruction(SimpleTriggerMisfireInstruction.FireNow))
            .Build();
        await (await schedulers.GetScheduler(cancellation)).ScheduleTrigger(trigger, TriggerConflict.Replace, cancellation);
    }

    /// <summary>Quartz may ring a moment early, and the same time must then be set again.</summary>
    public void Rang(string shop) => _set.TryRemove(shop, out _);
}
