namespace EtoDaemon.Planning.Forecasting;

/// <summary>The values of forecasting. Work is in placements: one task placed once.</summary>
internal sealed record ForecastParameters
{
    public static ForecastParameters Default { get; } = new();

    /// <summary>Puts p80 within about three points of its chance, which is finer than what is known of the bias.</summary>
    public int MostSamples { get; init; } = 200;

    /// <summary>The fewest that have a p95. The ends of a large shop are sums of many tasks, and depend mostly on the bias.</summary>
    public int LeastSamples { get; init; } = 20;

    /// <summary>For one forecast: a small part of a search of one second.</summary>
    public int Placements { get; init; } = 200_000;

    /// <summary>For one that is made together with a repair: a few milliseconds.</summary>
    public int RepairPlacements { get; init; } = 10_000;

    /// <summary>Naming crews counts as one placement for every so many workers that are looked at.</summary>
    public int WorkersSeenPerPlacement { get; init; } = 25;

    /// <summary>The least standard deviation of the bias, however many completions there are. Shops drift.</summary>
    public double LeastBiasDoubt { get; init; } = 0.04;

    /// <summary>How much of the time that scatter costs a fixed sequence is won back by replanning. Fitted in the closed loop.</summary>
    public double RecoveredShare { get; init; } = 0.5;

    /// <summary>A forecast is no longer worth carrying once a bias or a spread has moved by this much.</summary>
    public double StalePace { get; init; } = 0.03;

    /// <summary>Or once the time to its order's end has grown or shrunk by this factor.</summary>
    public double StaleTimeToGo { get; init; } = 1.5;

    /// <summary>Even, as samples come in pairs.</summary>
    public int SamplesFor(long workOfOne, int placements) =>
        (int)Math.Clamp(placements / Math.Max(1, workOfOne) / 2 * 2, LeastSamples, MostSamples);
}
