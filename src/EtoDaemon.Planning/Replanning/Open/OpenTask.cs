using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Staffing;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Replanning.Open;

/// <summary>A task that is still to be planned.</summary>
/// <param name="Options">What the solver's mode indexes stand for.</param>
internal sealed record OpenTask(TaskKey Key, OrderFacts Order, TaskFacts Facts, TaskLinks Links, List<CrewOption> Options)
{
    /// <summary>Whether a crew that is not listed might use its people better than all listed ones.</summary>
    public bool IsSample { get; init; }

    public int[]? PinnedWorkers { get; init; }

    /// <summary>Why the pin's mode or crew was set aside.</summary>
    public string? PinFault { get; init; }

    /// <summary>By its order, its parts, its pin and its links to what has passed.</summary>
    public Instant? EarliestStart => Later(Later(Order.EarliestStart, Facts.NotBefore), Later(Facts.Pin?.Start, Links.EarliestStart));

    /// <summary>Its longest option and its longest lag.</summary>
    public long MostMinutes { get; init; }

    /// <param name="known">Its rows in earlier plans. Their crews stay possible even where only a sample of crews is listed.</param>
    public static OpenTask Of(
        OrderFacts order, TaskFacts facts, TaskLinks links, List<UsableMode> modes, Setting setting, ReadOnlySpan<PlanTask?> known)
    {
        var inPinnedMode = facts.Pin?.Mode is { } mode ? modes.FindAll(usable => usable.Number == mode) : modes;
        var modeFault = inPinnedMode.Count == 0 ? $"its mode {facts.Pin!.Mode} cannot be used" : null;
        modes = modeFault is null ? inPinnedMode : modes;
        var crew = facts.Pin?.Workers;
        var forCrew = crew is null ? [] : modes.Select(usable => setting.Options.OptionOf(usable, crew)).OfType<CrewOption>().ToList();
        var crewFault = crew is null ? null : FaultOf(crew, suits: forCrew.Count > 0, setting);
        var isPinned = crew is not null && crewFault is null;
        var isSample = false;
        var options = isPinned ? forCrew : setting.Options.OptionsOf(modes, out isSample);
        foreach (var row in isPinned ? [] : known)
        {
            if (row is not null && OptionOf(row, options, setting.Options) is { } used && !options.Exists(used.IsSameAs))
            {
                options.Add(used);
            }
        }

        return new OpenTask(new TaskKey(order.Id, facts.Id), order, facts, links, options)
        {
            IsSample = isSample,
            PinnedWorkers = isPinned ? setting.Staff.NumbersOf(crew!) : null,
            PinFault = modeFault ?? crewFault,
            MostMinutes = options.Max(option => TaskOptions.MinutesOf(facts, option.Mode.Number, option.Mix.SpeedIn(setting.Staff)))
                + (links.Others.Count == 0 ? 0L : links.Others.Max(link => Math.Abs(link.Lag))),
        };
    }

    /// <summary>Where the row puts the task. If its crew is no longer possible, the nearest crew of the same mode stands in.</summary>
    public FormerPlace FormerOf(PlanTask row, Setting setting)
    {
        var used = OptionOf(PinnedWorkers is null ? row : row with { Crews = null }, Options, setting.Options);
        var mode = used is not null && Options.FindIndex(used.IsSameAs) is >= 0 and var same ? same : NearestTo(row);
        var placement = new Placement(
            setting.Axis.Floor(row.Start), setting.Axis.Ceiling(row.End),
                [.. row.AllCrews().Select(crew => setting.Axis.TurnOf(crew, setting.Staff))]);
        return new FormerPlace(mode, placement)
        {
            IsNewlyPinned = Facts.Pin is { } pin && pin.Start != row.Pinned,
            CrewsSuit = used is not null && (row.Crews ?? []).All(crew => setting.Options.MayTakeOver(used, crew.Workers)),
        };
    }

    private static Instant? Later(Instant? one, Instant? other) => one > other ? one : other ?? one;

    /// <summary>Of several crews the most junior counts, since higher grades may take over from it.</summary>
    private static CrewOption? OptionOf(PlanTask row, List<CrewOption> listed, TaskOptions options) =>
        listed.Find(option => option.Mode.Number == row.Mode)?.Mode is not { } mode ? null
        : row.Crews is null ? options.OptionOf(mode, row.Workers)
        : row.Crews.Select(crew => options.OptionOf(mode, crew.Workers)).OfType<CrewOption>().MinBy(each => each.Substitutes);

    /// <summary>Null where the pin's crew can do the task.</summary>
    private static string? FaultOf(IReadOnlyList<string> crew, bool suits, Setting setting) =>
        suits && setting.Options.Matching.AreColleagues(setting.Staff.NumbersOf(crew)) ? null
        : crew.Where(worker => !setting.Staff.Lists(worker)).ToList() is [_, ..] strangers
            ? $"the shop's set-up does not list {Words.List(strangers)}"
        : $"its crew ({string.Join(", ", crew)}) {(suits ? "has no repeating shift in common" : "does not suit the task")}";

    private int? NearestTo(PlanTask row) => Options
        .Where(option => option.Mode.Number == row.Mode)
        .MinBy(option => (Math.Abs(option.Mix.Heads - row.Workers.Count), option.Substitutes)) is { } nearest
        ? Options.IndexOf(nearest)
        : null;
}
