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
            ways = Narrow(ways, way => way.Number == mode, $"its mode {mode} cannot be used");
        }

        if (facts.Pin?.Workers is { } workers)
        {
            var counts = staff.CountsOf(workers);
            var fault = workers.Where(worker => staff.NumberOf(worker) is null).ToList() is [_, ..] strangers
                ? $"the shop's set-up does not list {Words.List(strangers)}"
                : $"its crew ({string.Join(", ", workers)}) does not suit the task";
            var suited = Narrow(ways, way => options.Fits(way, counts), fault);
            if (suited != ways)
            {
                (Options, PinnedWorkers) = ([.. suited.Select(way => new Staffing(way, counts!))], staff.NumbersOf(workers));
                return;
            }
        }

        Options = options.OptionsOf(ways, out var isSample);
        IsSample = isSample;
        foreach (var row in known)
        {
            if (row is not null
                && staff.CountsOf(row.Workers) is { } counts
                && !Options.Exists(option => option.Is(row.Mode, counts))
                && ways.Find(way => way.Number == row.Mode && options.Fits(way, counts)) is { } usedWay)
            {
                Options.Add(new Staffing(usedWay, counts));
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
    public Former FormerOf(PlanTask row, PlanClock clock)
    {
        var counts = _staff.CountsOf(row.Workers);
        var mode = Options.FindIndex(option => option.Is(row.Mode, counts));
        if (mode < 0)
        {
            var nearest = Options.Where(option => option.Way.Number == row.Mode)
                .MinBy(option => (Math.Abs(option.Counts.Sum() - row.Workers.Count), option.Substitutes));
            mode = nearest is null ? -1 : Options.IndexOf(nearest);
        }

        return new Former(clock.Floor(row.Start), mode < 0 ? null : mode, _staff.NumbersOf(row.Workers));
    }

    private List<Way> Narrow(List<Way> ways, Predicate<Way> suitsPin, string fault)
    {
        var suited = ways.FindAll(suitsPin);
        PinFault ??= suited.Count == 0 ? fault : null;
        return suited.Count == 0 ? ways : suited;
    }
}
