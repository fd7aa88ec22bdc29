using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Tests.Stories;
using EtoDaemon.Planning.WhatIfs;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.WhatIfs;

public sealed class WhatIfPlannerTests
{
    [Fact]
    public void A_delay_costs_what_it_adds_and_the_baseline_is_the_live_plan()
    {
        var story = Shop(OneWorker).Order("T", "'due':@5", Job("a", 4), Job("b", 2, "a")).Task(0, "started", "T/a");

        var (plan, baseline, effect) = Ask(story, asked => asked.Task(0, "delayed", "T/a", "'extraHours':3"));

        Assert.Equal((new Effect(Verdict.Loss, 3, 3, 3), "7-9", "4-6"), (effect, plan.Span("T/b"), baseline!.Span("T/b")));
        Assert.Equal((1, 2), (baseline!.Version, plan.Version));
        Assert.Empty(baseline.Changes);
    }

    [Fact]
    public void Time_that_passes_until_a_dated_event_is_not_blamed_on_it()
    {
        var story = Shop(OneWorker).Order("T", Job("a", 4));

        var (plan, baseline, effect) = Ask(story, asked => asked.At(2, "worker.absent", "'worker':'j1','from':@50,'until':@60"));

        Assert.Equal((Verdict.Same, "2-6"), (effect!.Verdict, plan.Span("T/a")));
        Assert.Empty(plan.Changes);
        Assert.Contains(baseline!.Changes, change => change is { Kind: ChangeKind.OrderLater, Hours: 2 });
    }

    [Fact]
    public void A_worked_Saturday_is_measured_on_the_calendar_without_it()
    {
        var story = Shop(OneWorker, DayShift).Order("T", "'due':@104", Job("a", 52));
        var sixDays = DayShift.Replace("'fri'", "'fri','sat'", StringComparison.Ordinal);

        var (plan, baseline, effect) = Ask(story, asked => asked.Setup(0, OneWorker, sixDays));

        Assert.Equal((12, 12), (plan.LateHours, baseline!.LateHours));
        Assert.Equal(new Effect(Verdict.Gain, -8, -8, -8), effect);
    }

    [Fact]
    public void Work_that_can_no_longer_be_planned_is_a_loss_although_its_lateness_is_gone()
    {
        var story = Shop(OneWorker).Order("T", "'due':@1", Job("a", 4));

        var (plan, _, effect) = Ask(story, asked => asked.At(0, "order.held", "'order':'T'"));

        Assert.Equal((Verdict.Loss, 0), (effect!.Verdict, plan.LateHours));
    }

    [Fact]
    public void A_shop_that_the_events_set_up_has_no_baseline()
    {
        var (plan, baseline, effect) = Ask(new Story(), asked => asked.Setup(0).Order("T", Job("a", 4)));

        Assert.Equal(("0-4", null, null), (plan.Span("T/a"), baseline, effect));
    }

    private static WhatIfPlans Ask(Story story, Func<Story, Story> question)
    {
        var (shop, known) = (new AskedShop().Take(story.Events), story.Events.Count);
        return shop.Ask(shop.Imagine(question(story).Events.Skip(known)));
    }
}
