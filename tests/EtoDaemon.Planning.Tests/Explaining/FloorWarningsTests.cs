using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Explaining;

public sealed class FloorWarningsTests
{
    private const string Lifting = "'crew':{'junior':1},'equipment':{'crane':1}";

    private static Story BothRunning(string mode = "'crew':{'junior':1}", string after = "", params string[] fields) =>
        Shop("'equipment':{'crane':1}")
            .Order("T", [Job("a", 4, "", mode), Job("b", 2, after, mode), .. fields])
            .Task(0, "started", "T/a")
            .Task(0, "started", "T/b");

    private static IReadOnlyList<PlanWarning> Warnings(Story story, string crewOfB = "j2") =>
        FloorWarnings.Of(Sketch.Of(story.Facts(), 0, "T/a 0-4 j1 running", $"T/b 0-2 {crewOfB} running"), story.Facts());

    [Theory]
    [InlineData("j2")]
    [InlineData("s1")]
    public void Work_by_the_rules_is_not_flagged(string crew) => Assert.Empty(Warnings(BothRunning(), crew));

    [Fact]
    public void A_task_is_out_of_sequence_until_its_predecessor_is_done()
    {
        var story = BothRunning(after: "a");
        Assert.Equal("T/b is running, although a, which should come first, is not finished.", Assert.Single(Warnings(story)).Message);
        Assert.Equal(["out-of-sequence T/b"], Warnings(story.Task(1, "completed", "T/b")).Labels());
        Assert.Empty(Warnings(story.Task(2, "completed", "T/a")));
    }

    [Fact]
    public void An_overload_is_flagged_on_each_task_concerned()
    {
        Assert.Equal(["double-booked T/a", "double-booked T/b"], Warnings(BothRunning(), "j1").Labels());
        Assert.Equal(["over-capacity T/a", "over-capacity T/b"], Warnings(BothRunning(Lifting)).Labels());
        Assert.Equal(["over-capacity T/a", "over-capacity T/b"], Warnings(BothRunning(fields: "'maxParallel':1")).Labels());
    }

    [Fact]
    public void An_absence_or_outage_is_flagged_only_where_it_meets_the_running_task()
    {
        var story = BothRunning()
            .At(0, "worker.absent", "'worker':'j1','from':@3,'until':@9")
            .At(0, "worker.absent", "'worker':'j2','from':@3,'until':@9");
        Assert.Equal(
            "j1 is on T/a, but is absent from Mon 4 Jan 2027 11:00 until Mon 4 Jan 2027 17:00. The task stands still meanwhile.",
            Assert.Single(Warnings(story)).Message);

        story = BothRunning(Lifting)
            .Setup(0, "'equipment':{'crane':2}")
            .At(0, "equipment.down", "'equipment':'crane','from':@3,'until':@9,'units':1");
        Assert.Empty(Warnings(story));
        Assert.Equal(["over-capacity T/a"], Warnings(story.At(0, "equipment.down", "'equipment':'crane','from':@3,'until':@9")).Labels());
    }

    [Fact]
    public void A_crew_that_does_not_fit_is_flagged()
    {
        Assert.Equal(
            "T/b is running with j2 and s1, but mode 1 calls for 1 junior.",
            Assert.Single(Warnings(BothRunning(), "j2 s1")).Message);
        Assert.Equal(["crew-mismatch T/a"], Warnings(BothRunning("'crew':{'senior':1}"), "s1").Labels());
        Assert.Equal(["crew-mismatch T/b"], Warnings(BothRunning().Task(0, "started", "T/b", "'mode':7")).Labels());
        Assert.Equal(["unknown-worker T/b"], Warnings(BothRunning(), "visitor").Labels());
    }
}
