using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>What overtime does to the facts. A worker's periods are joined where they meet, so that no minute counts twice.</summary>
internal static class OvertimeFold
{
    public static FoldStep Add(ShopState state, WorkerOvertime given, Instant at)
    {
        var overtime = new Overtime(given.Worker, given.From.In(state.Zone), given.Until.In(state.Zone));
        if (overtime.Until < overtime.From)
        {
            return FoldStep.Backwards(state, overtime.From, overtime.Until);
        }

        if (!state.Workers.Contains(overtime.Worker))
        {
            return FoldStep.AwaitsWorker(state, overtime.Worker);
        }

        var retention = new Retention(state.Facts, at);
        var met = state.Overtimes.EndingFrom(overtime.Worker, overtime.From).TakeWhile(old => old.From <= overtime.Until).ToList();
        if (overtime.Until == overtime.From || retention.Forgets(overtime.Until)
            || met.Exists(old => old.From <= overtime.From && overtime.Until <= old.Until))
        {
            return new(state);
        }

        var joined = met.Aggregate(
            overtime, (all, old) => all with { From = Instant.Min(old.From, all.From), Until = Instant.Max(old.Until, all.Until) });
        var others = state.Overtimes.Exchange(met, []).Retaining(retention);
        return others.All.Count >= WorkforceLimits.Overtimes
            ? new(state, EventStatus.Rejected, $"data: the shop holds {others.All.Count} periods of overtime, which is the limit.")
            : new(DaysOff.Around(state.With(others.Exchange([], [joined])), joined));
    }
}
