using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Staffing;

/// <summary>
/// Names the crews of tasks that were placed by head count. Taken in order of start, each finds enough free workers
/// (see <see cref="Workforce.NamesMatterUntil"/>), so the choice among them can serve people.
/// </summary>
internal sealed class CrewNaming
{
    private readonly CompiledProblem _model;
    private readonly int[] _freeFrom;
    private readonly int[] _lastOrder;
    private readonly long[] _ranking;

    // For each worker, the tasks that still hope to keep them, in order of start.
    private readonly Queue<int>[] _claims;

    private CrewNaming(CompiledProblem model)
    {
        var workers = model.Workforce.Count;
        (_model, _freeFrom, _lastOrder, _ranking) = (model, new int[workers], new int[workers], new long[workers]);
        _claims = [.. Enumerable.Range(0, workers).Select(_ => new Queue<int>())];
        Array.Fill(_lastOrder, -1);
        foreach (var (worker, period) in model.Workforce.Bookings)
        {
            _freeFrom[worker] = Math.Max(_freeFrom[worker], period.Until);
        }
    }

    private enum Fit
    {
        FormerCrew,
        OnThisOrder,
        Idle,
        ExpectedElsewhere,
        Busy,
    }

    public static void NameTheRest(CompiledProblem model, Solution candidate, int[]?[] crews)
    {
        var naming = new CrewNaming(model);
        int[] byStart = [.. candidate.List];
        new ListSorter(model.Count).Sort(byStart, candidate.Starts);
        foreach (var task in byStart.Where(task => crews[task] is null))
        {
            Array.ForEach(model.Workforce.Preferred[task], worker => naming._claims[worker].Enqueue(task));
        }

        foreach (var task in byStart)
        {
            var duration = model.Duration[candidate.Modes[task]];
            foreach (var worker in crews[task] ??= naming.Choose(task, candidate))
            {
                if (duration > 0)
                {
                    naming._freeFrom[worker] = Math.Max(naming._freeFrom[worker], candidate.Starts[task] + duration);
                    naming._lastOrder[worker] = model.OrderOf[task];
                }
            }
        }
    }

    private int[] Choose(int task, Solution candidate)
    {
        const int WorkerBits = 24;
        var crew = new List<int>();
        foreach (var places in _model.Workforce.PlacesOf[candidate.Modes[task]])
        {
            var count = 0;
            for (var worker = places.FirstWorker; worker < places.FirstWorker + places.WorkerCount; worker++)
            {
                var (fit, rank) = Rank(worker, task, candidate);

                // A task of no duration needs nobody's time, so anyone will do.
                if (fit != Fit.Busy || _model.Duration[candidate.Modes[task]] == 0)
                {
                    _ranking[count++] = ((((long)fit << 31) | (uint)rank) << WorkerBits) | (uint)worker;
                }
            }

            if (count < places.Count)
            {
                throw new InvalidOperationException($"Task {task} has {count} free workers for {places.Count} places.");
            }

            Array.Sort(_ranking, 0, count);
            for (var place = 0; place < places.Count; place++)
            {
                crew.Add((int)(_ranking[place] & ((1 << WorkerBits) - 1)));
            }
        }

        foreach (var worker in _model.Workforce.Preferred[task])
        {
            _claims[worker].Dequeue();
        }

        crew.Sort();
        return [.. crew];
    }

    private (Fit Fit, int Rank) Rank(int worker, int task, Solution candidate)
    {
        var (start, duration) = (candidate.Starts[task], _model.Duration[candidate.Modes[task]]);
        var isClaimed = _claims[worker].TryPeek(out var claimant);
        if (_freeFrom[worker] > start && !(duration == 0 && isClaimed && claimant == task))
        {
            return (Fit.Busy, 0);
        }

        if (isClaimed && candidate.Starts[claimant] <= start + Math.Max(0, duration - 1))
        {
            return claimant == task ? (Fit.FormerCrew, 0) : (Fit.ExpectedElsewhere, int.MaxValue - candidate.Starts[claimant]);
        }

        // The longest idle goes first, which spreads the work.
        return (_lastOrder[worker] == _model.OrderOf[task] ? Fit.OnThisOrder : Fit.Idle, _freeFrom[worker]);
    }
}
