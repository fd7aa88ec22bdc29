using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Forecasting;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Tests.Stories;
using EtoDaemon.Solver;
using static EtoDaemon.Planning.Tests.Forecasting.Histories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Forecasting;

public class ForecastTests
{
    private static readonly PlanningOptions Options = new() { Search = new SearchOptions { Iterations = 2, Threads = 1 } };

    [Theory]
    [InlineData(0.001, -3.090)]
    [InlineData(0.5, 0)]
    [InlineData(0.8, 0.842)]
    [InlineData(0.95, 1.645)]
    public void The_normal_distribution_agrees_with_its_tables(double chance, double value)
    {
        Assert.Equal(value, Normal.Quantile(chance), 0.001);
        Assert.Equal(chance, Normal.ChanceBelow(value), 0.001);
    }

    [Fact]
    public void One_task_in_a_new_shop_has_the_priors_distribution()
    {
        var forecast = Forecasts(Shop().Order("T", Job("a", 100), "'due':@120"))["T"]!;
        var sigma = double.Hypot(0.3, 0.2);
        var median = 100 * Math.Exp(-0.3 * 0.3 / 2);

        Assert.Equal(median, HourOf(forecast.P50), 5.0);
        Assert.Equal(median * Math.Exp(0.842 * sigma), HourOf(forecast.P80), 8.0);
        Assert.Equal(median * Math.Exp(1.645 * sigma), HourOf(forecast.P95), 18.0);
        Assert.Equal(Normal.ChanceBelow(Math.Log(120 / median) / sigma), forecast.OnTime!.Value, 0.06);
    }

    [Theory]
    [InlineData("")]
    [InlineData("'learntDurations':true")]
    public void The_learnt_bias_counts_once_whether_or_not_the_plan_uses_it(string option)
    {
        var story = (option.Length == 0 ? OldShop() : OldShop(option)).Did("a", 60.Times(15)).Order("T", Job("a", 50), Job("b", 50, "a"));

        Assert.Equal(150, HourOf(Forecasts(story)["T"]!.P50), 3.0);
    }

    [Fact]
    public void Each_kind_takes_its_own_time()
    {
        var forecasts = Forecasts(
            OldShop().Did("fit", 30.Times(10)).Did("weld", 30.Times(20)).Order("F", Job("fit", 10)).Order("W", Job("weld", 10)));

        Assert.Equal(10, HourOf(forecasts["F"]!.P50), 0.5);
        Assert.Equal(20, HourOf(forecasts["W"]!.P50), 1.0);
    }

    [Fact]
    public void An_order_shares_the_risk_of_the_one_that_it_waits_behind()
    {
        static Story With(params string[] shop) =>
            Shop(shop).Order("A", Job("a", 100), "'due':@100").Order("B", Job("b", 2), "'release':@100");

        Assert.InRange(HourOf(Forecasts(With())["B"]!.P95), 102, 106);
        Assert.InRange(HourOf(Forecasts(With(OneWorker))["B"]!.P95), 150, 210);
    }

    [Fact]
    public void Releases_lags_and_nights_are_not_stretched()
    {
        var story = OldShop(DayShift).Order(
            "T", Job("a", 1), "'task':'b','after':[{'task':'a','lagHours':47,'elapsed':true}],'modes':[{'hours':1,'crew':{'junior':1}}]",
            "'release':@1680");

        var forecast = Forecasts(story)["T"]!;

        Assert.InRange(HourOf(forecast.P50), 1728.5, 1729.5);
        Assert.InRange(HourOf(forecast.P95), 1729.5, 1732);
    }

    [Theory]
    [InlineData("")]
    [InlineData("a")]
    public void A_running_task_may_end_sooner_or_later_and_so_may_what_waits_for_it_or_its_worker(string after)
    {
        static Story Running(double trueHours, string after) => OldShop(OneWorker).Did("a", 60.Times(trueHours))
            .Order("T", Job("a", 100), Job("b", 10, after)).Task(0, "started", "T/a", "'workers':['j1']").At(1, "replan.requested");

        Assert.Equal(55, HourOf(Forecasts(Running(5, after))["T"]!.P50), 2.0);
        Assert.Equal(165, HourOf(Forecasts(Running(15, after))["T"]!.P50), 4.0);
    }

    [Fact]
    public void A_task_that_is_long_overdue_is_not_expected_at_any_moment()
    {
        var story = Shop().Order("T", Job("a", 10), "'due':@20").Task(0, "started", "T/a").At(40, "replan.requested");

        var forecast = Forecasts(story)["T"]!;

        Assert.InRange(HourOf(forecast.P50), 43, 50);
        Assert.Equal(0, forecast.OnTime);
    }

    [Fact]
    public void The_floors_own_estimate_is_not_stretched_by_the_bias()
    {
        var story = OldShop().Did("a", 60.Times(20)).Order("T", Job("a", 10))
            .Task(0, "started", "T/a").Task(5, "delayed", "T/a", "'remainingHours':30");

        Assert.Equal(35, HourOf(Forecasts(story)["T"]!.P50), 1.0);
    }

    [Fact]
    public void The_absence_of_a_running_tasks_worker_is_not_stretched()
    {
        var story = Shop(OneWorker).Order("T", Job("a", 4), Job("b", 1, "a")).Task(0, "started", "T/a", "'workers':['j1']")
            .At(1, "worker.absent", "'worker':'j1','from':@1,'until':@501");

        Assert.InRange(HourOf(Forecasts(story)["T"]!.P50), 504, 506);
        Assert.InRange(HourOf(Forecasts(story)["T"]!.P95), 506, 512);
    }

    [Fact]
    public void A_planned_task_still_stands_still_over_an_absence()
    {
        var story = OldShop(OneWorker).Did("a", 60.Times(10)).Order("T", Job("a", 100))
            .At(0, "worker.absent", "'worker':'j1','from':@80,'until':@84");

        Assert.Equal(104, HourOf(Forecasts(story)["T"]!.P50), 2.0);
    }

    [Theory]
    [InlineData(false, "", 50)]
    [InlineData(true, "", 50)]
    [InlineData(false, ",'handover':true", 27)]
    [InlineData(true, ",'handover':true", 27)]
    public void Work_advances_in_the_shifts_of_its_teams(bool isRunning, string handover, double hour)
    {
        static string Shift(string from, string to) => $"{{'shifts':[{{'days':['mon','tue','wed','thu'],'from':'{from}','to':'{to}'}}]}}";
        var story = OldShop().Did("a", 60.Times(15))
            .Setup(0, $"'calendar':{Shift("08:00", "23:00")}",
                $"'calendars':{{'early':{Shift("08:00", "16:00")},'late':{Shift("16:00", "23:00")}}}",
                "'grades':['junior'],'workers':[{'worker':'j1','grade':'junior','calendar':'early'},"
                + "{'worker':'j2','grade':'junior','calendar':'late'}]")
            .Order("T", Job("a", 12) + handover);
        story = isRunning ? story.Task(0, "started", "T/a", "'workers':['j1']") : story;

        Assert.Equal(hour, HourOf(Forecasts(story)["T"]!.P50), 1.0);
    }

    [Fact]
    public void Only_an_order_that_is_open_and_wholly_planned_has_a_forecast()
    {
        var forecasts = Forecasts(Shop().Order("open", Job("a", 1)).Order("done", Job("a", 1)).Task(0, "completed", "done/a")
            .Order("incomplete", Job("a", 1), Job("b", 1, mode: "'crew':{'senior':9}")));

        Assert.Equal(["open"], forecasts.Where(order => order.Value is not null).Select(order => order.Key));
        Assert.Null(forecasts["open"]!.OnTime);
    }

    [Fact]
    public void The_same_seed_gives_the_same_forecast()
    {
        var story = Shop().Order("T", Job("a", 30), Job("b", 20, "a"));

        Assert.Equal(Forecasts(story), Forecasts(story));
        Assert.NotEqual(Forecasts(story), Forecasts(story, seed: 2));
    }

    [Fact]
    public void A_repair_moves_the_last_forecast_by_as_much_working_time_as_the_end()
    {
        var story = Shop(DayShift).Order("T", Job("a", 4), Job("b", 60, "a"), "'due':@250");
        var first = Repaired(new PlanningState("hall"), story);

        var next = Repaired(first, story.Task(0, "delayed", "T/a", "'extraHours':8"));

        var (before, after) = (first.Plan!.Orders[0].Forecast!, next.Plan!.Orders[0].Forecast!);
        var calendar = WorkCalendar.For("UTC", next.Plan.Calendar);
        Assert.Same(first.Plan, next.LastForecast);
        Assert.Equal(
            (8, 8, 8),
            (calendar.HoursBetween(before.P50, after.P50), calendar.HoursBetween(before.P80, after.P80),
                calendar.HoursBetween(before.P95, after.P95)));
        Assert.Equal(Forecaster.Add(next.Plan, next.Facts!, Options).Orders[0].Forecast!.OnTime!.Value, after.OnTime!.Value, 0.08);
        Assert.True(after.OnTime < before.OnTime - 0.08);
    }

    [Fact]
    public void A_small_shops_repair_forecasts_afresh_for_a_new_order_and_for_a_new_bias()
    {
        var story = OldShop().Order("T", Job("a", 10));
        var placed = Repaired(Repaired(new PlanningState("hall"), story), story.Order("U", Job("a", 20)));

        var taught = Repaired(placed, story.Did("a", 40.Times(20)));

        Assert.Equal(20, HourOf(placed.Plan!.Orders.Single(order => order.Order == "U").Forecast!.P50), 1.5);
        Assert.Equal(40, HourOf(taught.Plan!.Orders.Single(order => order.Order == "U").Forecast!.P50), 1.5);
    }

    [Fact]
    public void A_large_shops_repair_never_waits_and_a_forecast_alone_makes_no_version()
    {
        var story = Shop().Order("T", [.. Enumerable.Range(0, 600).Select(k => Job($"t{k}", 1))]);
        var repaired = Repaired(new PlanningState("hall"), story);

        var refreshed = Forecaster.Refresh(repaired, repaired.Plan, Options, TestContext.Current.CancellationToken);
        var next = Repaired(refreshed, story.Task(0, "delayed", "T/t0", "'extraHours':3"));

        Assert.Equal((null, true, false), (repaired.Plan!.Orders[0].Forecast, repaired.ForecastPending, refreshed.ForecastPending));
        Assert.Same(repaired.Plan, refreshed.Plan);
        Assert.NotNull(next.Plan!.Orders[0].Forecast);
    }

    [Fact]
    public void A_plan_with_a_forecast_says_the_same_as_one_without()
    {
        var story = Shop().Order("T", Job("a", 10));
        var first = Repaired(new PlanningState("hall"), story);

        Assert.Same(first.Plan, Repaired(first, story.Order("T", Job("a", 10))).Plan);
    }

    private static Dictionary<string, Forecast?> Forecasts(Story story, int seed = 1) => Forecaster
        .Add(story.Plan(), story.Facts(), Options with { Search = new() { Seed = seed } }, TestContext.Current.CancellationToken)
        .Orders.ToDictionary(order => order.Order, order => order.Forecast);

    private static PlanningState Repaired(PlanningState state, Story story)
    {
        var update = story.Fold();
        return Forecaster.Carry(Planner.Repair(state, update.Facts, update.Now, Array.Empty<ShopEvent>(), Options), state.Plan, Options);
    }
}
