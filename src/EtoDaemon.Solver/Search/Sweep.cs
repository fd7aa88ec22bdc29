using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Decoding;

namespace EtoDaemon.Solver.Search;

/// <param name="Tasks">The size of the window.</param>
/// <param name="Tilt">See <see cref="WindowScope.Open"/>.</param>
/// <param name="Tabu">Its uphill step is a share of what a task in the window costs.</param>
internal readonly record struct SweepSettings(int Tasks, double Tilt, TabuSettings Tabu);

/// <summary>
/// Justification with a tabu search at its seam. Tasks behind the seam are packed early and those ahead are packed late, so the plan's
/// idle time gathers between them. Each window packs its tasks tighter and passes the gain on, until it leaves the plan at the end.
/// </summary>
internal sealed class Sweep(Model model, Frame frame, Guide guide, TabuSearch tabu, Effort effort)
{
    private static readonly double Step = Tune.Get("step", 0.5);
    private static readonly double Back = Tune.Get("back", 0.5);

    private readonly WindowScope _window = new(model, frame, guide, effort);
    private readonly ListSorter _sorter = new(WindowScope.MaxTasks);
    private readonly int[] _queue = new int[model.Count];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(in SweepSettings settings)
    {
        var count = 0;
        foreach (var task in frame.List)
        {
            if (!frame.IsAnchored[task])
            {
                _queue[count++] = task;
            }
        }

        frame.BookAll(anchored: false);
        _window.BeginSweep();
        var stride = Math.Max(1, (int)(Step * settings.Tasks));
        var lookBack = Math.Max(1, (int)(Back * settings.Tasks));
        for (int first = 0, entered = 0; entered < count; first += stride)
        {
            for (var end = Math.Min(count, first + settings.Tasks); entered < end; entered++)
            {
                frame.Unbook(_queue[entered]);
                frame.PlaceEarliest(_queue[entered]);
            }

            var tasks = _queue.AsSpan(first, entered - first);
            _sorter.Sort(tasks, frame.Starts);
            effort.Placements += 3 * stride;

            // Once time is up the sweep goes on as a plain justification, which keeps what it has gained.
            if (!effort.IsSpent)
            {
                _window.Open(tasks, first < lookBack ? 0 : frame.Starts[_queue[first - lookBack]], settings.Tilt);
                tabu.Run(_window, settings.Tabu with { Uphill = settings.Tabu.Uphill * _window.Scale });
                _window.Close(tasks);
            }
        }

        // Tasks of no duration can share a start with their successors, and only the queue knows which comes first.
        model.Topological.CopyTo(frame.List, 0);
        if (frame.IsBackwards)
        {
            Array.Reverse(frame.List);
        }
    }
}
