using System.Text;
using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Tests.Properties;
using EtoDaemon.Planning.Tests.Stories;

namespace EtoDaemon.Planning.Tests.HardShops;

/// <summary>Synthetic shops with shifts, absences and overtime, on which a plan is easily lost. The checker sees every plan.</summary>
public sealed class HardShopTests
{
    [Fact]
    public void A_replan_on_Sunday_is_no_later_than_Fridays_plan()
    {
        var plans = PlansOf("replan-over-weekend", new Replay(iterations: 15));

        Assert.InRange(plans[^1].LateHours, 0, plans[^2].LateHours);
    }

    [Fact]
    public void Renaming_a_worker_moves_nothing()
    {
        var plans = PlansOf("later-without-search", new Replay { Searches = false });

        Assert.Equal(plans[^2].Tasks.Select(Places.Of), plans[^1].Tasks.Select(Places.Of));
    }

    [Fact]
    public void A_delay_of_one_hour_costs_a_few_hours_at_most()
    {
        var plans = PlansOf("one-hour-delay", new Replay { Searches = false });

        Assert.InRange(plans[^1].MakespanHours, 0, plans[^2].MakespanHours + 3);
    }

    [Fact]
    public void A_search_among_many_absences_gives_no_less_than_none() =>
        Assert.InRange(Solved("absences-40", iterations: 20).MakespanHours, 0, Solved("absences-40", iterations: 0).MakespanHours);

    [Fact]
    public void Overtime_makes_the_plan_no_longer() =>
        Assert.InRange(Solved("overtime-15", iterations: 60).MakespanHours, 0, Solved("overtime-15-without", iterations: 60).MakespanHours);

    [Fact]
    public void An_absence_of_centuries_leaves_no_task_unplanned() => Assert.Empty(Solved("leave-until-2199", iterations: 0).Unplanned);

    [Fact]
    public void Work_beyond_the_reach_of_a_calendar_of_200_shifts_is_unplanned_with_its_reason()
    {
        var ledger = new Ledger();
        LinesOf("shifts-200").SelectMany(events => events).ToList().ForEach(shopEvent => ledger.Add(shopEvent));
        var update = ledger.Advance();

        var plan = Planner.Repair(new PlanningState("hall"), update.Facts, update.Now, update.Applied, new PlanningOptions()).Plan!;

        Assert.Contains("that a plan can hold", plan.Unplanned[0].Reason);
    }

    private static Plan Solved(string shop, int iterations) =>
        new Replay(iterations: iterations) { Searches = iterations > 0 }.Take(LinesOf(shop).SelectMany(events => events))!;

    private static List<Plan> PlansOf(string shop, Replay replay) => [.. LinesOf(shop).Select(events => replay.Take(events)!)];

    private static IEnumerable<IEnumerable<ShopEvent>> LinesOf(string shop) => File
        .ReadLines(Path.Combine(AppContext.BaseDirectory, "HardShops", $"{shop}.jsonl"))
        .Select(line => EventReader.Read(Encoding.UTF8.GetBytes(line), Story.Start).Select(read => read.Event!));
}
