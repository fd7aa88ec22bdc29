using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>What overtime does to the facts. A worker's periods are joined where they meet, so that no minute counts twice.</summary>
internal static class OvertimeFold
{
    private static readonly Comparer<Overtime> ByEnd = Comparer<Overtime>.Create((one, other) =>
        one.Until != other.Until ? one.Until.CompareTo(other.Until) : string.CompareOrdinal(one.Worker, other.Worker));

    public static FoldStep Add(ShopState state, WorkerOvertime given, Instant at)
    {
        var facts = state.Facts;
        var overtime = new Overtime(given.Worker, given.From.In(state.Zone), given.Until.In(state.Zone));
        if (overtime.Until < overtime.From)
        {
            return DowntimeFold.Backwards(state, overtime.From, overtime.Until);
        }

        if (!state.Workers.Contains(overtime.Worker))
        {
            return DowntimeFold.AwaitsWorker(state, overtime.Worker);
        }

        var retention = new Retention(facts, at);
        var met = Meeting(facts, overtime);
        if (overtime.Until == overtime.From || retention.Forgets(overtime.Until)
            || met.Exists(old => old.From <= overtime.From && overtime.Until <= old.Until))
        {
            return new(state);
        }

        var (all, revision) = (facts.Overtimes, facts.Revision);
        foreach (var old in met)
        {
            overtime = overtime with { From = Instant.Min(old.From, overtime.From), Until = Instant.Max(old.Until, overtime.Until) };
            (all, revision) = (all.RemoveAt(all.BinarySearch(old, ByEnd)), revision - Fingerprint.Of(old));
        }

        all = all.RemoveRange(0, all.TakeWhile(old => retention.Forgets(old.Until)).Count());
        if (all.Count >= WorkforceLimits.Overtimes)
        {
            return new(state, EventStatus.Rejected, $"data: the shop holds {all.Count} periods of overtime, which is the limit.");
        }

        all = all.Insert(~all.BinarySearch(overtime, ByEnd), overtime);
        return new(state with { Facts = facts with { Overtimes = all, Revision = revision + Fingerprint.Of(overtime) } });
    }

    private static List<Overtime> Meeting(Facts facts, Overtime overtime)
    {
        var (all, met) = (facts.Overtimes, new List<Overtime>());
        for (var k = ~all.BinarySearch(new Overtime("", overtime.From, overtime.From), ByEnd); k < all.Count; k++)
        {
            if (all[k] is var old && old.Worker == overtime.Worker)
            {
                if (old.From > overtime.Until)
                {
                    break;
                }

                met.Add(old);
            }
        }

        return met;
    }
}
