using EtoDaemon.Planning.Checking;
using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;
using static EtoDaemon.Planning.Tests.Stories.Teams;

namespace EtoDaemon.Planning.Tests.Checking;

public sealed class WorkforceRulesTests
{
    private const string Lifting = "'crew':{'junior':1},'equipment':{'hoist':1}";

    /// <param name="fault">Part of the one violation, or empty for a sound plan.</param>
    private static void AssertFault(string fault, Story story, double now, params string[] rows)
    {
        var found = PlanChecker.Check(story.Facts(), Sketch.Of(story.Facts(), now, rows));
        Assert.True(fault.Length == 0 ? found.Count == 0 : found is [var one] && one.Contains(fault), string.Join(' ', found));
    }

    [Theory]
    [InlineData("'weld':1", "e1", "")]
    [InlineData("'weld':1", "es", "has es, but needs 1 weld")]
    [InlineData("'junior':1,'weld':1", "e1 e2", "")]
    [InlineData("'weld':1,'junior':1", "e2 e1", "")]
    [InlineData("'weld':1,'senior':1", "e1 e2", "but needs")]
    [InlineData("'weld':1,'crane':1", "e1 e2", "but needs")]
    public void One_person_fills_one_place(string places, string crew, string fault) =>
        AssertFault(fault, TwoShifts().Order("T", Job("a", 2, "", $"'crew':{{{places}}}")), 0, $"T/a 0-2 {crew}");

    [Theory]
    [InlineData("T/a 0-32 e1:0-32 l1:8-16", "")]
    [InlineData("T/a 0-32 e1:0-8 l1:8-16 e2:24-32", "")]
    [InlineData("T/a 0-56 e1", "")]
    [InlineData("T/a 0-32 e1", "lasts 960 min of working time, but needs 1440")]
    [InlineData("T/a 0-32 e1:0-32 l1:8-15", "at work for 1380 min, but needs 1440")]
    [InlineData("T/a 0-32 e1:0-32 e2:0-8", "at work for 960 min")]
    [InlineData("T/a 0-32 e1:0-32 l1+l2:8-16", "has l1 and l2, but needs 1 junior")]
    [InlineData("T/a 0-33 e1:0-32 l1:8-16", "do not run from its start to its end")]
    [InlineData("T/a 0-32 l1:8-16 e1:0-32", "do not run from its start to its end")]
    public void The_work_of_several_crews_adds_up_and_an_overlap_counts_once(string row, string fault) =>
        AssertFault(fault, TwoShifts(Handover).Order("T", Job("a", 24)), 0, row);

    [Theory]
    [InlineData("false", "", "may not be handed over")]
    [InlineData("false", ",'handover':true", "")]
    [InlineData("true", ",'handover':false", "may not be handed over")]
    public void Only_handover_allows_several_crews(string shop, string task, string fault) =>
        AssertFault(fault, TwoShifts($"'handover':{shop}").Order("T", Job("a", 16) + task), 0, "T/a 0-16 e1:0-8 l1:8-16");

    [Fact]
    public void The_workers_are_the_first_crew()
    {
        var facts = TwoShifts(Handover).Order("T", Job("a", 16)).Facts();
        var plan = Sketch.Of(facts, 0, "T/a 0-16 e1:0-8 l1:8-16");

        Assert.Contains(
            "not its first crew", Assert.Single(PlanChecker.Check(facts, plan with { Tasks = [plan.Tasks[0] with { Workers = ["l1"] }] })));
    }

    [Theory]
    [InlineData("T/a 0-28 e1 p1", "")]
    [InlineData("T/a 0-8 e1 p1", "at work for 240 min")]
    [InlineData("T/a 0-16 e1 l1", "at work for 0 min")]
    public void A_crew_works_only_while_all_of_it_is_there(string row, string fault) =>
        AssertFault(fault, TwoShifts().Order("T", Job("a", 8, "", "'crew':{'junior':2}")), 0, row);

    [Theory]
    [InlineData("T/a 0-11 e1", "")]
    [InlineData("T/a 0-27 e1", "at work for 840 min")]
    [InlineData("T/a 0-11 e2", "lasts 480 min")]
    public void Overtime_is_working_time_for_that_worker_alone(string row, string fault) =>
        AssertFault(fault, TwoShifts().Overtime("e1", 7, 11).Order("T", Job("a", 11)), 0, row);

    [Theory]
    [InlineData("T/a 0-5 j1", "")]
    [InlineData("T/a 0-4 j1", "at work for 180 min, but needs 240 (the absence of j1 does not count)")]
    [InlineData("T/a 2-7 j1", "while j1 is absent")]
    public void A_task_stands_still_over_an_absence_in_a_plain_shop_too(string row, string fault) =>
        AssertFault(fault, Shop().Absent("j1", 2, 3).Order("T", Job("a", 4)), 0, row);

    [Theory]
    [InlineData("T/a 0-12 es:0-8 l1:8-12 work", "")]
    [InlineData("T/a 0-10 es:0-8 l1:8-10 work", "at work for 600 min")]
    [InlineData("T/a 0-13 es:0-8 l1:8-13 work", "at work for 780 min")]
    public void Each_crew_does_work_content_at_its_own_speed(string row, string fault) =>
        AssertFault(fault, TwoShifts(Handover, "'gradeSpeed':{'senior':2}").Order("T", "'task':'a','workHours':20"), 0, row);

    [Theory]
    [InlineData("T/b 32-34 l1", "")]
    [InlineData("T/b 16-34 l1", "")]
    [InlineData("T/b 14-16 l1", "Worker l1 is overloaded on Mon 4 Jan 2027 22:00")]
    [InlineData("T/b 24-26 e1", "Worker e1 is overloaded")]
    public void Nobody_is_in_two_places(string row, string fault) =>
        AssertFault(fault, TwoShifts(Handover).Order("T", Job("a", 24), Job("b", 2)), 0, "T/a 0-32 e1:0-32 l1:8-16", row);

    [Fact]
    public void Nobody_is_in_two_places_in_overtime_or_while_a_task_stands_still()
    {
        var story = Shop(DayShift).Order("T", Job("a", 2, "", "'crew':{'junior':2}"), Job("b", 1));

        AssertFault("Worker j1 is overloaded", story.Absent("j2", 1, 2), 0, "T/a 0-3 j1 j2", "T/b 1-2 j1");
        AssertFault("Worker j1 is overloaded", story.Overtime("j1", 10, 12).Overtime("j2", 10, 12), 0, "T/a 10-12 j1 j2", "T/b 11-12 j1");
    }

    [Theory]
    [InlineData(Lifting, "'weight':1", "Equipment hoist is overloaded")]
    [InlineData("'crew':{'junior':1}", "'maxParallel':1", "The floor space of T is overloaded")]
    public void Equipment_and_floor_space_are_held_through_the_shift_of_another_team(string mode, string order, string fault)
    {
        // The late shift lies outside the shop's own calendar.
        var story = TwoShifts(DayShift, "'equipment':{'hoist':1}").Order("T", order, Job("a", 10, "", mode), Job("b", 2, "", mode));

        AssertFault(fault, story, 0, "T/a 0-26 e1", "T/b 8-10 l1");
        AssertFault("", story, 0, "T/a 0-26 e1", "T/b 32-34 l1");
    }

    [Theory]
    [InlineData("e1, l1", "'junior':2", "")]
    [InlineData("e1, p1", "'junior':2", "is left unplanned")]
    [InlineData("e1 weld crane, e2", "'weld':1,'crane':1", "")]
    [InlineData("e1 weld crane, e2 weld", "'weld':1,'crane':1", "is left unplanned")]
    public void A_task_may_be_unplanned_only_if_no_crew_for_it_is_ever_together(string workers, string places, string fault) =>
        AssertFault(fault, Of(workers).Order("T", Job("a", 2, "", $"'crew':{{{places}}}")), 0, "T/a unplanned");

    [Theory]
    [InlineData(2, "T/a 0-56 e1 running", "")]
    [InlineData(2, "T/a 0-32 e1 running", "should end on Wed 6 Jan 2027 16:00")]
    [InlineData(2, "T/a 0-32 e1:0-32 l1:8-16 running", "")]
    [InlineData(12, "T/a 0-32 e1:0-32 l1:8-16 running", "")]
    [InlineData(2, "T/a 0-31 e1:0-31 l1:8-16 running", "60 min too little")]
    [InlineData(2, "T/a 0-33 e1:0-32 l1:8-33 running", "60 min too much")]
    [InlineData(2, "T/a 0-32 e1:0-32 l1+l2:8-16 running", "has l1 and l2, but needs 1 junior")]
    [InlineData(32, "T/a 0-32 e1:0-32 l1:8-16 running", "is still running")]
    public void A_running_task_advances_with_each_of_its_crews(double now, string row, string fault) =>
        AssertFault(fault, TwoShifts(Handover).Order("T", Job("a", 24)).Task(0, "started", "T/a", "'workers':['e1']"), now, row);

    [Fact]
    public void A_running_task_follows_overtime_and_the_calendar_that_its_worker_had_then()
    {
        var story = TwoShifts().Order("T", Job("a", 20)).Task(0, "started", "T/a", "'workers':['e1']").Overtime("e1", 8, 10)
            .At(20, "worker.changed", "'worker':'e1','calendar':'late'");

        AssertFault("", story, 20, "T/a 0-58 e1 running");
        AssertFault("too much", story, 20, "T/a 0-60 e1 running");
    }

    [Fact]
    public void A_crew_that_is_yet_to_take_over_may_not_overload_a_worker()
    {
        var story = TwoShifts(Handover).Order("T", Job("a", 16), Job("b", 8))
            .Task(0, "started", "T/a", "'workers':['e1']").Task(0, "started", "T/b", "'workers':['e2']");

        AssertFault("Worker e2 is overloaded", story, 0, "T/a 0-16 e1:0-4 e2:4-8 l1:8-16 running", "T/b 0-8 e2 running");
    }

    [Fact]
    public void The_stated_loads_must_follow_from_the_crews()
    {
        var facts = TwoShifts(Handover).Order("T", Job("a", 16)).Facts();
        var plan = Explainer.Explain(Sketch.Of(facts, 0, "T/a 0-16 e1:0-8 l1:8-16"), facts);
        string Fault(Plan wrong) => Assert.Single(PlanChecker.Check(facts, wrong));

        Assert.Empty(PlanChecker.Check(facts, plan));
        Assert.Contains("grade junior is said to be 8 of", Fault(plan with { Grades = [plan.Grades[0] with { BusyHours = 8 }] }));
        Assert.Contains("but it is 16 of 16 h for 2 workers", Fault(plan with { Skills = [new("weld", 2, 16, 32, 0.5)] }));
        Assert.Contains("team late", Fault(plan with { Teams = [new("late", 3, 8, 16, 0.5)] }));
    }
}
