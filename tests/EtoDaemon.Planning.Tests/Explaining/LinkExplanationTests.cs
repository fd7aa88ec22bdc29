using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Links;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Explaining;

/// <summary>The shifts are the hours 0 to 8, 24 to 32 and so on, and the second week begins at hour 168.</summary>
public sealed class LinkExplanationTests
{
    private const string Curing = "'lagHours':48,'elapsed':true";

    private static Plan Explain(Story story, double now, params string[] rows) =>
        Explainer.Explain(Sketch.Of(story.Facts(), now, rows), story.Facts());

    private static string ChainOf(Plan plan, string order) => string.Join(' ', plan.Orders.Single(one => one.Order == order).Chain!);

    [Theory]
    [InlineData("'lagHours':1", "7-25", "Waits for a until Mon 4 Jan 2027 15:00, 1 h of working time after its end.")]
    [InlineData("'lagHours':10,'elapsed':true", "24-26", "Waits for a until Tue 5 Jan 2027 00:00, 10 h on the clock after its end.")]
    [InlineData("'lagHours':-2", "4-6", "Waits for a until Mon 4 Jan 2027 12:00, 2 h of working time before its end.")]
    [InlineData(StartStart, "2-4", "Waits for a to start.")]
    [InlineData(FinishFinish, "4-6", "Must not end before the end of a.")]
    [InlineData(
        StartFinish + ",'lagHours':3", "3-5", "Must not end before Mon 4 Jan 2027 13:00, 3 h of working time after the start of a.")]
    public void A_link_that_binds_is_told_in_words(string link, string span, string message)
    {
        var story = Shop(DayShift).Order("T", Job("a", 4), Linked("b", 2, "a", link));
        var wait = Explain(story, 0, "T/a 2-6 j1", $"T/b {span} j2").Row("T/b").WaitsFor!;

        Assert.Equal((WaitKind.Predecessor, "T", "a", message), (wait.Kind, wait.Order, wait.Task, wait.Message));
        Assert.Equal(WaitKind.Frozen, Explain(story, 0, "T/a 2-6 j1", "T/b 26-28 j2").Row("T/b").WaitsFor!.Kind);
    }

    [Fact]
    public void Curing_is_explained_after_its_task_is_done_and_survives_the_plans_json()
    {
        var story = Shop(DayShift).Order("U", Job("grout", 8)).Order("T", Linked("align", 2, "U/grout", Curing));
        var plan = PlanJson.Read(PlanJson.ToBytes(Explain(story.Task(104, "completed", "U/grout"), 104, "T/align 168-170 j1")));
        var row = plan.Row("T/align");

        Assert.Equal("Waits for U/grout until Sun 10 Jan 2027 16:00, 48 h on the clock after its end.", row.WaitsFor!.Message);
        Assert.Equal(Hour(152), row.WaitsFor.Until);
        Assert.Equal([new PlanLink(story.FactsOf("T/align").Spec.Links[0], Hour(104), Hour(152))], row.Links);
        Assert.Equal("T/align", ChainOf(plan, "T"));
    }

    [Theory]
    [InlineData(Curing, 6)]
    [InlineData("'lagHours':66,'elapsed':true", 4)]
    [InlineData("'lagHours':5", 1)]
    [InlineData(StartStart + ",'lagHours':7", 1)]
    [InlineData(FinishFinish + ",'lagHours':5", 3)]
    public void Slack_leaves_room_for_the_lag(string link, double slack) => Assert.Equal(
        slack,
        Explain(Shop(DayShift).Order("T", Job("a", 2), Linked("b", 2, "a", link)), 0, "T/a 96-98 j1", "T/b 168-170 j2").Row("T/a")
            .SlackHours);

    [Fact]
    public void A_feeder_has_the_slack_and_is_on_the_chain_of_the_order_that_waits_for_it()
    {
        var story = Shop().Order("U", Job("x", 4)).Order("T", "'due':@5", Linked("a", 2, "U/x")).Order("V", Job("long", 50));
        var plan = Explain(story, 0, "U/x 0-4 j1", "T/a 4-6 j1", "V/long 0-50 j2");

        Assert.Equal((0, "U/x T/a"), (plan.Row("U/x").SlackHours, ChainOf(plan, "T")));
        Assert.Equal("Waits for U/x, which must be finished first.", plan.Row("T/a").WaitsFor!.Message);
    }

    [Fact]
    public void Tasks_that_wait_for_each_other_through_a_link_and_a_worker_have_slack_and_a_chain()
    {
        var story = Shop().Order("T", "'due':@1", Job("a", 4), Linked("b", 2, "a", StartStart + ",'lagHours':-2"), Job("c", 1, "a"))
            .Order("U", Job("x", 1), Job("long", 50));
        var plan = Explain(story, 0, "U/x 0-1 j1", "T/b 2-4 j1", "T/a 4-8 j1", "T/c 8-9 j1", "U/long 0-50 j2");

        Assert.Equal((0, 1, "T/b T/a T/c"), (plan.Row("T/b").SlackHours, plan.Row("U/x").SlackHours, ChainOf(plan, "T")));
    }

    [Fact]
    public void Furnace_runs_hand_over_at_night()
    {
        var story = Shop(DayShift, Furnace)
            .Order("T", Job("a", 12, "", InFurnace), Job("b", 4, "", InFurnace), Job("c", 1, "b"), Job("d", 1, "", Furnace));
        var plan = Explain(story, 0, "T/a 0-12", "T/b 12-16", "T/c 24-25 j1", "T/d 24-25");

        Assert.Equal("Waits for furnace, which T/a holds until Mon 4 Jan 2027 20:00.", plan.Row("T/b").WaitsFor!.Message);
        Assert.Equal("Waits for b, which runs on the clock until Tue 5 Jan 2027 00:00.", plan.Row("T/c").WaitsFor!.Message);
        Assert.Equal((WaitKind.Equipment, "b"), (plan.Row("T/d").WaitsFor!.Kind, plan.Row("T/d").WaitsFor!.Task));
        Assert.Equal([true, true, false, false], plan.Tasks.Select(task => task.Elapsed));
    }

    [Fact]
    public void Work_before_a_furnace_run_can_slip_as_long_as_the_run_still_ends_before_the_next_shift()
    {
        var story = Shop(DayShift, Furnace).Order("T", Job("a", 2), Job("b", 19, "a", InFurnace), Job("c", 1, "b"));

        Assert.Equal(3, Explain(story, 0, "T/a 0-2 j1", "T/b 2-21", "T/c 24-25 j1").Row("T/a").SlackHours);
    }

    [Theory]
    [InlineData(Curing, "completed", "started", "it should not start before Wed 6 Jan 2027 10:00, 48 h on the clock after the end of U/a")]
    [InlineData("", "started", "started", "U/a, which should come first, is not finished")]
    [InlineData(StartStart, "unpinned", "started", "U/a, which should come first, has not started")]
    [InlineData(FinishFinish, "started", "completed", "U/a, which should come first, is not finished")]
    [InlineData("'lagHours':-1", "started", "started",
        "it should not start before Mon 4 Jan 2027 13:00, 1 h of working time before the end of U/a")]
    [InlineData("'lagHours':-3", "started", "started", null)]
    [InlineData(StartStart + ",'lagHours':1", "started", "started", null)]
    [InlineData(FinishFinish, "started", "started", null)]
    [InlineData("'lagHours':1", "completed", "started", null)]
    public void A_report_that_breaks_a_link_is_out_of_sequence(string link, string first, string second, string? fault)
    {
        var facts = Shop().Order("U", Job("a", 4)).Order("T", Linked("b", 2, "U/a", link), Job("c", 1))
            .Task(2, first, "U/a").Task(3, second, "T/b").Facts();
        var warnings = FloorWarnings.Of(Sketch.Of(facts, 3, "U/a 2-6 j1"), facts);

        Assert.Equal(fault, warnings.SingleOrDefault()?.Message.Split(", although ")[1].TrimEnd('.'));
    }
}
