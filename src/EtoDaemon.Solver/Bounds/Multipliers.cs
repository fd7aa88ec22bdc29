using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Bounds;

/// <summary>The Lagrange multipliers of a <see cref="Relaxation"/>.</summary>
internal sealed class Multipliers(CompiledProblem problem, LoadLimits limits)
{
    public double[] Limit { get; } = new double[limits.Count];

    /// <summary>The weight of all paths through each task.</summary>
    public double[] Path { get; } = new double[problem.TaskCount];

    /// <summary>The paths' release times and lags, weighted.</summary>
    public double PathConstant { get; set; }

    public double[] Budget { get; } = new double[problem.Budgets.Caps.Length];

    public void MoveTowards(Multipliers other, double step)
    {
        Blend(Limit, other.Limit, step);
        Blend(Path, other.Path, step);
        Blend(Budget, other.Budget, step);
        PathConstant += step * (other.PathConstant - PathConstant);
    }

    private static void Blend(double[] values, double[] targets, double step)
    {
        for (var index = 0; index < values.Length; index++)
        {
            values[index] += step * (targets[index] - values[index]);
        }
    }
}
