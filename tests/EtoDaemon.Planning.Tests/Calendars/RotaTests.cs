using EtoDaemon.Planning.Calendars;
using NodaTime;

namespace EtoDaemon.Planning.Tests.Calendars;

public sealed class RotaTests
{
    private static readonly LocalDate Saturday = new(2027, 1, 9);

    [Theory]
    [InlineData(2027, 3, 27, 7)]
    [InlineData(2027, 10, 30, 9)]
    [InlineData(2019, 6, 1, 8)]
    public void A_night_of_a_cycle_follows_the_clock_also_before_the_cycles_start(int year, int month, int day, double hours)
    {
        var date = new LocalDate(year, month, day);
        var rota = new ShiftCalendar([Shift(22, 6) with { CycleDays = [2] }], []) { Cycle = new(date.PlusDays((5 * 300) - 1), 5) };
        var noon = (date + LocalTime.Noon).InUtc().ToInstant();

        Assert.Equal(hours, WorkCalendar.For("Europe/Berlin", rota).HoursBetween(noon, noon + Duration.FromDays(5)));
    }

    [Fact]
    public void A_dated_shift_is_worked_on_a_holiday_and_a_repeating_one_is_not()
    {
        var shifts = new ShiftCalendar(
            [Shift(6, 14) with { Days = [IsoDayOfWeek.Saturday] }, Shift(8, 12) with { Dates = [Saturday] }], [Saturday]);

        Assert.Equal([new(At(8), At(12))], WorkCalendar.For("UTC", shifts).WorkingPeriods(At(0), At(48)));
    }

    [Fact]
    public void A_calendar_of_dates_alone_has_no_time_before_or_after_them()
    {
        var calendar = WorkCalendar.For("UTC", new([Shift(22, 6) with { Dates = [Saturday, Saturday.PlusDays(1_000)] }], []));
        var first = (long)calendar.WorkAt(At(0));

        Assert.Equal(16, calendar.HoursBetween(Instant.MinValue, Instant.MaxValue));
        Assert.Equal(2, calendar.WorkingPeriods(Instant.MinValue, Instant.MaxValue).Count());
        Assert.Equal(
            (At(22), At(24_022), At(24_030)), (calendar.StartAt(first), calendar.StartAt(first + 480), calendar.EndAt(first + 960)));
        Assert.Equal((WorkCalendar.Never, WorkCalendar.Never), (calendar.NextMinute(At(24_030)), calendar.EndAt(first + 961)));
    }

    [Fact]
    public void Random_rotas_agree_with_a_count_of_their_shifts_hour_by_hour()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            LocalDate[] Dates() => [.. Enumerable.Range(0, random.Next(4)).Select(_ => Saturday.PlusDays(random.Next(-30, 30)))];
            var cycle = new Cycle(Saturday.PlusDays(random.Next(-500, 500)), random.Next(1, 30));
            Shift Any() => Shift(random.Next(24), random.Next(24)) with { CycleDays = [random.Next(cycle.Days) + 1], Dates = Dates() };
            var shifts = new ShiftCalendar([Any(), Any(), Any()], Dates()) { Cycle = cycle };
            var worked =
                from day in Enumerable.Range(-41, 82)
                from shift in shifts.ShiftsOn(Saturday.PlusDays(day))
                from hour in Enumerable.Range((day * 24) + shift.From.Hour, ((shift.To.Hour - shift.From.Hour + 23) % 24) + 1)
                where hour is >= -960 and < 960
                select hour;

            Assert.Equal(worked.Distinct().Count(), WorkCalendar.For("UTC", shifts).HoursBetween(At(-960), At(960)));
        }
    }

    private static Shift Shift(int from, int to) => new([], new LocalTime(from, 0), new LocalTime(to, 0));

    private static Instant At(int hour) => Saturday.AtMidnight().InUtc().ToInstant() + Duration.FromHours(hour);
}
