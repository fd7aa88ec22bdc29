using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Replanning;

/// <summary>A task that is still to be planned, and the options that the solver's mode indexes stand for.</summary>
internal sealed class OpenTask
{
    private readonly Staff _staff;

    /// <param name="known">Its rows in earlier plans. Their crews stay possible even where only a sample of crews is listed.</param>
    public OpenTask(
        OrderFacts order, TaskFacts facts, List<UsableMode> modes, TaskOptions options, Staff staff, params ReadOnlySpan<PlanTask?> known)
    {
        (Facts, _staff, Key, Release) = (facts, staff, new TaskKey(order.Id, facts.Id), order.EarliestStart);
        if (facts.Pin is { Mode: { } mode })
        {
            modes = InPinnedMode(modes, mode);
        }

        if (facts.Pin?.Workers is { } workers && ForPinnedCrew(modes, workers, options) is { } pinned)
        {
            (Options, PinnedWorkers) = (pinned, staff.NumbersOf(workers));
            return;
        }

        Options = options.OptionsOf(modes, out var isSample);
        IsSample = isSample;
        foreach (var row in known)
        {
            if (row is not null && staff.CountsOf(row.Workers) is { } counts && IndexOf(row.Mode, counts) < 0)
            {
                AddCrew(modes, row.Mode, counts, options);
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
        var mode = IndexOf(row.Mode, _staff.CountsOf(row.Workers)) is >= 0 and var same ? same : NearestTo(row);
        return new FormerPlace(axis.Floor(row.Start), mode, _staff.NumbersOf(row.Workers));
    }

    private int IndexOf(int? mode, int[]? counts)
    {
        for (var index = 0; index < Options.Count; index++)
        {
            if (Options[index].Is(mode, counts))
            {
                return index;
            }
        }

        return -1;
    }

    private int? NearestTo(PlanTask row) => Options
        .Where(option => option.Mode.Number == row.Mode)
        .MinBy(option => (Math.Abs(option.Counts.Sum() - row.Workers.Count), option.Substitutes)) is { } nearest
        ? Options.IndexOf(nearest)
        : null;

    private void AddCrew(List<UsableMode> modes, int? mode, int[] counts, TaskOptions options)
    {
        if (modes.Find(usable => usable.Number == mode && options.Fits(usable, counts)) is { } used)
        {
            Options.Add(new Staffing(used, counts));
        }
    }

    private List<UsableMode> InPinnedMode(List<UsableMode> modes, int mode)
    {
        var suited = modes.FindAll(usable => usable.Number == mode);
        PinFault = suited.Count == 0 ? $"its mode {mode} cannot be used" : null;
        return suited.Count == 0 ? modes : suited;
    }

    /// <summary>Null where the crew suits none of the modes.</summary>
    private List<Staffing>? ForPinnedCrew(List<UsableMode> modes, IReadOnlyList<string> workers, TaskOptions options)
    {
        var counts = _staff.CountsOf(workers);
        if (modes.FindAll(usable => options.Fits(usable, counts)) is [_, ..] suited)
        {
            return suited.ConvertAll(usable => new Staffing(usable, counts!));
        }

        PinFault ??= workers.Where(worker => _staff.NumberOf(worker) is null).ToList() is [_, ..] strangers
            ? $"the shop's set-up does not list {Words.List(strangers)}"
            : $"its crew ({string.Join(", ", workers)}) does not suit the task";
        return null;
    }
}
