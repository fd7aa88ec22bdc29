using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using NodaTime;

namespace EtoDaemon.Planning.Forecasting;

/// <summary>An earlier forecast, moved by as much working time as its order's end has moved.</summary>
internal static class CarriedForecast
{
    /// <summary>Null where the order had none.</summary>
    public static Forecast? Of(PlanOrder order, PlanOrder? earlier, WorkCalendar calendar, Instant now)
    {
        if (order.End is not { } end || earlier is not { Forecast: { } forecast, End: { } earlierEnd })
        {
            return null;
        }

        if ((end, order.Due) == (earlierEnd, earlier.Due) && forecast.P50 >= now)
        {
            return forecast;
        }

        // A time outside the shifts is the end of work on the clock, and moves on the clock.
        bool IsOnClock(Instant time) => calendar.EndAt((long)Math.Ceiling(calendar.WorkAt(time))) < time;
        Instant Moved(Instant time) => IsOnClock(time) || IsOnClock(end) || calendar.MinutesBetween(earlierEnd, time) == 0
            ? end + (time - earlierEnd)
            : calendar.EndAt((long)Math.Ceiling(calendar.WorkAt(end) + calendar.MinutesBetween(earlierEnd, time)));

        var p50 = Instant.Max(now, Moved(forecast.P50));
        var p80 = Instant.Max(p50, Moved(forecast.P80));
        var moved = new Forecast(p50, p80, Instant.Max(p80, Moved(forecast.P95)), null);
        return order.Due is { } due ? moved with { OnTime = due < now ? 0 : ChanceBy(due, moved, calendar) } : moved;
    }

    /// <summary>Takes the end to be normal on each side of p80.</summary>
    private static double ChanceBy(Instant due, Forecast forecast, WorkCalendar calendar)
    {
        var (from, until, low, high) =
            due < forecast.P80 ? (forecast.P50, forecast.P80, 0.5, 0.8) : (forecast.P80, forecast.P95, 0.8, 0.95);
        var timeline = calendar.MinutesBetween(from, until) > 0 && calendar.MinutesBetween(from, due) != 0 ? calendar : WorkCalendar.Clock;
        var share = timeline.MinutesBetween(from, due) / Math.Max(1, timeline.MinutesBetween(from, until));
        return Math.Round(Normal.ChanceBelow(double.Lerp(Normal.Quantile(low), Normal.Quantile(high), share)), 3);
    }
}
