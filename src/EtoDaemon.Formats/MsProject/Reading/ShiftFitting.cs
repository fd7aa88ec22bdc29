using EtoDaemon.Planning;

namespace EtoDaemon.Formats.MsProject.Reading;

/// <summary>Finds the shifts and holidays that come closest to a calendar of the file.</summary>
internal static class ShiftFitting
{
    private const int MostNightEnds = 8;

    /// <summary>Null for one that runs round the clock.</summary>
    /// <param name="omissions">Null where the shop has a calendar of its own.</param>
    /// <param name="shopHolidays">For a resource's calendar, which they would close. It then never is null.</param>
    public static ShiftCalendar? Of(ProjectCalendar calendar, Omissions? omissions, IReadOnlyList<LocalDate>? shopHolidays = null)
    {
        if (calendar.IsRoundTheClock && shopHolidays is null)
        {
            return null;
        }

        // A holiday that leaves its small hours, or takes the next day's, shows that they belong to the night before.
        var days = calendar.AllDays().ToDictionary();
        var nightEnds = calendar.Week.Values.Concat(days.Values.Select(day => day.Times)).Where(times => times.Count > 0)
            .Select(times => times[0].From > 0 ? times[0].From : times[0].To % DayHours.Midnight);
        var (fitted, misfits) = nightEnds.Prepend(0).Distinct().Take(MostNightEnds)
            .Select(nightEnd => Fit(calendar, days, nightEnd))
            .MinBy(fit => fit.Misfits.Count);
        var fault = fitted.Shifts.Count == 0 ? "has no working time in its week"
            : fitted.Shifts.Count > Limits.Shifts ? $"has more than the limit of {Limits.Shifts} shifts"
            : fitted.Holidays.Count > Limits.Holidays ? $"has more than the limit of {Limits.Holidays:N0} holidays"
            : null;
        if (fault is null && WithDatedShifts(fitted, misfits, shopHolidays ?? [], TimesOn) is { } exact)
        {
            (fitted, misfits) = exact;
        }

        List<WorkingTime> TimesOn(LocalDate date) => days.GetValueOrDefault(date)?.Times ?? calendar.Week[date.DayOfWeek];
        misfits.ForEach(date => omissions?.Add(
            "days with working times of their own are not carried over, and have the usual ones",
            days.GetValueOrDefault(date)?.Line ?? calendar.Line,
            Words.Date(date)));
        return fault is null ? fitted : throw new InputException($"line {calendar.Line}: calendar {UserText.Quote(calendar.Name)} {fault}");
    }

    private static (ShiftCalendar Calendar, List<LocalDate> Misfits) Fit(
        ProjectCalendar calendar, Dictionary<LocalDate, SpecialDay> days, int nightEnd)
    {
        List<Shift> shifts = [.. DayHours.Week.Order()
            .SelectMany(day => BegunOn(calendar, day, nightEnd).Select(time => (Day: day, Time: time)))
            .GroupBy(shift => shift.Time, shift => shift.Day)
            .Select(alike => new Shift([.. alike], DayHours.TimeOf(alike.Key.From), DayHours.TimeOf(alike.Key.To)))];
        var holidays = days
            .Where(day => day.Value.Times.SequenceEqual(DayHours.Of(shifts, day.Key.DayOfWeek, isHoliday: true)) || day.Value.Times is [])
            .Select(day => day.Key)
            .Where(date => shifts.Exists(shift => shift.Days.Contains(date.DayOfWeek)))
            .ToHashSet();
        var misfits = days.Keys.Union(holidays.Select(date => date.PlusDays(1))).Where(date =>
            !DayHours.Of(shifts, holidays, date).SequenceEqual(days.GetValueOrDefault(date)?.Times ?? calendar.Week[date.DayOfWeek]));
        return (new ShiftCalendar(shifts, [.. holidays.Order()]), [.. misfits.Order()]);
    }

    /// <summary>A day with other hours gets shifts of its own, and is a holiday too where it has fewer. Null past the limits.</summary>
    private static (ShiftCalendar Calendar, List<LocalDate> Misfits)? WithDatedShifts(
        ShiftCalendar weekly, List<LocalDate> special, IReadOnlyList<LocalDate> shopHolidays, Func<LocalDate, List<WorkingTime>> timesOn)
    {
        var holidays = weekly.Holidays.Union(shopHolidays).ToHashSet();
        var misfits = new SortedSet<LocalDate>();
        var missing = new SortedDictionary<LocalDate, List<WorkingTime>>();
        var open = new SortedSet<LocalDate>([.. special, .. holidays, .. holidays.Select(date => date.PlusDays(1))]);
        IEnumerable<Shift> Worked(LocalDate date) => weekly.RepeatingOn(date, holidays.Contains);
        while (open.Count > 0 && open.Min is var date && open.Remove(date))
        {
            var wanted = timesOn(date);
            var eve = date.PlusDays(-1);
            bool AreWanted(List<WorkingTime> times) => DayHours.Merged(times.Concat(wanted)).SequenceEqual(wanted);
            if (!AreWanted(DayHours.Of([], Worked(eve))))
            {
                // The night before runs on into time that this day lacks.
                misfits.Add(date);
                continue;
            }

            // Hours after a night's break go only with that whole night.
            var unwanted = Worked(date).Where(shift => !AreWanted(DayHours.Of([shift], []))).ToList();
            foreach (var closed in unwanted.Select(shift => weekly.TailOn(date).Contains(shift) ? eve : date).Where(holidays.Add))
            {
                open.UnionWith([closed, closed.PlusDays(1)]);
            }

            missing[date] = [.. wanted.Except(DayHours.Of(Worked(date), Worked(eve)))];
        }

        var dated = missing.SelectMany(day => day.Value, (day, time) => (Time: time, Date: day.Key)).ToList();
        List<Shift> shifts = [.. weekly.Shifts, .. dated.GroupBy(each => each.Time, each => each.Date).Select(alike =>
            new Shift([], DayHours.TimeOf(alike.Key.From), DayHours.TimeOf(alike.Key.To)) { Dates = [.. alike] })];
        var last = holidays.Concat(dated.Select(each => each.Date)).DefaultIfEmpty().Max();
        return shifts.Count > Limits.Shifts || holidays.Count > Limits.Holidays || dated.Count > Limits.ShiftDates
            || last.Year > Limits.LastYear
            ? null
            : (new ShiftCalendar(shifts, [.. holidays.Except(shopHolidays).Order()]), [.. misfits]);
    }

    // Work that goes on over midnight counts to the day before, up to the night's end.
    private static IEnumerable<WorkingTime> BegunOn(ProjectCalendar calendar, IsoDayOfWeek day, int nightEnd)
    {
        int MorningOf(IsoDayOfWeek next) =>
            calendar.Week[DayHours.After(next, -1)] is [.., { To: DayHours.Midnight }] && calendar.Week[next] is [{ From: 0 } first, ..]
                ? Math.Min(first.To, nightEnd)
                : 0;
        foreach (var time in calendar.Week[day])
        {
            var from = Math.Max(time.From, MorningOf(day));
            var to = time.To == DayHours.Midnight ? time.To + MorningOf(DayHours.After(day, 1)) : time.To;
            if (to - from > DayHours.Midnight)
            {
                yield return new WorkingTime(from, from = nightEnd);
            }

            if (to > from)
            {
                yield return new WorkingTime(from, to);
            }
        }
    }
}
