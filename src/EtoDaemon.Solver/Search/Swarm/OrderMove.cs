using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Construction;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Search.Swarm;

/// <summary>
/// Moves a whole order earlier or later, or swaps the periods of two. No chain of single shifts gets there, as each alone is worse.
/// </summary>
internal sealed class OrderMove(CompiledProblem problem, SwarmParameters parameters, Rng random)
{
    // An order's period is never squeezed to less than this share of its length.
    private const double ShortestShare = 0.25;

    private readonly PriorityList _priorities = new(problem);
    private readonly int[] _starts = new int[problem.TaskCount];

    /// <summary>Changes the list of a decoded solution.</summary>
    public void Apply(Solution solution)
    {
        Load(solution);
        var order = random.Among(problem.OrderOf);
        var other = random.Among(problem.OrderOf);
        if (order != other && random.Chance(parameters.OrderSwapChance))
        {
            Swap(solution, order, other);
            return;
        }

        // Half of these moves end the order with the other. Half keep its beginning, and so stretch or squeeze it.
        var (first, last) = PeriodOf(order);
        var shift = order != other && random.Chance(0.5)
            ? PeriodOf(other).Last - last
            : (last - first + problem.TypicalDuration) * (random.Fraction() - 0.6);
        MoveTo((random.Chance(0.5) ? first : first + shift, last + shift), order);
        _priorities.WriteTo(solution.List);
    }

    public void Swap(Solution solution, int order, int other)
    {
        Load(solution);
        MoveTo(PeriodOf(other), order);
        MoveTo(PeriodOf(order), other);
        _priorities.WriteTo(solution.List);
    }

    private void Load(Solution solution)
    {
        for (var task = 0; task < _starts.Length; task++)
        {
            _starts[task] = _priorities.Priorities[task] = problem.WorkAt(solution.Starts[task]);
        }
    }

    private (double First, double Last) PeriodOf(int order)
    {
        var first = int.MaxValue;
        var last = 0;
        foreach (var task in problem.TasksOf[order])
        {
            first = Math.Min(first, _starts[task]);
            last = Math.Max(last, _starts[task]);
        }

        return (first, last);
    }

    private void MoveTo((double First, double Last) period, int order)
    {
        var (first, last) = PeriodOf(order);
        var scale = Math.Max(ShortestShare, (period.Last - period.First) / Math.Max(1, last - first));
        foreach (var task in problem.TasksOf[order])
        {
            _priorities.Priorities[task] = (int)(period.Last - (scale * (last - _starts[task])));
        }
    }
}
