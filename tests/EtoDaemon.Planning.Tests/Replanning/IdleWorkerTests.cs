using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Replanning;

/// <summary>Calm is no reason to let an order wait beside idle workers, even where the makespan is not at stake.</summary>
public sealed class IdleWorkerTests
{
    private const string ThreeJuniors = "'grades':['junior'],"
        + "'workers':[{'worker':'j1','grade':'junior'},{'worker':'j2','grade':'junior'},{'worker':'j3','grade':'junior'}]";

    /// <summary>A long task sets the makespan, and B/b is planned for j2.</summary>
    private static Story Roomy(double release, string terms = "'weight':1") => Shop(ThreeJuniors)
        .Order("L", Job("long", 400))
        .Order("B", $"'release':@{release}", terms, Job("b", 8))
        .Task(0, "started", "L/long", "'workers':['j1']")
        .Task(0.1, "pinned", "B/b", $"'start':@{release},'workers':['j2']")
        .Task(0.2, "unpinned", "B/b");

    [Theory]
    [InlineData(8, "'weight':1", 0)]
    [InlineData(8, "'due':@300", 0)]
    [InlineData(100, "'weight':1", 0)]
    [InlineData(8, "'weight':1", 30)]
    [InlineData(100, "'weight':1", 30)]
    public void An_idle_worker_takes_over_from_one_who_is_long_away(double release, string terms, long iterations)
    {
        var story = Roomy(release, terms).At(1, "worker.absent", $"'worker':'j2','from':@{release},'until':@{release + 142}");

        var plan = new Replay(iterations: iterations).All(story.Events);

        Assert.Equal(($"{release}-{release + 8}", "j3"), (plan.Span("B/b"), plan.Crew("B/b")));
    }

    [Fact]
    public void A_short_wait_keeps_the_crew()
    {
        var plan = Replay.Of(Roomy(8).At(1, "worker.absent", "'worker':'j2','from':@8,'until':@9").Events);

        Assert.Equal(("9-17", "j2"), (plan.Span("B/b"), plan.Crew("B/b")));
    }

    [Fact]
    public void An_idle_worker_takes_over_from_one_whose_task_runs_long()
    {
        var story = Roomy(8).Order(0.3, "C", Job("c", 7)).Task(0.3, "started", "C/c", "'workers':['j2']")
            .Task(1, "delayed", "C/c", "'extraHours':100");

        Assert.Equal("8-16", Replay.Of(story.Events).Span("B/b"));
    }

    [Fact]
    public void A_worker_who_is_back_early_is_used()
    {
        var story = Roomy(8).At(1, "worker.absent", "'worker':'j3','from':@0,'until':@300")
            .At(1, "worker.absent", "'worker':'j2','from':@8,'until':@150");

        var (before, after) = (Replay.Of(story.Events), Replay.Of(story.Retract(2, "e06").Events));

        Assert.Equal(("150-158", "8-16"), (before.Span("B/b"), after.Span("B/b")));
    }

    [Fact]
    public void A_short_new_order_goes_before_a_long_task_that_has_not_started()
    {
        var story = Shop(OneWorker).Order("T", Job("a", 8), Job("b", 100, "a")).Task(0, "started", "T/a").Order(1, "U", Job("x", 3));

        Assert.Equal("8-11", Replay.Of(story.Events).Span("U/x"));
    }

    [Theory]
    [InlineData(100, "j1 j2")]
    [InlineData(10, "j1 s1")]
    public void A_senior_who_no_longer_helps_stands_down_unless_the_task_is_near(double release, string crew)
    {
        var story = Shop().Order("T", Job("a", 1)).Order("U", $"'release':@{release}", Job("x", 8, mode: "'crew':{'junior':2}"))
            .Task(0, "started", "T/a", "'workers':['j1']")
            .At(0.1, "worker.absent", "'worker':'j2','from':@0,'until':@300");

        var (before, after) = (Replay.Of(story.Events), Replay.Of(story.Retract(0.2, "e04").Events));

        Assert.Equal(("j1 s1", crew), (before.Crew("U/x"), after.Crew("U/x")));
    }
}
