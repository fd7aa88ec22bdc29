using System.Collections.ObjectModel;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Staffing;

/// <summary>Works out how a shop can do a task, or why it cannot.</summary>
internal sealed class TaskOptions(ShopSetup setup, Staff staff, CrewMatching matching)
{
    private readonly ModeMixes _mixes = new(staff, matching);

    // Most tasks of a large shop have the modes of some other, and share its options.
    private readonly Dictionary<UsableMode, (CrewOption[] Options, bool IsSample)> _known = [];

    public CrewMatching Matching => matching;

    public static IReadOnlyDictionary<string, decimal> SpendOf(TaskSpec task, int? mode) =>
        mode is { } number ? task.Modes[number - 1].Spend : ReadOnlyDictionary<string, decimal>.Empty;

    /// <summary>What a mode takes of the order's budgets, as a sum of shares.</summary>
    public static decimal BudgetShareOf(OrderFacts order, TaskSpec task, int? mode) =>
        order.Placed.Budgets.Sum(budget => SpendOf(task, mode).GetValueOrDefault(budget.Key) / Math.Max(1, budget.Value));

    /// <summary>How long the work that is left takes from a fresh start, delays included. Clock minutes in an elapsed mode.</summary>
    public static int MinutesOf(TaskFacts task, int? mode, double speed) =>
        (int)Math.Clamp((long)Hours.ToMinutes(task.Spec.HoursIn(mode, speed) * task.ShareLeft) + task.ExtraMinutes, 0, int.MaxValue / 4);

    /// <param name="reason">Where there is none: what each one lacks.</param>
    public List<UsableMode> UsableModesOf(OrderFacts order, TaskSpec task, out string? reason)
    {
        var modes = new List<UsableMode>(task.Modes.Count);
        var faults = new List<string>();
        for (var index = 0; index < Math.Max(1, task.Modes.Count); index++)
        {
            int? number = task.Modes.Count == 0 ? null : index + 1;
            if ((CrewFault(task, number, out var usable) ?? EquipmentFault(order, task.EquipmentIn(number))) is { } fault)
            {
                faults.Add(task.Modes.Count > 1 ? $"mode {number} {fault}" : fault);
            }
            else
            {
                modes.Add(usable!);
            }
        }

        reason = modes.Count > 0
            ? null
            : string.Join(". ", faults.Take(3))
                + (faults.Count > 3 ? $". The same goes for {Words.Count(faults.Count - 3, "more mode")}" : "");
        return modes;
    }

    /// <param name="isSample">Set where a crew that is not listed might use a grade better than all listed ones.</param>
    public List<CrewOption> OptionsOf(List<UsableMode> modes, out bool isSample)
    {
        var options = new List<CrewOption>(4 * modes.Count);
        isSample = false;
        foreach (var usable in modes)
        {
            var ofMode = _known.TryGetValue(usable, out var known) ? known : _known[usable] = ListOptions(usable);
            options.AddRange(ofMode.Options.AsSpan());
            isSample |= ofMode.IsSample;
        }

        return options;
    }

    /// <summary>Null where the workers, all of them, are no crew for the mode.</summary>
    public CrewOption? OptionOf(UsableMode usable, IReadOnlyList<string> workers)
    {
        if (workers.Count < usable.MinCrew || workers.Count > usable.MaxCrew || staff.CountsOf(workers) is not { } counts)
        {
            return null;
        }

        var mix = usable.Needs.Skills.Length > 0 ? matching.MixOf(usable, workers.Count, staff.NumbersOf(workers).Order())
            : staff.FirstShortage(counts, usable.Needs.Places) is null ? new Mix(counts, [])
            : null;
        return mix is null ? null : new CrewOption(usable, mix);
    }

    /// <summary>Whether these workers can go on with a task that has this option, at the same pace.</summary>
    public bool MayTakeOver(CrewOption option, IReadOnlyList<string> workers) => OptionOf(option.Mode, workers) is { } own
        && (option.Mode.Number is not null || Math.Abs(own.Mix.SpeedIn(staff) - option.Mix.SpeedIn(staff)) < 1e-9);

    private (CrewOption[] Options, bool IsSample) ListOptions(UsableMode usable)
    {
        var (mixes, isSample) = _mixes.For(usable);
        return (Array.ConvertAll(mixes, mix => new CrewOption(usable, mix)), isSample);
    }

    private string? CrewFault(TaskSpec task, int? number, out UsableMode? usable)
    {
        usable = null;
        if (staff.NeedsOf(number is null ? task.Needs : task.Modes[number.Value - 1].Crew, out var unknown) is not { } needs)
        {
            return $"needs the grade or skill {unknown}, which nobody in the shop has";
        }

        var size = needs.Heads;
        var (least, most) = number is null
            ? (task.MinCrew ?? 1, task.MaxCrew ?? task.MinCrew ?? 1)
            : (task.MinCrew ?? 0, task.MaxCrew ?? int.MaxValue);
        if (size > most || least > most)
        {
            return $"needs a crew of {Math.Max(size, least)}, but maxCrew is {most}";
        }

        if (number is not null && size < least)
        {
            return $"has a crew of {size}, but minCrew is {least}";
        }

        usable = number is null
            ? new UsableMode(null, needs, Math.Max(Math.Max(1, least), size), most)
            : new UsableMode(number, needs, size, size);
        return GradeFault(needs.Places)
            ?? (usable.MinCrew > staff.Workers.Length ? $"needs a crew of {usable.MinCrew}; the shop has {staff.Workers.Length}" : null)
            ?? (_mixes.For(usable).Mixes.Length == 0 ? SkillOrShiftFault(usable) : null);
    }

    private string? GradeFault(int[] places)
    {
        if (staff.FirstShortage(staff.Heads, places) is not { } level)
        {
            return null;
        }

        var upTo = staff.AllowsSubstitution ? places.Length : level + 1;
        var needed = places[level..upTo].Sum();
        var higher = upTo > level + 1 ? " or higher" : "";
        return $"needs {Words.Count(needed, "worker")} of grade {staff.Grades[level]}{higher}; "
            + $"the shop has {staff.Heads[level..upTo].Sum()}";
    }

    private string SkillOrShiftFault(UsableMode usable)
    {
        var needs = usable.Needs;
        if (Array.Find(needs.Skills, places => staff.HoldersOf(places).Length < places.Count) is { } scarce)
        {
            return $"needs {Words.Count(scarce.Count, "worker")} with the skill {scarce.Skill}; "
                + $"the shop has {staff.HoldersOf(scarce).Length}";
        }

        var places = Words.List(needs.Places.Zip(staff.Grades).Concat(needs.Skills.Select(each => (First: each.Count, Second: each.Skill)))
            .Where(each => each.First > 0).Select(each => $"{each.First} {each.Second}").DefaultIfEmpty($"{usable.MinCrew} workers"));
        return matching.CrewOf(usable, usable.MinCrew, Enumerable.Range(0, staff.Workers.Length)) is null
            ? $"needs {places}, and one person fills only one place; the shop has too few different people for them"
            : $"needs {places}, and no such crew is ever at work together on a shift that repeats";
    }

    private string? EquipmentFault(OrderFacts order, IReadOnlyDictionary<string, int> equipment)
    {
        foreach (var (name, units) in equipment)
        {
            if (EquipmentPool.For(order, name, setup) is var pool && units > pool.Units)
            {
                return $"needs {units} of the equipment {name}; the {(pool.Owner is null ? "shop" : "order")} has {pool.Units}";
            }
        }

        return order.MaxParallel < 1 ? $"has no floor space: the order's maxParallel is {order.MaxParallel}" : null;
    }
}
