using System.Collections.ObjectModel;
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

    public IReadOnlyList<string> After { get; init; } = [];

    /// <summary>Numbered from 1 wherever users see them.</summary>
    public IReadOnlyList<ModeSpec> Modes { get; init; } = [];

    public double? WorkHours { get; init; }

    public int? MinCrew { get; init; }

    public int? MaxCrew { get; init; }

    /// <summary>With <see cref="WorkHours"/>: the least number of workers of each grade.</summary>
    public IReadOnlyDictionary<string, int> Needs { get; init; } = ReadOnlyDictionary<string, int>.Empty;

    /// <summary>With <see cref="WorkHours"/>: the equipment that the task holds.</summary>
    public IReadOnlyDictionary<string, int> Equipment { get; init; } = ReadOnlyDictionary<string, int>.Empty;
}

internal sealed record ModeSpec
{
    public required double Hours { get; init; }

    /// <summary>Places by grade.</summary>
    public IReadOnlyDictionary<string, int> Crew { get; init; } = ReadOnlyDictionary<string, int>.Empty;

    public IReadOnlyDictionary<string, int> Equipment { get; init; } = ReadOnlyDictionary<string, int>.Empty;

    public IReadOnlyDictionary<string, decimal> Spend { get; init; } = ReadOnlyDictionary<string, decimal>.Empty;
}
