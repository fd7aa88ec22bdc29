using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Checking;

/// <summary>Who may do a task, and how long they take.</summary>
internal sealed class CrewRules(ShopSetup setup)
{
    private readonly Dictionary<string, string> _gradeOf = setup.Workers
        .DistinctBy(worker => worker.Id)
        .ToDictionary(worker => worker.Id, worker => worker.Grade);
    private readonly Dictionary<string, int> _headCounts = setup.Workers.CountBy(worker => worker.Grade).ToDictionary();

    public static string Names(IReadOnlyList<string> crew) => crew.Count == 0 ? "nobody" : Words.List(crew);

    /// <summary>Whether the shop could do the task if it had nothing else to do.</summary>
    public bool CanRun(OrderFacts order, TaskSpec task)
    {
        bool Equipped(IReadOnlyDictionary<string, int> needs) => needs.All(need =>
            need.Value <= (order.Placed.Equipment.TryGetValue(need.Key, out var own) ? own : setup.Equipment.GetValueOrDefault(need.Key)));

        var (least, most) = Limits(task);
        return order.MaxParallel is not < 1
            && (
                task.Modes.Count > 0
                    ? task.Modes.Any(mode =>
                        Size(mode.Crew) >= least && Size(mode.Crew) <= most && Fills(mode.Crew, _headCounts) && Equipped(mode.Equipment))
                    : Math.Max(Math.Max(1, least), Size(task.Needs)) <= Math.Min(most, _gradeOf.Count)
                        && Fills(task.Needs, _headCounts)
                        && Equipped(task.Equipment));
    }

    /// <summary>What is wrong with a planned task's mode or crew, if anything.</summary>
    public string? FaultOf(CheckedTask task)
    {
        var (spec, crew) = (task.Facts.Spec, task.Row.Workers);
        var (least, most) = Limits(spec);
        var places = task.Mode?.Crew ?? spec.Needs;
        var wanted = Words.List(
            places.Where(place => place.Value > 0).Select(place => $"{place.Value} {place.Key}").DefaultIfEmpty("nobody"));
        return true switch
        {
            _ when spec.Modes.Count > 0 && task.Mode is null =>
                $"has {(task.Row.Mode is { } mode ? $"mode {mode}" : "no mode")}, but its modes run from 1 to {spec.Modes.Count}",
            _ when crew.Distinct().Count() < crew.Count => $"names a worker twice: {Names(crew)}",
            _ when crew.FirstOrDefault(worker => !_gradeOf.ContainsKey(worker)) is { } stranger =>
                $"names {stranger}, who is not among the shop's workers",
            _ when (task.Mode is not null && crew.Count != Size(places))
                    || !Fills(places, crew.CountBy(worker => _gradeOf[worker]).ToDictionary()) => $"has {Names(crew)}, but needs {wanted}",
            _ when crew.Count < least => $"has a crew of {crew.Count}, but needs at least {least}",
            _ when crew.Count > most => $"has a crew of {crew.Count}, but allows at most {most}",
            _ => null,
        };
    }

    /// <summary>Its duration with its mode or crew, delays included. Null where those do not settle it.</summary>
    public long? Minutes(CheckedTask task)
    {
        var crew = task.Row.Workers.Distinct().ToList();
        var hours = task.Mode?.Hours;
        if (task.Facts.Spec.Modes.Count == 0 && crew.Count > 0 && crew.TrueForAll(_gradeOf.ContainsKey))
        {
            hours = task.Facts.Spec.WorkHours / crew.Sum(worker => setup.GradeSpeed.GetValueOrDefault(_gradeOf[worker], 1));
        }

        return hours is { } whole ? (long)Hours.ToMinutes(whole * task.Facts.ShareLeft) + task.Facts.ExtraMinutes : null;
    }

    private static (int Least, int Most) Limits(TaskSpec task) =>
        task.Modes.Count > 0 ? (task.MinCrew ?? 0, task.MaxCrew ?? int.MaxValue) : (task.MinCrew ?? 1, task.MaxCrew ?? task.MinCrew ?? 1);

    private static long Size(IReadOnlyDictionary<string, int> places) => places.Values.Sum(count => (long)count);

    /// <summary>With substitution, each grade and those above it must together have as many people as places.</summary>
    private bool Fills(IReadOnlyDictionary<string, int> places, Dictionary<string, int> people) =>
        places
            .Where(place => place.Value > 0)
            .All(place =>
            {
                var pool = setup.Grades.SkipWhile(grade => grade != place.Key).Take(setup.Substitution ? int.MaxValue : 1).ToList();
                return pool.Count > 0 && pool.Sum(grade => (long)people.GetValueOrDefault(grade) - places.GetValueOrDefault(grade)) >= 0;
            });
}
