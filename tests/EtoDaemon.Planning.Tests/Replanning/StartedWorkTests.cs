using System.IO.Compression;
using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Tests.Stories;
using EtoDaemon.Solver;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Replanning;

public sealed class StartedWorkTests
{
    private const string OneOrTwo = "'task':'a','modes':[{'hours':10,'crew':{'junior':2}},{'hours':12,'crew':{'junior':1}}]";
    private const string RestToS1 = "'start':@4,'mode':2,'workers':['s1']";

    private static readonly PlanningOptions Options = new() { Search = new SearchOptions { Iterations = 10, Threads = 1 } };

    private static Plan Solved(Story story) => new Replay().Take(story.Events)!;

    /// <summary>As a daemon that restarts before each event, with only the facts and the stored plan.</summary>
    private static Plan Restarting(Story story)
    {
        var (ledger, plan) = (new Ledger(), (Plan?)null);
        foreach (var shopEvent in story.Events)
        {
            ledger.Add(shopEvent);
            var update = ledger.Advance();
            var state = Planner.Replan(new PlanningState("hall") { Plan = plan }, update.Facts, update.Now, update.Applied, Options);
            plan = PlanJson.Read(PlanJson.ToBytes(state.Plan!));
        }

        return plan!;
    }

    private static void AssertRanWithBothJuniors(Story story, TaskState status = TaskState.Running) => Assert.All(
        [Replay.Of(story.Events), Restarting(story)],
        plan => Assert.Equal((status, 1, "j1 j2"), (plan.Row("T/a").Status, plan.Row("T/a").Mode, plan.Crew("T/a"))));

    /// <summary>The pause is e03, and the next event e05.</summary>
    private static Story Paused(double start = 0) => Shop()
        .Order("T", OneOrTwo)
        .Task(start, "started", "T/a")
        .Task(2, "paused", "T/a", "'percentDone':20")
        .Task(2, "pinned", "T/a", RestToS1);

    [Fact]
    public void A_paused_task_shows_the_crew_that_it_ran_with()
    {
        var plan = Restarting(Paused());
        var earlier = Assert.Single(plan.Row("T/a").EarlierCrews!);

        Assert.Equal(
            ("s1", Hour(0), Hour(2), 1, "j1 j2"),
            (plan.Crew("T/a"), earlier.Start, earlier.Until, earlier.Mode, string.Join(' ', earlier.Workers.Order())));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.123456)]
    [InlineData(2)]
    public void A_retracted_pause_gives_back_the_first_crew_and_mode(double start) =>
        AssertRanWithBothJuniors(Paused(start).Retract(3, "e03"));

    [Theory]
    [InlineData("e03 e05 e06")]
    [InlineData("e06 e05 e03")]
    [InlineData("e05 e03 e06")]
    [InlineData("e06 e03 e05")]
    public void The_first_crew_comes_back_through_a_second_start_and_pause(string retracted) => AssertRanWithBothJuniors(retracted
        .Split(' ')
        .Aggregate(Paused().Task(4, "started", "T/a").Task(5, "paused", "T/a", "'percentDone':30"), (story, id) => story.Retract(6, id)));

    [Fact]
    public void The_first_crew_comes_back_after_a_completion()
    {
        var story = Paused().Task(3, "completed", "T/a").Retract(4, "e03");
        AssertRanWithBothJuniors(story, TaskState.Done);
        AssertRanWithBothJuniors(story.Retract(5, "e05"));
    }

    [Fact]
    public void The_first_crew_comes_back_after_the_rest_could_not_be_planned() =>
        AssertRanWithBothJuniors(Paused().Setup(3, "'grades':['junior','senior'],'workers':[]").Setup(4).Retract(5, "e03"));

    [Fact]
    public void A_retracted_second_start_gives_back_the_first_crew() => AssertRanWithBothJuniors(
        Shop().Order("T", OneOrTwo).Task(0, "started", "T/a").Task(1, "started", "T/a", "'workers':['s1']").Retract(2, "e03"));

    [Fact]
    public void A_start_that_arrives_after_its_pause_takes_the_crew_that_was_planned_before_the_pause() => AssertRanWithBothJuniors(Shop()
        .Order("T", OneOrTwo)
        .Task(2, "paused", "T/a", "'percentDone':20")
        .Task(2, "pinned", "T/a", RestToS1)
        .Task(0, "started", "T/a")
        .Retract(3, "e02"));

    [Fact]
    public void A_task_that_was_done_before_the_first_plan_gets_a_crew_when_its_completion_is_retracted()
    {
        var (replay, story) = (new Replay(), Shop(OneWorker).Order("T", Job("a", 4)).Task(0, "started", "T/a").Task(1, "completed", "T/a"));
        replay.Take(story.Events);

        Assert.Equal("j1", replay.Take([story.Retract(2, "e03").Events[^1]])!.Crew("T/a"));
    }

    [Fact]
    public void A_running_task_keeps_its_pace_when_its_worker_leaves()
    {
        const string Speed = "'gradeSpeed':{'senior':2}";
        var story = Shop(Speed).Order("T", "'task':'a','workHours':20").Task(0, "started", "T/a", "'workers':['s1']");
        story.Setup(5, OneWorker, Speed).Setup(6, OneWorker);

        Assert.All([Solved(story), Restarting(story)], plan => Assert.Equal("0-10", plan.Span("T/a")));
        Assert.Equal("0-13", Restarting(story.Setup(7)).Span("T/a"));
    }

    [Fact]
    public void A_snapshot_holds_leavers_and_nothing_that_follows_from_other_facts()
    {
        var ledger = LedgerOf(
            Shop("'gradeSpeed':{'senior':2}").Order("T", Job("a", 4)).Setup(1, OneWorker).Task(2, "started", "T/a").Events);
        ledger.Advance();
        var bytes = ledger.Compact(keep: 1).ToBytes();
        using var text = new StreamReader(new GZipStream(new MemoryStream(bytes[1..]), CompressionMode.Decompress));

        Assert.DoesNotContain("HasBegun", text.ReadToEnd());
        Assert.Equal([new("j2", 1), new("s1", 2)], new Ledger(LedgerSnapshot.FromBytes(bytes)).Facts.Leavers);
    }

    [Fact]
    public void Work_that_was_done_in_an_unknown_mode_spends_its_cheapest()
    {
        const string Modes = "'modes':[{'hours':2,'spend':{'c':10}},{'hours':8,'spend':{'c':5}}]";
        var plan = Solved(
            Shop().Order("T", "'budgets':{'c':10}", $"'task':'a',{Modes}", $"'task':'b',{Modes}").Task(4, "completed", "T/a"));

        Assert.Equal((2, 2, 0), (plan.Row("T/a").Mode, plan.Row("T/b").Mode, plan.Warnings.Count));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(40)]
    public void Unforeseen_starts_share_no_worker_where_they_need_not(int count)
    {
        var workers = string.Join(',', Enumerable.Range(0, count).Select(k => $"{{'worker':'j{k}','grade':'junior'}}"));
        var story = Shop($"'grades':['junior'],'workers':[{workers}]");
        for (var k = 0; k < count; k++)
        {
            story.Order($"T{k}", OneOrTwo).Task(0, "started", $"T{k}/a");
        }

        Assert.Empty(Solved(story).Warnings);
    }

    [Fact]
    public void Unforeseen_starts_share_no_equipment_where_they_need_not() => Assert.Empty(Solved(Shop("'equipment':{'crane':1}")
        .Order("T", "'task':'a','modes':[{'hours':1,'equipment':{'crane':1}},{'hours':2}]", Job("b", 2, "", "'equipment':{'crane':1}"))
        .Task(0, "started", "T/a")
        .Task(0, "started", "T/b")).Warnings);
}
