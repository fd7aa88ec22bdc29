using EtoDaemon.Solver;

namespace EtoDaemon.Cli;

/// <summary>One line on standard error that shows a search's time and its best plan so far, and vanishes at the end.</summary>
internal sealed class ProgressLine : IDisposable
{
    private const int BarWidth = 16;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private readonly TimeSpan? _budget;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Lock _gate = new();
    private readonly Timer _timer;
    private SearchProgress? _best;
    private int _drawn;
    private bool _ended;

    public ProgressLine(TimeSpan? budget)
    {
        _budget = budget;
        _timer = new Timer(_ => Draw(), null, Interval, Interval);
    }

    public void Report(SearchProgress progress)
    {
        lock (_gate)
        {
            _best = progress;
        }
    }

    public void Dispose()
    {
        _timer.Dispose();
        lock (_gate)
        {
            _ended = true;
            Console.Error.Write(_drawn > 0 ? $"\r{new string(' ', _drawn)}\r" : "");
        }
    }

    private void Draw()
    {
        lock (_gate)
        {
            if (_ended)
            {
                return;
            }

            var filled = _budget > TimeSpan.Zero ? (int)Math.Min(BarWidth, BarWidth * (_clock.Elapsed / _budget.Value)) : -1;
            var bar = filled < 0 ? "" : $"{new string('█', filled)}{new string('░', BarWidth - filled)} ";
            var found = _best is { } plan
                ? $"makespan {Hours.FromMinutes(plan.Makespan):0.#} h, bound {Hours.FromMinutes(plan.LowerBound):0.#} h"
                    + $"{(plan.WeightedLateness > 0 ? ", late" : "")}"
                : "searching";
            var line = $"{bar}{_clock.Elapsed.TotalSeconds:0.0} s  {found}";
            _drawn = Math.Max(_drawn, line.Length);
            Console.Error.Write($"\r{line.PadRight(_drawn)}");
        }
    }
}
