using EtoDaemon.Planning.Forecasting;

namespace EtoDaemon.Replanning;

/// <summary>A shop's forecasts in the daemon. Where one fails, the plan goes out without it.</summary>
internal sealed class ShopForecasts(PlanningOptions options, ReplanLog log)
{
    public PlanningState Carry(PlanningState repaired, Plan? published) =>
        Guarded(repaired, () => Forecaster.Carry(repaired, published, options));

    public PlanningState Refresh(PlanningState state, Plan? published, CancellationToken cancellation) =>
        Guarded(state, () => Forecaster.Refresh(state, published, options, cancellation));

    private PlanningState Guarded(PlanningState state, Func<PlanningState> forecast)
    {
        try
        {
            return forecast();
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            log.ForecastFailed(fault);
            return state with { LastForecast = null, ForecastPending = false };
        }
    }
}
