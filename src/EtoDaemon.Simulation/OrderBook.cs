using System.Globalization;

namespace EtoDaemon.Simulation;

/// <summary>Orders turbines about as fast as the synthetic plant builds them, so that an endless floor never runs dry.</summary>
internal sealed class OrderBook(int seed)
{
    private const int HoursToFirstOrder = 16;
    private const int HoursBetweenOrders = 130;

    // On two shifts, about three quarters as many people are at work in each of the hall's hours.
    private const int HoursBetweenOrdersOnShifts = 170;
    private const int MostOpenOrders = 12;

    private long? _nextMinute;
    private int _lastNumber;

    /// <summary>When the floor next has news, once any order that is due before then has been handed to it.</summary>
    public Instant? NextNews(SimulatedFloor floor, Plan plan)
    {
        var calendar = floor.Calendar;
        var next = floor.NextAt;
        var now = (long)Math.Ceiling(calendar.WorkAt(floor.Now));
        var minute = Math.Max(now, _nextMinute ??= now + (HoursToFirstOrder * 60));
        var at = calendar.StartAt(next is null ? now : minute);
        if (next < at || plan.Orders.Count(order => order.Status == OrderState.Open) >= MostOpenOrders || !CanBuildTurbines(plan))
        {
            return next;
        }

        _nextMinute = (long)calendar.WorkAt(at) + ((plan.Teams is null ? HoursBetweenOrders : HoursBetweenOrdersOnShifts) * 60);
        _lastNumber = plan.Orders.Select(order => NumberOf(order.Order)).Append(_lastNumber).Max() + 1;
        var order = SyntheticPlant.Turbine($"T-{_lastNumber}", seed);
        var due = SyntheticPlant.DueAfter(
            calendar,
            at,
            Math.Max(plan.MakespanHours, SyntheticPlant.HoursAlone(order)) + HoursBetweenOrders);

        // A plan does not name the shop's equipment, but a furnace run in it shows that there is a furnace.
        order = plan.Tasks.Any(row => row.Task == LinkedTurbines.FurnaceRun) ? LinkedTurbines.WithWaits(order) : order;
        order = ShiftWork.Skills.All(skill => plan.Skills?.Any(load => load.Skill == skill) == true) ? ShiftWork.WithSkills(order) : order;
        floor.PlaceAt(at, order with { Due = due, Equipment = plan.Name == SyntheticPlant.Name ? order.Equipment : OwnCrane });
        return at;
    }

    /// <summary>A plan does not say whether its shop has a crane, so in another shop an order brings its own.</summary>
    private static Dictionary<string, int> OwnCrane => new() { ["crane"] = 1 };

    private static bool CanBuildTurbines(Plan plan) =>
        TurbineRouting.Steps.Max(step => step.Juniors) <= plan.Workers.Count(worker => worker.Grade == "junior")
        && TurbineRouting.Steps.Max(step => step.Seniors) <= plan.Workers.Count(worker => worker.Grade == "senior");

    private static int NumberOf(string order) =>
        order is ['T', '-', .. { Length: < 9 } digits]
        && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : 0;
}
