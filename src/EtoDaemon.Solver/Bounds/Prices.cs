namespace EtoDaemon.Solver.Bounds;

/// <summary>What each mode costs the rest of the plan, in minutes of the objective: the relaxation's shadow prices.</summary>
/// <param name="Rate">For each minute that it runs: its share of scarce resources, and how critical its task is.</param>
/// <param name="Fee">For what it spends of tight budgets.</param>
/// <param name="Share">How often the relaxation chose it.</param>
/// <param name="OfUnit">For each resource, what one unit of it adds to a rate.</param>
internal sealed record Prices(double[] Rate, double[] Fee, double[] Share, double[] OfUnit);
