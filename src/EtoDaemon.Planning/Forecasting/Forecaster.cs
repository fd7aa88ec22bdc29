using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Forecasting;

/// <summary>Gives the plans that the <see cref="Planner"/> has made their forecasts. It never makes a version.</summary>
internal static class Forecaster
{
    private static readonly ForecastParameters Parameters = ForecastParameters.Default;

    /// <summary>The plan with a fresh forecast for each open order. The same plan, facts and seed give the same.</summary>
    public static Plan Add(Plan plan, Facts facts, PlanningOptions options, CancellationToken cancellation = default) =>
        Sampled(plan, facts, plan.AsOf, options, Parameters.Placements, cancellation);

    /// <summary>
    /// After a search, or when there is time: forecasts afresh. A published plan stays as it is, and the next gets the result.
    /// </summary>
    public static PlanningState Refresh(
        PlanningState state, Plan? published, PlanningOptions options, CancellationToken cancellation = default)
    {
        if (state is not { Plan: { } plan, Facts: { } facts })
        {
            return state with { ForecastPending = false };
        }

        var sampled = Sampled(plan, facts, Instant.Max(plan.AsOf, state.Now ?? plan.AsOf), options, Parameters.Placements, cancellation);
        return state with { Plan = ReferenceEquals(plan, published) ? plan : sampled, LastForecast = sampled, ForecastPending = false };
    }

    /// <summary>
    /// After a repair: carries the last forecasts over. A search may bring no further version, so where they will not do, as for a new
    /// order, a shop that is small enough for <see cref="ForecastParameters.RepairPlacements"/> gets new ones at once.
    /// </summary>
    public static PlanningState Carry(PlanningState repaired, Plan? published, PlanningOptions options)
    {
        if (repaired is not { Plan: { } plan, Facts: { } facts } || ReferenceEquals(plan, published))
        {
            return repaired;
        }

        var last = repaired.LastForecast ?? published;
        var earlier = (last?.Orders ?? []).Where(order => order.Forecast is not null).ToDictionary(order => order.Order);
        var calendar = WorkCalendar.For(plan.TimeZone, plan.Calendar);
        double LogTimeToGo(Plan of, PlanOrder order) => Math.Log(1 + Math.Max(0, calendar.MinutesBetween(of.AsOf, order.End!.Value)));
        bool IsStale(PlanOrder order) => earlier.GetValueOrDefault(order.Order) is not { } then
            || Math.Abs(LogTimeToGo(plan, order) - LogTimeToGo(last!, then)) > Math.Log(Parameters.StaleTimeToGo);
        if (OpenTasksOf(plan) * Parameters.LeastSamples <= Parameters.RepairPlacements
            && (HasLearntMore(last?.Learnt, plan.Learnt) || plan.Orders.Where(HasForecast).Any(IsStale)))
        {
            var sampled = Sampled(plan, facts, plan.AsOf, options, Parameters.RepairPlacements, CancellationToken.None);
            return repaired with { Plan = sampled, LastForecast = sampled, ForecastPending = true };
        }

        var carried = With(plan, order => CarriedForecast.Of(order, earlier.GetValueOrDefault(order.Order), calendar, plan.AsOf));
        return repaired with { Plan = carried, LastForecast = last, ForecastPending = true };
    }

    private static Plan Sampled(
        Plan plan, Facts facts, Instant now, PlanningOptions options, int placements, CancellationToken cancellation)
    {
        if (facts.Setup is null || !plan.Orders.Any(HasForecast))
        {
            return plan;
        }

        var sampler = new Sampler(plan, facts, now, options, Parameters);
        var forecasts = sampler.Forecasts(Parameters.SamplesFor(OpenTasksOf(plan) + sampler.WorkOfNaming(), placements), cancellation);
        return With(plan, order => forecasts.GetValueOrDefault(order.Order));
    }

    /// <summary>The end of an order with unplanned tasks is no delivery date, so it has none.</summary>
    private static bool HasForecast(PlanOrder order) => order is { Status: OrderState.Open, End: not null };

    private static int OpenTasksOf(Plan plan) => plan.Tasks.Count(task => task.Status != TaskState.Done);

    private static Plan With(Plan plan, Func<PlanOrder, Forecast?> forecastOf) =>
        plan with { Orders = [.. plan.Orders.Select(order => order with { Forecast = HasForecast(order) ? forecastOf(order) : null })] };

    private static bool HasLearntMore(Learnt? before, Learnt? now)
    {
        static List<(Pace Pace, double Factor)> Figures(Learnt? learnt) => learnt is null ? [] :
        [
            (learnt.Pace, learnt.PlannedFactor ?? 1),
            .. (learnt.Kinds ?? []).OrderBy(kind => kind.Kind, StringComparer.Ordinal).Select(kind => (kind.Pace, kind.PlannedFactor ?? 1)),
        ];
        var old = Figures(before);
        var fresh = Figures(now);
        return old.Count != fresh.Count || old.Zip(fresh).Any(pair => pair.First.Factor != pair.Second.Factor
            || Math.Abs(Math.Log(pair.First.Pace.Bias / pair.Second.Pace.Bias)) > Parameters.StalePace
            || Math.Abs(pair.First.Pace.Spread - pair.Second.Pace.Spread) > Parameters.StalePace);
    }
}
