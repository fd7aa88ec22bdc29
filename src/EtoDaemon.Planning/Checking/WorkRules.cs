using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Checking;

/// <summary>A planned task gets just its work, in the time in which a whole crew of it is at work.</summary>
internal sealed class WorkRules(CheckedHours attendance, CrewRules crewRules)
{
    // Seconds make working minutes fractional, and fractions are not exact.
    private const double Hair = 1e-4;

    /// <summary>For each crew, its minutes at work between its start and its end. Where crews overlap, the earlier one counts.</summary>
    public static List<double> MinutesOf(IEnumerable<PlanCrew> crews, CheckedHours attendance)
    {
        var counted = new List<Period>();
        var minutes = new List<double>();
        foreach (var crew in crews)
        {
            var own = attendance.AtWork(crew.Workers, crew.Start, crew.End).Without(counted);
            minutes.Add(own.Length().TotalMinutes);
            counted = counted.With(own);
        }

        return minutes;
    }

    public string? FaultOf(CheckedTask task)
    {
        var row = task.Row;
        var crews = task.Row.AllCrews();
        var calendar = task.IsElapsed ? WorkCalendar.Clock : crews.Count == 1 ? attendance.CalendarOf(row.Workers) : null;
        var isPlain = calendar is not null && !attendance.IsAnyAbsent(row.Workers, row.Start, row.End);
        var worked = isPlain ? [calendar!.MinutesBetween(row.Start, row.End)] : MinutesOf(crews, attendance);
        var length = worked.Sum();
        var needed = Math.Max(0, crewRules.Minutes(task, worked));
        if (isPlain)
        {
            return Math.Abs(length - needed) > Hair
                ? $"lasts {Words.Number(length)} min {(task.IsElapsed ? "on the clock" : "of working time")}, but needs {needed}"
                : null;
        }

        // Crews of different speeds hand over on whole minutes.
        var rounding = Hair + (task.Mode is null ? crews.Count - 1 : 0);
        if (Math.Abs(length - needed) > rounding || row.End < row.Start)
        {
            var absent =
                crews.SelectMany(crew => crew.Workers.Where(worker => attendance.Of(worker).Absences.Overlap(crew.Start, crew.End)));
            return $"has a whole crew at work for {Words.Number(length)} min, but needs {needed}"
                + (Words.List(absent.Distinct()) is [_, ..] names ? $" (the absence of {names} does not count)" : "");
        }

        var opening = attendance.Shifts(row.Workers, crews[0].Start, crews[0].End).FirstOrDefault()?.From;
        return needed > 0 && opening is { } at
            && row.Workers.FirstOrDefault(worker => attendance.Of(worker).Absences.Overlap(at, at + Duration.Epsilon)) is { } away
            ? $"starts on {Words.Time(at, attendance.ShopCalendar.Zone)}, while {away} is absent"
            : null;
    }
}
