using System.Globalization;
using EtoDaemon.Planning.Replanning.Stating;
using EtoDaemon.Solver.Decoding;
using Google.OrTools.Sat;

namespace EtoDaemon.Benchmarks.Solving;

/// <summary>The value of every plan that CP-SAT found, with when it found it.</summary>
internal sealed record CpSatRun(List<(double Seconds, double Value)> Found)
{
    /// <summary>NaN where it had no plan by then.</summary>
    public double BestAt(double seconds) =>
        Found.Where(plan => plan.Seconds <= seconds).Select(plan => plan.Value).DefaultIfEmpty(double.NaN).Min();
}

internal static class CpSat
{
    public const double Seconds = 10;

    /// <summary>With fewer workers, CP-SAT leaves out some of its strategies.</summary>
    public const int Portfolio = 8;

    /// <summary>Building the model is not counted against it.</summary>
    public static CpSatRun Solve(Instance instance, int seed, int workers)
    {
        var (situation, problem) = instance.AsProblem();
        var model = new CpSatModel(problem);
        using var solver = new CpSolver();
        solver.StringParameters = string.Create(
            CultureInfo.InvariantCulture, $"max_time_in_seconds:{Seconds} num_workers:{workers} random_seed:{seed}");
        using var solutions = new Solutions(model);
        solver.Solve(model.Cp, solutions);
        return new CpSatRun([.. solutions.Found.Select(found =>
            (Math.Min(Seconds, found.Seconds),
                instance.Measure(
                    new PlanComposer(situation, problem, model.Finish(found.Solution)).Compose(instance.Input.File!.Shop))))]);
    }

    private sealed class Solutions(CpSatModel model) : CpSolverSolutionCallback
    {
        public List<(double Seconds, Solution Solution)> Found { get; } = [];

        public override void OnSolutionCallback() => Found.Add((WallTime(), model.Read(Value)));
    }
}
