using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Checking;

/// <summary>Counts the work that a running task gets up to a time, interval by interval.</summary>
internal sealed class RunningRules(Facts facts, ConditionsHistory history, CheckedHours attendance, SpanRules spans)
{
    private const double Hair = 1e-4;

    private readonly Dictionary<Instant, CheckedHours> _attendanceUntil = new() { [Instant.MaxValue] = attendance };

    /// <param name="isKeptOpen">A link allows no earlier end, so it may have had its work before.</param>
    public string? FaultOfEnd(CheckedTask task, Instant now, bool isKeptOpen)
    {
        if (isKeptOpen && task.Row.End > now && !(MinutesLeftAt(task, task.Row.End) > 1))
        {
            return null;
        }

        string Time(Instant instant) => Words.Time(instant, attendance.ShopCalendar.Zone);
        var row = task.Row;
        var overdue = $"is still running, so it cannot end on {Time(task.Row.End)}";
        var own = task.IsElapsed ? WorkCalendar.Clock : row.Crews is null ? attendance.CalendarOf(row.Workers) : null;
        if (own is { } calendar && (task.IsElapsed || own == attendance.ShopCalendar || attendance.EverMeet(row.Workers, row.End)))
        {
            return DueMinute(task, now, calendar) is not { } due ? (calendar.MinutesBetween(now, row.End) > 0 ? null : overdue)
                : Math.Abs(calendar.WorkAt(row.End) - due) > 1 + Hair
                    ? $"is running and should end on {Time(calendar.EndAt(due))}, not on {Time(row.End)}"
                    : null;
        }

        // No end follows for a crew whose hours together run out.
        if (MinutesLeftAt(task, row.End) is not { } left || !(MinutesLeftAt(task, now) > Hair)
            || (left > Hair && !attendance.EverMeet(row.Workers, row.End)))
        {
            return row.End > now ? null : overdue;
        }

        // The task may have been changed since a crew worked on it, which leaves that crew's pace open.
        var isPaceOpen = task.Mode is null && row.AllCrews().Any(crew => crew.Start < now && crew.Workers.Count != row.Workers.Count);
        return isPaceOpen || Math.Abs(left) <= row.AllCrews().Count + Hair
            ? null
            : $"is running and cannot end on {Time(row.End)}: its crews have then worked {Words.Number(Math.Abs(left))} min "
                + (left > 0 ? "too little" : "too much");
    }

    /// <summary>The first working minute by which it has had all its work. Null where it is overdue, or that cannot be told.</summary>
    private long? DueMinute(CheckedTask task, Instant now, WorkCalendar calendar)
    {
        bool IsUnfinished(Instant time) => MinutesLeftAt(task, time) > Hair;
        if (!IsUnfinished(now))
        {
            return null;
        }

        var unfinished = (long)Math.Floor(calendar.WorkAt(now));
        var step = 1L;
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

        var spec = task.Facts.Spec;
        var since = task.Facts.Remaining?.At ?? task.Facts.Progressed ?? crews[0].From;
        var edges = crews.SelectMany(crew => SpanRules.SharedEquipment(task, crew.Mode))
            .SelectMany(held => spans.OutagesOf(held.Key)).SelectMany(outage => new[] { outage.Period.From, outage.Period.Until })
            .Concat(crews.Select(crew => crew.From))
            .Concat(facts.EarlierConditions.Select(conditions => conditions.Until))
            .Where(edge => since < edge && edge <= time)
            .Append(since).Distinct().Order().Append(Instant.Max(since, time)).ToList();

        (double Left, double Hours)? state = null;
        foreach (var (from, until) in edges.Zip(edges.Skip(1)))
        {
            var crew = crews.FindLast(crew => crew.From <= from) ?? crews[0];
            var conditions = history.At(from);
            var isDown = SpanRules.SharedEquipment(task, crew.Mode)
                .Any(held => spans.IsShort(held, conditions.Equipment.GetValueOrDefault(held.Key), from));
            foreach (var (workers, minutes) in Turns(crew, conditions, from, until))
            {
                var speed = workers.Distinct().Sum(worker => conditions.Speeds.GetValueOrDefault(worker, 1));
                var hours = crew.Mode?.Hours ?? spec.WorkHours!.Value / speed;
                var left = state is not { } before ? task.Facts.Remaining?.Minutes ?? Hours.ToMinutes(hours * task.Facts.ShareLeft)
                    : before is { Left: > 0, Hours: > 0 } ? before.Left / before.Hours * hours
                    : before.Left;
                state = (left - (isDown ? 0 : minutes), hours);
            }
        }

        return state?.Left + task.Facts.ExtraMinutes;
    }

    /// <summary>The minutes that the crew works in that time, and those of each that it hands over to.</summary>
    private IEnumerable<(IReadOnlyList<string> Workers, double Minutes)> Turns(
        Crew crew, WorkConditions conditions, Instant from, Instant until)
    {
        if (crew.Mode is { Elapsed: true })
        {
            return [(crew.Workers, WorkCalendar.Clock.MinutesBetween(from, until))];
        }

        if (!_attendanceUntil.TryGetValue(conditions.Until, out var then))
        {
            _attendanceUntil[conditions.Until] = then = new CheckedHours(conditions, facts.Absences, facts.Overtimes);
        }

        if (crew.Turns is null && then.CalendarOf(crew.Workers) is { } calendar)
        {
            var away = PeriodLists.Merged(crew.Workers.SelectMany(worker => then.Of(worker).Absences.Within(from, until)));
            return [(crew.Workers, calendar.MinutesBetween(from, until) - away.Sum(one => calendar.MinutesBetween(one.From, one.Until)))];
        }

        var turns = (crew.Turns ?? [new PlanCrew(crew.Workers, from, until)])
            .Select(turn => turn with { Start = Instant.Max(turn.Start, from), End = Instant.Min(turn.End, until) }).ToList();
        return turns.Select(turn => turn.Workers).Zip(WorkRules.MinutesOf(turns, then));
    }

    private static List<Crew>? CrewsOf(CheckedTask task)
    {
        var spec = task.Facts.Spec;
        var crews = new List<Crew>();
        foreach (var start in task.Facts.StintsSincePause().Select(stint => stint.Start!))
        {
            var shown = task.Row.EarlierCrews?.FirstOrDefault(crew => crew.Start == start.At);
            var mode = spec.Modes.Count == 1 ? 1 : start.Mode ?? shown?.Mode;
            if ((start.Workers ?? shown?.Workers) is not { } workers)
            {
                return null;
            }

            crews.Add(new Crew(start.At, spec.Modes.ElementAtOrDefault((mode ?? 0) - 1), workers, shown?.Crews));
        }

        crews.Add(new Crew(task.Facts.Started!.At, task.Mode, task.Row.Workers, task.Row.Crews));
        return crews.TrueForAll(crew => spec.Modes.Count > 0 ? crew.Mode is not null : crew.Workers.Count > 0) ? crews : null;
    }

    /// <param name="Turns">All the crews that the plan has from this start on, where there are several.</param>
    private sealed record Crew(Instant From, ModeSpec? Mode, IReadOnlyList<string> Workers, IReadOnlyList<PlanCrew>? Turns = null);
}
