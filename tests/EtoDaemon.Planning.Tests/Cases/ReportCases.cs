using System.Text;
using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Cases;

/// <summary>Reports that meet: second starts, equal times, new calendars, standstills and contradictions.</summary>
public sealed class ReportCases
{
    private const string J1 = "'workers':['j1']";
    private const string Lifting = "'crew':{'junior':1},'equipment':{'crane':1}";
    private const string Nights = "'calendar':{'shifts':[{'days':['mon','tue','wed','thu','fri'],'from':'22:00','to':'06:00'}]}";
    private const string DearOrCheap = "'modes':[{'hours':10,'spend':{'c':100}},{'hours':20,'spend':{'c':20}}]";

    private static Story Running(params string[] shop) => Shop(shop).Order("T", Job("a", 8)).Task(0, "started", "T/a", J1);

    /// <summary>With a plan after each event, and with one plan for all of them.</summary>
    private static void AssertBothWays<T>(T expected, Story story, Func<Plan, T> read) =>
        Assert.All([Replay.Of(story.Events), new Replay().Take(story.Events)!], plan => Assert.Equal(expected, read(plan)));

    private static void AssertSpan(string span, Story story) => AssertBothWays(span, story, plan => plan.Span("T/a"));

    [Theory]
    [InlineData("", "j1")]
    [InlineData(J1, "j1")]
    [InlineData("'workers':['j2']", "j2")]
    public void A_second_start_keeps_the_work_done(string fields, string crew) =>
        AssertBothWays(("3-8", crew), Running().Task(3, "started", "T/a", fields), plan => (plan.Span("T/a"), plan.Crew("T/a")));

    [Theory]
    [InlineData("'workHours':8,'maxCrew':2")]
    [InlineData("'modes':[{'hours':8,'crew':{'junior':1}},{'hours':4,'crew':{'junior':2}}]")]
    public void A_faster_crew_does_the_share_that_is_left_and_a_delay_takes_as_long_as_it_says(string task)
    {
        var story = Shop().Order("T", $"'task':'a',{task}")
            .Task(0, "started", "T/a", J1).Task(2, "started", "T/a", "'workers':['j1','j2']");
        AssertSpan("2-5", story);
        AssertSpan("2-7", story.Task(3, "delayed", "T/a", "'extraHours':2"));
    }

    [Fact]
    public void A_second_start_keeps_the_remaining_hours_and_the_share_of_a_pause()
    {
        AssertSpan("4-12", Running().Task(2, "delayed", "T/a", "'remainingHours':10").Task(4, "started", "T/a", "'workers':['j2']"));
        AssertSpan("6-9", Running().Task(2, "paused", "T/a", "'percentDone':50").Task(5, "started", "T/a").Task(6, "started", "T/a"));
    }

    [Fact]
    public void A_second_start_does_not_hide_an_overrun() => AssertBothWays(
        "T/a was due to end Mon 4 Jan 2027 16:00 and is not reported done. The plan assumes Mon 4 Jan 2027 18:48.",
        Running().Task(10, "started", "T/a", "'workers':['j2']"),
        plan => plan.Warnings.Single().Message);

    [Fact]
    public void A_second_start_that_leaves_the_end_alone_is_no_move()
    {
        var change = Assert.Single(Replay.Of(Running().Task(3, "started", "T/a", "'workers':['j2']").Events).Changes);

        Assert.Equal((ChangeKind.CrewChanged, 0), (change.Kind, change.Hours));
    }

    [Fact]
    public void The_absence_of_a_crew_that_only_the_plan_named_counts_after_another_takes_over()
    {
        var (replay, story) = (new Replay(), Shop(OneWorker).Order("T", Job("a", 8)));
        replay.Take(story.Events);
        story.Task(0, "started", "T/a").At(1, "worker.absent", "'worker':'j1','from':@1,'until':@9").Setup(2);

        Assert.Equal("4-11", replay.Take(story.Task(4, "started", "T/a", "'workers':['j2']").Events)!.Span("T/a"));
    }

    [Fact]
    public void A_pause_ends_an_earlier_start_before_the_next_crew_starts_whatever_their_ids()
    {
        var story = Running().Task(4, "started", "T/a", "'workers':['j2']").Task(4, "paused", "T/a", "'percentDone':25");
        AssertBothWays(("4-10", TaskState.Running), story, plan => (plan.Span("T/a"), plan.Row("T/a").Status));
    }

    [Fact]
    public void A_handover_leaves_one_earlier_crew_in_later_plans()
    {
        var story = Running().Task(4, "paused", "T/a", "'percentDone':25").Task(4, "started", "T/a", "'workers':['j2']");
        var earlier = Assert.Single(Replay.Of(story.Task(5, "delayed", "T/a", "'extraHours':1").Events).Row("T/a").EarlierCrews!);

        Assert.Equal((Hour(0), Hour(4), "j1"), (earlier.Start, earlier.Until, earlier.Workers.Single()));
    }

    [Fact]
    public void Reports_that_waited_for_their_order_follow_the_same_order_at_equal_times() => AssertSpan(
        "4-10",
        Shop().Task(0, "started", "T/a").Task(4, "started", "T/a").Task(4, "paused", "T/a", "'percentDone':25").Order(5, "T", Job("a", 8)));

    [Fact]
    public void A_cancellation_goes_first_only_for_an_order_that_was_there_before()
    {
        AssertSpan("1-4", Running().Order(1, "T", Job("a", 3)).At(1, "order.cancelled", "'order':'T'"));
        Assert.Empty(Shop().At(1, "order.cancelled", "'order':'T'").Order(1, "T", Job("a", 3)).Facts().Orders);
    }

    [Fact]
    public void New_speeds_count_from_their_time_on() => AssertSpan(
        "0-6", Shop().Order("T", "'task':'a','workHours':8").Task(0, "started", "T/a", J1).Setup(4, "'gradeSpeed':{'junior':2}"));

    [Fact]
    public void A_new_holiday_in_the_past_takes_no_work_away() => AssertSpan(
        "0-28",
        Shop(DayShift).Order("T", Job("a", 12)).Task(0, "started", "T/a").Setup(25, DayShift[..^1] + ",'holidays':['2027-01-04']}"));

    [Fact]
    public void Lateness_in_the_past_keeps_the_calendar_of_the_past() =>
        AssertBothWays(12, Shop(DayShift).Order("T", "'due':@0", Job("a", 12)).Task(0, "started", "T/a").Setup(24), plan => plan.LateHours);

    [Fact]
    public void A_task_stands_still_once_for_absences_that_overlap() => AssertSpan(
        "0-13",
        Shop().Order("T", Job("a", 8, "", "'crew':{'junior':2}")).Task(0, "started", "T/a", "'workers':['j1','j2']")
            .At(1, "worker.absent", "'worker':'j1','from':@2,'until':@5").At(9, "worker.absent", "'worker':'j2','from':@4,'until':@7"));

    [Fact]
    public void A_stand_in_ends_the_standstill() =>
        AssertSpan(
            "3-9", Running().At(2, "worker.absent", "'worker':'j1','from':@2,'until':@50").Task(3, "started", "T/a", "'workers':['j2']"));

    [Fact]
    public void An_overdue_task_cannot_end_while_its_worker_is_away() =>
        AssertSpan("0-30.8", Running().At(10, "worker.absent", "'worker':'j1','from':@10,'until':@30"));

    [Fact]
    public void A_standstill_is_remembered_for_as_long_as_the_task_runs() => AssertSpan(
        "0-5010",
        Shop().Order("T", Job("a", 5000)).Task(0, "started", "T/a", J1)
            .At(1, "worker.absent", "'worker':'j1','from':@1,'until':@11")
                .At(4000, "worker.absent", "'worker':'j2','from':@4000,'until':@4001"));

    [Theory]
    [InlineData("", "'weight':1", "0-12")]
    [InlineData(",'units':1", "'weight':1", "0-9")]
    [InlineData("", "'equipment':{'crane':1}", "0-8")]
    public void A_task_stands_still_while_all_units_of_the_shops_equipment_are_down(string units, string order, string span) => AssertSpan(
        span,
        Shop("'equipment':{'crane':2}").Order("T", order, Job("a", 8, "", Lifting)).Task(0, "started", "T/a")
            .At(1, "equipment.down", $"'equipment':'crane','from':@2,'until':@6{units}")
            .At(1, "equipment.down", "'equipment':'crane','from':@5,'until':@7,'units':1"));

    [Fact]
    public void Standing_still_is_not_counted_as_busy() => Assert.Equal(
        8, Replay.Of(Running(OneWorker).At(0, "worker.absent", "'worker':'j1','from':@2,'until':@6").Events).Grades[0].BusyHours);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_day_off_removes_the_night_shift_that_begins_on_it_whenever_the_calendar_came(bool calendarFirst)
    {
        var story = Shop(OneWorker, calendarFirst ? Nights : DayShift)
            .At(1, "worker.absent", "'worker':'j1','from':'2027-01-05','until':'2027-01-05'")
            .Setup(2, OneWorker, Nights).Order(2, "T", Job("a", 8), Job("b", 8, "a"));

        // Monday night is worked to its end, and the next one begins on Wednesday.
        AssertBothWays(("14-22", "62-70"), story, plan => (plan.Span("T/a"), plan.Span("T/b")));
    }

    [Fact]
    public void An_absence_in_days_is_written_as_days()
    {
        var absence = Shop().At(1, "worker.absent", "'worker':'j1','from':'2027-01-05','until':'2027-01-06'").Events[^1];

        Assert.Contains("\"from\":\"2027-01-05\",\"until\":\"2027-01-06\"", Encoding.UTF8.GetString(EventWriter.ToBytes(absence)));
    }

    [Fact]
    public void A_contradiction_names_both_events_until_one_is_retracted()
    {
        var story = Shop().Order("T", Job("a", 8)).Task(2, "started", "T/a").Task(1, "completed", "T/a");
        AssertBothWays(
            "T/a was reported completed on Mon 4 Jan 2027 09:00 (event \"e03\"), but also started on Mon 4 Jan 2027 10:00 (event \"e02\"). "
            + "The plan follows \"e03\". Retract the one that is wrong.",
            story,
            plan => plan.Warnings.Single().Message);
        AssertBothWays(("2-10", 0), story.Retract(3, "e03"), plan => (plan.Span("T/a"), plan.Warnings.Count));
    }

    [Theory]
    [InlineData("completed", "", 3, "paused", "'percentDone':50", true)]
    [InlineData("completed", "", 3, "delayed", "'remainingHours':2", true)]
    [InlineData("started", J1, 2, "started", "'workers':['j2']", true)]
    [InlineData("paused", "'percentDone':20", 2, "paused", "'percentDone':50", true)]
    [InlineData("completed", "", 3, "completed", "", false)]
    [InlineData("completed", "", 3, "delayed", "'extraHours':2", false)]
    [InlineData("completed", "", 2, "started", "", false)]
    [InlineData("started", J1, 2, "started", "", false)]
    public void Only_reports_that_cannot_both_be_true_contradict(
        string first, string fields, double hour, string second, string more, bool warns) =>
        AssertBothWays(
            warns ? "contradiction T/a" : "",
            Running().Task(2, first, "T/a", fields).Task(hour, second, "T/a", more),
            plan => string.Concat(plan.Warnings.Labels()));

    [Theory]
    [InlineData(1, "4-8")]
    [InlineData(0.9, "4-8")]
    [InlineData(6, "6-10")]
    public void A_pause_ends_a_pin_that_has_had_its_start_and_keeps_one_that_lies_ahead(double pin, string span) => AssertBothWays(
        (span, 0),
        Shop().Order("T", Job("a", 8)).Task(0, "pinned", "T/a", $"'start':@{pin}")
            .Task(1, "started", "T/a").Task(4, "paused", "T/a", "'percentDone':50"),
        plan => (plan.Span("T/a"), plan.Warnings.Count));

    [Theory]
    [InlineData("paused", "'percentDone':50")]
    [InlineData("started", "'mode':2")]
    public void The_first_mode_has_spent_its_share_of_the_budget(string report, string fields)
    {
        Story WithBudget(int budget) => Shop().Order("T", $"'budgets':{{'c':{budget}}}", $"'task':'a',{DearOrCheap}")
            .Task(0, "started", "T/a", "'mode':1").Task(5, report, "T/a", fields);

        AssertBothWays((2, 0), WithBudget(60), plan => (plan.Row("T/a").Mode!.Value, plan.Warnings.Count));
        AssertBothWays("T spends 60 of its budget c, which is 59.", WithBudget(59), plan => plan.Warnings.Single().Message);
    }
}
