using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Work;

/// <summary>A shop's resources through time. Work that is done keeps the calendars, speeds and equipment of its time.</summary>
internal sealed class WorkHistory(Facts facts)
{
    private readonly Dictionary<Instant, Resources> _until = [];

    public ConditionsHistory Conditions { get; } = new(facts);

    /// <summary>Under the set-up that holds from now on.</summary>
    public Resources Now => Under(Conditions.At(Instant.MaxValue));

    public Resources At(Instant instant) => Under(Conditions.At(instant));

    /// <summary>The spans in which a task advances.</summary>
    public List<Period> Spans(TaskDemand demand, Instant from, Instant until) => Conditions.Split(from, until)
        .Aggregate(new List<Period>(), (spans, part) => spans.With(Under(part.Conditions).Spans(demand, part.From, part.Until)));

    /// <summary>Cuts a stint where the set-up changes. An empty one is one part.</summary>
    public IEnumerable<StintPart> PartsOf(OrderFacts order, TaskSpec task, CrewStint stint, Instant since)
    {
        var demand = stint.DemandOf(order, task);

        // A set-up that begins at the very end of the stint is the one under which it goes on.
        foreach (var (from, until, conditions) in Conditions.Split(Instant.Max(since, stint.From), stint.Until + Duration.Epsilon))
        {
            var speed = stint.Workers.Count == 0 ? 1 : stint.Workers.Sum(worker => conditions.Speeds.GetValueOrDefault(worker, 1));
            yield return new StintPart(from, Instant.Min(until, stint.Until), task.HoursIn(stint.Mode, speed), demand, Under(conditions));
        }
    }

    private Resources Under(WorkConditions conditions) =>
        _until.TryGetValue(conditions.Until, out var known) ? known : _until[conditions.Until] = new Resources(conditions, facts);
}

/// <summary>A time from one start of a task to the next start, a pause or now, with what the reports left out filled in.</summary>
internal sealed record CrewStint(Instant From, Instant Until, int? Mode, IReadOnlyList<string> Workers)
{
    /// <summary>Where it handed over: all crews, itself included. They work at its pace.</summary>
    public IReadOnlyList<PlanCrew>? Crews { get; init; }

    /// <summary>A crew that no start or plan names, in which nobody is absent and all work at normal speed.</summary>
    public static string[] Unnamed(int size) => [.. Enumerable.Repeat("", size)];

    public TaskDemand DemandOf(OrderFacts order, TaskSpec task) =>
        TaskDemand.Of(order, task, Mode, Crews ?? TaskDemand.Throughout(Workers));
}

/// <summary>A time in which crew, mode, calendar and speeds stay the same.</summary>
/// <param name="HoursForAll">How long the whole task would take like this.</param>
internal sealed record StintPart(Instant From, Instant Until, double HoursForAll, TaskDemand Demand, Resources Resources)
{
    public double Minutes => Resources.Minutes(Demand, From, Until);
}
