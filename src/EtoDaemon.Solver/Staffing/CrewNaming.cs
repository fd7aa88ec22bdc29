using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Workers;

namespace EtoDaemon.Solver.Staffing;

/// <summary>
/// Names the crews of tasks that were placed by head count. Taken in order of start, each finds enough free workers
/// (see <see cref="CompiledProblem.NamesMatterUntil"/>), so the choice among them can serve people.
/// </summary>
internal sealed class CrewNaming
{
    private readonly CompiledProblem _problem;
    private readonly CrewBuilder _builder;
    private readonly int[] _starts;
    private readonly int[] _freeFrom;
    private readonly int[] _lastOrder;
    private readonly long[] _ranks;
    private readonly int[] _workersByRank;

    // For each worker, the tasks that still hope to keep them, in order of start.
    private readonly Queue<int>[] _claims;

    private CrewNaming(CompiledProblem problem, int[] starts)
    {
        var workers = problem.Workforce.Count;
        (_problem, _builder, _starts) = (problem, new CrewBuilder(problem.Workforce.Words), starts);
        (_freeFrom, _lastOrder, _ranks, _workersByRank) = (new int[workers], new int[workers], new long[workers], new int[workers]);
        _claims = Array.ConvertAll(_freeFrom, _ => new Queue<int>());
        Array.Fill(_lastOrder, -1);
        for (var worker = 0; worker < workers; worker++)
        {
            _freeFrom[worker] = problem.Workforce.Bookings[worker].LastOrDefault().Until;
        }
    }

    private enum Preference
    {
        FormerCrew,
        LastOnThisOrder,
        Idle,
        ExpectedElsewhere,
        Busy,
    }

    /// <summary>Fills in the crews that are null.</summary>
    public static void NameTheRest(
        CompiledProblem problem, CompiledFormerPlan former, int[] byStart, int[] modes, int[] starts, int[] ends, int[]?[] crews)
    {
        var naming = new CrewNaming(problem, starts);
        foreach (var task in byStart.Where(task => crews[task] is null))
        {
            Array.ForEach(former.Crews[task], worker => naming._claims[worker].Enqueue(task));
        }

        foreach (var task in byStart)
        {
            if (crews[task] is null)
            {
                crews[task] = naming.Choose(task, modes[task], ends[task]);
                Array.ForEach(former.Crews[task], worker => naming._claims[worker].Dequeue());
            }

            foreach (var worker in ends[task] > starts[task] ? crews[task]! : [])
            {
                naming._freeFrom[worker] = Math.Max(naming._freeFrom[worker], ends[task]);
                naming._lastOrder[worker] = problem.OrderOf[task];
            }
        }
    }

    private int[] Choose(int task, int mode, int end)
    {
        var count = 0;
        for (var worker = 0; worker < _freeFrom.Length; worker++)
        {
            // A task of no duration needs nobody's time, so anyone will do.
            if (_freeFrom[worker] <= _starts[task] || end == _starts[task])
            {
                var (preference, rank) = Rank(worker, task, end);
                (_ranks[count], _workersByRank[count++]) = (((long)preference << 32) + rank, worker);
            }
        }

        Array.Sort(_ranks, _workersByRank, 0, count);
        _builder.Begin(_problem.Lineups[mode].Places);
        for (var at = 0; at < count && !_builder.IsComplete; at++)
        {
            _builder.Offer(_workersByRank[at]);
        }

        return _builder.IsComplete
            ? _builder.Members.Members()
            : throw new InvalidOperationException($"Task {task} has too few free workers.");
    }

    private (Preference Preference, int Rank) Rank(int worker, int task, int end)
    {
        if (_claims[worker].TryPeek(out var claimant) && (claimant == task || _starts[claimant] < end))
        {
            return claimant == task ? (Preference.FormerCrew, 0) : (Preference.ExpectedElsewhere, -_starts[claimant]);
        }

        // The longest idle goes first, which spreads the work.
        var preference = _freeFrom[worker] > _starts[task] ? Preference.Busy
            : _lastOrder[worker] == _problem.OrderOf[task] ? Preference.LastOnThisOrder
            : Preference.Idle;
        return (preference, _freeFrom[worker]);
    }
}
