using EtoDaemon.Planning.Work;

namespace EtoDaemon.Formats.Exports;

/// <summary>How long crews work, by the calendars, overtime, absences and spans that a plan states.</summary>
internal sealed class CrewHours(Plan plan)
{
    private readonly Resources _resources = Resources.ShownBy(plan);
    private readonly HashSet<string>? _listed = plan.Calendars is null ? null : [.. plan.Workers.Select(worker => worker.Worker)];

    /// <summary>The working minutes between two times in which at least one of the crews is at work on its task.</summary>
    public double Minutes(IReadOnlyList<PlanCrew> crews, Instant from, Instant until) =>
        _resources.Minutes(new TaskDemand(crews), from, until);

    /// <summary>Null in a shop with teams where one of them has left, since the plan does not say which team that was.</summary>
    public double? Of(PlanTask task, params IReadOnlyList<PlanCrew> crews)
    {
        var minutes = task.Spans is null
            ? Minutes(crews, task.Start, task.End)
            : Minutes(crews, task.Start, Instant.Max(task.Start, plan.AsOf)) + task.Spans.Sum(
                span => Minutes(crews, span.From, span.Until));
        return _listed is null || crews.All(crew => crew.Workers.All(_listed.Contains)) ? Hours.FromMinutes(minutes) : null;
    }
}
