using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Work;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>Notes how long a task took. As that is part of the fold, a retraction or a late report puts it right.</summary>
internal static class CompletionFold
{
    public static ShopState Note(ShopState state, OrderFacts order, TaskFacts task, Instant at)
    {
        if (task.Started is null)
        {
            return state;
        }

        var facts = state.Facts;
        var partly = new PartlyReported(order.Id, task.Id, FingerprintOf(order.Id, task, at));
        var completion = TimeSpent.CompletionOf(facts, order, task, at) with
        {
            Partly = TimeSpent.IsFullyReported(facts.Setup!, task) ? null : partly,
        };
        var kept = facts.Completions.Count < Completion.Kept ? facts.Completions : facts.Completions.RemoveAt(0);
        return completion is { Ratio: null, Partly: null }
            ? state
            : state with { Facts = facts with { Completions = kept.Add(completion) } };
    }

    public static int FingerprintOf(string order, TaskFacts task, Instant completed) =>
        (int)new Fingerprint(0).Add(order).Add(task.Id).Add(task.Started?.At.ToUnixTimeTicks() ?? 0).Add(completed.ToUnixTimeTicks()).Value;
}
