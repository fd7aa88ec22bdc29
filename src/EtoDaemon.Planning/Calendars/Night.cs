using NodaTime;

namespace EtoDaemon.Planning.Calendars;

/// <summary>
/// A shift that runs up to midnight or past it, with the hours that follow it after a break. All of it belongs to the day on which it
/// begins. Minutes count from that midnight.
/// </summary>
/// <param name="Tail">The shifts of the next day that are part of it.</param>
internal sealed record Night(int From, int Until, IReadOnlyList<Shift> Tail)
{
    public static readonly Duration Longest = Duration.FromHours(13);

    private const int LongestBreakMinutes = 2 * 60;

    // A shift that begins at this time or later is the early shift, however soon it follows.
    private static readonly LocalTime Morning = new(5, 0);

    public static IEnumerable<Night> Between(IEnumerable<Shift> ofEve, IEnumerable<Shift> ofDay)
    {
        var early = ofDay.Where(shift => shift.From < Morning).OrderBy(shift => shift.From).ToList();
        return ofEve
            .Select(shift => new Night(shift.FromMinute - NodaConstants.MinutesPerDay, shift.UntilMinute - NodaConstants.MinutesPerDay, []))
            .Where(night => night.Until >= -LongestBreakMinutes)
            .Select(first => early.Aggregate(first, (night, shift) => night.IsContinuedBy(shift.FromMinute, shift.UntilMinute)
                ? new Night(night.From, Math.Max(night.Until, shift.UntilMinute), [.. night.Tail, shift])
                : night));
    }

    /// <summary>When the night before that day is over, with the overtime that continues it.</summary>
    /// <param name="overtime">In order of time.</param>
    public Instant End(LocalDate day, DateTimeZone zone, IEnumerable<Period> overtime)
    {
        int MinuteOf(Instant instant) =>
            (int)NodaTime.Period.Between(day.AtMidnight(), instant.InZone(zone).LocalDateTime, PeriodUnits.Minutes).Minutes;

        var end = zone.AtLeniently(day.AtMidnight().PlusMinutes(Until)).ToInstant();
        foreach (var extra in overtime)
        {
            if ((this with { Until = MinuteOf(end) }).IsContinuedBy(MinuteOf(extra.From), MinuteOf(extra.Until)))
            {
                end = Instant.Max(end, extra.Until);
            }
        }

        return end;
    }

    private bool IsContinuedBy(int from, int until) => from <= Until + LongestBreakMinutes && until <= From + Longest.TotalMinutes;
}
