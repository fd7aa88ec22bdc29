using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Construction;

/// <summary>
/// For each task, the longest chain from its start to the end of all that waits for it, in one choice of modes. It is an estimate, in
/// working minutes.
/// </summary>
internal sealed class Chains(CompiledProblem problem)
{
    private readonly int[] _lengths = new int[problem.TaskCount];

    public int this[int task] => _lengths[task];

    /// <param name="afterOrder">For each order, a length that follows its end.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(int[] modes, int[]? afterOrder = null)
    {
        var network = problem.Network;
        foreach (var task in network.Reversed.Topological)
        {
            var duration = problem.UsualSpan[modes[task]];
            var tail = afterOrder?[problem.OrderOf[task]] ?? 0;
            foreach (var successor in network.Reversed.PlainPredecessors[task])
            {
                tail = Math.Max(tail, _lengths[successor]);
            }

            foreach (var arc in network.ArcsOutOf[task])
            {
                var overlap = (arc.FromEnd ? 0 : duration) + (arc.ToEnd ? problem.UsualSpan[modes[arc.Later]] : 0);
                tail = Math.Max(tail, _lengths[arc.Later] + problem.UsualWork(arc.Lag, arc.IsElapsed) - overlap);
            }

            _lengths[task] = duration + tail;
        }
    }
}
