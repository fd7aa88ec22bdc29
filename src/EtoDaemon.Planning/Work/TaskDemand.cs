using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Work;

/// <summary>What a task needs in order to advance: the whole of one of its crews, and all of its equipment.</summary>
/// <param name="Crews">Each with the time in which it has the task. One without workers follows the shop's calendar.</param>
internal sealed record TaskDemand(IReadOnlyList<PlanCrew> Crews)
{
    /// <summary>Of the shop's. An order's own equipment has no outages.</summary>
    public IReadOnlyList<KeyValuePair<string, int>> Equipment { get; init; } = [];

    /// <summary>It runs on the clock, whoever is at work.</summary>
    public bool IsElapsed { get; init; }

    public static TaskDemand Of(OrderFacts order, TaskSpec task, int? mode, IReadOnlyList<PlanCrew> crews) => new(crews)
    {
        Equipment = task.EquipmentIn(mode) is { Count: > 0 } held
            ? [.. held.Where(need => need.Value > 0 && !order.Placed.Equipment.ContainsKey(need.Key))]
            : [],
        IsElapsed = task.IsElapsedIn(mode),
    };

    /// <summary>One crew that has the task for as long as it takes.</summary>
    public static PlanCrew[] Throughout(IReadOnlyList<string> workers) => [new(workers, Instant.MinValue, Instant.MaxValue)];
}
