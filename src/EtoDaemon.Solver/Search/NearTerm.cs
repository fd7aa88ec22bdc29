using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Search;

/// <summary>Gives a candidate the first hours of the warm start, so that a wholly different future need not disturb anybody now.</summary>
internal sealed class NearTerm(CompiledProblem model, Solution warm)
{
    private readonly bool[] _isKept = new bool[model.Count];

    /// <summary>Returns how many tasks, at the head of the list, it has kept.</summary>
    public int Impose(Solution candidate, double until)
    {
        var kept = 0;
        foreach (var task in warm.List)
        {
            // Whatever starts by a given time includes its own predecessors.
            _isKept[task] = warm.Starts[task] <= until;
            kept += _isKept[task] ? 1 : 0;
        }

        for (int from = model.Count - 1, to = from; to >= kept; from--)
        {
            if (!_isKept[candidate.List[from]])
            {
                candidate.List[to--] = candidate.List[from];
            }
        }

        kept = 0;
        foreach (var task in warm.List)
        {
            if (_isKept[task])
            {
                (candidate.List[kept++], candidate.Modes[task], candidate.Waits[task]) = (task, warm.Modes[task], true);
            }
        }

        return kept;
    }
}
