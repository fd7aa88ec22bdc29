using System.Diagnostics;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Solver;

namespace EtoDaemon.Cli;

/// <summary>One line on standard error that shows a search's time and its best plan so far, and vanishes at the end.</summary>
internal sealed class ProgressLine : IDisposable
{
    private const int BarWidth = 16;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private readonly TimeSpan? budget;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private readonly Timer timer;
    private SearchProgress? best;
    private int drawn;
    private bool ended;

    public ProgressLine(TimeSpan? budget)
    {
        this.budget = budget;
        timer = new Timer(_ => Draw(), null, Interval, Interval);
    }

    public void Report(SearchProgress progress)
    {
        lock (gate)
        {
            best = progress;
        }
    }

    public void Dispose()
    {
        timer.Dispose();
        lock (gate)
        {
            ended = true;
            Console.Error.Write(drawn > 0 ? $"\r{new string(' ', drawn)}\r" : "");
        }
    }

    private void Draw()
    {
        lock (gate)
        {
            if (ended)
            {
                return;
            }

            var filled = budget > TimeSpan.Zero ? (int)Math.Min(BarWidth, BarWidth * (clock.Elapsed / budget.Value)) : -1;
            var bar = filled < 0 ? "" : $"{new string('█', filled)}{new string('░', BarWidth - filled)} ";
            var found = best is { } plan
                ? $"makespan {Hours.FromMinutes(plan.Makespan):0.#} h, bound {Hours.FromMinutes(plan.LowerBound):0.#} h{(plan.WeightedLateness > 0 ? ", late" : "")}"
                : "searching";
            var line = $"{bar}{clock.Elapsed.TotalSeconds:0.0} s  {found}";
            drawn = Math.Max(drawn, line.Length);
            Console.Error.Write($"\r{line.PadRight(drawn)}");
        }
    }
}
