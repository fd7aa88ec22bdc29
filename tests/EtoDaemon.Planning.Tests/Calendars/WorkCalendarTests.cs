using EtoDaemon.Planning.Calendars;
using NodaTime;
using NodaTime.Text;

namespace EtoDaemon.Planning.Tests.Calendars;

public sealed class WorkCalendarTests
{
    private static readonly IsoDayOfWeek[] AllDays = [.. Enumerable.Range(1, 7).Select(day => (IsoDayOfWeek)day)];
    private static readonly Shift[] Office = [new(AllDays[..5], new(8, 0), new(12, 0)), new(AllDays[..5], new(13, 0), new(17, 0))];
    private static readonly Shift Nights = new(AllDays, new(22, 0), new(6, 0));

    [Fact]
    public void Between_two_shifts_work_ends_with_the_earlier_and_starts_with_the_later()
    {
        var calendar = WorkCalendar.For("UTC", new(Office, []));
        var weekend = (long)calendar.WorkAt(At("2027-01-09T10:00:00"));

        Assert.Equal(At("2027-01-08T17:00:00"), calendar.EndAt(weekend));
        Assert.Equal(At("2027-01-11T08:00:00"), calendar.StartAt(weekend));
    }

    [Theory]
    [InlineData("2027-03-27T12:00:00", 7)]
    [InlineData("2027-10-30T12:00:00", 9)]
    [InlineData("2027-06-05T12:00:00", 8)]
    public void A_night_shift_is_as_long_as_the_clocks_make_it(string noon, double hours) =>
        Assert.Equal(hours, WorkCalendar.For("Europe/Berlin", new([Nights], [])).HoursBetween(At(noon), At(noon) + Duration.FromDays(1)));

    [Fact]
    public void A_holiday_removes_the_night_that_begins_on_it_and_not_the_one_that_ends_on_it()
    {
        var calendar = WorkCalendar.For("UTC", new([Nights], [new LocalDate(2027, 1, 5)]));

        Assert.Equal(6, calendar.HoursBetween(At("2027-01-05T00:00:00"), At("2027-01-06T12:00:00")));
    }

    [Fact]
    public void Shifts_that_overlap_or_touch_are_one_working_period_even_over_years()
    {
        var calendar = WorkCalendar.For(
            "America/New_York",
            new([new(AllDays, new(6, 0), new(15, 0)), new(AllDays, new(14, 0), new(22, 0)), Nights], []));
        var (from, until) = (At("2026-01-01T00:00:30"), At("2029-01-01T00:00:00"));

        Assert.Equal([new Planning.Calendars.Period(from, until)], calendar.WorkingPeriods(from, until));
    }

    [Fact]
    public void Seconds_count_as_fractions_inside_a_shift_only()
    {
        var calendar = WorkCalendar.For("UTC", new(Office, []));

        Assert.Equal(0.5, calendar.WorkAt(At("2027-01-04T08:00:30")) - calendar.WorkAt(At("2027-01-04T07:00:30")));
    }

    [Fact]
    public void No_calendar_means_round_the_clock() =>
        Assert.Equal(48, WorkCalendar.For("Asia/Shanghai", null).HoursBetween(At("2027-01-09T00:00:00"), At("2027-01-11T00:00:00")));

    [Theory]
    [InlineData("1950-06-01T00:00:00")]
    [InlineData("1970-01-01T00:00:00")]
    [InlineData("2199-12-31T00:00:00")]
    [InlineData("5000-01-01T00:00:00")]
    public void Any_date_maps_there_and_back(string date)
    {
        var calendar = WorkCalendar.For("Asia/Kolkata", new(Office, []));
        var work = (long)calendar.WorkAt(At(date));

        Assert.Equal(40, calendar.HoursBetween(At(date), At(date) + Duration.FromDays(7)));
        Assert.All(Enumerable.Range(0, 400).Select(k => work + (k * 480L)), minute =>
            Assert.Equal((minute, minute), (calendar.WorkAt(calendar.StartAt(minute)), calendar.WorkAt(calendar.EndAt(minute)))));
    }

    [Fact]
    public void Work_that_would_never_end_stops_at_the_last_printable_year() =>
        Assert.Equal(
            9998,
            WorkCalendar.For("UTC", new([new([IsoDayOfWeek.Monday], new(8, 0), new(8, 1))], [])).EndAt(int.MaxValue).InUtc().Year);

    [Theory]
    [InlineData("Europe/London")]
    [InlineData("Australia/Lord_Howe")]
    [InlineData("Pacific/Kiritimati")]
    public void Random_shifts_agree_with_counting_quarter_hours(string timeZone)
    {
        var random = new Random(timeZone.Length);
        var zone = WorkCalendar.ZoneOf(timeZone);
        LocalTime Clock() => new(random.Next(24), 15 * random.Next(4));
        var shifts = Enumerable.Range(0, 3).Select(_ => new Shift(random.GetItems(AllDays, 3), Clock(), Clock())).ToList();
        var days = Enumerable.Range(0, 400).Select(day => new LocalDate(2026, 6, 1).PlusDays(day)).ToList();
        var holidays = days.Where(_ => random.Next(10) == 0).ToList();
        var worked = new HashSet<Instant>();
        var all = days.SelectMany(day => shifts.Where(shift => shift.Days.Contains(day.DayOfWeek))
            .Select(shift => (From: day + shift.From, Until: day.PlusDays(shift.To <= shift.From ? 1 : 0) + shift.To))).ToList();
        bool Continues(LocalDateTime begun, LocalDateTime reached, (LocalDateTime From, LocalDateTime Until) shift) =>
            shift.From.Hour < 5 && shift.From.Date == begun.Date.PlusDays(1) && shift.Until <= begun.PlusHours(13)
            && (shift.From <= reached.PlusHours(2) || all.Exists(between =>
                between.From < shift.From && shift.From <= between.Until.PlusHours(2) && Continues(begun, reached, between)));
        foreach (var shift in all.Where(shift =>
            !holidays.Contains(shift.From.Date.PlusDays(all.Exists(night => Continues(night.From, night.Until, shift)) ? -1 : 0))))
        {
            var until = zone.AtLeniently(shift.Until).ToInstant();
            for (var at = zone.AtLeniently(shift.From).ToInstant(); at < until; at += Duration.FromMinutes(15))
            {
                worked.Add(at);
            }
        }

        var calendar = WorkCalendar.For(timeZone, new(shifts, holidays));
        for (var at = At("2026-06-10T00:00:00"); at < At("2027-06-20T00:00:00"); at += Duration.FromMinutes(15))
        {
            Assert.Equal(worked.Contains(at) ? 0.25 : 0, calendar.HoursBetween(at, at + Duration.FromMinutes(15)));
            Assert.Equal(worked.Contains(at), calendar.StartAt((long)calendar.WorkAt(at)) == at);
        }
    }

    [Fact]
    public void Weeks_that_are_alike_are_laid_out_once_however_many_years_are_asked_for()
    {
        var shifts = Enumerable.Range(0, 200).Select(k => LocalTime.FromMinutesSinceMidnight(7 * k))
            .Select(from => new Shift(AllDays, from, from.PlusMinutes(4)));
        var weeks = new WorkWeeks(WorkCalendar.ZoneOf("Europe/Berlin"), new([.. shifts], []));
        var century = Enumerable.Range(3000, 5200).Select(week => weeks.LayOut(week, isUsual: false)).ToList();

        Assert.InRange(century.Distinct(ReferenceEqualityComparer.Instance).Count(), 4, 8);
        Assert.Equal(7 * 200 * 4, century[0].Worked[^1]);
    }

    private static Instant At(string utc) => InstantPattern.General.Parse($"{utc}Z").Value;
}
