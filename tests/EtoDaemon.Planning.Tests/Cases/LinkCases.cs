using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Links;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Cases;

/// <summary>Links and waits as the floor meets them. The day shifts are the hours 0 to 8, 24 to 32 and so on.</summary>
public sealed class LinkCases
{
    private const string Curing = "'lagHours':48,'elapsed':true";

    private static Plan PlanOf(Story story) => Replay.Of(story.Events);

    private static Story Pair(string link, params string[] shop) => Shop(shop).Order("T", Job("a", 8), Linked("b", 2, "a", link));

    private static Story Annealing() =>
        Shop(DayShift, Furnace).Order("T", Job("load", 8), Job("anneal", 10, "load", InFurnace), Job("grind", 2, "anneal"));

    private static Story InFurnaceFromClosing() => Annealing().Task(8, "completed", "T/load").Task(8, "started", "T/anneal");

    [Theory]
    [InlineData("'lagHours':3", "27-29")]
    [InlineData("'lagHours':3,'elapsed':true", "24-26")]
    [InlineData(Curing, "72-74")]
    [InlineData("'lagHours':-3", "5-7")]
    [InlineData("'lagHours':-30", "0-2")]
    [InlineData(StartStart + ",'lagHours':7", "7-25")]
    [InlineData(FinishFinish, "6-8")]
    [InlineData(FinishFinish + ",'lagHours':1", "7-25")]
    [InlineData(StartFinish + ",'lagHours':5", "3-5")]
    public void A_link_holds_alike_before_and_while_its_predecessor_runs(string link, string span)
    {
        Assert.Equal(span, PlanOf(Pair(link, DayShift)).Span("T/b"));
        Assert.Equal(span, PlanOf(Pair(link, DayShift).Task(0, "started", "T/a")).Span("T/b"));
    }

    [Theory]
    [InlineData(Curing, "completed", "", "53-55")]
    [InlineData(Curing, "delayed", "'extraHours':2", "59-61")]
    [InlineData(Curing, "paused", "'percentDone':50,'notBefore':@10", "62-64")]
    [InlineData(StartStart + ",'lagHours':9", "completed", "", "10-12")]
    [InlineData(StartStart + ",'lagHours':9", "delayed", "'extraHours':20", "10-12")]
    [InlineData(FinishFinish + ",'lagHours':4", "completed", "", "7-9")]
    public void A_lag_counts_from_what_the_floor_reports(string link, string report, string fields, string span) => Assert.Equal(
        span, PlanOf(Pair(link).Task(1, "started", "T/a").Task(5, report, "T/a", fields)).Span("T/b"));

    [Fact]
    public void A_lag_in_working_time_keeps_the_hours_that_passed_on_an_earlier_calendar() =>
        Assert.Equal("24-26", PlanOf(Pair("'lagHours':10", DayShift).Task(2, "completed", "T/a").Setup(20)).Span("T/b"));

    [Fact]
    public void A_retracted_completion_takes_its_lag_back() =>
        Assert.Equal("56-58", PlanOf(Pair(Curing).Task(0, "started", "T/a").Task(2, "completed", "T/a").Retract(3, "e03")).Span("T/b"));

    [Fact]
    public void A_task_waits_unplanned_for_an_unknown_order_and_goes_on_without_a_cancelled_one()
    {
        var story = Shop().Order("T", Linked("a", 2, "U/x"), Job("b", 1, "a"), Job("c", 1));
        Assert.Equal(
            ["waits for U/x, but order U has not been placed", "waits for a, which cannot be planned"],
            PlanOf(story).Unplanned.Select(task => task.Reason));
        Assert.Equal("waits for U/x, but order U has no task x", PlanOf(story.Order("U", Job("y", 1))).Unplanned[0].Reason);
        Assert.Equal("6-8", PlanOf(story.At(0, "task.added", $"'order':'U',{Job("x", 6)}")).Span("T/a"));
        Assert.Equal("waits for U/x, which cannot be planned", PlanOf(story.At(0, "order.held", "'order':'U'")).Unplanned
            .Single(task => task.Task == "a").Reason);

        var plan = PlanOf(story.At(1, "order.cancelled", "'order':'U'"));
        Assert.Equal(("1-3", "link-dropped T/a"), (plan.Span("T/a"), plan.Warnings.Labels().Single()));
    }

    [Fact]
    public void A_feeder_is_as_urgent_as_the_order_that_waits_for_it()
    {
        var plan = PlanOf(
            Shop(OneWorker).Order("V", "'due':@9", Job("a", 3)).Order("U", Job("x", 4)).Order("T", "'due':@6", Linked("a", 2, "U/x")));

        Assert.Equal(("0-4", 0, 0), (plan.Span("U/x"), plan.LateHours, plan.Row("U/x").SlackHours));
    }

    [Fact]
    public void A_lag_outlasts_its_feeders_place_in_the_plan()
    {
        var story = Shop().Order("U", Job("x", 4)).Order("T", Linked("a", 2, "U/x", "'lagHours':672,'elapsed':true"));
        var plan = PlanOf(story.Task(4, "completed", "U/x").At(400, "replan.requested"));

        Assert.Equal(("676-678", "T"), (plan.Span("T/a"), plan.Orders.Single().Order));
    }

    [Fact]
    public void A_pin_holds_back_what_is_linked_to_it_and_one_that_a_lag_forbids_names_it()
    {
        Assert.Equal("12-14", PlanOf(Pair(StartStart + ",'lagHours':2").Task(0, "pinned", "T/a", "'start':@10")).Span("T/b"));
        Assert.Equal(
            "T/b is pinned to Tue 5 Jan 2027 04:00, but it cannot start then; it is planned for Wed 6 Jan 2027 16:00. "
            + "It waits for a until Wed 6 Jan 2027 16:00, 48 h on the clock after its end.",
            PlanOf(Pair(Curing).Task(0, "pinned", "T/b", "'start':@20")).Warnings.Single().Message);
    }

    [Fact]
    public void A_start_before_the_lag_is_over_stands_and_is_flagged()
    {
        var plan = PlanOf(Pair(Curing).Task(8, "completed", "T/a").Task(9, "started", "T/b"));

        Assert.Equal(("9-11", "out-of-sequence T/b"), (plan.Span("T/b"), plan.Warnings.Labels().Single()));
    }

    [Theory]
    [InlineData("2027-03-27T12:00:00", "2027-03-29T11:00:00Z")]
    [InlineData("2027-10-30T12:00:00", "2027-11-01T10:00:00Z")]
    public void Elapsed_hours_are_true_hours_when_the_clocks_change(string release, string start)
    {
        var story = Shop("'timeZone':'Europe/Berlin'")
            .Order("T", $"'release':'{release}'", Job("a", 24, "", "'elapsed':true"), Linked("b", 1, "a", "'lagHours':24,'elapsed':true"));

        Assert.Equal(start, PlanOf(story).Row("T/b").Start.ToString());
    }

    [Theory]
    [InlineData("'lagHours':5,'elapsed':true", "13-13")]
    [InlineData("'lagHours':5", "29-29")]
    [InlineData(FinishFinish, "8-8")]
    [InlineData(StartStart + ",'lagHours':8", "8-8")]
    public void A_milestone_falls_where_its_link_is_met(string link, string span) =>
        Assert.Equal(span, PlanOf(Shop(DayShift).Order("T", Job("a", 8), Linked("m", 0, "a", link, "'crew':{}"))).Span("T/m"));

    [Theory]
    [InlineData("task.delayed", "'order':'T','task':'anneal','extraHours':7", "8-25")]
    [InlineData("task.delayed", "'order':'T','task':'anneal','remainingHours':3", "8-15")]
    [InlineData("task.progressed", "'order':'T','task':'anneal','percentDone':20", "8-20")]
    [InlineData("task.paused", "'order':'T','task':'anneal','percentDone':50,'notBefore':@14", "14-19")]
    [InlineData("equipment.down", "'equipment':'furnace','from':@13,'until':@16", "8-21")]
    public void Reports_about_a_running_furnace_count_on_the_clock(string type, string data, string span) =>
        Assert.Equal(span, PlanOf(InFurnaceFromClosing().At(12, type, data)).Span("T/anneal"));

    [Fact]
    public void A_furnace_is_overdue_at_night()
    {
        var options = new PlanningOptions();
        Assert.Equal(Hour(18) + options.Grace, Planner.StaleAt(PlanOf(InFurnaceFromClosing()), options));

        var plan = PlanOf(InFurnaceFromClosing().At(19, "replan.requested"));
        Assert.Equal(("8-20", "overrun T/anneal"), (plan.Span("T/anneal"), plan.Warnings.Labels().Single()));
    }

    [Fact]
    public void A_furnace_run_may_be_pinned_to_the_night_and_is_not_planned_across_an_outage()
    {
        var pinned = PlanOf(Annealing().Task(0, "pinned", "T/anneal", "'start':@12"));
        Assert.Equal(("12-22", 0), (pinned.Span("T/anneal"), pinned.Warnings.Count));
        Assert.Equal(["pin-conflict T/anneal"], PlanOf(Annealing().Task(0, "pinned", "T/anneal", "'start':@7")).Warnings.Labels());
        Assert.Equal("13-23", PlanOf(Annealing().At(0, "equipment.down", "'equipment':'furnace','from':@12,'until':@13")).Span("T/anneal"));
    }

    [Fact]
    public void A_wait_on_the_clock_holds_its_floor_space() => Assert.Equal(
        14, HourOf(PlanOf(
            Shop(DayShift).Order("T", "'maxParallel':1", Job("a", 9, "", "'elapsed':true"), Job("b", 5, "", "'elapsed':true"))).End));

    [Fact]
    public void Work_past_the_years_that_are_counted_on_the_clock_is_unplanned_and_not_misdated()
    {
        var chain = Enumerable.Range(1, 30).Select(k => Linked($"t{k}", 100_000, $"t{k - 1}", Curing));
        var ledger = new Ledger();
        Shop(DayShift).Order("T", [Job("t0", 100_000), .. chain]).Events.ToList().ForEach(shopEvent => ledger.Add(shopEvent));

        var plan = Planner.Repair(new PlanningState("hall"), ledger.Advance().Facts, Start, [], new PlanningOptions()).Plan!;

        var calendar = WorkCalendar.For(plan.TimeZone, plan.Calendar);
        Assert.All(plan.Tasks, task => Assert.Equal(100_000, calendar.HoursBetween(task.Start, task.End)));
        Assert.InRange(plan.End.InUtc().Year, 2_450, 2_530);
        Assert.Contains("working hours that a plan can hold", plan.Unplanned[0].Reason);
    }
}
