using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Bounds;

/// <summary>The critical path method with a soft maximum, so that nearly critical paths get some weight too.</summary>
internal sealed class SoftPaths(CompiledProblem problem)
{
    // A path this many softnesses shorter than the longest gets no weight worth an exponential.
    private const double Negligible = 6;

    private readonly double[] _start = new double[problem.TaskCount];
    private readonly double[] _orderEnd = new double[problem.TasksOf.Length];
    private readonly double[] _pull = new double[problem.TaskCount];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] OrderEnds(double[] duration)
    {
        Array.Clear(_orderEnd);
        foreach (var task in problem.Network.Topological)
        {
            double start = problem.Releases[task];
            foreach (var predecessor in problem.Network.Predecessors[task])
            {
                start = Math.Max(start, _start[predecessor] + duration[predecessor]);
            }

            _start[task] = start;
            _orderEnd[problem.OrderOf[task]] = Math.Max(_orderEnd[problem.OrderOf[task]], start + duration[task]);
        }

        return _orderEnd;
    }

    /// <summary>
    /// Lets each order's weight flow back along its longest paths. Returns the weighted sum of the releases where it ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double SpreadBack(double[] orderWeight, double[] duration, double softness, double[] flow)
    {
        Array.Clear(flow);
        for (var order = 0; order < orderWeight.Length; order++)
        {
            double end = 0;
            foreach (var task in problem.TasksOf[order])
            {
                end = Math.Max(end, _start[task] + duration[task]);
            }

            Share(orderWeight[order], problem.TasksOf[order], end, 0, duration, softness, flow);
        }

        double releases = 0;
        for (var index = problem.TaskCount - 1; index >= 0; index--)
        {
            var task = problem.Network.Topological[index];
            var ownPull = Pull(_start[task] - problem.Releases[task], softness);
            releases += problem.Releases[task] * Share(flow[task], problem.Network.Predecessors[task], _start[task], ownPull, duration, softness, flow);
        }

        return releases;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Pull(double gap, double softness) => gap > Negligible * softness ? 0 : gap <= 0 ? 1 : Math.Exp(-gap / softness);

    /// <summary>
    /// Divides a weight among tasks by how close to <paramref name="time"/> they end, and returns what is left for the release.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Share(double weight, int[] tasks, double time, double ownPull, double[] duration, double softness, double[] flow)
    {
        if (weight < 1e-12)
        {
            return 0;
        }

        var sum = ownPull;
        foreach (var task in tasks)
        {
            sum += _pull[task] = Pull(time - _start[task] - duration[task], softness);
        }

        foreach (var task in tasks)
        {
            flow[task] += weight * _pull[task] / sum;
        }

        return ownPull > 0 ? weight * ownPull / sum : 0;
    }
}
