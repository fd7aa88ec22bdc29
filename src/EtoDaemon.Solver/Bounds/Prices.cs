using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Bounds;

/// <summary>What each mode costs the rest of the plan, in minutes of the objective.</summary>
/// <param name="Rate">For each minute that it runs: its share of scarce resources, and how critical its task is.</param>
/// <param name="Fee">For what it spends of tight budgets.</param>
/// <param name="Share">How often the relaxation chose it.</param>
internal sealed record Prices(double[] Rate, double[] Fee, double[] Share)
{
    /// <summary>Prices that know nothing: every minute costs the same, and every mode is as likely as any other.</summary>
    public static Prices Flat(CompiledProblem model)
    {
        var share = new double[model.Modes.Length];
        foreach (var choices in model.Choices)
        {
            Array.ForEach(choices, mode => share[mode] = 1.0 / choices.Length);
        }

        return new Prices([.. share.Select(_ => 1.0 / model.TasksOf.Length)], new double[share.Length], share);
    }
}
