using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Profiles;

namespace EtoDaemon.Solver.Construction;

/// <summary>
/// What starting a task now is worth to the <see cref="Dispatcher"/>, in minutes of makespan: its resources do not idle until the
/// next chance, and its order gets on, but its mode may cost more than its best.
/// </summary>
internal sealed class StartValues(CompiledProblem model, LowerBounds outlook, Prices prices, Rng random)
{
    // Resources that are left over idle for about this share of the mean time between two ends, and this share of the time to the next.
    private const double PauseShare = 0.47;
    private const double NextEndShare = 0.15;

    // At a critical ratio of 1, in mean rates: the price of a minute for which a task waits, runs, or waits for a booked place.
    private const double Urgency = 7;
    private const double Haste = 0.3;
    private const double BookedUrgencyShare = 0.2;

    // Large crews and short tasks go first. Small crews are the ones that fill gaps, and short tasks offer another choice soon.
    private const double SizeBonus = 0.4;
    private const double LengthPenalty = 0.15;

    private const double Spread = 0.3;

    private double _meanRate;
    private double _pause;
    private double _urgency;
    private double _haste;

    public Prices Prices => prices;

    public double MeanPause { get; private set; }

    /// <summary>Steep, so that only orders which are nearly out of time outweigh a good fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double PressOf(double ratio) => ratio * ratio * ratio * ratio * ratio * ratio;

    public void Draw(double meanRate, double noise)
    {
        var factor = 1 + (Spread * noise);
        MeanPause = random.Around(PauseShare * Math.Max(outlook.Grid, (double)outlook.MakespanBound / model.Count), factor);
        (_meanRate, _urgency, _haste) = (meanRate, random.Around(Urgency * meanRate, factor), random.Around(Haste * meanRate, factor));
    }

    /// <summary>Notes when the shop's own resources, which are on the last track, next change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void LookAhead(ResourceProfile timeline, int now)
    {
        var next = timeline.TrackCount == 0 ? now : timeline.NextStep(timeline.TrackCount - 1, now);
        _pause = MeanPause + (NextEndShare * Math.Min(model.TypicalDuration, next - now));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOf(int mode, double press, int wait = 0) =>
        ((prices.Rate[mode] + (_haste * press)) * model.Duration[mode]) + prices.Fee[mode] + (BookedUrgencyShare * _urgency * press * wait);

    /// <summary>Positive for the task's cheapest mode, so that every task starts in the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ValueOf(int mode, double press, double leastCost)
    {
        var (rate, length) = (prices.Rate[mode], model.Duration[mode] / model.TypicalDuration);
        var saved = _pause * rate * (1 + (SizeBonus * rate / _meanRate)) / (1 + (LengthPenalty * length));
        return leastCost - CostOf(mode, press) + (1e-9 + saved + (MeanPause * _urgency * press));
    }
}
