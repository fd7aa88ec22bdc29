using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Links;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Cases;

/// <summary>A task that another order waits for is removed, and comes back.</summary>
public sealed class FeederCases
{
    private static readonly string[] Rotor = [Job("a", 2), Job("b", 2, "a"), Job("c", 8, "b")];

    [Fact]
    public void The_link_counts_again_with_its_lag_however_the_task_left_and_returned()
    {
        Func<Story, Story>[] removals = [story => story.Task(1, "removed", "R/c"), story => story.Revise(1, "R", Rotor[..2])];
        Func<Story, Story>[] returns =
        [
            story => story.Revise(3, "R", Rotor),
            story => Added(story, 3, Rotor[2]),
            story => story.At(2, "order.cancelled", "'order':'R'").Order(3, "R", Rotor),
            story => story.At(2, "order.cancelled", "'order':'R'").Order(2.5, "R", Rotor[..2]).Revise(3, "R", Rotor),
        ];
        foreach (var (remove, bringBack) in removals.SelectMany(_ => returns, (one, other) => (one, other)))
        {
            Assert.Equal("R/b", After(remove(Fed())));
            Assert.Equal("R/c+5", After(bringBack(remove(Fed()))));
            Assert.Equal("20-21", Replay.Of(bringBack(remove(Fed())).Events).Span("T/fit"));
        }
    }

    [Fact]
    public void Stand_ins_that_were_removed_in_turn_come_back_in_turn()
    {
        var story = Fed().Task(1, "removed", "R/c").Task(2, "removed", "R/b");

        Assert.Equal("R/a", After(story));
        Assert.Equal("R/b", After(Added(story, 3, Rotor[1])));
        Assert.Equal("R/c+5", After(Added(story, 4, Job("c", 8))));
        Assert.Equal("", After(story.Task(5, "removed", "R/c")));
        Assert.Equal("R/c+5", After(Added(story, 6, Rotor[2])));
    }

    [Fact]
    public void A_link_that_the_task_had_anyway_and_later_rework_stay()
    {
        var story = Shop().Order("R", Rotor).Order("T", $"'task':'fit','after':[{To("R/b")},{To("R/c")}],'workHours':1")
            .Task(1, "removed", "R/c")
            .At(2, "task.added", $"'order':'T',{Job("shim", 1)},'before':['fit']");

        Assert.Equal("shim R/b R/c", After(Added(story, 3, Rotor[2])));
    }

    [Fact]
    public void A_task_whose_links_were_stated_anew_meanwhile_keeps_those()
    {
        static Story Without() => Fed().Task(1, "removed", "R/c");

        Assert.Equal("R/a", After(Without().Task(2, "changed", "T/fit", $"'after':[{To("R/a")}]").Revise(3, "R", Rotor)));
        Assert.Equal("R/b", After(Without().Revise(2, "T", Linked("fit", 1, "R/b")).Revise(3, "R", Rotor)));
        Assert.Equal("R/c+5", After(Without().Task(2, "changed", "T/fit", "'name':'Fit'").Revise(3, "R", Rotor)));
    }

    [Fact]
    public void The_link_outlasts_a_snapshot_even_where_nothing_stood_in_for_it()
    {
        var story = Fed().Revise(1, "R", Job("x", 1)).At(2, "replan.requested");
        var ledger = LedgerOf(story.Events);
        ledger.Advance();
        var restored = new Ledger(LedgerSnapshot.FromBytes(ledger.Compact(0).ToBytes()));
        Assert.Equal("", After(story));

        restored.Add(story.Revise(3, "R", Rotor).Events[^1]);
        Assert.Equal("R/c+5", After(story));
        Assert.True(FactsComparison.Same(story.Facts(), restored.Advance().Facts));
    }

    [Fact]
    public void A_link_that_came_back_gives_way_to_a_cycle_and_the_event_says_so()
    {
        var atOnce = Added(Fed().Task(1, "removed", "R/c"), 2, Linked("c", 8, "T/fit"));
        var later = Added(Fed().Task(1, "removed", "R/c"), 2, Rotor[2]).Task(3, "changed", "R/c", $"'after':[{To("T/fit")}]");

        Assert.All([atOnce, later], story =>
        {
            Assert.Equal(EventStatus.Applied, story.Outcome(^1).Status);
            Assert.EndsWith("would close a cycle: T/fit after R/c.", story.Outcome(^1).Reason, StringComparison.Ordinal);
            Assert.Equal("R/b", After(story));
        });
        Assert.Equal(EventStatus.Rejected, later.Task(4, "changed", "R/b", $"'after':[{To("T/fit")}]").Outcome(^1).Status);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Tasks_that_leave_one_by_one_in_any_order_close_up_their_chain(int seed)
    {
        var ids = Enumerable.Range(0, 60).Select(number => $"t{number}").ToList();
        var story = Shop().Order("R", [.. ids.Select((id, place) => Job(id, 1, place == 0 ? "" : ids[place - 1]))])
            .Order("T", Linked("fit", 1, $"R/{ids[^1]}"));
        var random = new Random(seed);
        for (var hour = 1; ids.Count > 1; hour++)
        {
            var id = ids[random.Next(ids.Count)];
            ids.Remove(id);
            var tasks = story.Task(hour, "removed", $"R/{id}").Facts().Orders[0].Tasks;

            Assert.Equal(ids, tasks.Select(task => task.Id));
            Assert.Equal(ids[..^1], tasks.SelectMany(task => task.Spec.After));
            Assert.Equal($"R/{ids[^1]}", After(story));
        }
    }

    private static Story Fed() => Shop().Order("R", Rotor).Order("T", Linked("fit", 1, "R/c", "'lagHours':5"));

    private static Story Added(Story story, double hour, string task) => story.At(hour, "task.added", $"'order':'R',{task}");

    private static string After(Story story) => string.Join(' ', story.FactsOf("T/fit").Spec.AllLinks
        .Select(link => $"{link.Order}/{link.Task}{(link.LagHours > 0 ? $"+{link.LagHours}" : "")}".TrimStart('/')));
}
