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
        OrderFacts order, TaskFacts facts, List<Way> ways, TaskOptions options, Staff staff, params ReadOnlySpan<PlanTask?> known)
    {
        (Facts, _staff, Key, Release) = (facts, staff, new TaskKey(order.Id, facts.Id), order.Release);
        if (facts.Pin is { Mode: { } mode })
        {
            ways = InPinnedMode(ways, mode);
        }

        if (facts.Pin?.Workers is { } workers && ForPinnedCrew(ways, workers, options) is { } pinned)
        {
            (Options, PinnedWorkers) = (pinned, staff.NumbersOf(workers));
            return;
        }

        Options = options.OptionsOf(ways, out var isSample);
        IsSample = isSample;
        foreach (var row in known)
        {
            if (row is not null && staff.CountsOf(row.Workers) is { } counts && IndexOf(row.Mode, counts) < 0)
            {
                AddCrew(ways, row.Mode, counts, options);
            }
        }
    }

    public TaskKey Key { get; }

    public TaskFacts Facts { get; }

    public Instant? Release { get; }

    public List<Staffing> Options { get; }

    public bool IsSample { get; }

    public int[]? PinnedWorkers { get; }

    /// <summary>Why the pin's mode or crew was set aside.</summary>
    public string? PinFault { get; private set; }

    /// <summary>Where the row puts the task. If its crew is no longer possible, the nearest crew of the same mode stands in.</summary>
    public FormerPlace FormerOf(PlanTask row, PlanClock clock)
    {
        var mode = IndexOf(row.Mode, _staff.CountsOf(row.Workers)) is >= 0 and var same ? same : NearestTo(row);
        return new FormerPlace(clock.Floor(row.Start), mode, _staff.NumbersOf(row.Workers));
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
        .Where(option => option.Way.Number == row.Mode)
        .MinBy(option => (Math.Abs(option.Counts.Sum() - row.Workers.Count), option.Substitutes)) is { } nearest
        ? Options.IndexOf(nearest)
        : null;

    private void AddCrew(List<Way> ways, int? mode, int[] counts, TaskOptions options)
    {
        if (ways.Find(way => way.Number == mode && options.Fits(way, counts)) is { } used)
        {
            Options.Add(new Staffing(used, counts));
        }
    }

    private List<Way> InPinnedMode(List<Way> ways, int mode)
    {
        var suited = ways.FindAll(way => way.Number == mode);
        PinFault = suited.Count == 0 ? $"its mode {mode} cannot be used" : null;
        return suited.Count == 0 ? ways : suited;
    }

    /// <summary>Null where the crew suits none of the ways.</summary>
    private List<Staffing>? ForPinnedCrew(List<Way> ways, IReadOnlyList<string> workers, TaskOptions options)
    {
        var counts = _staff.CountsOf(workers);
        if (ways.FindAll(way => options.Fits(way, counts)) is [_, ..] suited)
        {
            return suited.ConvertAll(way => new Staffing(way, counts!));
        }

        PinFault ??= workers.Where(worker => _staff.NumberOf(worker) is null).ToList() is [_, ..] strangers
            ? $"the shop's set-up does not list {Words.List(strangers)}"
            : $"its crew ({string.Join(", ", workers)}) does not suit the task";
        return null;
    }
}
