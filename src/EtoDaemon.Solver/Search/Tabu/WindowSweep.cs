using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Search.Tabu;

/// <param name="Tasks">The size of the window.</param>
/// <param name="Tilt">See <see cref="WindowNeighbourhood.Open"/>.</param>
/// <param name="Visitors">How many orders a window asks for a task from further on.</param>
/// <param name="Tabu">Its uphill step is a share of what a task in the window costs.</param>
internal readonly record struct SweepSettings(int Tasks, double Tilt, double Visitors, TabuSettings Tabu);

/// <summary>
/// Justification with a tabu search at its seam. Tasks behind the seam are packed early and those ahead are packed late, so the plan's
/// idle time gathers between them. Each window packs its tasks tighter and passes the gain on, until it leaves the plan at the end.
/// </summary>
internal sealed class WindowSweep(CompiledProblem model, Justification frame, GuidingCost guide, TabuPass tabu, Rng random, WorkBudget effort)
{
    private const int None = -1;

    // The share of a window's tasks that stays behind when it moves on.
    private const double Stride = 0.7;

    private readonly WindowNeighbourhood _window = new(model, frame, guide, effort);
    private readonly ListSorter _sorter = new(WindowNeighbourhood.MaxTasks);

    // The tasks that have entered a window, and for each order a chain of those that have not, in order of start.
    private readonly int[] _entered = new int[model.Count];
    private readonly int[] _firstWaiting = new int[model.TasksOf.Length];
    private readonly int[] _nextWaiting = new int[model.Count];
    private int _enteredCount;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(in SweepSettings settings)
    {
        var count = ChainOrders();
        frame.BookAll(anchored: false);
        _window.BeginSweep();
        var stride = Math.Max(1, (int)(Stride * settings.Tasks));
        for (int first = 0, next = 0; _enteredCount < count; first += stride)
        {
            var end = Math.Min(count, first + settings.Tasks);
            for (var asked = settings.Visitors + random.Fraction(); first > 0 && asked >= 1 && _enteredCount < end - 1; asked--)
            {
                Invite(first);
            }

            for (; _enteredCount < end; next++)
            {
                if (frame.List[next] is var task && task == _firstWaiting[model.OrderOf[task]])
                {
                    frame.Unbook(task);
                    frame.PlaceEarliest(task);
                    Enter(task);
                }
            }

            var tasks = _entered.AsSpan(first, end - first);
            _sorter.Sort(tasks, frame.Starts);
            effort.Placements += 3 * stride;

            // Once time is up the sweep goes on as a plain justification, which keeps what it has gained.
            if (!effort.IsSpent)
            {
                _window.Open(tasks, first < settings.Tasks ? 0 : frame.Starts[_entered[first - settings.Tasks]], settings.Tilt);
                tabu.Run(_window, settings.Tabu with { Uphill = settings.Tabu.Uphill * _window.Scale });
                _window.Close(tasks);
            }
        }

        frame.Relist();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChainOrders()
    {
        var count = _enteredCount = 0;
        Array.Fill(_firstWaiting, None);
        for (var at = frame.List.Length - 1; at >= 0; at--)
        {
            if (frame.List[at] is var task && !frame.IsAnchored[task])
            {
                (_nextWaiting[task], _firstWaiting[model.OrderOf[task]]) = (_firstWaiting[model.OrderOf[task]], task);
                count++;
            }
        }

        return count;
    }

    private void Enter(int task) => (_entered[_enteredCount++], _firstWaiting[model.OrderOf[task]]) = (task, _nextWaiting[task]);

    /// <summary>
    /// Brings in the next task of an order that the window lacks, if there is room for it. Where few orders run at once,
    /// their chains and floor space leave workers idle however the window packs them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Invite(int first)
    {
        var order = random.Below(_firstWaiting.Length);
        var (task, latest) = (_firstWaiting[order], 0);
        for (var at = first; at < _enteredCount; at++)
        {
            task = model.OrderOf[_entered[at]] == order ? None : task;
            latest = Math.Max(latest, frame.Starts[_entered[at]]);
        }

        if (task == None)
        {
            return;
        }

        var start = frame.Starts[task];
        frame.Unbook(task);
        frame.PlaceEarliest(task);
        effort.Placements += 4;
        if (frame.Starts[task] <= latest + model.TypicalDuration)
        {
            Enter(task);
        }
        else
        {
            frame.Unbook(task);
            frame.Starts[task] = start;
            frame.Book(task);
        }
    }
}
