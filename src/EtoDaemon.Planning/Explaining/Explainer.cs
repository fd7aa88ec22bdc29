using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Explaining;

/// <summary>Adds to a plan what lets a planner explain it: waits, slack, chains and load.</summary>
internal static class Explainer
{
    // Hundreds of late orders would each repeat much the same long chain. They share this many links, and keep the last ones.
    private const int ChainLinksInAll = 20_000;
    private const int LeastChainLinks = 20;

    public static Plan Explain(Plan plan, Facts facts)
    {
        facts = OpenEnds.AssumedAt(facts, plan.AsOf);
        var network = new PlanNetwork(plan, facts);
        var slack = new Slack(network);
        var waits = new Waits(network, slack, plan.AsOf);
        var explained = network.Tasks.ToDictionary(task => task.Row.Key(), task => task.Row with
        {
            Elapsed = task.IsElapsed,
            Links = task.Links.Length == 0 ? null : Array.ConvertAll(task.Links, link => new PlanLink(link.Link, link.From, link.Earliest)),
            WaitsFor = waits.Of(task),
            SlackHours = Hours.FromMinutes(slack.MinutesOf(task)),
        });
        var workers = Workers(plan, facts, network);
        return plan with
        {
            Tasks = [.. plan.Tasks.Select(row => explained.GetValueOrDefault(row.Key()) ?? WithoutExplanation(row))],
            Orders = Orders(plan, network, explained, network.History),
            Warnings = [.. plan.Warnings.Select(warning => WithCause(warning, explained))],
            Workers = workers,
            Grades = Grades(plan, network, workers),
        };
    }

    private static PlanTask WithoutExplanation(PlanTask row) =>
        row is { WaitsFor: null, SlackHours: null } ? row : row with { WaitsFor = null, SlackHours = null };

    /// <summary>A missed pin's cause is what its task waits for.</summary>
    private static PlanWarning WithCause(PlanWarning warning, Dictionary<TaskKey, PlanTask> explained) =>
        warning is { Code: WarningCodes.PinConflict, Order: { } order, Task: { } task }
        && explained.GetValueOrDefault(new TaskKey(order, task))?.WaitsFor
            is { Kind: not (WaitKind.Pin or WaitKind.Shift or WaitKind.Frozen) } wait
            ? warning with { Message = $"{warning.Message} It {char.ToLowerInvariant(wait.Message[0])}{wait.Message[1..]}" }
            : warning;

    private static List<PlanOrder> Orders(
        Plan plan, PlanNetwork network, Dictionary<TaskKey, PlanTask> explained, ConditionsHistory history)
    {
        var lastOf = network.Tasks
            .GroupBy(task => task.Order.Id)
            .ToDictionary(tasks => tasks.Key, tasks => tasks.MaxBy(task => (task.End, task.IsElapsed ? task.Row.End : default, task.Start))!);
        var end = lastOf.Values.Select(task => task.End).DefaultIfEmpty().Max();
        bool HasChain(PlanOrder order) => lastOf.TryGetValue(order.Order, out var last) && (order.LateHours > 0 || last.End == end);

        var mostLinks = Math.Max(LeastChainLinks, ChainLinksInAll / Math.Max(1, plan.Orders.Count(HasChain)));
        return
        [
            .. plan.Orders.Select(order => order with
            {
                Chain = HasChain(order) ? Chain(lastOf[order.Order].Row.Key(), explained, mostLinks) : null,
                SpareHours = order is { End: { } ends, Due: { } due, LateHours: <= 0, Status: not OrderState.Incomplete }
                    ? Math.Max(0, history.HoursBetween(ends, due))
                    : null,
            }),
        ];
    }

    private static List<TaskKey> Chain(TaskKey last, Dictionary<TaskKey, PlanTask> explained, int mostLinks)
    {
        // A lag may run from a task that is done, and overlapping tasks may wait for each other.
        var (chain, seen) = (new List<TaskKey> { last }, new HashSet<TaskKey> { last });
        while (chain.Count < mostLinks && explained[chain[^1]].WaitsFor is { Order: { } order, Task: { } task }
            && new TaskKey(order, task) is var earlier && explained.ContainsKey(earlier) && seen.Add(earlier))
        {
            chain.Add(earlier);
        }

        chain.Reverse();
        return chain;
    }

    private static List<PlanWorker> Workers(Plan plan, Facts facts, PlanNetwork network)
    {
        var absences = facts.Absences
            .Where(absence => absence.Until > plan.AsOf)
            .OrderBy(absence => absence.From)
            .ToLookup(absence => absence.Worker);
        return
        [
            .. network.Workers.Values.Select(worker => new PlanWorker(worker.Id, worker.Name, worker.Grade, Merge(absences[worker.Id]))),
        ];
    }

    private static List<Period> Merge(IEnumerable<Absence> byStart)
    {
        var periods = new List<Period>();
        foreach (var absence in byStart)
        {
            if (periods.Count == 0 || periods[^1].Until < absence.From)
            {
                periods.Add(new Period(absence.From, absence.Until));
            }
            else if (periods[^1].Until < absence.Until)
            {
                periods[^1] = periods[^1] with { Until = absence.Until };
            }
        }

        return periods;
    }

    /// <summary>Work counts for the worker's own grade, whichever place they fill.</summary>
    private static List<GradeLoad> Grades(Plan plan, PlanNetwork network, List<PlanWorker> workers)
    {
        var (now, end) = (network.Now, Math.Max(network.Now, network.Up(plan.End)));
        long Within(long from, long until) => Math.Max(0, Math.Min(until, end) - Math.Max(from, now));

        long Absent(PlanWorker worker, long from, long until) =>
            worker.Absences.Sum(away => Within(Math.Max(from, network.Down(away.From)), Math.Min(until, network.Up(away.Until))));

        // Only running work can span an absence.
        long Busy(PlanWorker worker, Hold hold) => hold.Task is null
            ? 0
            : Within(hold.Start, hold.End) - (hold.Task.IsPlanned ? 0 : Absent(worker, hold.Start, hold.End));

        var holds = network.Resources.Where(resource => resource.Kind == WaitKind.Crew).ToDictionary(crew => crew.Name, crew => crew.Holds);
        var ofGrade = workers.ToLookup(worker => worker.Grade);
        return
        [
            .. network.Setup.Grades.Select(grade =>
            {
                var work = ofGrade[grade].Sum(worker => holds.GetValueOrDefault(worker.Worker)?.Sum(hold => Busy(worker, hold)) ?? 0);
                var available = ofGrade[grade].Sum(worker => Math.Max(0, end - now - Absent(worker, now, end)));
                var utilisation = work == 0 ? 0 : Math.Round((double)work / Math.Max(work, available), 4);
                return new GradeLoad(grade, ofGrade[grade].Count(), Hours.FromMinutes(work), Hours.FromMinutes(available), utilisation);
            }),
        ];
    }
}
