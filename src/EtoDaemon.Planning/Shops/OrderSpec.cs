using System.Collections.ObjectModel;
using System.Text.Json.Serialization;
using EtoDaemon.Planning.Calendars;

namespace EtoDaemon.Planning.Shops;

/// <summary>An order as it was placed.</summary>
internal sealed record OrderSpec
{
    public required string Id { get; init; }

    public string? Name { get; init; }

    public Moment? Release { get; init; }

    public Moment? Due { get; init; }

    public double Weight { get; init; } = 1;

    /// <summary>Floor space: how many of the order's tasks may run at once.</summary>
    public int? MaxParallel { get; init; }

    /// <summary>The order's own equipment, which hides the shop's of the same name.</summary>
    public IReadOnlyDictionary<string, int> Equipment { get; init; } = ReadOnlyDictionary<string, int>.Empty;

    public IReadOnlyDictionary<string, decimal> Budgets { get; init; } = ReadOnlyDictionary<string, decimal>.Empty;

    public required IReadOnlyList<TaskSpec> Tasks { get; init; }
}

/// <summary>A task has either <see cref="Modes"/> or <see cref="WorkHours"/>.</summary>
internal sealed record TaskSpec
{
    public required string Id { get; init; }

    public string? Name { get; init; }

    /// <summary>The tasks of its own order that must end before it starts.</summary>
    public IReadOnlyList<string> After { get; init; } = [];

    /// <summary>Whatever else it waits for. Unlike <see cref="After"/>, these may name a task that is not known yet.</summary>
    public IReadOnlyList<Link> Links { get; init; } = [];

    [JsonIgnore]
    public IEnumerable<Link> AllLinks => After.Select(id => new Link(id)).Concat(Links);

    /// <summary>Numbered from 1 wherever users see them.</summary>
    public IReadOnlyList<ModeSpec> Modes { get; init; } = [];

    public double? WorkHours { get; init; }

    public int? MinCrew { get; init; }

    public int? MaxCrew { get; init; }

    /// <summary>With <see cref="WorkHours"/>: the least number of workers of each grade or skill.</summary>
    public IReadOnlyDictionary<string, int> Needs { get; init; } = ReadOnlyDictionary<string, int>.Empty;

    /// <summary>With <see cref="WorkHours"/>: the equipment that the task holds.</summary>
    public IReadOnlyDictionary<string, int> Equipment { get; init; } = ReadOnlyDictionary<string, int>.Empty;

    /// <summary>Whether it may pass from one crew to another. Null leaves that to the shop.</summary>
    public bool? Handover { get; init; }

    /// <summary>All of its links, each naming its order.</summary>
    public IEnumerable<Link> LinksFrom(string ownOrder) =>
        After.Select(id => new Link(id, ownOrder)).Concat(Links.Select(link => link with { Order = link.Order ?? ownOrder }));

    /// <param name="mode">From 1.</param>
    public bool IsElapsedIn(int? mode) => mode >= 1 && mode <= Modes.Count && Modes[mode.Value - 1].Elapsed;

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
    public required double Hours { get; init; }

    /// <summary>It has no crew, and its hours pass on the clock.</summary>
    public bool Elapsed { get; init; }

    /// <summary>Places by grade or skill.</summary>
    public IReadOnlyDictionary<string, int> Crew { get; init; } = ReadOnlyDictionary<string, int>.Empty;

    public IReadOnlyDictionary<string, int> Equipment { get; init; } = ReadOnlyDictionary<string, int>.Empty;

    public IReadOnlyDictionary<string, decimal> Spend { get; init; } = ReadOnlyDictionary<string, decimal>.Empty;
}
