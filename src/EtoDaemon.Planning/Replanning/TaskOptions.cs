using System.Collections.ObjectModel;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Replanning;

/// <summary>One of a task's modes, or its work content, as the shop can staff it.</summary>
/// <param name="Number">From 1; null for work content.</param>
/// <param name="Places">The least number of workers for each level.</param>
internal sealed record UsableMode(int? Number, int[] Places, int MinCrew, int MaxCrew);

/// <summary>A mode with an exact head count for each level.</summary>
internal sealed record Staffing(UsableMode Mode, int[] Counts)
{
    /// <summary>By how many levels in all the crew outranks its places.</summary>
    public int Substitutes
    {
        get
        {
            var levels = 0;
            for (var level = 1; level < Counts.Length; level++)
            {
                levels += level * (Counts[level] - Mode.Places[level]);
            }

            return levels;
        }
    }

    public bool Is(int? number, int[]? counts) => Mode.Number == number && counts is not null && Counts.AsSpan().SequenceEqual(counts);
}

/// <summary>Works out how a shop can do a task, or why it cannot.</summary>
internal sealed class TaskOptions(ShopSetup setup, Staff staff)
{
    private readonly CrewMixes _mixes = new(staff);

    public static IReadOnlyDictionary<string, int> EquipmentOf(TaskSpec task, int? mode) =>
        mode is { } number ? task.Modes[number - 1].Equipment : task.Equipment;

    public static IReadOnlyDictionary<string, decimal> SpendOf(TaskSpec task, int? mode) =>
        mode is { } number ? task.Modes[number - 1].Spend : ReadOnlyDictionary<string, decimal>.Empty;

    /// <summary>What a mode takes of the order's budgets, as a sum of shares.</summary>
    public static decimal BudgetShareOf(OrderFacts order, TaskSpec task, int? mode) =>
        order.Placed.Budgets.Sum(budget => SpendOf(task, mode).GetValueOrDefault(budget.Key) / Math.Max(1, budget.Value));

    /// <param name="speed">The crew's, which matters for work content only.</param>
    public static double HoursOf(TaskSpec task, int? mode, double speed) =>
        mode is { } number ? task.Modes[number - 1].Hours : (task.WorkHours ?? 0) / speed;

    /// <summary>How long the work that is left takes from a fresh start, delays included. Clock minutes in an elapsed mode.</summary>
    public static int MinutesOf(TaskFacts task, int? mode, double speed) =>
        (int)Math.Clamp((long)Hours.ToMinutes(HoursOf(task.Spec, mode, speed) * task.ShareLeft) + task.ExtraMinutes, 0, int.MaxValue / 4);

    /// <param name="reason">Where there is none: what each one lacks.</param>
    public List<UsableMode> UsableModesOf(OrderFacts order, TaskSpec task, out string? reason)
    {
        var (modes, faults) = (new List<UsableMode>(task.Modes.Count), new List<string>());
        for (var index = 0; index < Math.Max(1, task.Modes.Count); index++)
        {
            int? number = task.Modes.Count == 0 ? null : index + 1;
            if ((CrewFault(task, number, out var usable) ?? EquipmentFault(order, EquipmentOf(task, number))) is { } fault)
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
    public List<Staffing> OptionsOf(List<UsableMode> modes, out bool isSample)
    {
        var options = new List<Staffing>(4 * modes.Count);
        isSample = false;
        foreach (var usable in modes)
        {
            var mixes = _mixes.For(usable.Places, usable.MinCrew, usable.MaxCrew);
            foreach (var counts in mixes.Counts)
            {
                options.Add(new Staffing(usable, counts));
            }

            // With two grades and a fixed duration, every mix lies between the two ends of the sample.
            isSample |= mixes.IsSample && (usable.Number is null || usable.Places.Length > 2);
        }

        return options;
    }

    public bool Fits(UsableMode usable, int[]? counts) =>
        counts is not null && counts.Sum() is var size && size >= usable.MinCrew && size <= usable.MaxCrew
        && staff.FirstShortage(counts, usable.Places) is null;

    private string? CrewFault(TaskSpec task, int? number, out UsableMode? usable)
    {
        usable = null;
        if (staff.PlacesOf(number is null ? task.Needs : task.Modes[number.Value - 1].Crew, out var unknownGrade) is not { } places)
        {
            return $"needs the grade {unknownGrade}, which the shop does not have";
        }

        var size = places.Sum();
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

        if (staff.FirstShortage(staff.Heads, places) is { } level)
        {
            var upTo = staff.AllowsSubstitution ? places.Length : level + 1;
            var (needed, higher) = (places[level..upTo].Sum(), upTo > level + 1 ? " or higher" : "");
            return $"needs {Words.Count(needed, "worker")} of grade {staff.Grades[level]}{higher}; "
                + $"the shop has {staff.Heads[level..upTo].Sum()}";
        }

        usable = number is null ? new UsableMode(null, places, Math.Max(1, least), most) : new UsableMode(number, places, size, size);
        return usable.MinCrew > staff.Workers.Length ? $"needs a crew of {usable.MinCrew}; the shop has {staff.Workers.Length}" : null;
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
