using NodaTime;

namespace EtoDaemon.Planning.Calendars;

/// <summary>
/// Lays out a calendar's weeks, which count from the Unix epoch. Weeks that are alike are laid out once and share their memory, so a
/// century costs little more than a year. For one thread at a time.
/// </summary>
internal sealed class WorkWeeks(DateTimeZone zone, ShiftCalendar calendar)
{
    // The days that have a say in a week take in nights and any offset from UTC.
    private const int DaysBefore = 4;
    private const int DaysInView = DaysBefore + NodaConstants.DaysPerWeek + 2;

    private static readonly LocalDate Epoch = new(1970, 1, 1);

    private readonly HashSet<LocalDate> _holidays = [.. calendar.Holidays];
    private readonly ILookup<LocalDate, Shift> _dated =
        calendar.Shifts.SelectMany(shift => shift.Dates, (shift, date) => (shift, date)).ToLookup(each => each.date, each => each.shift);

    private readonly Dictionary<Likeness, WorkWeek> _known = [];

    /// <param name="isUsual">Leaves out holidays and dated shifts.</param>
    public WorkWeek LayOut(int index, bool isUsual)
    {
        var start = index * WorkWeek.Length;
        var dates = Enumerable.Range((index * NodaConstants.DaysPerWeek) - DaysBefore, DaysInView).Select(Epoch.PlusDays).ToList();
        bool IsHoliday(LocalDate date) => !isUsual && _holidays.Contains(date);
        WorkWeek Merged() => WorkWeek.Of(dates.Skip(1).SelectMany(
            date => calendar.RepeatingOn(date, IsHoliday).Concat(isUsual ? [] : _dated[date]),
            (date, shift) => (MinuteOf(date + shift.From) - start, MinuteOf(date.AtMidnight().PlusMinutes(shift.UntilMinute)) - start)));

        var first = dates[0].AtMidnight().InUtc().ToInstant();
        var offsets = zone.GetZoneIntervals(first, first + Duration.FromDays(DaysInView + 2)).ToList();
        if (offsets.Count > 2 || dates.Exists(_dated.Contains))
        {
            return Merged();
        }

        var likeness = new Likeness(
            calendar.Cycle?.DayOf(dates[0]),
            dates.Aggregate(0, (bits, date) => (2 * bits) + (IsHoliday(date) ? 1 : 0)),
            offsets[0].WallOffset,
            offsets[^1].WallOffset,
            offsets.Count == 1 ? null : offsets[0].End - first);
        return _known.GetValueOrDefault(likeness) ?? (_known[likeness] = Merged());
    }

    private long MinuteOf(LocalDateTime local) => WorkYears.FloorDivide(zone.AtLeniently(local).ToInstant().ToUnixTimeSeconds(), 60);

    /// <summary>All that a week without dated shifts depends on.</summary>
    /// <param name="Holidays">A bit for each day.</param>
    private sealed record Likeness(int? DayOfCycle, int Holidays, Offset FirstOffset, Offset LastOffset, Duration? ChangeOfOffset);
}

/// <param name="Opens">When each stretch of work opens, in minutes from the week's start.</param>
/// <param name="Worked">The week's working minutes before each stretch, and last their total.</param>
internal sealed record WorkWeek(int[] Opens, int[] Worked)
{
    public const long Length = NodaConstants.MinutesPerWeek;

    /// <param name="shifts">In any order. They may overlap, and reach beyond the week.</param>
    public static WorkWeek Of(IEnumerable<(long From, long Until)> shifts)
    {
        var opens = new List<int>();
        var worked = new List<int> { 0 };
        var covered = 0L;
        foreach (var shift in shifts.Order())
        {
            var from = Math.Max(shift.From, covered);
            var until = Math.Min(shift.Until, Length);
            if (from < until)
            {
                opens.Add((int)from);
                worked.Add(worked[^1] + (int)(until - from));
                covered = until;
            }
        }

        return new WorkWeek([.. opens], [.. worked]);
    }

    /// <summary>The last stretch that has opened by then, or -1.</summary>
    public int StretchAt(long minute) => LastAtOrBelow(Opens, minute);

    public long MinuteOf(long work)
    {
        var k = LastAtOrBelow(Worked, work);
        return Opens[k] + work - Worked[k];
    }

    public static int LastAtOrBelow(int[] sorted, long value)
    {
        var found = sorted.AsSpan().BinarySearch((int)value);
        return found < 0 ? ~found - 1 : sorted.AsSpan().LastIndexOf((int)value);
    }
}
