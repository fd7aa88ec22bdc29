using EtoDaemon.Planning.Checking;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Links;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Checking;

/// <summary>The shifts are the hours 0 to 8, 24 to 32 and so on.</summary>
public sealed class LinkRulesTests
{
    private static string Faults(Story story, double now, params string[] rows) =>
        string.Join(' ', PlanChecker.Check(story.Facts(), Sketch.Of(story.Facts(), now, rows)));

    [Theory]
    [InlineData(
        "'lagHours':3", "25-27", "24-26", "starts on Tue 5 Jan 2027 08:00, less than 3 h of working time after its predecessor a ends")]
    [InlineData("'lagHours':19,'elapsed':true", "25-27", "24-26", "less than 19 h on the clock after")]
    [InlineData("'lagHours':-2", "4-6", "3-5", "more than 2 h of working time before")]
    [InlineData(StartStart, "2-4", "1-3", "before its predecessor a starts on Mon 4 Jan 2027 10:00")]
    [InlineData(FinishFinish, "4-6", "3-5", "ends on Mon 4 Jan 2027 13:00, before its predecessor a ends")]
    [InlineData(FinishFinish + ",'lagHours':3,'elapsed':true", "7-25", "6-8", "ends on Mon 4 Jan 2027 16:00, less than 3 h")]
    [InlineData(StartFinish + ",'lagHours':1", "1-3", "0-2", "less than 1 h of working time after its predecessor a starts")]
    public void Each_type_of_link_holds_its_two_points_apart(string link, string right, string wrong, string fault)
    {
        var story = Shop(DayShift).Order("T", Job("a", 4), Linked("b", 2, "a", link));

        Assert.Equal("", Faults(story, 0, "T/a 2-6 j1", $"T/b {right} j2"));
        Assert.Contains(fault, Faults(story, 0, "T/a 2-6 j1", $"T/b {wrong} j2"));
    }

    [Fact]
    public void A_lag_counts_from_the_true_completion_by_the_calendars_of_its_time()
    {
        var story = Shop(DayShift).Order("T", Linked("b", 1, "U/a", "'lagHours':10")).Order("U", Job("a", 9));
        story.Task(2, "completed", "U/a").Setup(20);

        Assert.Equal("", Faults(story, 20, "T/b 24-25 j1"));
        Assert.Contains("its predecessor U/a ends on Mon 4 Jan 2027 10:00", Faults(story, 20, "T/b 23-24 j1"));
    }

    [Fact]
    public void A_task_is_unplanned_exactly_while_its_target_is_unknown()
    {
        var story = Shop().Order("T", Linked("b", 1, "U/a"));
        Assert.Equal("", Faults(story, 0, "T/b unplanned"));
        Assert.Equal("T/b is planned, although its predecessor U/a is unknown.", Faults(story, 0, "T/b 0-1 j1"));

        story.Order("U", Job("a", 1)).At(1, "order.cancelled", "'order':'U'");
        Assert.Equal("", Faults(story, 1, "T/b 1-2 j1"));
        Assert.Contains("T/b is left unplanned", Faults(story, 1, "T/b unplanned"));
    }

    [Theory]
    [InlineData("T/b 8-12", "T/c 12-16", "")]
    [InlineData("T/b 8-12", "T/c 11-15", "Equipment furnace is overloaded on Mon 4 Jan 2027 19:00")]
    [InlineData("T/b 8-13", "T/c 13-17", "T/b lasts 300 min on the clock, but needs 240.")]
    [InlineData("T/b 8-12", "T/c 17-21", "by an outage and T/c")]
    public void A_furnace_run_counts_and_holds_its_equipment_at_night(string first, string second, string fault)
    {
        var story = Shop(DayShift, Furnace).Order("T", Job("b", 4, "", InFurnace), Job("c", 4, "", InFurnace))
            .At(0, "equipment.down", "'equipment':'furnace','from':@17,'until':@18");
        var faults = Faults(story, 0, first, second);

        Assert.True(
            fault.Length == 0 ? faults.Length == 0 : faults.Replace("T/c and an outage", "an outage and T/c").Contains(fault), faults);
    }

    [Fact]
    public void A_plain_link_between_two_waits_of_one_night_compares_the_clock()
    {
        var story = Shop(DayShift).Order("T", Job("a", 4, "", "'elapsed':true"), Job("b", 4, "a", "'elapsed':true"));

        Assert.Contains("before its predecessor a ends", Faults(story, 0, "T/a 9-13", "T/b 12-16"));
    }

    [Fact]
    public void A_running_furnace_ends_on_the_clock_and_later_by_an_outage()
    {
        var story = Shop(DayShift, Furnace).Order("T", Job("a", 10, "", InFurnace)).Task(7, "started", "T/a");
        Assert.Equal("", Faults(story, 7, "T/a 7-17 running"));

        story.At(7, "equipment.down", "'equipment':'furnace','from':@10,'until':@12");
        Assert.Equal(
            "T/a is running and should end on Tue 5 Jan 2027 03:00, not on Tue 5 Jan 2027 01:00.", Faults(story, 7, "T/a 7-17 running"));
    }
}
