using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Replanning;

/// <summary>The decision alone, on a plan that is written out by hand.</summary>
public sealed class DecisionsTests
{
    private static readonly Facts Placed = OneTask().Facts();
    private static readonly Facts Started = OneTask().Task(0, "started", "T/a").Facts();
    private static readonly Plan Plan = Sketch.Of(Placed, 0, "T/a 0-8 j1");
    private static readonly PlanningState Planned = new("hall") { Facts = Placed, Plan = Plan };

    private static Story OneTask() => Shop().Order("T", Job("a", 8));

    private static Response To(PlanningState state, Facts facts, double hour = 0, Policy policy = Policy.Warm, params ShopEvent[] events) =>
        Decisions.ResponseTo(new Trigger(facts, Hour(hour), events), state, new PlanningOptions { Policy = policy });

    [Fact]
    public void Without_a_set_up_there_is_no_plan() =>
        Assert.Equal((Response.AwaitSetup, Response.WithdrawPlan), (To(new("hall"), Facts.None), To(Planned, Facts.None)));

    [Fact]
    public void The_first_plan_is_made_from_scratch() => Assert.Equal(Response.PlanFromScratch, To(new("hall"), Placed));

    [Fact]
    public void A_plan_is_kept_until_there_are_new_facts_a_request_a_draft_or_an_overdue_task()
    {
        Assert.Equal(Response.KeepPlan, To(Planned, Placed, 0.24));
        Assert.All(
            [
                To(Planned, Started),
                To(Planned, Placed, events: Shop().At(0, "replan.requested").Events[^1]),
                To(Planned with { Draft = Plan }, Placed),
                To(Planned, Placed, 0.25),
            ],
            response => Assert.Equal(Response.RepairPlan, response));
    }

    [Fact]
    public void The_policy_says_how_a_plan_is_renewed() => Assert.Equal(
        [Response.PlanFromScratch, Response.RepairPlan, Response.ShiftPlan],
        [To(Planned, Started, 0, Policy.Cold), To(Planned, Placed, 1, Policy.Shift), To(Planned, Started, 0, Policy.Shift)]);
}
