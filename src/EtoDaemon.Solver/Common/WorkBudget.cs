using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace EtoDaemon.Solver.Common;

/// <summary>One thread's budget of time and work. Work is counted in tasks placed, which is the same on every machine.</summary>
internal sealed class WorkBudget(SearchOptions options, long startedAt, CancellationToken cancellation)
{
    public const int PlacementsPerIteration = 5_000;

    private const int PlacementsPerClockReading = 2_000;
    private const double UsualPlacementsPerSecond = 8e6;

    private readonly double _mostPlacements =
        (double?)options.Iterations * PlacementsPerIteration ?? (options.Time is null ? 0 : double.MaxValue);
    private long _nextReading;

    /// <summary>For work that is done whatever it costs, such as a repair.</summary>
    public static WorkBudget None => new(new SearchOptions(), 0, CancellationToken.None);

    public long Placements { get; private set; }

    /// <summary>From 0 to 1, where it is spent.</summary>
    public double Progress
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Placements >= _nextReading ? field = ReadProgress() : field;
    }

    public bool IsSpent => Progress >= 1;

    /// <summary>How many placements the whole budget is likely to allow.</summary>
    public double Expected => Math.Min(_mostPlacements, options.Time?.TotalSeconds * UsualPlacementsPerSecond ?? double.MaxValue);

    public void Spend(long placements) => Placements += placements;

    private double ReadProgress()
    {
        _nextReading = Placements + PlacementsPerClockReading;
        var byWork = _mostPlacements > 0 ? Placements / _mostPlacements : 1;
        var byTime = options.Time is not { } time ? 0 : time > TimeSpan.Zero ? Stopwatch.GetElapsedTime(startedAt) / time : 1;
        return cancellation.IsCancellationRequested ? 1 : Math.Max(byWork, byTime);
    }
}
