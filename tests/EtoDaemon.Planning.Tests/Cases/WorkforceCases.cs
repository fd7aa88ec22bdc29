using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Links;
using static EtoDaemon.Planning.Tests.Stories.Story;
using static EtoDaemon.Planning.Tests.Stories.Teams;

namespace EtoDaemon.Planning.Tests.Cases;

/// <summary>Teams, skills and handover together with everything else. <see cref="Teams"/> gives the hours.</summary>
public sealed class WorkforceCases
{
    private const string Hoist = "'equipment':{'hoist':1}";

    private static Plan PlanOf(Story story) => Replay.Of(story.Events);

    /// <summary>As in "e1:0-32 l1:8-16".</summary>
    private static string Crews(Plan plan, string task) => string.Join(' ', plan.Row(task).AllCrews()
        .Select(crew => $"{string.Join('+', crew.Workers.Order())}:{HourOf(crew.Start)}-{HourOf(crew.End)}"));

    private static Story Running(string workers = "e1, l1", double hours = 24) =>
        Of(workers, Handover).Order("T", Job("a", hours)).Task(0, "started", "T/a", "'workers':['e1']");

    [Fact]
    public void The_same_people_come_back_to_a_task_each_day() =>
        Assert.Matches(@"^e\d:0-56 l\d:8-40$", Crews(PlanOf(Of("e1, e2, l1, l2", Handover).Order("T", Job("a", 40))), "T/a"));

    [Fact]
    public void A_task_may_allow_handover_in_a_shop_that_does_not() =>
        Assert.Equal("e1:0-8 l1:8-12", Crews(PlanOf(Of("e1, l1").Order("T", Job("a", 12) + ",'handover':true")), "T/a"));

    [Fact]
    public void A_late_shift_without_the_skill_does_not_take_over_but_does_the_other_work()
    {
        var plan = PlanOf(Of("e1 weld, l1", Handover).Order("T", Job("a", 16, "", Welding), Job("b", 8)));

        Assert.Equal(("e1:0-32", "l1:8-16"), (Crews(plan, "T/a"), Crews(plan, "T/b")));
        Assert.Equal("late", plan.Row("T/b").WaitsFor?.Team);
    }

    [Fact]
    public void A_scarce_skill_is_not_spent_on_work_that_anyone_could_do() =>
        Assert.Equal("e2", PlanOf(Of("e1 weld, e2, e3 weld").Order("T", Job("a", 4))).Crew("T/a"));

    [Fact]
    public void The_second_weld_waits_for_the_welder()
    {
        var plan = PlanOf(Of("e1 weld, e2").Order("T", Job("a", 4, "", Welding), Job("b", 4, "", Welding)));

        Assert.Equal((8, 8), (plan.MakespanHours, plan.LowerBoundHours));
        Assert.Equal("weld", plan.Tasks.Single(row => row.WaitsFor is not null).WaitsFor!.Skill);
    }

    [Fact]
    public void A_crew_is_found_where_the_first_choice_of_welder_would_leave_the_crane_empty() => Assert.Equal(
        "e1 e2", PlanOf(Of("e1 weld crane, e2 weld").Order("T", Job("a", 4, "", "'crew':{'weld':1,'crane':1}"))).Crew("T/a"));

    [Theory]
    [InlineData("e1, l1", "'junior':2", "together")]
    [InlineData("e1, e2", "'weld':1", "weld")]
    public void A_task_without_a_crew_says_why(string workers, string places, string reason) =>
        Assert.Contains(
            reason, Assert.Single(PlanOf(Of(workers, Handover).Order("T", Job("a", 4, "", $"'crew':{{{places}}}"))).Unplanned).Reason);

    [Theory]
    [InlineData("true", "e1:0-8 ls:8-12")]
    [InlineData("false", "e1:0-28")]
    public void A_senior_takes_over_from_a_junior_only_with_substitution(string substitution, string crews) =>
        Assert.Equal(crews, Crews(PlanOf(Of("e1, ls", Handover, $"'substitution':{substitution}").Order("T", Job("a", 12))), "T/a"));

    [Fact]
    public void Work_content_passes_to_the_late_shift_with_its_welder() => Assert.Equal(
        "e1+e2:0-8 l1+l2:8-12",
        Crews(PlanOf(Of("e1 weld, e2, l1, l2 weld", Handover).Order("T", "'task':'a','workHours':24,'maxCrew':2,'needs':{'weld':1}")),
            "T/a"));

    [Theory]
    [InlineData("'lagHours':6", "l1:10-14")]
    [InlineData("'lagHours':15,'elapsed':true", "e1:24-28")]
    [InlineData(FinishFinish + ",'lagHours':10", "l1:10-14")]
    public void A_lag_leads_into_the_shift_of_whoever_is_there_then(string link, string crews) =>
        Assert.Equal(crews, Crews(PlanOf(Of("e1, l1", Handover).Order("T", Job("a", 4), Linked("b", 4, "a", link))), "T/b"));

    [Fact]
    public void The_late_shift_cannot_use_a_hoist_that_an_unfinished_task_holds()
    {
        var plan = PlanOf(Of("e1 weld, l1", Hoist)
            .Order("T", Job("a", 10, "", $"{Welding},{Hoist}"), Job("b", 2, "", $"'crew':{{'junior':1}},{Hoist}"))
            .Task(0, "started", "T/a"));

        Assert.Equal(("0-26", "26-28"), (plan.Span("T/a"), plan.Span("T/b")));
    }

    [Fact]
    public void A_task_stands_still_over_an_absence_but_not_over_an_outage()
    {
        static Story Lift() => Shop(OneWorker, Hoist).Order("T", Job("a", 6, "", $"'crew':{{'junior':1}},{Hoist}"));
        var plan = PlanOf(Lift().Absent("j1", 4, 5));

        Assert.Equal(("0-7", new Standstill("j1", Hour(4), Hour(5))), (plan.Span("T/a"), Assert.Single(plan.Row("T/a").Standstills!)));
        Assert.Equal("5-11", PlanOf(Lift().At(0, "equipment.down", "'equipment':'hoist','from':@4,'until':@5")).Span("T/a"));
    }

    [Fact]
    public void Another_worker_is_better_than_standing_still() =>
        Assert.Equal("e2:0-6", Crews(PlanOf(Of("e1, e2").Order("T", Job("a", 6)).Absent("e1", 2, 3)), "T/a"));

    [Theory]
    [InlineData("'start':@10", "l1:10-14", "")]
    [InlineData("'start':@6,'workers':['e1']", "e1:6-8 l1:8-10", "")]
    [InlineData("'start':@2,'workers':['l1']", "l1:8-12", "pin-conflict T/a")]
    public void A_pin_holds_on_any_shift_unless_its_crew_is_off(string pin, string crews, string warnings)
    {
        var plan = PlanOf(Of("e1, l1", Handover).Order("T", Job("a", 4)).Task(0, "pinned", "T/a", pin));

        Assert.Equal((crews, warnings), (Crews(plan, "T/a"), string.Concat(plan.Warnings.Labels())));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(8)]
    [InlineData(12)]
    [InlineData(20)]
    [InlineData(28)]
    public void A_running_task_passes_to_the_late_shift_and_back_without_a_report(double now)
    {
        var plan = PlanOf(Running().At(now, "replan.requested"));

        Assert.Equal("e1:0-32 l1:8-16", Crews(plan, "T/a"));
        Assert.Empty(plan.Warnings);
    }

    [Fact]
    public void A_delay_keeps_the_crews_and_brings_the_late_shift_back() =>
        Assert.Equal("e1:0-32 l1:8-34", Crews(PlanOf(Running().Task(30, "delayed", "T/a", "'extraHours':2")), "T/a"));

    [Fact]
    public void A_delay_past_the_change_of_shift_calls_in_the_late_shift() =>
        Assert.Equal("e1:0-8 l1:8-9", Crews(PlanOf(Running(hours: 6).Task(5, "delayed", "T/a", "'extraHours':3")), "T/a"));

    [Theory]
    [InlineData(8, "l2:8-16 e1:24-32")]
    [InlineData(32, "l2:32-40")]
    public void The_late_shift_may_report_that_it_has_taken_over(double at, string crews)
    {
        var plan = PlanOf(Running("e1, l1, l2", at == 8 ? 24 : 32).Task(at, "started", "T/a", "'workers':['l2']"));

        Assert.Equal(crews, Crews(plan, "T/a"));
        Assert.Empty(plan.Warnings);
    }

    [Fact]
    public void A_start_without_names_on_the_late_shift_gets_the_late_crew() =>
        Assert.Equal("l1:9-13", Crews(PlanOf(Of("e1, l1").Order("T", Job("a", 4)).Task(9, "started", "T/a")), "T/a"));

    [Fact]
    public void The_late_shift_reports_what_is_left_and_completes_outside_the_shop_calendar()
    {
        var story = Of("e1, l1", Handover, DayShift).Order("T", Job("a", 24), Job("b", 1, "a")).Task(0, "started", "T/a")
            .Task(10, "delayed", "T/a", "'remainingHours':3");

        Assert.Equal(("0-13", "13-14"), (PlanOf(story).Span("T/a"), PlanOf(story).Span("T/b")));
        Assert.Equal("14-15", PlanOf(story.Task(14, "completed", "T/a")).Span("T/b"));
    }

    [Fact]
    public void A_colleague_stands_in_on_a_running_task_or_else_it_stands_still()
    {
        var (covered, alone) = (PlanOf(Running("e1, e2").Absent("e1", 24, 32, 5)), PlanOf(Running("e1").Absent("e1", 24, 32, 5)));

        Assert.Equal("e1:0-8 e2:24-32 e1:48-56", Crews(covered, "T/a"));
        Assert.Empty(covered.Warnings);
        Assert.Equal(("e1:0-80", "worker-absent T/a"), (Crews(alone, "T/a"), Assert.Single(alone.Warnings.Labels())));
    }

    [Fact]
    public void An_absence_in_the_last_turn_of_a_running_task_moves_its_end() =>
        Assert.Equal("e1:0-28", Crews(PlanOf(Running(hours: 12).Absent("l1", 8, 16, 5)), "T/a"));

    [Fact]
    public void A_started_crew_that_is_never_together_gets_a_warning_and_an_end_to_come()
    {
        var story = Of("e1, l1").Order("T", Job("a", 2, "", "'crew':{'junior':2}")).Task(0, "started", "T/a", "'workers':['e1','l1']");

        Assert.Contains("too few shifts together", Assert.Single(PlanOf(story).Warnings).Message);
        Assert.True(PlanOf(story.At(5, "replan.requested")).End > Hour(5));
    }

    [Theory]
    [InlineData(4, "")]
    [InlineData(5, "crew-mismatch T/a")]
    public void A_running_task_that_outlasts_its_workers_last_shift_gets_a_warning(double hours, string warnings) => Assert.Equal(
        warnings,
        string.Join(", ", PlanOf(Shop(
                "'grades':['junior'],'workers':[{'worker':'j1','grade':'junior','calendar':'once'}]", BothShifts,
                "'calendars':{'once':{'shifts':[{'dates':['2027-01-04'],'from':'08:00','to':'12:00'}]}}")
            .Order("T", Job("a", hours)).Task(0, "started", "T/a", "'workers':['j1']")).Warnings.Labels()));

    [Fact]
    public void Work_that_needs_no_crew_is_handed_to_nobody() => Assert.Equal(
        "e1:0-26", Crews(
            PlanOf(Of("e1, l1", Handover).Order("T", Job("a", 10, "", "'crew':{}")).Task(0, "started", "T/a", "'workers':['e1']")), "T/a"));

    [Fact]
    public void Overtime_shortens_a_running_task() =>
        Assert.Equal("e1:0-10", Crews(PlanOf(Running("e1", 10).Overtime("e1", 8, 11, 4)), "T/a"));

    [Fact]
    public void Someone_else_takes_the_late_turn_of_a_worker_who_leaves() =>
        Assert.Equal("e1:0-32 l2:8-16", Crews(PlanOf(Running("e1, l1, l2 weld").At(2, "worker.left", "'worker':'l1'")), "T/a"));

    [Fact]
    public void News_that_concerns_nobody_on_a_task_changes_none_of_its_crews()
    {
        var story = Of("e1, e2, e3, l1, l2, l3", Handover).Order("T", Job("a", 20), Job("b", 20, "a")).Task(0, "started", "T/a");
        var before = PlanOf(story);
        var after = PlanOf(story.At(1, "worker.changed", "'worker':'l0','grade':'junior','calendar':'late'").Order(2, "U", Job("x", 3)));

        Assert.Equal((Crews(before, "T/a"), Crews(before, "T/b")), (Crews(after, "T/a"), Crews(after, "T/b")));
    }
}
