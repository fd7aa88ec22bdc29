using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Learning;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Replanning.Open;
using EtoDaemon.Planning.Replanning.Started;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;

namespace EtoDaemon.Planning.Forecasting;

/// <summary>Says how uncertain each task's duration is, from what is learnt and what the floor has reported of it.</summary>
internal sealed class Uncertainty(Setting setting, int running, int seed, ForecastParameters parameters)
{
    private const double LeastSpread = 0.01;

    private static readonly DurationFit Fit = new(LearningParameters.Default);
    private static readonly Pace UnknownOnClock = new(0, 1, LearningParameters.Default.PriorElapsedSpread);

    private readonly LearntDurations _learnt = new(setting.Learnt);

    // Long tasks are the likelier to be running still, so a shop's first completions are too quick: by the variance, times this share.
    private readonly double _stillRunning = setting.Learnt.Pace.Completions is > 0 and var done
        && setting.Facts.Completions.Count < Completion.Kept
            ? (double)running / (running + done)
            : 0;

    /// <summary>A delay that was reported ahead is taken at its word.</summary>
    public UncertainDuration OfPlanned(OpenTask open, Mode mode) => mode.Duration == 0
        ? default
        : Of(open.Key, open.Facts, mode.IsElapsed) with
        {
            Certain = open.Facts.ExtraMinutes,
            Stated = mode.Duration - open.Facts.ExtraMinutes,
        };

    /// <param name="mode">With the minutes that the plan gives it from now.</param>
    public UncertainDuration OfRunning(RunningTask task, Mode mode)
    {
        var duration = Of(task.Key, task.Facts, mode.IsElapsed);
        var (minutesLeft, whole, _, _) = task.Progress;
        var left = Math.Max(1, mode.Duration);

        // The floor's own estimate scatters too, but it has seen the task, and does not share the bias of the stated hours.
        return task.Facts.Remaining is not null || task.Facts.ExtraMinutes != 0
            ? duration with { LogMedian = 0, BiasDoubt = 0, Stated = left }
            : task.Facts.Progressed is not null || whole <= 0 ? duration with { Stated = left }
            : duration with { Stated = whole, Reached = Math.Max(0, 1 - (minutesLeft / whole)) };
    }

    /// <summary>The ratio is to the hours that the plan uses, which may be the learnt ones already.</summary>
    private UncertainDuration Of(TaskKey key, TaskFacts task, bool isElapsed)
    {
        var kind = Completion.KindOf(task.Spec);
        var pace = _learnt.PaceOf(kind, isElapsed);
        var (_, bias, spread) = pace ?? UnknownOnClock;
        var logMedian = Math.Log(bias) + (spread * spread * ((isElapsed ? 0 : _stillRunning) - 0.5));
        return new UncertainDuration(
            new Fingerprint((ulong)seed).Add(key.Order).Add(key.Task).Value,
            logMedian - Math.Log(_learnt.PlannedFactorOf(kind, isElapsed)),
            pace is null ? 0 : double.Hypot(Fit.DoubtOf(pace), parameters.LeastBiasDoubt),
            Math.Max(LeastSpread, spread));
    }
}
