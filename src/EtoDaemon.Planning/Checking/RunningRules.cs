using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Checking;

/// <summary>Counts the work that a running task gets up to a time, interval by interval.</summary>
internal sealed class RunningRules(Facts facts, ConditionsHistory history)
{
    private const double Hair = 1e-4;

    private readonly ILookup<string, Absence> _absences = facts.Absences.ToLookup(absence => absence.Worker);
    private readonly ILookup<string, Outage> _outages = facts.Outages.ToLookup(outage => outage.Equipment);

    /// <summary>The first working minute by which it has had all its work. Null where it is overdue, or that cannot be told.</summary>
    public long? DueMinute(CheckedTask task, Instant now, WorkCalendar calendar)
    {
        bool IsUnfinished(Instant time) => MinutesLeftAt(task, time) > Hair;
        if (!IsUnfinished(now))
        {
            return null;
        }

        var (unfinished, step) = ((long)Math.Floor(calendar.WorkAt(now)), 1L);
        for (; step < int.MaxValue && IsUnfinished(calendar.EndAt(unfinished + step)); step *= 2)
        {
            unfinished += step;
        }

        while ((step /= 2) > 0)
        {
            unfinished += IsUnfinished(calendar.EndAt(unfinished + step)) ? step : 0;
        }

        return unfinished + 1;
    }

    /// <summary>The minutes that its crew still needs then; negative where it had more than enough.</summary>
    /// <returns>Null where the events and the plan do not settle how it was worked on.</returns>
    private double? MinutesLeftAt(CheckedTask task, Instant time)
    {
        if (CrewsOf(task) is not { } crews)
        {
            return null;
        }

        var (spec, since) = (task.Facts.Spec, task.Facts.Remaining?.At ?? task.Facts.Progressed ?? crews[0].From);
        var absences = crews.SelectMany(crew => crew.Workers).Distinct().SelectMany(worker => _absences[worker]).ToList();
        var edges = absences.SelectMany(absence => new[] { absence.From, absence.Until })
            .Concat(crews.SelectMany(crew => SharedEquipment(task, crew.Mode))
                .Distinct().SelectMany(name => _outages[name]).SelectMany(outage => new[] { outage.From, outage.Until }))
            .Concat(crews.Select(crew => crew.From))
            .Concat(facts.EarlierConditions.Select(conditions => conditions.Until))
            .Where(edge => since < edge && edge <= time)
            .Append(since).Distinct().Order().Append(Instant.Max(since, time)).ToList();

        (double Left, double Hours)? state = null;
        foreach (var (from, until) in edges.Zip(edges.Skip(1)))
        {
            var (crew, conditions) = (crews.FindLast(crew => crew.From <= from) ?? crews[0], history.At(from));
            var speed = crew.Workers.Distinct().Sum(worker => conditions.Speeds.GetValueOrDefault(worker, 1));
            var hours = crew.Mode?.Hours ?? spec.WorkHours!.Value / speed;
            var left = state is not { } before ? task.Facts.Remaining?.Minutes ?? Hours.ToMinutes(hours * task.Facts.ShareLeft)
                : before is { Left: > 0, Hours: > 0 } ? before.Left / before.Hours * hours
                : before.Left;
            var isElapsed = crew.Mode is { Elapsed: true };
            var calendar = isElapsed ? WorkCalendar.Clock : conditions.WorkCalendar();
            var standsStill =
                (!isElapsed && absences.Exists(away => crew.Workers.Contains(away.Worker) && away.From <= from && from < away.Until))
                || SharedEquipment(task, crew.Mode).Any(name => IsAllDown(name, conditions, from));
            state = (left - (standsStill ? 0 : calendar.MinutesBetween(from, until)), hours);
        }

        return state?.Left + task.Facts.ExtraMinutes;
    }

    private static List<Crew>? CrewsOf(CheckedTask task)
    {
        var (spec, crews) = (task.Facts.Spec, new List<Crew>());
        foreach (var start in task.Facts.StintsSincePause().Select(stint => stint.Start!))
        {
            var shown = task.Row.EarlierCrews?.FirstOrDefault(crew => crew.Start == start.At);
            var mode = spec.Modes.Count == 1 ? 1 : start.Mode ?? shown?.Mode;
            if ((start.Workers ?? shown?.Workers) is not { } workers)
            {
                return null;
            }

            crews.Add(new Crew(start.At, spec.Modes.ElementAtOrDefault((mode ?? 0) - 1), workers));
        }

        crews.Add(new Crew(task.Facts.Started!.At, task.Mode, task.Row.Workers));
        return crews.TrueForAll(crew => spec.Modes.Count > 0 ? crew.Mode is not null : crew.Workers.Count > 0) ? crews : null;
    }

    private static IEnumerable<string> SharedEquipment(CheckedTask task, ModeSpec? mode) => (mode?.Equipment ?? task.Facts.Spec.Equipment)
        .Where(need => need.Value > 0 && !task.Order.Placed.Equipment.ContainsKey(need.Key))
        .Select(need => need.Key);

    private bool IsAllDown(string equipment, WorkConditions conditions, Instant at)
    {
        var down = _outages[equipment].Where(outage => outage.From <= at && at < outage.Until)
            .Sum(outage => outage.Units ?? (long)int.MaxValue);
        return down > 0 && down >= conditions.Equipment.GetValueOrDefault(equipment);
    }

    private sealed record Crew(Instant From, ModeSpec? Mode, IReadOnlyList<string> Workers);
}
