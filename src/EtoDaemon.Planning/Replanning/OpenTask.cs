using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Replanning;

/// <summary>A task that is still to be planned, and the options that the solver's mode indexes stand for.</summary>
internal sealed class OpenTask
{
    private readonly Staff _staff;
    private readonly TaskOptions _options;

    /// <param name="known">Its rows in earlier plans. Their crews stay possible even where only a sample of crews is listed.</param>
    public OpenTask(
        OrderFacts order, TaskFacts facts, List<UsableMode> modes, TaskOptions options, Staff staff, params ReadOnlySpan<PlanTask?> known)
    {
        (Facts, _staff, _options, Key, Release) = (facts, staff, options, new TaskKey(order.Id, facts.Id), order.EarliestStart);
        if (facts.Pin is { Mode: { } mode })
        {
            modes = InPinnedMode(modes, mode);
        }

        if (facts.Pin?.Workers is { } workers && ForPinnedCrew(modes, workers) is { } pinned)
        {
            (Options, PinnedWorkers) = (pinned, staff.NumbersOf(workers));
            return;
        }

        Options = options.OptionsOf(modes, out var isSample);
        IsSample = isSample;
        foreach (var row in known)
        {
            if (row is not null && StaffingOf(row) is { } used && !Options.Exists(used.IsSameAs))
            {
                Options.Add(used);
            }
        }
    }

    public TaskKey Key { get; }

    public TaskFacts Facts { get; }

    public Instant? Release { get; }

    public required OpenTaskLinks Links { get; init; }

    public List<Staffing> Options { get; }

    public bool IsSample { get; }

    public int[]? PinnedWorkers { get; }

    /// <summary>Why the pin's mode or crew was set aside.</summary>
    public string? PinFault { get; private set; }

    /// <summary>Where the row puts the task. If its crew is no longer possible, the nearest crew of the same mode stands in.</summary>
    public FormerPlace FormerOf(PlanTask row, TimeAxis axis)
    {
        var mode = StaffingOf(row) is { } used && Options.FindIndex(used.IsSameAs) is >= 0 and var same ? same : NearestTo(row);
        IReadOnlyList<string> workers = row.Crews is null ? row.Workers : [.. row.Crews.SelectMany(crew => crew.Workers)];
        return new FormerPlace(axis.Floor(row.Start), mode, _staff.NumbersOf(workers))
        {
            End = axis.Ceiling(row.End),
            Turns = row.Crews is null
                ? []
                : [.. row.Crews.Select(
                    crew => new CrewTurn(_staff.NumbersOf(crew.Workers), axis.Floor(crew.Start), axis.Ceiling(crew.End)))],
        };
    }

    /// <summary>Of several crews the most junior counts, since higher grades may take over from it.</summary>
    private Staffing? StaffingOf(PlanTask row) => Options.Find(option => option.Mode.Number == row.Mode)?.Mode is not { } mode ? null
        : row.Crews is null || PinnedWorkers is not null ? _options.StaffingOf(mode, row.Workers)
        : row.Crews.Select(crew => _options.StaffingOf(mode, crew.Workers)).OfType<Staffing>().MinBy(each => each.Substitutes);

    private int? NearestTo(PlanTask row) => Options
        .Where(option => option.Mode.Number == row.Mode)
        .MinBy(option => (Math.Abs(option.Mix.Heads - row.Workers.Count), option.Substitutes)) is { } nearest
        ? Options.IndexOf(nearest)
        : null;

    private List<UsableMode> InPinnedMode(List<UsableMode> modes, int mode)
    {
        var suited = modes.FindAll(usable => usable.Number == mode);
        PinFault = suited.Count == 0 ? $"its mode {mode} cannot be used" : null;
        return suited.Count == 0 ? modes : suited;
    }

    /// <summary>Null where the crew suits none of the modes.</summary>
    private List<Staffing>? ForPinnedCrew(List<UsableMode> modes, IReadOnlyList<string> workers)
    {
        var suited = modes.Select(usable => _options.StaffingOf(usable, workers)).OfType<Staffing>().ToList();
        if (suited.Count > 0 && _options.Matching.AreColleagues(_staff.NumbersOf(workers)))
        {
            return suited;
        }

        PinFault ??= workers.Where(worker => _staff.NumberOf(worker) is null).ToList() is [_, ..] strangers
            ? $"the shop's set-up does not list {Words.List(strangers)}"
            : $"its crew ({string.Join(", ", workers)}) "
                + (suited.Count > 0 ? "has no repeating shift in common" : "does not suit the task");
        return null;
    }
}
