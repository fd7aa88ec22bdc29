using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Tests.Stories;
using NodaTime;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Cases;

/// <summary>Which hours belong to the night before, for holidays and days off. Tuesday, 5 January, has the hours 16 to 40.</summary>
public sealed class NightCases
{
    private const string TuesdayOff = "'worker':'j1','from':'2027-01-05','until':'2027-01-05'";

    [Theory]
    [InlineData("22:00-02:00 02:30-06:00", "Tue 06:00 Wed 06:00")]
    [InlineData("22:00-00:00 00:00-06:00", "Tue 06:00 Wed 06:00")]
    [InlineData("20:00-23:45 00:15-04:00", "Tue 04:00 Wed 04:00")]
    [InlineData("22:00-01:00 01:30-04:00 04:15-07:00", "Tue 07:00 Wed 07:00")]
    [InlineData("22:00-02:00 04:00-06:00", "Tue 06:00 Wed 06:00")]
    [InlineData("22:00-02:00 04:01-06:00", "Tue 02:00 Wed 02:00")]
    [InlineData("18:00-02:00 02:30-07:00", "Tue 07:00 Wed 07:00")]
    [InlineData("18:00-02:00 02:30-07:01", "Tue 02:00 Wed 02:00")]
    [InlineData("22:00-04:30 04:59-08:00", "Tue 08:00 Wed 08:00")]
    [InlineData("22:00-04:30 05:00-08:00", "Tue 04:30 Wed 04:30")]
    [InlineData("08:00-16:00 02:00-06:00", "Tue 00:00 Wed 00:00")]
    public void A_day_off_and_a_holiday_take_the_hours_that_belong_to_their_night(string shifts, string away)
    {
        var dayOff = Shop(OneWorker, Daily(shifts)).At(0, "worker.absent", TuesdayOff);
        var absence = dayOff.Facts().Absences.Single();
        var usual = CalendarOf(dayOff).WorkingPeriods(Hour(0), Hour(96)).ToList();

        Assert.Equal(away, Away(dayOff));
        Assert.Equal(
            usual.Without([new(absence.From, absence.Until)]),
            CalendarOf(Shop(Daily(shifts, "'2027-01-05'"))).WorkingPeriods(Hour(0), Hour(96)));
    }

    [Theory]
    [InlineData("22:00-06:00", 46, 48, "Tue 06:00 Wed 08:00")]
    [InlineData("22:00-06:00", 48, 51, "Tue 06:00 Wed 11:00")]
    [InlineData("22:00-06:00", 48.5, 50, "Tue 06:00 Wed 06:00")]
    [InlineData("22:00-06:00", 46, 51.5, "Tue 06:00 Wed 06:00")]
    [InlineData("22:00-06:00", 22, 24, "Tue 08:00 Wed 06:00")]
    [InlineData("22:00-02:00 02:30-06:00", 47, 49, "Tue 06:00 Wed 09:00")]
    [InlineData("14:00-22:00", 38, 42, "Tue 00:00 Wed 02:00")]
    [InlineData("14:00-22:00", 14, 18, "Tue 02:00 Wed 00:00")]
    [InlineData("06:00-14:00", 38, 48, "Tue 00:00 Wed 06:00")]
    [InlineData("06:00-14:00", 42, 46, "Tue 00:00 Wed 00:00")]
    [InlineData("06:00-14:00", 8, 60, "Tue 00:00 Wed 00:00")]
    public void Overtime_goes_with_its_working_day_whichever_is_told_first(string shifts, double from, double until, string away)
    {
        Story Plain() => Shop(OneWorker, Daily(shifts));
        var later = Plain().At(0, "worker.absent", TuesdayOff).Overtime("j1", from, until, toldAt: 1);

        Assert.Equal(away, Away(Plain().Overtime("j1", from, until).At(1, "worker.absent", TuesdayOff)));
        Assert.Equal(away, Away(later));
        Assert.Equal(Away(Plain().At(0, "worker.absent", TuesdayOff)), Away(later.Retract(2, "e02")));
    }

    [Fact]
    public void Overtime_of_someone_else_and_an_absence_with_times_move_nothing()
    {
        Story Nights() => Shop(Daily("22:00-06:00"));

        Assert.Equal("Tue 06:00 Wed 06:00", Away(Nights().At(0, "worker.absent", TuesdayOff).Overtime("j2", 46, 48, toldAt: 1)));
        Assert.Equal("Tue 22:00 Wed 06:00", Away(Nights().Absent("j1", 38, 46).Overtime("j1", 46, 48, toldAt: 1)));
    }

    [Fact]
    public void A_day_off_follows_a_new_calendar_and_a_snapshot_to_the_overtime_that_comes_later()
    {
        var story = Shop(OneWorker, DayShift).At(0, "worker.absent", TuesdayOff).Setup(1, OneWorker, Daily("22:00-02:00 02:30-06:00"));
        var ledger = LedgerOf(story.At(2, "replan.requested").Events);
        ledger.Advance();
        var restored = new Ledger(LedgerSnapshot.FromBytes(ledger.Compact(0).ToBytes()));
        Assert.Equal("Tue 06:00 Wed 06:00", Away(story));

        restored.Add(story.Overtime("j1", 46, 48, toldAt: 3).Events[^1]);
        Assert.Equal(Hour(48), restored.Advance().Facts.Absences.Single().Until);
    }

    [Fact]
    public void The_shops_holiday_takes_a_teams_whole_night_but_not_a_shift_with_that_date()
    {
        var night = Daily("22:00-02:00 02:30-06:00")["'calendar':".Length..];
        Story With(string team) => Shop(
                "'grades':['junior'],'workers':[{'worker':'j1','grade':'junior','calendar':'night'}]",
                Daily("00:00-00:00", "'2027-01-05'"),
                $"'calendars':{{'night':{team}}}")
            .Order("T", "'release':@28", Job("a", 1));

        Assert.Equal("62-63", Replay.Of(With(night).Events).Span("T/a"));
        var dated = night.Replace("[{", "[{'dates':['2027-01-06'],'from':'02:30','to':'06:00'},{", StringComparison.Ordinal);
        Assert.Equal("42.5-43.5", Replay.Of(With(dated).Events).Span("T/a"));
    }

    private static string Daily(string shifts, string holidays = "")
    {
        var each = shifts.Split(' ').Select(shift => $"{{'days':'mon-sun','from':'{shift[..5]}','to':'{shift[6..]}'}}");
        return $"'calendar':{{'shifts':[{string.Join(',', each)}],'holidays':[{holidays}]}}";
    }

    private static WorkCalendar CalendarOf(Story story) => WorkCalendar.For("UTC", story.Facts().Setup!.Calendar);

    private static string Away(Story story)
    {
        static string Text(Instant time) => time.ToString("ddd HH:mm", null);
        var absence = story.Facts().Absences.Single();
        return $"{Text(absence.From)} {Text(absence.Until)}";
    }
}
