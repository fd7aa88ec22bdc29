using System.Collections.ObjectModel;
using System.Text.Json.Serialization;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Contracts;

namespace EtoDaemon.Planning.Shops;

/// <summary>An order as it was placed.</summary>
internal sealed record OrderSpec
{
    [Named("order")]
    public required string Id { get; init; }

    [Remark]
    public string? Name { get; init; }

    public Moment? Release { get; init; }

    [DueTime]
    public Moment? Due { get; init; }

    [Weight, OmitUsual]
    public double Weight { get; init; } = 1;

    /// <summary>Floor space: how many of the order's tasks may run at once.</summary>
    [Count(1, Limits.TasksPerOrder)]
    public int? MaxParallel { get; init; }

    /// <summary>The order's own equipment, which hides the shop's of the same name.</summary>
    [Counts(Limits.Units)]
    public IReadOnlyDictionary<string, int> Equipment { get; init; } = ReadOnlyDictionary<string, int>.Empty;

    /// <summary>Caps on the sum of the chosen modes' spend.</summary>
    [Amounts]
    public IReadOnlyDictionary<string, decimal> Budgets { get; init; } = ReadOnlyDictionary<string, decimal>.Empty;

    [Items(1, Limits.TasksPerOrder)]
    public required IReadOnlyList<TaskSpec> Tasks { get; init; }
}

/// <summary>A task has either <see cref="Modes"/> or <see cref="WorkHours"/>.</summary>
[NeedsOneOf(nameof(Modes), nameof(WorkHours))]
internal sealed record TaskSpec
{
    [Named("task")]
    public required string Id { get; init; }

    [Remark]
    public string? Name { get; init; }

    /// <summary>What it waits for: links, or the ids of tasks of the same order that must be done first.</summary>
    /// <remarks>This property holds only the ids.</remarks>
    [MixedWith(typeof(Link)), Items(0, Limits.TasksPerOrder)]
    public IReadOnlyList<string> After { get; init; } = [];

    /// <summary>Whatever else it waits for. Unlike <see cref="After"/>, these may name a task that is not known yet.</summary>
    [NotInJson]
    public IReadOnlyList<Link> Links { get; init; } = [];

    [JsonIgnore]
    public IEnumerable<Link> AllLinks => After.Select(id => new Link(id)).Concat(Links);

    /// <summary>Work content. The planner picks the crew; the duration is this divided by the sum of the crew's speeds.</summary>
    [Hours]
    public double? WorkHours { get; init; }

    [Count(0, Limits.Crew)]
    public int? MinCrew { get; init; }

    [Count(0, Limits.Crew)]
    public int? MaxCrew { get; init; }

    /// <summary>With <see cref="WorkHours"/>: the least number of workers of each grade or skill.</summary>
    [Counts(Limits.Crew)]
    public IReadOnlyDictionary<string, int> Needs { get; init; } = ReadOnlyDictionary<string, int>.Empty;

    /// <summary>With <see cref="WorkHours"/>: the equipment that the task holds.</summary>
    [Counts(Limits.Units)]
    public IReadOnlyDictionary<string, int> Equipment { get; init; } = ReadOnlyDictionary<string, int>.Empty;

    /// <summary>Whether it may pass from one crew to another. By default, as the shop says.</summary>
    [Lenient]
    public bool? Handover { get; init; }

    /// <summary>Ways to do the task, numbered from 1.</summary>
    [Items(0, Limits.ModesPerTask), OmitUsual]
    public IReadOnlyList<ModeSpec> Modes { get; init; } = [];

    /// <summary>All of its links, each naming its order.</summary>
    public IEnumerable<Link> LinksFrom(string ownOrder) =>
        After.Select(id => new Link(id, ownOrder)).Concat(Links.Select(link => link with { Order = link.Order ?? ownOrder }));

    /// <param name="mode">From 1.</param>
    public bool IsElapsedIn(int? mode) => mode >= 1 && mode <= Modes.Count && Modes[mode.Value - 1].Elapsed;

    /// <param name="mode">From 1, or null for work content.</param>
    public IReadOnlyDictionary<string, int> EquipmentIn(int? mode) => Modes.ElementAtOrDefault((mode ?? 0) - 1)?.Equipment ?? Equipment;

    /// <param name="speed">The crew's, which matters for work content only.</param>
    public double HoursIn(int? mode, double speed) => mode is { } number ? Modes[number - 1].Hours : (WorkHours ?? 0) / speed;

    /// <summary>One form for one meaning: no link names its own order, and a plain one to a task of that order is an id.</summary>
    public TaskSpec Within(string order, Func<string, bool> hasTask)
    {
        if (Links.Count == 0)
        {
            return this;
        }

        var links = Links
            .Select(link => link.Order == order ? link with { Order = null } : link)
            .Distinct()
            .ToLookup(link => link is { Order: null, IsPlain: true } && hasTask(link.Task));
        return this with { After = [.. After.Union(links[true].Select(link => link.Task))], Links = [.. links[false]] };
    }
}

internal sealed record ModeSpec
{
    [Hours]
    public required double Hours { get; init; }

    /// <summary>Its hours pass on the clock. Only for a mode without a crew.</summary>
    [Lenient]
    public bool Elapsed { get; init; }

    /// <summary>Places by grade or skill. One person fills one place.</summary>
    [Counts(Limits.Crew)]
    public IReadOnlyDictionary<string, int> Crew { get; init; } = ReadOnlyDictionary<string, int>.Empty;

    [Counts(Limits.Units)]
    public IReadOnlyDictionary<string, int> Equipment { get; init; } = ReadOnlyDictionary<string, int>.Empty;

    [Amounts]
    public IReadOnlyDictionary<string, decimal> Spend { get; init; } = ReadOnlyDictionary<string, decimal>.Empty;
}
