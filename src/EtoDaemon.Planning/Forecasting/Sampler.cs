using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Replanning.Stating;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Forecasting;

/// <summary>Plays the rest of a plan through many times, each with other durations, and reads the forecasts off the orders' ends.</summary>
internal sealed class Sampler
{
    private readonly Setting _setting;
    private readonly ForecastParameters _parameters;
    private readonly List<OrderFacts> _orders;
    private readonly UncertainDuration[] _durations;
    private readonly int[] _orderOf;
    private readonly Redecoder _decoder;

    public Sampler(Plan plan, Facts facts, Instant now, PlanningOptions options, ForecastParameters parameters)
    {
        var situation = Situation.Of(facts, now, plan);
        _setting = situation.Setting;
        _parameters = parameters;
        _orders = situation.Started.Orders.FindAll(order => order.Finished is null);

        // Each task keeps its one mode, so that nothing is left to choose.
        var problem = ProblemBuilder.Build(situation, options);
        var places = ProblemBuilder.FormerPlanOf(situation, _setting.Last.Rows.GetValueOrDefault, calm: 0, told: []).Places;
        var tasks = problem.Tasks.Zip(places, (task, place) => task with { Modes = [task.Modes[place?.Mode ?? 0]] }).ToList();
        _decoder =
            new Redecoder(problem with { Tasks = tasks }, new([.. places.Select(place => place is null ? null : place with { Mode = 0 })]));
        _orderOf = [.. tasks.Select(task => task.Order)];

        var running = situation.Started.Running;
        var uncertainty = new Uncertainty(_setting, running.Count, options.Search.Seed, parameters);
        _durations =
        [
            .. running.Zip(tasks, (task, stated) => uncertainty.OfRunning(task, stated.Modes[0])),
            .. situation.Open.Tasks.Zip(tasks.Skip(running.Count), (task, stated) => uncertainty.OfPlanned(task, stated.Modes[0])),
        ];
    }

    /// <summary>What it costs to name the crews of one sample, in placements.</summary>
    public long WorkOfNaming()
    {
        var before = _decoder.WorkersSeen;
        OrderEnds(Array.ConvertAll(_durations, one => (int)(one.Certain + one.Stated)));
        return (_decoder.WorkersSeen - before) / _parameters.WorkersSeenPerPlacement;
    }

    /// <summary>For each order that is not finished.</summary>
    public Dictionary<string, Forecast> Forecasts(int samples, CancellationToken cancellation)
    {
        var ends = new int[samples][];
        var work = new int[_durations.Length];
        var sums = new long[_durations.Length];

        // Keeps the sum of all durations within what a plan can hold.
        var spare = Math.Max(1, (_setting.Axis.Horizon - _durations.Sum(one => one.Certain + one.Stated)) / _durations.Length);
        for (var sample = 0; sample < samples; sample++)
        {
            cancellation.ThrowIfCancellationRequested();

            // The bias hits all orders alike. Its draws are spread evenly, since it decides most where samples are few.
            var shopLuck = Normal.Quantile((sample + 0.5) / samples);
            for (var task = 0; task < work.Length; task++)
            {
                var planned = _durations[task].Certain + _durations[task].Stated;
                var minutes = Math.Round(_durations[task].MinutesIn(sample, shopLuck));
                work[task] = planned == 0 ? 0 : (int)Math.Clamp(minutes, 1, planned + spare);
                sums[task] += work[task];
            }

            ends[sample] = OrderEnds(work);
        }

        var withoutScatter = OrderEnds(Array.ConvertAll(sums, sum => (int)(sum / samples)));
        int[] EndsOf(int order) => Replanned([.. ends.Select(sample => sample[order]).Order()], withoutScatter[order]);
        return _orders.Index().ToDictionary(order => order.Item.Id, order => ForecastOf(EndsOf(order.Index), order.Item.Due));
    }

    private int[] OrderEnds(int[] work)
    {
        var taskEnds = _decoder.EndsWith(work);
        var ends = new int[_orders.Count];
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
        var calendar = _setting.Axis.Calendar;
        int WorkAt(int time) => calendar?.WorkAt(time) ?? time;
        var gain = (int)(_parameters.RecoveredShare * (ends.Average(WorkAt) - WorkAt(withoutScatter)));

        // An end outside the shifts is that of work on the clock, which follows the work before it by as much as it did.
        int Sooner(int end) => calendar?.EndAt(WorkAt(end)) == end ? calendar.EndAt(WorkAt(end) - gain) : end - gain;
        return gain <= 0 ? ends : [.. ends.Select(end => Math.Max(ends[0], Sooner(end))).Order()];
    }

    private Forecast ForecastOf(int[] ends, Instant? due)
    {
        var now = _setting.Clock.Now;
        Instant By(int percent) => Instant.Max(now, _setting.Axis.EndAt(ends[percent * ends.Length / 100]));
        double ChanceBy(int time) => Math.Round((double)ends.Count(end => end <= time) / ends.Length, 3);
        return new Forecast(By(50), By(80), By(95), due is null ? null : due < now ? 0 : ChanceBy(_setting.Axis.Floor(due.Value)));
    }
}
