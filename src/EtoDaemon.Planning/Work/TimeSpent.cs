using System.Collections.Immutable;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Work;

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
    // A shorter task's time is mostly that of the walk to the scanner.
    private const int LeastStatedMinutes = 5;

    // A start that lies further back is a wrong date.
    private static readonly Duration Longest = Duration.FromDays(366);

    public static Completion CompletionOf(Facts facts, OrderFacts order, TaskFacts task, Instant at, ShownWork? shown = null)
    {
        var spent = Of(facts, order, task, at, shown);
        return new Completion(
            Completion.KindOf(task.Spec), spent?.StatedMinutes >= LeastStatedMinutes ? spent.Ratio : null, spent?.Elapsed ?? false);
    }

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
        var number = ReportedMode(task, start) ?? shown?.Mode;
        var mode = task.Modes.ElementAtOrDefault((number ?? 0) - 1);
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

        var stint = new CrewStint(start.At, until, mode is null ? null : number, crews[0].Count > 0 ? crews[0] : CrewStint.Unnamed(size))
        {
            Crews = [.. crews.SelectMany(TaskDemand.Throughout)],
        };
        var history = new WorkHistory(Concerning([.. crews.SelectMany(crew => crew)], facts, start.At));
        var parts = history.PartsOf(order, task, stint, start.At).Where(part => part.From < until || part.From == start.At).ToList();
        var ratio = parts.Sum(part => part.Minutes / Math.Max(1, Hours.ToMinutes(part.HoursForAll)));
        return new TimeSpent(ratio, Hours.ToMinutes(parts[^1].HoursForAll), isElapsed);
    }

    /// <summary>Every completion is measured, so of a large shop only what concerns these few people since then is looked at.</summary>
    private static Facts Concerning(HashSet<string> people, Facts facts, Instant since) => facts with
    {
        Setup = facts.Setup! with { Workers = [.. facts.Setup!.Workers.Where(worker => people.Contains(worker.Id))] },
        Absences = [.. EndingAfter(facts.Absences, one => one.Until, since).Where(one => people.Contains(one.Worker))],
        Overtimes = [.. EndingAfter(facts.Overtimes, one => one.Until, since).Where(one => people.Contains(one.Worker))],
        Outages = [.. EndingAfter(facts.Outages, one => one.Until, since)],
    };

    private static IEnumerable<T> EndingAfter<T>(ImmutableList<T> byEnd, Func<T, Instant> endOf, Instant instant)
    {
        for (var k = byEnd.Count - 1; k >= 0 && endOf(byEnd[k]) > instant; k--)
        {
            yield return byEnd[k];
        }
    }
}
