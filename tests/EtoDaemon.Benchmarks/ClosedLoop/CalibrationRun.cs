using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Forecasting;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Simulation;
using NodaTime;

namespace EtoDaemon.Benchmarks.ClosedLoop;

/// <summary>What one plan said of one order, and when that was really finished.</summary>
/// <param name="IsFirst">It is from the first plan, when nothing was learnt yet.</param>
internal sealed record ToldDate(WorkCalendar Calendar, PlanOrder Order, bool IsFirst, Instant Finished)
{
    public bool IsMet(Func<PlanOrder, Instant> date) => Finished <= date(Order);

    /// <summary>In working hours.</summary>
    public double ErrorOf(Func<PlanOrder, Instant> date) => Math.Abs(Calendar.HoursBetween(date(Order), Finished));
}

/// <summary>A simulated floor works off a plant. From its first plan on, customers are told their orders' dates once a week.</summary>
internal static class CalibrationRun
{
    private static readonly Duration Week = Duration.FromDays(7);

    /// <param name="bias">The mean of true over stated duration.</param>
    /// <returns>The dates that the plan put at least a week ahead.</returns>
    public static List<ToldDate> Run(LoopPlant plant, PlannedShop shop, double bias, Scenario scenario, int seed, PlanningOptions options)
    {
        var luck = new FloorOptions { Seed = seed };
        luck = luck with { Bias = bias / Math.Exp(luck.Sigma * luck.Sigma / 2) };
        var floor = new SimulatedFloor(shop.Plan, scenario == Scenario.Disruptions ? luck.WithDisruptions() : luck, plant.Plant);
        var (told, nextAt) = (new List<(PlanOrder Order, bool IsFirst)>(), shop.Plan.AsOf);
        for (var plan = shop.Plan; plan is not null; plan = floor.Step() is [_, ..] events ? shop.Replan(events, options) : null)
        {
            floor.Follow(plan);
            if (plan.AsOf >= nextAt)
            {
                told.AddRange(Forecaster.Add(plan, shop.Ledger.Facts, options).Orders
                    .Where(order => order.Forecast is not null && order.End >= plan.AsOf + Week)
                    .Select(order => (order, plan.Version == 1)));
                nextAt += Week;
            }
        }

        var finished = shop.Ledger.Facts.Orders.ToDictionary(order => order.Id, order => order.Finished
            ?? throw new InvalidOperationException($"The floor of {plant.Name} stopped before order {order.Id} was finished."));
        return told.ConvertAll(date => new ToldDate(plant.Calendar, date.Order, date.IsFirst, finished[date.Order.Order]));
    }
}
