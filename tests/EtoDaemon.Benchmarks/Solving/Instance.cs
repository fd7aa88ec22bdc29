using System.Globalization;
using EtoDaemon.Formats;
using EtoDaemon.Planning.Checking;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Replanning.Stating;
using EtoDaemon.Solver;

namespace EtoDaemon.Benchmarks.Solving;

/// <summary>An input file, and the measure of plans for it.</summary>
/// <param name="Reference">The row of the folder's table of known results.</param>
internal sealed record Instance(
    string Path, Objective Objective = Objective.Makespan, IReadOnlyDictionary<string, string>? Reference = null)
{
    public LoadedInput Input { get; } = InputFile.Load(Path);

    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    public int Tasks => Input.File!.Orders.Sum(order => order.Tasks.Count);

    public static List<Instance> Listed(string table, Func<string, string> pathOf)
    {
        var rows = File.ReadLines(table).Where(line => line.Length > 0).Select(line => line.Split(',')).ToList();
        return [.. rows.Skip(1).Select(row => new Instance(pathOf(row[0]), Reference: rows[0].Zip(row).ToDictionary()))];
    }

    public double Known(string column) =>
        double.TryParse(Reference![column], CultureInfo.InvariantCulture, out var value) ? value : double.NaN;

    public (Situation Situation, Problem Problem) AsProblem()
    {
        var shop = Input.Shops.Values.Single();
        var situation = Situation.Of(shop.Facts, shop.Now, null);
        return (situation, ProblemBuilder.Build(situation, new PlanningOptions { Objective = Objective }));
    }

    /// <summary>
    /// The makespan, or for <c>flow</c> the total project delay, in hours. A plan that breaks a rule or a budget ends the benchmark.
    /// </summary>
    public double Measure(Plan plan)
    {
        var faults = PlanChecker.Check(Input.Shops.Values.Single().Facts, plan)
            .Concat(plan.Warnings.Select(warning => warning.Message))
            .Concat(plan.Unplanned.Select(task => task.Reason));
        if (faults.FirstOrDefault() is { } fault)
        {
            throw new InvalidOperationException($"A plan for {Name} is not feasible: {fault}");
        }

        return Objective == Objective.Makespan
            ? plan.MakespanHours
            : plan.Orders.Sum(order => (order.End!.Value - (order.Release ?? plan.AsOf)).TotalHours - Input.CriticalPathHours[order.Order]);
    }
}
