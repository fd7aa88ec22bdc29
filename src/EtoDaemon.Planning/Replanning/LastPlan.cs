using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning.Started;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Work;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Replanning;

/// <summary>The plan that the next one follows, and what it knew.</summary>
internal sealed class LastPlan
{
    private readonly Dictionary<string, PlanWorker> _workers;

    /// <param name="plan">Null for a first plan.</param>
    public LastPlan(Plan? plan)
    {
        Plan = plan;
        Rows = RowsOf(plan);
        Memory = new CrewMemory(plan, Rows);
        _workers = (plan?.Workers ?? []).DistinctBy(worker => worker.Worker).ToDictionary(worker => worker.Worker);
    }

    public Plan? Plan { get; }

    public Dictionary<TaskKey, PlanTask> Rows { get; }

    public CrewMemory Memory { get; }

    public static Dictionary<TaskKey, PlanTask> RowsOf(Plan? plan)
    {
        var rows = new Dictionary<TaskKey, PlanTask>(plan?.Tasks.Count ?? 0);
        foreach (var row in plan?.Tasks ?? [])
        {
            rows[row.Key()] = row;
        }

        return rows;
    }

    public bool HadOverdue(TaskKey key) =>
        Plan?.Warnings.Any(warning => (warning.Code, warning.Order, warning.Task) == (WarningCodes.Overrun, key.Order, key.Task)) ?? false;

    /// <summary>
    /// Whether it knew of the absence. A plan that is not explained yet lists no workers, and was made for these very facts.
    /// </summary>
    public bool Knew(Absence absence) => _workers.Count == 0 || (_workers.GetValueOrDefault(absence.Worker)?.Absences ?? [])
        .Any(known => known.From <= absence.From && absence.Until <= known.Until);

    /// <summary>Whether someone has joined, can do more, or is back sooner than it knew.</summary>
    public bool LackedHands(Facts facts, Resources resources, Instant now) => _workers.Count > 0 && facts.Setup!.Workers.Any(worker =>
        _workers.GetValueOrDefault(worker.Id) is not { } known
        || (known.Grade, known.Calendar) != (worker.Grade, worker.Calendar)
        || worker.Skills.Except(known.Skills ?? []).Any()
        || known.Absences.Any(away => away.Until > now
            && new List<Period> { new(Instant.Max(now, away.From), away.Until) }.Without(resources.Worker(worker.Id).Lacking()).Count > 0));
}
