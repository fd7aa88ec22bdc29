using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Checking;

/// <summary>Who may do a task, and how long they take.</summary>
internal sealed class CrewRules(ShopSetup setup, CheckedHours attendance, Instant now)
{
    private readonly Dictionary<string, Worker> _workers = setup.Workers.DistinctBy(worker => worker.Id).ToDictionary(worker => worker.Id);

    /// <summary>Each set of workers whose repeating shifts bring them together.</summary>
    private List<List<Worker>> Gatherings => field ??= FindGatherings();

    public static string Names(IReadOnlyList<string> crew) => crew.Count == 0 ? "nobody" : Words.List(crew);

    /// <summary>Whether the shop could do the task if it had nothing else to do.</summary>
    public bool CanRun(OrderFacts order, TaskSpec task)
    {
        bool Equipped(IReadOnlyDictionary<string, int> needs) => needs.All(need =>
            need.Value <= (order.Placed.Equipment.TryGetValue(need.Key, out var own) ? own : setup.Equipment.GetValueOrDefault(need.Key)));

        bool Staffed(IReadOnlyDictionary<string, int> places, long size) =>
            size == 0 || Gatherings.Exists(present => size <= present.Count && Seating.Unfilled(places, present, setup) == 0);

        var (least, most) = Limits(task);
        var smallest = Math.Max(Math.Max(1, least), Size(task.Needs));
        return order.MaxParallel is not < 1 && (task.Modes.Count > 0
            ? task.Modes.Any(mode =>
                Size(mode.Crew) >= least && Size(mode.Crew) <= most && Staffed(mode.Crew, Size(mode.Crew)) && Equipped(mode.Equipment))
            : smallest <= most && Staffed(task.Needs, smallest) && Equipped(task.Equipment));
    }

    /// <summary>What is wrong with the task's mode or crews, if anything. The crews that the floor has begun with are facts.</summary>
    public string? FaultOf(CheckedTask task, bool isKeptOpen)
    {
        var row = task.Row;
        var spec = task.Facts.Spec;
        var crews = task.Row.AllCrews();
        var toCome = crews.Where((_, place) => task.IsToCome(place, now)).ToList();
        return true switch
        {
            _ when toCome.Count > 0 && spec.Modes.Count > 0 && task.Mode is null =>
                $"has {(row.Mode is { } mode ? $"mode {mode}" : "no mode")}, but its modes run from 1 to {spec.Modes.Count}",
            _ when crews.Count == 0 || !crews[0].Workers.ToHashSet().SetEquals(row.Workers) =>
                $"has the workers {Names(row.Workers)}, who are not its first crew",
            _ when row.Crews is not null && (crews.Any(crew => crew.End < crew.Start)
                || crews[0].Start != row.Start || crews.Min(crew => crew.Start) != row.Start
                || (isKeptOpen ? crews.Max(crew => crew.End) > row.End : crews.Max(crew => crew.End) != row.End)) =>
                "has crews that do not run from its start to its end",
            _ when crews.Count > 1 && toCome.Count > 0 && !(spec.Handover ?? setup.Handover) =>
                $"has {crews.Count} crews, but may not be handed over",
            _ => toCome.Select(crew => FaultOf(task, crew)).FirstOrDefault(fault => fault is not null),
        };
    }

    /// <summary>The duration of a task whose crews are in order, delays included.</summary>
    /// <param name="worked">The minutes of each crew, which weigh their speeds.</param>
    public long Minutes(CheckedTask task, List<double> worked)
    {
        var speeds = task.Row.AllCrews().Select(crew => crew.Workers.Sum(id => setup.GradeSpeed.GetValueOrDefault(_workers[id].Grade, 1)));
        var hours = task.Mode?.Hours ?? task.Facts.Spec.WorkHours!.Value / (worked.Count > 1 && worked.Sum() > 0
            ? speeds.Zip(worked, (speed, minutes) => speed * minutes).Sum() / worked.Sum()
            : speeds.First());
        return (long)Hours.ToMinutes(hours * task.Facts.ShareLeft) + task.Facts.ExtraMinutes;
    }

    private static (int Least, int Most) Limits(TaskSpec task) =>
        task.Modes.Count > 0 ? (task.MinCrew ?? 0, task.MaxCrew ?? int.MaxValue) : (task.MinCrew ?? 1, task.MaxCrew ?? task.MinCrew ?? 1);

    private static long Size(IReadOnlyDictionary<string, int> places) => places.Values.Sum(count => (long)count);

    private string? FaultOf(CheckedTask task, PlanCrew planned)
    {
        var (crew, (least, most)) = (planned.Workers, Limits(task.Facts.Spec));
        var places = task.Mode?.Crew ?? task.Facts.Spec.Needs;
        var wanted = places.Where(place => place.Value > 0).Select(place => $"{place.Value} {place.Key}").DefaultIfEmpty("nobody");
        return true switch
        {
            _ when crew.Distinct().Count() < crew.Count => $"names a worker twice: {Names(crew)}",
            _ when crew.FirstOrDefault(worker => !_workers.ContainsKey(worker)) is { } stranger =>
                $"names {stranger}, who is not among the shop's workers",
            _ when (task.Mode is not null && crew.Count != Size(places))
                || Seating.Unfilled(places, crew.Select(id => _workers[id]), setup) > 0 =>
                $"has {Names(crew)}, but needs {Words.List(wanted)}",
            _ when crew.Count < least => $"has a crew of {crew.Count}, but needs at least {least}",
            _ when crew.Count > most => $"has a crew of {crew.Count}, but allows at most {most}",
            _ => null,
        };
    }

    private List<List<Worker>> FindGatherings()
    {
        var teams = _workers.Values.GroupBy(worker => attendance.Of(worker.Id).Calendar).ToList();

        // Overtime and the shifts of single dates run out, so they promise nothing. Teams that meet do so as one begins a shift.
        var from = setup.Calendars.Values.Append(setup.Calendar)
            .SelectMany(calendar => calendar?.Shifts ?? []).SelectMany(shift => shift.Dates)
            .Select(date => date.AtMidnight().InUtc().ToInstant()).Append(now).Max();
        from = Instant.Min(from, Instant.FromUtc(2200, 1, 1, 0, 0)) + Duration.FromDays(3);
        return
        [
            .. teams.SelectMany(team => team.Key.WorkingPeriods(from, from + CheckedHours.LongestRota))
                .Select(shift => teams.FindAll(team => team.Key.MinutesBetween(shift.From, shift.From + Duration.FromSeconds(1)) > 0))
                .DistinctBy(present => string.Join(' ', present.Select(team => teams.IndexOf(team))))
                .Select(present => present.SelectMany(team => team).ToList()),
        ];
    }
}
