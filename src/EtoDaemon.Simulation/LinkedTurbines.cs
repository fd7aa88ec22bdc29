using EtoDaemon.Solver;

namespace EtoDaemon.Simulation;

/// <summary>Gives a synthetic turbine the waits and links that a real one has.</summary>
internal static class LinkedTurbines
{
    public const string Furnace = "furnace";
    public const string FurnaceRun = "stress-relieve";

    private static readonly string[] RotorSteps = ["inspect-rotor", "blades", "shrouds", "coupling", "balance", "overspeed"];

    /// <summary>Grout cures under the baseplates, the valve chest goes into the furnace, and the pipework overlaps the bearings.</summary>
    public static OrderSpec WithWaits(OrderSpec turbine)
    {
        var furnaceRun = new TaskSpec
        {
            Id = FurnaceRun,
            Name = "Stress-relieve valve chest",
            After = ["valve-chest"],
            Modes = [new ModeSpec { Hours = 20, Elapsed = true, Equipment = new Dictionary<string, int> { [Furnace] = 1 } }],
        };
        return turbine with
        {
            Tasks =
            [
                .. turbine.Tasks.SelectMany(IEnumerable<TaskSpec> (task) => task.Id switch
                {
                    "pedestals" => [task with { After = [], Links = [new Link("baseplates", LagHours: 48, Elapsed: true)] }],
                    "oil-pipes" => [task with { After = [], Links = [new Link("bearings", Type: LinkType.StartStart, LagHours: 8)] }],
                    "valve-chest" => [task, furnaceRun],
                    _ => [task with { After = [.. task.After.Select(id => id == "valve-chest" ? FurnaceRun : id)] }],
                }),
            ],
        };
    }

    /// <summary>The rotor as an order of its own, and the rest of the turbine, which it feeds.</summary>
    public static OrderSpec[] WithFeeder(OrderSpec turbine, string feeder)
    {
        var isRotor = turbine.Tasks.ToLookup(task => RotorSteps.Contains(task.Id));
        var fed = isRotor[false].Select(task => task with
        {
            After = [.. task.After.Except(RotorSteps)],
            Links = [.. task.Links, .. task.After.Intersect(RotorSteps).Select(id => new Link(id, feeder))],
        });
        return
        [
            turbine with { Id = feeder, Name = $"Rotor for {turbine.Id}", Due = null, Tasks = [.. isRotor[true]] },
            turbine with { Tasks = [.. fed] },
        ];
    }

    /// <summary>Engineering puts a modification before a task, and gives that task a quarter more time.</summary>
    public static OrderSpec Revised(OrderSpec order, TaskSpec task)
    {
        var modification = Scaled(task, 0.25) with { Id = ModificationOf(task.Id), Name = $"Modify for: {task.Name ?? task.Id}" };
        var longer = Scaled(task, 1.25) with { After = [modification.Id], Links = [] };
        return order with
        {
            Tasks = [.. order.Tasks.SelectMany(
            IEnumerable<TaskSpec> (other) => other.Id == task.Id ? [modification, longer] : [other])]
        };
    }

    public static string ModificationOf(string task) => $"{task}-modification";

    public static TaskSpec Scaled(TaskSpec task, double factor) => task with
    {
        WorkHours = task.WorkHours * factor,
        Modes = [.. task.Modes.Select(mode => mode with { Hours = mode.Hours * factor })],
    };
}
