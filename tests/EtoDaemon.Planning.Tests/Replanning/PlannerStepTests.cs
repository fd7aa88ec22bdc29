using EtoDaemon.Planning.Checking;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Tests.Stories;
using EtoDaemon.Simulation;
using EtoDaemon.Solver;
using NodaTime;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Replanning;

/// <summary>Repair and search as separate steps, which is how the daemon takes them.</summary>
public sealed class PlannerStepTests
{
    private static readonly PlanningOptions Options = new() { Search = new SearchOptions { Iterations = 60, Threads = 1 } };

    private static PlanningState Repaired(Story story)
    {
        var update = story.Fold();
        return Planner.Repair(new PlanningState("hall"), update.Facts, update.Now, update.Applied, Options);
    }

    private static PlanningState RepairedPlant() => Repaired(Plant());

    private static Story Plant()
    {
        var story = new Story();
        story.Events.AddRange(SyntheticPlant.Generate(new PlantOptions { Orders = 3, Tasks = 60, DueDates = false }).ToEvents("hall"));
        return story;
    }

    [Fact]
    public void A_search_follows_a_repair_and_publishes_the_next_version()
    {
        var repaired = RepairedPlant();

        var improved = Planner.Improve(repaired, Options);

        Assert.Equal((true, 1, PlanStage.Repaired), (repaired.SearchPending, repaired.Plan!.Version, repaired.Plan.Stage));
        Assert.Equal((false, 2, PlanStage.Optimised), (improved.SearchPending, improved.Plan!.Version, improved.Plan.Stage));
        Assert.Empty(PlanChecker.Check(improved.Facts!, improved.Plan));
    }

    [Fact]
    public void A_search_finds_the_even_split_that_the_longest_first_rule_misses()
    {
        var facts = Shop("'substitution':false").Order("T", Job("a", 3), Job("b", 3), Job("c", 2), Job("d", 2), Job("e", 2)).Facts();
        var greedy = Sketch.Of(facts, 0, "T/a 0-3 j1", "T/b 0-3 j2", "T/c 3-5 j1", "T/d 3-5 j2", "T/e 5-7 j1");

        var improved = Planner.Improve(new PlanningState("hall") { Facts = facts, Plan = greedy, SearchPending = true }, Options).Plan!;

        Assert.Equal((6, 6), (improved.MakespanHours, improved.LowerBoundHours));
    }

    [Fact]
    public void A_search_that_finds_nothing_publishes_nothing()
    {
        var repaired = Repaired(Shop().Order("T", Job("a", 8)));

        Assert.Same(repaired.Plan, Planner.Improve(repaired, Options).Plan);
    }

    [Fact]
    public void The_result_of_an_overtaken_search_is_taken_over_by_the_next_repair()
    {
        var repaired = RepairedPlant();
        var draft = Planner.Improve(repaired, Options).Plan!;

        var next = Planner.Repair(repaired with { Draft = draft }, repaired.Facts!, draft.AsOf, [], Options);

        Assert.Equal((2, draft.MakespanHours, null), (next.Plan!.Version, next.Plan.MakespanHours, next.Draft));
    }

    [Fact]
    public void A_plan_that_takes_over_a_search_names_it_beside_the_event()
    {
        var story = Plant();
        var repaired = Repaired(story);
        var draft = Planner.Improve(repaired, Options).Plan!;
        var update = story.At(repaired.Plan!.AsOf.ToString(), "order.changed", "'order':'T-1','weight':2").Fold();

        var plan = Planner.Repair(repaired with { Draft = draft }, update.Facts, update.Now, [story.Events[^1]], Options).Plan!;

        Assert.Equal((PlanStage.Optimised, story.Events[^1].Key.Id), (plan.Stage, plan.Cause!.Events.Single().Id));
        Assert.EndsWith("; then the search found a better plan", plan.Cause.Summary, StringComparison.Ordinal);
    }

    [Fact]
    public void One_plan_for_repair_and_search_names_the_search_even_where_the_event_moved_tasks_too()
    {
        var story = Plant();
        var repaired = Repaired(story);
        var now = repaired.Plan!.AsOf;
        var update = story.At(now.ToString(), "worker.absent", $"'worker':'j2','from':'{now}','until':@100").Fold();

        var plan = Planner.Replan(repaired, update.Facts, update.Now, [story.Events[^1]], Options).Plan!;

        Assert.NotEmpty(Planner.Repair(repaired, update.Facts, update.Now, [story.Events[^1]], Options).Plan!.Changes);
        Assert.EndsWith("; then the search found a better plan", plan.Cause!.Summary, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("equipment.down", "'equipment':'crane','from':@900,'until':@901", false)]
    [InlineData("worker.absent", "'worker':'j2','from':@900,'until':@901", false)]
    [InlineData("task.delayed", "'order':'T','task':'b','notBefore':@3", false)]
    [InlineData("shop.configured", ThreeWorkers + ",'equipment':{'crane':1},'name':'Another name'", false)]
    [InlineData("shop.configured", ThreeWorkers + ",'equipment':{'crane':2}", true)]
    [InlineData("shop.configured", ThreeWorkers + ",'equipment':{'crane':1},'objective':'flow'", true)]
    [InlineData("shop.configured", ThreeWorkers + ",'equipment':{'crane':1},'calm':0.5", true)]
    [InlineData("order.changed", "'order':'T','due':@10", true)]
    [InlineData("event.retracted", "'id':'e03'", true)]
    public void Facts_that_move_nothing_call_for_a_search_only_if_they_open_a_chance(string type, string fields, bool searches)
    {
        var story = Shop("'equipment':{'crane':1}").Order("T", Job("a", 8), Job("b", 4, "a")).Task(0, "started", "T/a")
            .At(0, "worker.absent", "'worker':'s1','from':@500,'until':@600");
        var settled = Planner.Improve(Repaired(story), Options);
        var update = story.At(0.5, type, fields).Fold();

        var next = Planner.Repair(settled, update.Facts, update.Now, [story.Events[^1]], Options);

        Assert.Equal(searches, next.SearchPending);
    }

    [Fact]
    public void After_a_restart_the_same_facts_keep_the_same_plan()
    {
        var before = Repaired(Shop().Order("T", Job("a", 8)));

        var after = Planner.Repair(new PlanningState("hall") { Plan = before.Plan }, before.Facts! with { }, Hour(0.1), [], Options);

        Assert.Same(before.Plan, after.Plan);
    }

    [Theory]
    [InlineData(false, 0.25, 0.5, "T/a is not reported started")]
    [InlineData(true, 8.25, 9.3, "T/a is not reported done")]
    public void The_clock_alone_causes_a_plan_once_the_grace_is_over(bool isStarted, double staleAt, double staleAgainAt, string cause)
    {
        var story = Shop().Order("T", Job("a", 8));
        var state = Repaired(isStarted ? story.Task(0, "started", "T/a") : story);
        PlanningState At(Instant now) => Planner.Repair(state, state.Facts!, now, [], Options);

        Assert.Equal(Hour(staleAt), Planner.StaleAt(state.Plan!, Options));
        Assert.Same(state.Plan, At(Hour(staleAt) - Duration.FromSeconds(1)).Plan);
        Assert.StartsWith(cause, At(Hour(staleAt)).Plan!.Cause!.Summary, StringComparison.Ordinal);
        Assert.Equal(Hour(staleAgainAt), Planner.StaleAt(At(Hour(staleAt)).Plan!, Options));
    }

    [Fact]
    public void A_pin_that_names_a_mode_of_work_content_is_flagged()
    {
        var state = Repaired(Shop().Order("T", "'task':'a','workHours':4").Task(0, "pinned", "T/a", "'start':@2,'mode':1"));

        Assert.Equal(["pin-conflict T/a"], state.Plan!.Warnings.Labels());
    }

    [Fact]
    public void The_grace_counts_working_time()
    {
        var state = Repaired(Shop(DayShift).Order("T", Job("a", 8)).Task(0, "started", "T/a"));

        Assert.Equal(Hour(24.25), Planner.StaleAt(state.Plan!, Options));
    }
}
