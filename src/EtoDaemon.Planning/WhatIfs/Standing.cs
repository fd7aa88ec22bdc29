using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.WhatIfs;

/// <summary>A plan's totals, by which plans for different facts compare. Calm plays no part. Lower is better.</summary>
/// <param name="FlowHours">The weighted sum of the hours until each order ends.</param>
internal sealed record Standing(
    int Unplanned, int OverBudget, int BrokenPins, double WeightedLateHours, double ClockLateHours, double LateHours,
    double MakespanHours, double FlowHours);

/// <summary>
/// Measures the plans of one what-if. All hours are on the baseline's calendar, or a worked Saturday would count as more time late.
/// </summary>
internal sealed class Standings(Facts baseline, IEnumerable<Facts> others, Instant now, Objective objective)
{
    private readonly ConditionsHistory _history = new(baseline);

    // Plans differ in which of the orders that finished earlier they still list.
    private readonly HashSet<string> _open =
        [.. others.Append(baseline).SelectMany(facts => facts.Orders).Where(order => order.Finished is null).Select(order => order.Id)];

    public Standing Of(Plan plan)
    {
        var orders = plan.Orders.Where(order => _open.Contains(order.Order)).ToList();
        double Sum(Func<PlanOrder, double> hours) => Math.Round(orders.Sum(hours), 4);
        int Warnings(string code) => plan.Warnings.Count(warning => warning.Code == code);
        return new Standing(
            plan.Unplanned.Count + Warnings(WarningCodes.TooManyTasks),
            Warnings(WarningCodes.OverBudget),
            Warnings(WarningCodes.PinConflict),
            Sum(order => order.Weight * LateHoursOf(order)),
            Sum(order => order.End > order.Due ? order.Weight * (order.End - order.Due).Value.TotalHours : 0),
            Sum(LateHoursOf),
            HoursBetween(now, plan.End),
            Sum(order => order.Weight * HoursBetween(now, order.End)));
    }

    public double LateHoursOf(PlanOrder order) => HoursBetween(order.Due, order.End);

    /// <summary>Negative where the first is better, in the order in which the planner ranks its aims.</summary>
    public int Compare(Standing first, Standing second) => LevelsOf(first).CompareTo(LevelsOf(second));

    private (int, int, int, double, double, double, double) LevelsOf(Standing standing) => (
        standing.Unplanned, standing.OverBudget, standing.BrokenPins, standing.WeightedLateHours, standing.ClockLateHours,
        objective == Objective.Flow ? standing.FlowHours : standing.MakespanHours,
        objective == Objective.Flow ? standing.MakespanHours : standing.FlowHours);

    private double HoursBetween(Instant? from, Instant? until) => until > from ? _history.HoursBetween(from.Value, until.Value) : 0;
}
