using EtoDaemon.Planning.Checking;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Checking;

public sealed class PlanCheckerTests
{
    private const string Lifting = "'crew':{'junior':1},'equipment':{'crane':1}";

    private static Story Chain(params string[] fields) =>
        Shop().Order("T", [Job("a", 4), Job("b", 2, "a", "'crew':{'senior':1}"), .. fields]);

    private static Story Pair(string mode = "'crew':{'junior':1}", params string[] fields) =>
        Shop("'equipment':{'crane':1}").Order("T", [Job("a", 4, "", mode), Job("b", 2, "", mode), .. fields]);

    private static IReadOnlyList<string> Check(Story story, double asOf, params string[] rows) =>
        PlanChecker.Check(story.Facts(), Sketch.Of(story.Facts(), asOf, rows));

    private static void AssertOne(string violation, IReadOnlyList<string> found) => Assert.Contains(violation, Assert.Single(found));

    [Fact]
    public void A_sound_plan_passes_with_a_senior_in_a_junior_place() => Assert.Empty(Check(Chain(), 0, "T/a 0-4 s1", "T/b 4-6 s1"));

    [Theory]
    [InlineData("T/b 3-5 s1", "before its predecessor a ends")]
    [InlineData("T/b 4-7 s1", "lasts 180 min of working time, but needs 120")]
    [InlineData("T/b 6-4 s1", "lasts -120 min")]
    [InlineData("T/b 4-6 j2", "has j2, but needs 1 senior")]
    [InlineData("T/b 4-6", "has nobody, but needs 1 senior")]
    [InlineData("T/b 4-6 s1 j2", "has s1 and j2, but needs 1 senior")]
    [InlineData("T/b 4-6 s1 s1", "names a worker twice")]
    [InlineData("T/b 4-6 s9", "names s9, who is not among")]
    [InlineData("T/b 4-6 s1 mode2", "has mode 2, but its modes run from 1 to 1")]
    [InlineData("T/b 4-6 s1 mode0", "has mode 0")]
    [InlineData("T/b 4-6 s1 work", "has no mode")]
    [InlineData("T/b 4-6 s1 running", "is running in the plan, but by the events it is yet to start")]
    [InlineData("T/b 4-6 s1 done", "is done in the plan")]
    [InlineData("T/b unplanned", "although the shop can do it")]
    public void A_wrong_row_is_caught(string row, string violation) => AssertOne(violation, Check(Chain(), 0, "T/a 0-4 j1", row));

    [Fact]
    public void Each_open_task_must_be_listed_once_and_no_other()
    {
        AssertOne("T/b is missing", Check(Chain(), 0, "T/a 0-4 j1"));
        AssertOne("T/b is listed more than once", Check(Chain(), 0, "T/a 0-4 j1", "T/b 4-6 s1", "T/b unplanned"));
        AssertOne("U/x is in the plan, but the shop has no such task", Check(Chain(), 0, "T/a 0-4 j1", "T/b 4-6 s1", "U/x 0-1 j2"));
    }

    [Fact]
    public void A_start_before_now_the_release_or_the_parts_is_caught()
    {
        AssertOne("before the plan's time", Check(Chain(), 1, "T/a 0-4 j1", "T/b 4-6 s1"));
        AssertOne("before its order's release", Check(Chain("'release':@1"), 0, "T/a 0-4 j1", "T/b 4-6 s1"));
        AssertOne("before its parts arrive", Check(Chain().Task(0, "delayed", "T/b", "'notBefore':@5"), 0, "T/a 0-4 j1", "T/b 4-6 s1"));
    }

    [Fact]
    public void Durations_follow_the_calendar_pauses_delays_and_crew_speed()
    {
        var story = Shop(DayShift, "'gradeSpeed':{'senior':1.5}").Order("T", "'task':'a','workHours':50,'maxCrew':2,'needs':{'senior':1}")
            .Task(0, "paused", "T/a", "'percentDone':50").Task(0, "delayed", "T/a", "'extraHours':1");

        Assert.Empty(Check(story, 0, "T/a 0-27 j1 s1 work"));
        AssertOne("but needs 660", Check(story, 0, "T/a 0-11 j1 s1 work"));
        AssertOne("allows at most 2", Check(story, 0, "T/a 0-27 j1 j2 s1 work"));
        AssertOne("needs 1 senior", Check(story, 0, "T/a 0-27 j1 j2 work"));
    }

    [Fact]
    public void Without_substitution_a_senior_cannot_fill_a_junior_place() =>
        AssertOne("needs 1 junior", Check(Shop("'substitution':false").Order("T", Job("a", 1)), 0, "T/a 0-1 s1"));

    [Fact]
    public void Overloads_are_caught_for_each_kind_of_resource()
    {
        AssertOne("Worker j1 is overloaded on Mon 4 Jan 2027 11:00", Check(Pair(), 0, "T/a 0-4 j1", "T/b 3-5 j1"));
        AssertOne("floor space of T", Check(Pair(fields: "'maxParallel':1"), 0, "T/a 0-4 j1", "T/b 0-2 j2"));
        AssertOne("Equipment crane is", Check(Pair(Lifting), 0, "T/a 0-4 j1", "T/b 0-2 j2"));
        AssertOne("Equipment jig of T", Check(Pair("'equipment':{'jig':1}", "'equipment':{'jig':1}"), 0, "T/a 0-4", "T/b 0-2"));
        AssertOne(
            "absence of j1", Check(Pair().At(0, "worker.absent", "'worker':'j1','from':@3,'until':@9"), 0, "T/a 0-4 j1", "T/b 0-2 j2"));
        AssertOne(
            "an outage",
            Check(Pair(Lifting).At(0, "equipment.down", "'equipment':'crane','from':@5,'until':@9"), 0, "T/a 0-4 j1", "T/b 4-6 j2"));
        Assert.Empty(Check(Pair(Lifting, "'equipment':{'crane':2}"), 0, "T/a 0-4 j1", "T/b 0-2 j2"));
    }

    [Fact]
    public void The_floor_may_overload_a_worker() =>
        Assert.Empty(
            Check(
                Pair().Task(0, "started", "T/a", "'workers':['j1']").Task(0, "started", "T/b", "'workers':['j1']"),
                0,
                "T/a 0-4 j1 running",
                "T/b 0-2 j1 running"));

    [Theory]
    [InlineData(2, "T/a 2-5 j1 running", "started on Mon 4 Jan 2027 09:00")]
    [InlineData(2, "T/a 1-5 j2 running", "was started with j1, but the plan has j2")]
    [InlineData(2, "T/a 1-6 j1 running", "should end on Mon 4 Jan 2027 13:00")]
    [InlineData(7, "T/a 1-7 j1 running", "is still running")]
    [InlineData(2, "T/a 1-5 j1 running mode3", "in none of its modes")]
    public void Running_work_must_stay_as_reported(double asOf, string row, string violation) =>
        AssertOne(violation, Check(Shop().Order("T", Job("a", 4)).Task(1, "started", "T/a", "'workers':['j1']"), asOf, row));

    [Fact]
    public void A_pin_or_a_budget_may_be_broken_only_with_a_warning()
    {
        var facts = Shop()
            .Order("T", "'budgets':{'cost':5}", Job("a", 4, "", "'spend':{'cost':6}"))
            .Task(0, "pinned", "T/a", "'start':@2")
            .Facts();
        var plan = Sketch.Of(facts, 0, "T/a 0-4");

        AssertOne("is pinned to", PlanChecker.Check(facts, plan with { Warnings = [new(WarningCodes.OverBudget, "T", null, "")] }));
        AssertOne("spends 6 of cost", PlanChecker.Check(facts, plan with { Warnings = [new(WarningCodes.PinConflict, "T", "a", "")] }));
    }

    [Theory]
    [InlineData("'modes':[{'hours':1,'crew':{'senior':2}}]")]
    [InlineData("'modes':[{'hours':1,'crew':{'junior':3,'senior':1}}]")]
    [InlineData("'modes':[{'hours':1,'crew':{'welder':1}}]")]
    [InlineData("'modes':[{'hours':1,'equipment':{'oven':1}}]")]
    [InlineData("'workHours':1,'minCrew':4")]
    public void A_task_that_the_shop_cannot_do_may_be_unplanned_and_then_so_must_its_successors(string task)
    {
        var story = Shop().Order("T", $"'task':'a',{task}", Job("b", 1, "a"));

        Assert.Empty(Check(story, 0, "T/a unplanned", "T/b unplanned"));
        AssertOne("although its predecessor a is not", Check(story, 0, "T/a unplanned", "T/b 0-1 j1"));
    }

    [Fact]
    public void The_stated_figures_must_follow_from_the_tasks()
    {
        var facts = Chain("'due':@5").Facts();
        var plan = Sketch.Of(facts, 0, "T/a 0-4 j1", "T/b 4-6 s1");

        AssertOne("makespanHours is 5", PlanChecker.Check(facts, plan with { MakespanHours = 5 }));
        AssertOne("makespanHours is NaN", PlanChecker.Check(facts, plan with { MakespanHours = double.NaN }));
        AssertOne("lowerBoundHours is 7", PlanChecker.Check(facts, plan with { LowerBoundHours = 7 }));
        AssertOne(
            "on time, but by its tasks it is 1 h late",
            PlanChecker.Check(facts, plan with { Orders = [plan.Orders[0] with { LateHours = 0 }] }));
        AssertOne("is said to end on", PlanChecker.Check(facts, plan with { Orders = [plan.Orders[0] with { End = Hour(5) }] }));
        AssertOne("not configured", PlanChecker.Check(Facts.None, plan));
    }

    [Fact]
    public void Nonsense_times_give_violations_and_no_crash()
    {
        var facts = Shop(DayShift, "'timeZone':'Pacific/Kiritimati'").Order("T", Job("a", 4)).Facts();
        var plan = Sketch.Of(facts, 0, "T/a 0-4 j1");
        var row = plan.Tasks[0] with { Start = NodaTime.Instant.MinValue, End = NodaTime.Instant.MaxValue };

        Assert.NotEmpty(PlanChecker.Check(facts, plan with { Tasks = [row], AsOf = NodaTime.Instant.MaxValue }));
    }
}
