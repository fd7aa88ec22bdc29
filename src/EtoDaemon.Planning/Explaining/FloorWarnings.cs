using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Explaining;

/// <summary>What the floor reported against the rules. It stands in the plan as reported, and is flagged here.</summary>
internal static class FloorWarnings
{
    public static IReadOnlyList<PlanWarning> Of(Plan plan, Facts facts)
    {
        var running = plan with { Tasks = [.. plan.Tasks.Where(task => task.Status == TaskState.Running)] };
        var network = new PlanNetwork(running, OpenEnds.AssumedAt(facts, plan.AsOf));
        var shown = plan.Orders.Select(order => order.Order).ToHashSet();
        return
        [
            .. facts.Orders.Where(order => shown.Contains(order.Id)).SelectMany(order => Contradictions(order, network)),
            .. SkippedLags.Of(facts, plan.AsOf),
            .. facts.Orders.Where(order => order.Finished is null).SelectMany(new LinkWarnings(plan, facts, network).OutOfSequence),
            .. network.Occupancies.SelectMany(resource => new Overloads(resource, network).Warnings()),
            .. facts.Orders.Where(order => order.Finished is null).SelectMany(order => StartedOnHold(order, network)),
            .. network.Tasks.SelectMany(task => Crew(task, network)),
            .. OpenEnds.AreIn(facts) ? WithoutEnd(facts, plan.AsOf, network).Distinct() : [],
        ];
    }

    private static IEnumerable<PlanWarning> WithoutEnd(Facts facts, Instant now, PlanNetwork network)
    {
        PlanWarning Assumed(string state, Instant from, string type) => new(
            WarningCodes.NoEndGiven, null, null,
            $"{state} from {network.Time(from)}, with no end given. The plan assumes {network.Time(OpenEnds.AssumedEnd(from, now))}, "
            + $"and puts that off until {type} is sent.");

        return facts.Absences
            .Where(absence => absence.Until == OpenEnds.None && network.Workers.ContainsKey(absence.Worker))
            .Select(absence => Assumed($"{network.Names.OfWorker(absence.Worker)} is absent", absence.From, EventTypes.WorkerReturned))
            .Concat(facts.Outages
                .Where(outage => outage.Until == OpenEnds.None && network.Setup.Equipment.ContainsKey(outage.Equipment))
                .Select(outage => Assumed($"{outage.Equipment} is down", outage.From, EventTypes.EquipmentRestored)));
    }

    private static IEnumerable<PlanWarning> Contradictions(OrderFacts order, PlanNetwork network)
    {
        string Told(FloorReport report) => $"{WordFor(report.Kind)} on {network.Time(report.At)} (event \"{report.EventId}\")";
        foreach (var task in order.Tasks)
        {
            if (task.Contradiction is var (followed, ignored))
            {
                var how = followed.Kind != ignored.Kind ? ""
                    : followed.Kind == ReportKind.Start ? " with another crew or mode"
                    : " with another share done";
                var message = $"{network.Names.InFull(order, task.Id)} was reported {Told(followed)}, but also {Told(ignored)}{how}. "
                    + $"The plan follows \"{followed.EventId}\". Retract the one that is wrong.";
                yield return new PlanWarning(WarningCodes.Contradiction, order.Id, task.Id, message);
            }
        }
    }

    private static string WordFor(ReportKind kind) => kind switch
    {
        ReportKind.Start => "started",
        ReportKind.Pause => "paused",
        ReportKind.RemainingHours => "unfinished",
        _ => "completed",
    };

    /// <summary>The warning lasts as long as the hold.</summary>
    private static IEnumerable<PlanWarning> StartedOnHold(OrderFacts order, PlanNetwork network) =>
        order.Hold is not { } hold || hold.Until <= network.AsOf ? [] : order.Tasks
            .Where(task => task.Started?.At >= hold.From)
            .Select(task => new PlanWarning(
                WarningCodes.StartedOnHold, order.Id, task.Id,
                $"{network.Names.InFull(order, task.Id)} was started on {network.Time(task.Started!.At)}, although its order has been on hold "
                + $"since {network.Time(hold.From)}{Words.Because(hold.Reason)}."));

    private static IEnumerable<PlanWarning> Crew(NetworkTask task, PlanNetwork network)
    {
        var key = network.Names.InFull(task);
        var spec = task.Facts.Spec;
        var crew = task.Row.Workers.Distinct().ToList();
        var strangers = crew.Where(worker => !network.Workers.ContainsKey(worker)).ToList();
        if (strangers.Count > 0)
        {
            yield return Warn(
                WarningCodes.UnknownWorker,
                task,
                $"{key} is running with {Words.List(strangers)}, whom the shop's set-up does not list.");
        }

        if (task.Facts.Started?.Mode is { } mode && (mode < 1 || mode > spec.Modes.Count))
        {
            yield return Warn(
                WarningCodes.CrewMismatch,
                task,
                $"{key} was started in mode {mode}, but it has {Words.Count(spec.Modes.Count, "mode")}.");
            yield break;
        }

        var places = task.Mode?.Crew ?? spec.Needs;
        var size = places.Values.Sum();
        var (least, most) = task.Mode is null ? (spec.MinCrew ?? 1, spec.MaxCrew ?? spec.MinCrew ?? 1) : (size, size);
        var known = crew.Select(network.Workers.GetValueOrDefault).OfType<Worker>();
        if (crew.Count < least || crew.Count > most || Seating.Unfilled(places, known, network.Setup) > strangers.Count)
        {
            var wanted = Words.List(places.Where(place => place.Value > 0).Select(place => $"{place.Value} {place.Key}"));
            var needs = task.Mode is not null
                ? $"mode {task.Row.Mode} calls for {(size == 0 ? "no crew" : wanted)}"
                : $"it calls for a crew of {(least == most ? least : $"{least} to {most}")}{(size == 0 ? "" : $" with {wanted}")}";
            var has = crew.Count == 0 ? "no crew" : Words.List(crew.Select(network.Names.OfWorker));
            yield return Warn(WarningCodes.CrewMismatch, task, $"{key} is running with {has}, but {needs}.");
        }
    }

    private static PlanWarning Warn(string code, NetworkTask task, string message) => new(code, task.Row.Order, task.Row.Task, message);
}
