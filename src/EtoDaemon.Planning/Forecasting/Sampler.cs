using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Forecasting;

/// <summary>Plays the rest of a plan through many times, each with other durations, and reads the forecasts off the orders' ends.</summary>
internal sealed class Sampler
{
    private readonly Situation _situation;
    private readonly ForecastParameters _parameters;
    private readonly RestOfPlan _rest;
    private readonly Redecoder _decoder;
    private readonly int[] _orderOf;
    private readonly int[] _durations;

    public Sampler(Plan plan, Facts facts, Instant now, PlanningOptions options, ForecastParameters parameters)
    {
        (_situation, _parameters) = (new Situation(facts, now, plan), parameters);
        _rest = new RestOfPlan(_situation, new Uncertainty(_situation, options.Search.Seed, parameters), options);
        _decoder = new Redecoder(_rest.Problem, _rest.Places);
        (_orderOf, _durations) = ([.. _rest.Problem.Tasks.Select(task => task.Order)], new int[_rest.Problem.Tasks.Count]);
    }

    /// <summary>For each order that is not finished.</summary>
    public Dictionary<string, Forecast> Forecasts(int samples, CancellationToken cancellation)
    {
        var uncertain = _rest.Durations;
        var (ends, work, sums) = (new int[samples][], new int[uncertain.Length], new long[uncertain.Length]);

        // Keeps the sum of all durations within what a plan can hold.
        var spare = Math.Max(1, (_situation.Clock.Horizon - uncertain.Sum(one => one.Certain + one.Stated)) / _durations.Length);
        for (var sample = 0; sample < samples; sample++)
        {
            cancellation.ThrowIfCancellationRequested();

            // The bias hits all orders alike. Its draws are spread evenly, since it decides most where samples are few.
            var shopLuck = Normal.Quantile((sample + 0.5) / samples);
            for (var task = 0; task < work.Length; task++)
            {
                var planned = uncertain[task].Certain + uncertain[task].Stated;
                var minutes = Math.Round(uncertain[task].MinutesIn(sample, shopLuck));
                work[task] = planned == 0 ? 0 : (int)Math.Clamp(minutes, 1, planned + spare);
                sums[task] += work[task];
            }

            ends[sample] = OrderEnds(work);
        }

        var withoutScatter = OrderEnds(Array.ConvertAll(sums, sum => (int)(sum / samples)));
        int[] EndsOf(int order) => Replanned([.. ends.Select(sample => sample[order]).Order()], withoutScatter[order]);
        return _rest.Orders.Index().ToDictionary(order => order.Item.Id, order => ForecastOf(EndsOf(order.Index), order.Item.Due));
    }

    private int[] OrderEnds(int[] work)
    {
        _rest.ToDurations(work, _durations);
        var taskEnds = _decoder.EndsWith(_durations);
        var ends = new int[_rest.Orders.Count];
        for (var task = 0; task < work.Length; task++)
        {
            ends[_orderOf[task]] = Math.Max(ends[_orderOf[task]], taskEnds[task]);
        }

        return ends;
    }

    /// <summary>Scatter tears holes in a sequence that stays as it is. Replanning will close a share of them.</summary>
    /// <param name="ends">In rising order.</param>
    /// <param name="withoutScatter">The end where every task takes its mean time.</param>
    private int[] Replanned(int[] ends, int withoutScatter)
    {
        var calendar = _situation.Axis.Calendar;
        int WorkAt(int time) => calendar?.WorkAt(time) ?? time;
        var gain = (int)(_parameters.RecoveredShare * (ends.Average(WorkAt) - WorkAt(withoutScatter)));
        return gain <= 0 ? ends : Array.ConvertAll(ends, end =>
            WorkAt(end) - gain is var work && work <= WorkAt(ends[0]) ? ends[0] : calendar?.EndAt(work) ?? work);
    }

    private Forecast ForecastOf(int[] ends, Instant? due)
    {
        var (axis, now) = (_situation.Axis, _situation.Clock.Now);
        Instant By(int percent) => Instant.Max(now, axis.EndAt(ends[percent * ends.Length / 100]));
        double ChanceBy(int time) => Math.Round((double)ends.Count(end => end <= time) / ends.Length, 3);
        return new Forecast(By(50), By(80), By(95), due is null ? null : due < now ? 0 : ChanceBy(axis.Floor(due.Value)));
    }
}
