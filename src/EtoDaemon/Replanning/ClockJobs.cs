using EtoDaemon.Planning;
using Quartz;

namespace EtoDaemon.Replanning;

/// <summary>Notices overruns and missed starts that nobody reported, and events whose time has come.</summary>
internal sealed class AlarmJob(OwnedShops owned, Alarms alarms) : IJob
{
    public ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken = default)
    {
        var shop = context.MergedJobDataMap.GetString(Alarms.ShopKey)!;
        alarms.Rang(shop);
        owned.Loops.GetValueOrDefault(shop)?.Alarm();
        return ValueTask.CompletedTask;
    }
}

/// <summary>Lets each shop that is resting outside its shifts search for longer.</summary>
internal sealed class DeepSearchJob(OwnedShops owned) : IJob
{
    public ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken = default)
    {
        foreach (var loop in owned.Loops.Values)
        {
            loop.OfferDeepSearch();
        }

        return ValueTask.CompletedTask;
    }
}

/// <summary>Each replica prunes its own shops.</summary>
[DisallowConcurrentExecution]
internal sealed partial class PruneJob(OwnedShops owned, Database database, ServeSettings settings, ILogger<PruneJob> log) : IJob
{
    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken = default)
    {
        try
        {
            foreach (var shop in owned.Loops.Keys)
            {
                var plans = Words.Count(await database.PruneAsync(shop, settings.Pruning, cancellationToken), "plan");
                LogPruned(plans, shop);
            }
        }
        catch (Exception error) when (Retrier.IsOutage(error))
        {
            LogPostponed(LogText.Line(error.GetBaseException().Message));
        }
    }

    [LoggerMessage(LogLevel.Debug, "Pruned {Plans} of {Shop}")]
    private partial void LogPruned(string plans, string shop);

    [LoggerMessage(LogLevel.Warning, "Pruning is put off until its next turn: {Reason}")]
    private partial void LogPostponed(string reason);
}
