using EtoDaemon.Planning.Checking;
using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;
using static EtoDaemon.Planning.Tests.Stories.Teams;

namespace EtoDaemon.Planning.Tests.Explaining;

public sealed class WorkforceExplanationTests
{
    private static Plan Explain(Story story, params string[] rows) => Explain(story, 0, rows);

    private static Plan Explain(Story story, double now, params string[] rows)
    {
        var plan = Explainer.Explain(Sketch.Of(story.Facts(), now, rows), story.Facts());
        Assert.Empty(PlanChecker.Check(story.Facts(), plan));
        return plan;
    }

    private static string[] Warnings(Story story, double now, params string[] rows) =>
        [.. FloorWarnings.Of(Sketch.Of(story.Facts(), now, rows), story.Facts()).Select(warning => warning.Message)];

    [Fact]
    public void A_wait_for_a_worker_names_the_skill_that_only_they_bring()
    {
        var story = TwoShifts().Order("T", Job("a", 4), Job("x", 4), Job("b", 2, "", "'crew':{'weld':1,'junior':1}"), Job("c", 2));
        var plan = Explain(story, "T/x 0-4 e2", "T/a 0-4 e1", "T/b 4-6 e2 e1", "T/c 6-8 e1");

        Assert.Equal(
            new Wait(WaitKind.Crew, "Waits for the skill weld: e1, who is on T/a.", "T", "a", "e1") { Skill = "weld" },
                plan.Row("T/b").WaitsFor);
        Assert.Equal(new Wait(WaitKind.Crew, "Waits for e1 to finish T/b.", "T", "b", "e1"), plan.Row("T/c").WaitsFor);
    }

    [Fact]
    public void A_wait_for_an_absent_welder_says_until_when() => Assert.Equal(
        new Wait(WaitKind.Crew, "Waits for the skill weld: l1, who is absent until Tue 5 Jan 2027 02:00.", Resource: "l1")
        {
            Skill = "weld",
            Until = Hour(18),
        },
        Explain(TwoShifts().Absent("l1", 0, 18).Order("T", Job("a", 2, "", Welding)), "T/a 32-34 l1").Row("T/a").WaitsFor);

    [Fact]
    public void A_task_that_is_ready_before_its_crew_comes_starts_with_that_shift()
    {
        var plan = Explain(TwoShifts().Order("T", Job("a", 4), Job("b", 2, "a"), Job("c", 1)), "T/a 0-4 e1", "T/b 8-10 l1", "T/c 8-9 l2");
        var wait = new Wait(WaitKind.Shift, "Starts with the late shift, on Mon 4 Jan 2027 16:00.") { Team = "late", Until = Hour(8) };

        Assert.Equal(wait, plan.Row("T/c").WaitsFor);
        Assert.Equal(wait with { Message = $"{wait.Message} It follows a.", Order = "T", Task = "a" }, plan.Row("T/b").WaitsFor);
        Assert.Equal("T/a T/b", string.Join(' ', plan.Orders[0].Chain!));
    }

    [Fact]
    public void A_task_may_start_with_overtime() => Assert.Equal(
        new Wait(WaitKind.Shift, "Starts with the overtime of j1, on Mon 4 Jan 2027 20:00.", Resource: "j1") { Until = Hour(12) },
        Explain(Shop(DayShift).Overtime("j1", 12, 14).Order("T", Job("a", 2)), 9, "T/a 12-14 j1").Row("T/a").WaitsFor);

    [Theory]
    [InlineData("T/b 24-26 e1", "Waits for e1 to finish T/a.")]
    [InlineData("T/b 32-34 l1", "Waits for l1, who is on T/x.")]
    [InlineData("T/b 33-35 l1", "Follows T/x and could start sooner, which the search has not used.")]
    public void A_worker_comes_from_the_task_of_their_last_shift(string row, string message)
    {
        var story = TwoShifts(Handover).Order("T", Job("a", 8), Job("x", 24), Job("b", 2));

        Assert.Equal(message, Explain(story, "T/a 0-8 e1", "T/x 0-32 e2:0-32 l1:8-16", row).Row("T/b").WaitsFor?.Message);
    }

    [Fact]
    public void Reasons_use_names_and_tell_namesakes_apart()
    {
        const string Workers = "'grades':['junior'],'workers':[{'worker':'j1','grade':'junior','name':'Fitter'},"
            + "{'worker':'j2','grade':'junior','name':'Fitter'},{'worker':'j3','grade':'junior','name':'Rigger'}]";
        var story = Shop(Workers)
            .Order("T", Job("a", 1) + ",'name':'Align'", Job("b", 1) + ",'name':'Test'", Job("c", 1, "b") + ",'name':'Test'")
            .Order("U", Job("x", 1), Job("y", 1), Job("z", 1));
        var plan = Explain(story, "T/a 0-1 j1", "T/b 0-1 j2", "T/c 1-2 j2", "U/x 1-2 j1", "U/y 0-1 j3", "U/z 1-2 j3");

        Assert.Equal(
            [
                "Waits for \"Test\" (b), which must be finished first.", "Waits for Fitter (j1) to finish T \"Align\".",
                "Waits for Rigger to finish U/y.",
            ],
            plan.Tasks.Select(row => row.WaitsFor?.Message).OfType<string>());
    }

    [Fact]
    public void A_task_lists_the_absences_that_nobody_stands_in_for()
    {
        var story = Shop(DayShift, Handover).Absent("j1", 6, 26).Absent("j1", 10, 11).Order("T", Job("a", 16));

        Assert.Equal([new Standstill("j1", Hour(6), Hour(26))], Explain(story, "T/a 0-52 j1").Row("T/a").Standstills);
        Assert.Equal([new Standstill("j1", Hour(24), Hour(26))], Explain(story, "T/a 0-50 j1:0-50 j2:6-8").Row("T/a").Standstills);
        Assert.Null(Explain(story, "T/a 0-32 j1:0-32 j2:6-26").Row("T/a").Standstills);
    }

    [Theory]
    [InlineData("T/a 0-6 e1", "T/b 24-26 e1", 2)]
    [InlineData("T/a 0-6 e1", "T/b 32-34 l1", 18)]
    [InlineData("T/a 0-6 e1", "T/b 12-14 l1", 2)]
    [InlineData("T/a 8-14 l1", "T/b 24-26 e1", 2)]
    [InlineData("T/a 0-26 p1", "T/b 32-34 l1", 2)]
    [InlineData("T/a 4-10 e1:4-8 l1:8-10", "T/b 24-26 e1", 6)]
    public void A_task_can_slip_only_within_the_shifts_of_its_crews(string first, string second, double slack)
    {
        var plan = Explain(TwoShifts(Handover).Order("T", Job("a", 6), Job("b", 2, "a")), first, second);

        Assert.Equal(slack, plan.Row("T/a").SlackHours);
    }

    [Fact]
    public void Slack_passes_through_a_task_that_stands_still_and_through_a_crew_that_takes_over()
    {
        var still = Shop().Absent("j1", 4, 6).Order("T", Job("a", 2), Job("b", 4, "a")).Order("L", Job("long", 11));
        var turns = TwoShifts(Handover).Order("T", Job("a", 12), Job("b", 8)).Order("L", Job("long", 16));

        // Three hours later, b would have to start within the absence.
        Assert.Equal([5, 3, 0], Explain(still, "T/a 0-2 j2", "T/b 2-8 j1", "L/long 0-11 s1").Tasks.Select(row => row.SlackHours));

        // The late worker is needed for b from hour 32, and a may go on with the early one until then.
        Assert.Equal(
            [12, 0, 0], Explain(turns, "T/a 0-12 e1:0-8 l1:8-12", "T/b 28-36 e2:28-32 l1:32-36", "L/long 0-32 es")
                .Tasks.Select(row => row.SlackHours));
    }

    [Fact]
    public void Loads_count_each_worker_in_their_own_hours()
    {
        var story = Of("e1 weld, l1 weld, xs", Handover).Overtime("e1", 8, 10).Absent("l1", 12, 13).Absent("xs", 0, 4)
            .Order("T", Job("a", 23));
        var plan = Explain(story, "T/a 0-32 e1:0-32 l1:10-16");

        Assert.Equal([new GradeLoad("junior", 2, 23, 25, 0.92), new GradeLoad("senior", 1, 0, 20, 0)], plan.Grades);
        Assert.Equal([new SkillLoad("weld", 2, 23, 25, 0.92)], plan.Skills);
        Assert.Equal(
            [new TeamLoad(null, 1, 0, 20, 0), new TeamLoad("early", 1, 18, 18, 1), new TeamLoad("late", 1, 5, 7, 0.7143)], plan.Teams);
        Assert.Equal(["early", "late", "part"], plan.Calendars!.Keys.Order());
        Assert.Equal(
            ("early", "weld", Hour(10)), (plan.Workers[0].Calendar, plan.Workers[0].Skills![0], plan.Workers[0].Overtime![0].Until));
    }

    [Fact]
    public void A_plain_shop_gets_none_of_the_workforce_fields()
    {
        var plan = Explain(Shop(DayShift).Order("T", Job("a", 2)), "T/a 0-2 j1");

        Assert.All(
            new object?[] { plan.Calendars, plan.Skills, plan.Teams, plan.Workers[0].Skills, plan.Workers[0].Overtime }, Assert.Null);
    }

    [Theory]
    [InlineData("T/a 0-32 e1:0-32 l1:8-16", null, null)]
    [InlineData("T/a 0-32 e1:0-32 l2:8-16", "CrewChanged", "e1 l1")]
    [InlineData("T/a 0-56 e1", "CrewChanged", "e1 l1")]
    [InlineData("T/a 8-40 l1:8-40 e1:24-32", "Moved", null)]
    public void A_change_in_any_crew_is_a_change(string row, string? kind, string? previous)
    {
        var facts = TwoShifts(Handover).Order("T", Job("a", 24)).Facts();
        var change = PlanChanges.Between(Sketch.Of(facts, 0, "T/a 0-32 e1:0-32 l1:8-16"), Sketch.Of(facts, 0, row))
            .SingleOrDefault(one => one.Task is not null);

        Assert.Equal(
            (kind, previous), (change?.Kind.ToString(), change?.PreviousWorkers is { } workers ? string.Join(' ', workers) : null));
    }

    [Fact]
    public void A_start_on_the_late_shift_is_no_anomaly_but_a_crew_without_the_skill_is()
    {
        static Story Started(string worker) =>
            TwoShifts(DayShift).Order("T", Job("a", 2, "", Welding)).Task(9, "started", "T/a", $"'workers':['{worker}']");

        Assert.Empty(Warnings(Started("l1"), 9, "T/a 9-11 l1 running"));
        Assert.Equal(["T/a is running with l2, but mode 1 calls for 1 weld."], Warnings(Started("l2"), 9, "T/a 9-11 l2 running"));
    }

    [Fact]
    public void Only_the_crews_of_the_moment_can_be_double_booked_or_missed()
    {
        var story = TwoShifts(Handover).Order("T", Job("a", 16), Job("b", 4)).Absent("e1", 4, 8)
            .Task(0, "started", "T/a", "'workers':['e1']").Task(0, "started", "T/b", "'workers':['e2']");

        Assert.Empty(Warnings(story, 1, "T/a 0-16 e1:0-8 e2:4-8 l1:8-16 running", "T/b 0-4 e2 running"));
        Assert.Equal(2, Warnings(story, 5, "T/a 0-16 e1:0-8 e2:4-8 l1:8-16 running", "T/b 0-6 e2 running").Length);
        Assert.Contains("stands still", Assert.Single(Warnings(story, 1, "T/a 0-28 e1:0-28 l1:8-16 running", "T/b 0-4 e2 running")));
    }
}
