using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Workers;

namespace EtoDaemon.Solver.Decoding;

/// <summary>
/// Names the crews of tasks that were placed by head count. Taken in order of start, each finds enough free workers
/// (see <see cref="CompiledProblem.NamesMatterUntil"/>), so the choice among them can serve people.
/// </summary>
internal sealed class CrewNaming(CompiledProblem problem, CompiledFormerPlan former, Solution solution)
{
    private readonly CrewBuilder _builder = new(problem.Workforce.Words);
    private readonly int[] _freeFrom = ForEachWorker(problem, worker => problem.Capacities.Roster.LastEndBy(worker, int.MaxValue));
    private readonly int[] _lastOrder = ForEachWorker(problem, _ => -1);
    private readonly long[] _ranks = new long[problem.Workforce.Count];
    private readonly int[] _workersByRank = new int[problem.Workforce.Count];

    // For each worker, the tasks that still hope to keep them, in order of start.
    private readonly Queue<int>[] _claims = ForEachWorker(problem, _ => new Queue<int>());

    private enum Preference
    {
        FormerCrew,
        LastOnThisOrder,
        Idle,
        ExpectedElsewhere,
    }

    /// <summary>A placement for each task of a decoded solution.</summary>
    /// <param name="named">Those that have names already.</param>
    public static Placement[] Of(CompiledProblem problem, CompiledFormerPlan former, Solution solution, Placement?[] named) =>
        new CrewNaming(problem, former, solution).NameTheRest(named);

    private static T[] ForEachWorker<T>(CompiledProblem problem, Func<int, T> value) =>
        [.. Enumerable.Range(0, problem.Workforce.Count).Select(value)];

    private Placement[] NameTheRest(Placement?[] named)
    {
        int[] byStart = [.. solution.List];
        new ListSorter(problem.TaskCount).Sort(byStart, solution.Starts);
        foreach (var task in byStart.Where(task => named[task] is null && TakesTime(task)))
        {
            Array.ForEach(former.Crews[task], worker => _claims[worker].Enqueue(task));
        }

        var placements = new Placement[named.Length];
        foreach (var task in byStart)
        {
            placements[task] = named[task] ?? Placement.Of(solution.Starts[task], solution.Ends[task], Choose(task));
            foreach (var worker in TakesTime(task) ? placements[task].Workers : [])
            {
                _freeFrom[worker] = Math.Max(_freeFrom[worker], solution.Ends[task]);
                _lastOrder[worker] = problem.OrderOf[task];
            }
        }

        return placements;
    }

    private bool TakesTime(int task) => solution.Ends[task] > solution.Starts[task];

    private int[] Choose(int task)
    {
        _builder.Begin(problem.Lineups[solution.Modes[task]].Places);
        if (TakesTime(task))
        {
            OfferThoseFree(task);
            Array.ForEach(former.Crews[task], worker => _claims[worker].Dequeue());
        }
        else
        {
            // A task of no duration needs nobody's time, so anyone will do.
            Array.ForEach(former.Crews[task], _builder.Offer);
            _builder.Offer(problem.Workforce.Everyone);
        }

        return _builder.IsComplete
            ? _builder.Members.Members()
            : throw new InvalidOperationException($"Task {task} has too few free workers.");
    }

    private void OfferThoseFree(int task)
    {
        var count = 0;
        for (var worker = 0; worker < _freeFrom.Length; worker++)
        {
            if (_freeFrom[worker] <= solution.Starts[task])
            {
                var (preference, rank) = Rank(worker, task);
                _ranks[count] = ((long)preference << 32) + rank;
                _workersByRank[count++] = worker;
            }
        }

        Array.Sort(_ranks, _workersByRank, 0, count);
        for (var at = 0; at < count && !_builder.IsComplete; at++)
        {
            _builder.Offer(_workersByRank[at]);
        }
    }

    private (Preference Preference, int Rank) Rank(int worker, int task)
    {
        if (_claims[worker].TryPeek(out var claimant) && (claimant == task || solution.Starts[claimant] < solution.Ends[task]))
        {
            return claimant == task ? (Preference.FormerCrew, 0) : (Preference.ExpectedElsewhere, -solution.Starts[claimant]);
        }

        // The longest idle goes first, which spreads the work.
        return (_lastOrder[worker] == problem.OrderOf[task] ? Preference.LastOnThisOrder : Preference.Idle, _freeFrom[worker]);
    }
}
