using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace EtoDaemon.Solver.Common;

/// <summary>One thread's share of the budget. Work is counted in tasks placed, which is the same on every machine.</summary>
internal sealed class WorkBudget(SearchOptions options, long startedAt, CancellationToken cancellation)
{
    public const int PlacementsPerIteration = 5_000;

    private const int PlacementsPerLook = 2_000;

    private readonly double _maxPlacements =
        (double?)options.Iterations * PlacementsPerIteration ?? (options.Time is null ? 0 : double.MaxValue);
    private long _nextLook;
    private long _stopAt = long.MaxValue;

    public long Placements { get; set; }

    /// <summary>From 0 to 1, as of the last look at <see cref="IsSpent"/>.</summary>
    public double Progress { get; private set; }

    public bool IsSpent
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Placements >= _nextLook ? Look() : Progress >= 1;
    }

    /// <summary>How many placements the whole budget is likely to allow.</summary>
    public double Expected => Math.Min(_maxPlacements, options.Time is { } time ? time.TotalSeconds * 8e6 : double.MaxValue);

    public void StopAfter(long placements)
    {
        _stopAt = Math.Min(_stopAt, Placements + placements);
        _nextLook = 0;
    }

    private bool Look()
    {
        _nextLook = Placements + PlacementsPerLook;
        var byWork = _maxPlacements > 0 ? Placements / _maxPlacements : 1;
        var byTime = options.Time is not { } time ? 0 : time > TimeSpan.Zero ? Stopwatch.GetElapsedTime(startedAt) / time : 1;
        Progress = cancellation.IsCancellationRequested || Placements >= _stopAt ? 1 : Math.Max(byWork, byTime);
        return Progress >= 1;
    }
}
