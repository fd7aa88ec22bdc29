using System.Collections.Immutable;
using EtoDaemon.Planning.Calendars;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Shops;

/// <summary>How a plan showed a task, for what its starts left out.</summary>
/// <param name="Crews">More than one where it was handed over.</param>
internal sealed record ShownWork(int? Mode, IReadOnlyList<IReadOnlyList<string>> Crews);

/// <summary>
/// The time that a task has had, against its stated hours. Nights, pauses, absences of its crew and outages of its equipment do not
/// count. Delays do: they are why tasks run long.
/// </summary>
/// <param name="Ratio">The time spent over the time stated.</param>
/// <param name="StatedMinutes">For the work that was left at its first start, by its last mode and crew.</param>
internal sealed record TimeSpent(double Ratio, double StatedMinutes, bool Elapsed)
{
    // A start that lies further back is a wrong date.
    private static readonly Duration Longest = Duration.FromDays(366);

    /// <summary>Null where the task has no start, or where its mode, its crew or the work before its start is not known.</summary>
    public static TimeSpent? Of(Facts facts, OrderFacts order, TaskFacts task, Instant until, ShownWork? shown = null)
    {
        if (task.Started is null || ShareAtFirstStart(task) is not (> 0 and var share))
        {
            return null;
        }

        var spent = new TimeSpent(0, 0, false);
        foreach (var (start, end, _) in task.EarlierStints.Add(new Stint(task.Started, until, null)))
        {
            if (start is null || end - start.At > Longest || OfStint(facts, order, task.Spec, start, end, shown) is not { } stint)
            {
                return null;
            }

            spent = stint with { Ratio = spent.Ratio + (stint.Ratio / share), StatedMinutes = stint.StatedMinutes * share };
        }

        return spent;
    }

    /// <summary>Whether the task's starts say all that a plan could add.</summary>
    public static bool IsFullyReported(ShopSetup setup, TaskFacts task) =>
        !(task.Spec.Handover ?? setup.Handover)
        && task.EarlierStints.Select(stint => stint.Start).Append(task.Started).All(start =>
            start?.Workers is not null && (task.Spec.Modes.Count == 0 || ReportedMode(task.Spec, start) is not null));

    /// <summary>A later report of progress replaces the share that an earlier one gave.</summary>
    private static double? ShareAtFirstStart(TaskFacts task) =>
        task.Progressed is null && task.EarlierStints.TrueForAll(stint => stint.ShareLeft is null) ? task.ShareLeft
        : task.ImportedShareLeft < 1 ? null
        : 1;

    /// <summary>The one that the start names, or the only one that has a crew of its size.</summary>
    private static int? ReportedMode(TaskSpec task, StartReport start) =>
        start.Mode >= 1 && start.Mode <= task.Modes.Count ? start.Mode
        : task.Modes.Count == 1 ? 1
        : task.Modes.Index().Where(mode => mode.Item.Crew.Values.Sum() == start.Workers?.Count).ToList() is [var only] ? only.Index + 1
        : null;

    private static TimeSpent? OfStint(Facts facts, OrderFacts order, TaskSpec task, StartReport start, Instant until, ShownWork? shown)
    {
        var mode = task.Modes.ElementAtOrDefault((ReportedMode(task, start) ?? shown?.Mode ?? 0) - 1);
        var isElapsed = mode?.Elapsed ?? false;
        IReadOnlyList<IReadOnlyList<string>> crews = isElapsed ? [[]]
            : start.Workers is null || shown?.Crews.Count > 1 ? shown?.Crews ?? [[]]
            : [start.Workers];
        var size = crews[0].Count > 0 ? crews[0].Count : (task.MaxCrew ?? task.MinCrew ?? 1) == (task.MinCrew ?? 1) ? task.MinCrew ?? 1 : 0;
        var needsNames = facts.Setup!.Calendars.Count > 0 && (mode is null || mode.Crew.Count > 0);
        if ((mode is null && (task.Modes.Count > 0 || size == 0)) || (needsNames && crews[0].Count == 0))
        {
            return null;
        }

        // Of a large shop, only these few matter.
        var people = crews.SelectMany(crew => crew).ToHashSet();
        var setup = facts.Setup with { Workers = [.. facts.Setup.Workers.Where(worker => people.Contains(worker.Id))] };
        var absences = EndingAfter(facts.Absences, one => one.Until, start.At).Where(one => people.Contains(one.Worker)).ToList();
        var overtime = EndingAfter(facts.Overtimes, one => one.Until, start.At).Where(one => people.Contains(one.Worker)).ToList();
        var (ratio, stated) = (0.0, 0.0);
        foreach (var (from, to, conditions) in new ConditionsHistory(facts with { Setup = setup }).Split(start.At, until))
        {
            var attendance = new Attendance(conditions, absences, overtime);
            var periods =
                isElapsed ? [new Period(from, to)] : PeriodLists.Merged(crews.SelectMany(crew => attendance.AtWork(crew, from, to)));
            var speed = crews[0].Count == 0 ? size : crews[0].Sum(worker => conditions.Speeds.GetValueOrDefault(worker, 1));
            stated = Hours.ToMinutes(mode?.Hours ?? (task.WorkHours ?? 0) / speed);
            var breakdowns = Breakdowns(facts, order, mode?.Equipment ?? task.Equipment, conditions, from);
            ratio += periods.Without(breakdowns).Length().TotalMinutes / Math.Max(1, stated);
        }

        return new TimeSpent(ratio, stated, isElapsed);
    }

    private static List<Period> Breakdowns(
        Facts facts, OrderFacts order, IReadOnlyDictionary<string, int> held, WorkConditions conditions, Instant from) =>
        PeriodLists.Merged(EndingAfter(facts.Outages, outage => outage.Until, from)
            .Where(outage => held.GetValueOrDefault(outage.Equipment) > 0 && !order.Placed.Equipment.ContainsKey(outage.Equipment))
            .Where(outage => !(outage.Units < conditions.Equipment.GetValueOrDefault(outage.Equipment)))
            .Select(outage => new Period(outage.From, outage.Until)));

    private static IEnumerable<T> EndingAfter<T>(ImmutableList<T> byEnd, Func<T, Instant> endOf, Instant instant)
    {
        for (var k = byEnd.Count - 1; k >= 0 && endOf(byEnd[k]) > instant; k--)
        {
            yield return byEnd[k];
        }
    }
}
