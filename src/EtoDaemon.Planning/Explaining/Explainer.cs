using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Explaining;

/// <summary>Adds to a plan what lets a planner explain it: waits, slack, chains and load.</summary>
internal static class Explainer
{
    // Hundreds of late orders would each repeat much the same long chain. They share this many links, and keep the last ones.
    private const int ChainLinksInAll = 20_000;
    private const int LeastChainLinks = 20;

    public static Plan Explain(Plan plan, Facts facts)
    {
        var network = new PlanNetwork(plan, OpenEnds.AssumedAt(facts, plan.AsOf));
        var slack = new Slack(network);
        var waits = new Waits(network, slack, plan.AsOf);
        var explained = network.Tasks.ToDictionary(task => task.Row.Key(), task => task.Row with
        {
            Elapsed = task.IsElapsed,
            Links = task.Links.Length == 0 ? null : Array.ConvertAll(task.Links, link => new PlanLink(link.Link, link.From, link.Earliest)),
            WaitsFor = waits.Of(task),
            Standstills = task.Time?.Standstills(plan.AsOf),
            Spans = task.Spans,
            SlackHours = Hours.FromMinutes(slack.MinutesOf(task)),
        });
        return Loads.AddTo(plan, network, facts) with
        {
            Tasks = [.. plan.Tasks.Select(row => explained.GetValueOrDefault(row.Key()) ?? WithoutExplanation(row))],
            Orders = Orders(plan, network, explained, network.History),
            Warnings = [.. plan.Warnings.Select(warning => WithCause(warning, explained))],
        };
    }

    private static PlanTask WithoutExplanation(PlanTask row) =>
        row is { WaitsFor: null, SlackHours: null }
            ? row
            : row with { WaitsFor = null, Standstills = null, Spans = null, SlackHours = null };

    /// <summary>A missed pin's cause is what its task waits for.</summary>
    private static PlanWarning WithCause(PlanWarning warning, Dictionary<TaskKey, PlanTask> explained) =>
        warning is { Code: WarningCodes.PinConflict, Order: { } order, Task: { } task }
        && explained.GetValueOrDefault(new TaskKey(order, task))?.WaitsFor
            is ({ Kind: not (WaitKind.Pin or WaitKind.Shift or WaitKind.Frozen) } or { Team: not null }) and { } wait
            ? warning with { Message = $"{warning.Message} It {char.ToLowerInvariant(wait.Message[0])}{wait.Message[1..]}" }
            : warning;

    private static List<PlanOrder> Orders(
        Plan plan, PlanNetwork network, Dictionary<TaskKey, PlanTask> explained, ConditionsHistory history)
    {
        var lastOf = network.Tasks
            .GroupBy(task => task.Order.Id)
            .ToDictionary(
                tasks => tasks.Key, tasks => tasks.MaxBy(task => (task.End, task.HasOwnTime ? task.Row.End : default, task.Start))!);
        var end = lastOf.Values.Select(task => task.End).DefaultIfEmpty().Max();
        bool HasChain(PlanOrder order) => lastOf.TryGetValue(order.Order, out var last) && (order.IsLate() || last.End == end);

        var mostLinks = Math.Max(LeastChainLinks, ChainLinksInAll / Math.Max(1, plan.Orders.Count(HasChain)));
        return
        [
            .. plan.Orders.Select(order => order with
            {
                Chain = HasChain(order) ? Chain(lastOf[order.Order].Row.Key(), explained, mostLinks) : null,
                SpareHours = order is { End: { } ends, Due: { } due, LateDays: null, Status: not OrderState.Incomplete }
                    ? Math.Max(0, history.HoursBetween(ends, due))
                    : null,
            }),
        ];
    }

    private static List<TaskKey> Chain(TaskKey last, Dictionary<TaskKey, PlanTask> explained, int mostLinks)
    {
        // A lag may run from a task that is done, and overlapping tasks may wait for each other.
        var chain = new List<TaskKey> { last };
        var seen = new HashSet<TaskKey> { last };
        while (chain.Count < mostLinks && explained[chain[^1]].WaitsFor is { Order: { } order, Task: { } task }
            && new TaskKey(order, task) is var earlier && explained.ContainsKey(earlier) && seen.Add(earlier))
        {
            chain.Add(earlier);
        }

        chain.Reverse();
        return chain;
    }
}
