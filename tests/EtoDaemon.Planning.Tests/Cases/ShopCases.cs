using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Cases;

/// <summary>The fields of shops and orders, and changes to them in mid-run.</summary>
public sealed class ShopCases
{
    private static Plan PlanOf(Story story) => Replay.Of(story.Events);

    [Theory]
    [InlineData("'timeZone':'UTC'", 8, "0-8")]
    [InlineData("'timeZone':'UTC'", 8.01, "0-24.0167")]
    [InlineData("'timeZone':'UTC'", 41, "0-169")]
    [InlineData("'timeZone':'Asia/Shanghai'", 9, "16-41")]
    [InlineData("'timeZone':'America/New_York'", 1, "5-6")]
    public void Work_pauses_outside_the_shifts_of_the_shop_zone(string zone, double hours, string span) =>
        Assert.Equal(span, PlanOf(Shop(DayShift, zone).Order("T", Job("a", hours))).Span("T/a"));

    [Fact]
    public void The_night_out_of_summer_time_has_nine_hours()
    {
        var story = Shop("'timeZone':'Europe/Berlin','calendar':{'shifts':[{'days':['sat'],'from':'22:00','to':'06:00'}]}")
            .Order("T", "'release':'2027-10-30T12:00:00'", Job("a", 9));

        Assert.Equal("2027-10-31T05:00:00Z", PlanOf(story).End.ToString());
    }

    [Fact]
    public void Lateness_counts_working_hours() => Assert.Equal(4, PlanOf(Shop(DayShift).Order("T", "'due':@12", Job("a", 12))).LateHours);

    [Fact]
    public void A_senior_steps_down_only_where_it_helps()
    {
        Assert.StartsWith("j", PlanOf(Shop().Order("T", Job("a", 4))).Crew("T/a"));
        Assert.Equal(4, PlanOf(Shop().Order("T", Job("a", 4), Job("b", 4), Job("c", 4))).MakespanHours);
        Assert.Equal(8, PlanOf(Shop("'substitution':false").Order("T", Job("a", 4), Job("b", 4), Job("c", 4))).MakespanHours);
    }

    [Fact]
    public void The_same_people_stay_for_the_whole_task_although_someone_is_always_free()
    {
        var story = Shop("'substitution':false").At(0, "worker.absent", "'worker':'j1','from':@0,'until':@3")
            .At(0, "worker.absent", "'worker':'j2','from':@3,'until':@9").Order("T", Job("a", 4));

        Assert.Equal(("3-7", "j1"), (PlanOf(story).Span("T/a"), PlanOf(story).Crew("T/a")));
    }

    [Theory]
    [InlineData("'workHours':12,'needs':{'senior':1}", 8, 1)]
    [InlineData("'workHours':10,'minCrew':2", 4, 2)]
    [InlineData("'workHours':7,'minCrew':1,'maxCrew':9", 2, 3)]
    [InlineData("'maxCrew':2,'modes':[{'hours':1,'crew':{'junior':3}},{'hours':5,'crew':{'junior':2}}]", 5, 2)]
    [InlineData("'minCrew':2,'modes':[{'hours':1,'crew':{'junior':1}},{'hours':5,'crew':{'junior':2}}]", 5, 2)]
    [InlineData("'modes':[{'hours':1,'crew':{'senior':2}},{'hours':5,'crew':{'senior':1}}]", 5, 1)]
    [InlineData("'modes':[{'hours':3}]", 3, 0)]
    public void A_task_gets_the_fastest_crew_within_its_limits(string task, double hours, int crew)
    {
        var plan = PlanOf(Shop("'gradeSpeed':{'senior':1.5}").Order("T", $"'task':'a',{task}"));

        Assert.Equal((hours, crew), (plan.MakespanHours, plan.Row("T/a").Workers.Count));
    }

    [Theory]
    [InlineData("'maxParallel':1", "'crew':{}", 8)]
    [InlineData("'weight':1", "'equipment':{'crane':1}", 16)]
    [InlineData("'equipment':{'crane':2}", "'equipment':{'crane':1}", 4)]
    [InlineData("'equipment':{'jig':1}", "'equipment':{'jig':1}", 8)]
    public void Floor_space_and_own_equipment_bind_one_order_and_shared_equipment_binds_all(string field, string mode, double hours)
    {
        string[] order = [field, Job("a", 4, "", mode), Job("b", 4, "", mode)];

        Assert.Equal(hours, PlanOf(Shop("'equipment':{'crane':1}").Order("T", order).Order("U", order)).MakespanHours);
    }

    [Theory]
    [InlineData(20, 2, false)]
    [InlineData(11, 5, false)]
    [InlineData(1, 8, true)]
    public void A_budget_caps_the_modes_and_one_that_cannot_hold_is_flagged(int budget, double hours, bool flagged)
    {
        const string Modes = "'modes':[{'hours':1,'spend':{'cost':10}},{'hours':4,'spend':{'cost':1}}]";
        var plan = PlanOf(Shop().Order("T", $"'budgets':{{'cost':{budget}}}", $"'task':'a',{Modes}", $"'task':'b','after':['a'],{Modes}"));

        Assert.Equal(hours, plan.MakespanHours);
        Assert.Equal(flagged ? ["over-budget T"] : [], plan.Warnings.Labels());
    }

    [Theory]
    [InlineData("'objective':'flow'", "'weight':1", "'weight':1", "1-5")]
    [InlineData("'objective':'flow'", "'weight':9", "'weight':1", "0-4")]
    [InlineData("'objective':'flow'", "'due':@4", "'weight':9", "0-4")]
    [InlineData("'objective':'makespan'", "'due':@1,'weight':9", "'due':@1", "0-4")]
    [InlineData("'objective':'makespan'", "'due':@4", "'due':@1,'weight':2", "1-5")]
    public void Weighted_lateness_comes_before_the_objective(string objective, string longer, string shorter, string span) =>
        Assert.Equal(span, PlanOf(Shop(OneWorker, objective).Order("L", longer, Job("a", 4)).Order("S", shorter, Job("a", 1))).Span("L/a"));

    [Theory]
    [InlineData("'crew':{'senior':2}", "senior")]
    [InlineData("'crew':{'welder':1}", "welder")]
    [InlineData("'equipment':{'oven':1}", "oven")]
    [InlineData("'equipment':{'crane':2}", "crane")]
    public void A_task_that_cannot_be_planned_is_named_with_its_cause_and_the_rest_is_planned(string mode, string cause)
    {
        var plan = PlanOf(Shop("'equipment':{'crane':1}").Order("T", Job("a", 1), Job("stuck", 1, "a", mode), Job("c", 1, "stuck")));

        Assert.Equal(["stuck", "c"], plan.Unplanned.Select(task => task.Task));
        Assert.Contains(cause, plan.Unplanned[0].Reason);
        Assert.Contains("stuck", plan.Unplanned[1].Reason);
        Assert.Equal(("0-1", OrderState.Incomplete), (plan.Span("T/a"), plan.Orders[0].Status));
    }

    [Fact]
    public void A_worker_who_leaves_finishes_the_running_task_and_gets_no_other()
    {
        var story = Shop()
            .Order("T", Job("a", 4), Job("b", 2, "a"), Job("c", 1, "a", "'crew':{'senior':1}"))
            .Task(0, "started", "T/a", "'workers':['j2']");
        var plan = PlanOf(story.Setup(1, OneWorker));

        Assert.Equal(("j2", "0-4", "j1", "c"), (plan.Crew("T/a"), plan.Span("T/a"), plan.Crew("T/b"), plan.Unplanned.Single().Task));
        Assert.Equal(["unknown-worker T/a"], plan.Warnings.Labels());
        Assert.Equal("4-5", PlanOf(story.Setup(2)).Span("T/c"));
    }

    [Fact]
    public void A_new_calendar_moves_running_and_planned_work_into_its_shifts()
    {
        var plan = PlanOf(Shop().Order("T", Job("a", 10), Job("b", 2, "a")).Task(0, "started", "T/a").Setup(1, DayShift));

        Assert.Equal(("0-26", "26-28"), (plan.Span("T/a"), plan.Span("T/b")));
    }

    [Fact]
    public void Changed_terms_and_cancellations_replan_the_rest()
    {
        var story = Shop(OneWorker).Order("T", "'due':@4", Job("a", 4)).Order("U", "'release':@1", Job("a", 2));
        Assert.Equal("4-6", PlanOf(story).Span("U/a"));
        Assert.Equal("0-2", PlanOf(story.At(0, "order.changed", "'order':'U','release':@0,'due':@2,'weight':5")).Span("U/a"));

        var plan = PlanOf(story.Task(0, "started", "U/a").At(1, "order.cancelled", "'order':'U'"));
        Assert.Equal(("T", "1-5"), (plan.Orders.Single().Order, plan.Span("T/a")));
    }

    [Fact]
    public void More_floor_space_is_put_to_use() =>
        Assert.Equal(
            4,
            PlanOf(
                Shop().Order("T", "'maxParallel':1", Job("a", 4), Job("b", 4)).At(0, "order.changed", "'order':'T','maxParallel':2")
            ).MakespanHours);

    [Fact]
    public void Ids_are_any_text_and_a_number_counts_as_its_text()
    {
        var story = Shop()
            .At(0, "order.placed", "'order':7,'tasks':[{'task':'转子 <b>','workHours':2}]")
            .At(0, "task.started", "'order':'7','task':'转子 <b>'");

        Assert.Equal(TaskState.Running, PlanOf(story).Row("7/转子 <b>").Status);
    }
}
