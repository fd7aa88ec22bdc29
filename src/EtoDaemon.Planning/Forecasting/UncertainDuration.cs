using EtoDaemon.Planning.Events;

namespace EtoDaemon.Planning.Forecasting;

/// <summary>
/// How long a task, or the rest of a running one, may take: <see cref="Certain"/> plus <see cref="Stated"/> times a log-normal ratio.
/// </summary>
/// <param name="Seed">Its own, so that a task has the same luck in every plan, and forecasts differ only where plans do.</param>
/// <param name="BiasDoubt">The standard deviation of <paramref name="LogMedian"/>.</param>
internal readonly record struct UncertainDuration(ulong Seed, double LogMedian, double BiasDoubt, double Spread)
{
    // A task that has outlasted more of its kind than this is in trouble of its own, and not about to end at any moment.
    private const double MostOutlasted = 0.9;

    public double Certain { get; init; }

    public double Stated { get; init; }

    /// <summary>The ratio that a running task has reached without ending. Only what lies beyond is left.</summary>
    public double Reached { get; init; }

    /// <param name="shopLuck">Standard normal, and the same for all tasks of a sample.</param>
    public double MinutesIn(int sample, double shopLuck)
    {
        // The two samples of a pair have opposite luck, which steadies the median.
        var chance = ((new Fingerprint(Seed).Add(sample / 2).Value >> 12) + 0.5) / (1UL << 52);
        chance = sample % 2 == 0 ? chance : 1 - chance;
        var logMedian = LogMedian + (shopLuck * BiasDoubt);
        if (Reached > 0)
        {
            logMedian = Math.Max(logMedian, Math.Log(Reached) - (Spread * Normal.Quantile(MostOutlasted)));
            chance = 1 - ((1 - chance) * Normal.ChanceBelow((logMedian - Math.Log(Reached)) / Spread));
        }

        return Certain + (Stated * (Math.Exp(logMedian + (Spread * Normal.Quantile(Math.Min(chance, 1 - 1e-9)))) - Reached));
    }
}
