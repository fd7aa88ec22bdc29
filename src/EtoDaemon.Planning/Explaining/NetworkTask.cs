using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Work;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Explaining;

/// <summary>A task of the plan that is not done. Times are the shop's working minutes.</summary>
internal sealed class NetworkTask(int number, PlanTask row, OrderFacts order, TaskFacts facts, long start, long end)
{
    /// <summary>Its place in <see cref="PlanNetwork.Tasks"/>.</summary>
    public int Number => number;

    public PlanTask Row => row;

    public OrderFacts Order => order;

    public TaskFacts Facts => facts;

    public long Start => start;

    public long End => end;

    public bool IsPlanned => row.Status == TaskState.Planned;

    public List<NetworkTask> Predecessors { get; } = new(facts.Spec.After.Count);

    /// <summary>What it waits for besides <see cref="Predecessors"/>.</summary>
    public NetworkLink[] Links { get; set; } = [];

    public bool IsElapsed { get; } = facts.Spec.IsElapsedIn(row.Mode);

    /// <summary>Set where it has several crews, its crew has other hours than the shop, or it spans an absence or outage.</summary>
    public TaskTime? Time { get; init; }

    /// <summary>See <see cref="PlanTask.Spans"/>.</summary>
    public IReadOnlyList<Period>? Spans { get; init; }

    /// <summary>Whether the shop's working minutes fail to tell how it advances.</summary>
    public bool HasOwnTime => IsElapsed || Time is not null;

    public ModeSpec? Mode => row.Mode is { } mode ? facts.Spec.Modes.ElementAtOrDefault(mode - 1) : null;
}

/// <param name="Open">The other task, unless it is done.</param>
/// <param name="Earliest">What the link allows for the waiting task's start or end.</param>
internal sealed record NetworkLink(Link Link, NetworkTask? Open, Instant From, Instant Earliest);
