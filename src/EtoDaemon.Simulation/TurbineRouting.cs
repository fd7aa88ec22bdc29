namespace EtoDaemon.Simulation;

/// <summary>One step of the routing, with the hours that its usual crew takes.</summary>
/// <param name="After">Ids, separated by spaces.</param>
/// <param name="Optional">Whether some turbines do without it.</param>
internal sealed record RoutingStep(
    string Id,
    string Name,
    string After,
    int Hours,
    int Juniors,
    int Seniors,
    bool Crane = false,
    bool Optional = false);

/// <summary>A made-up but plausible routing for the shop assembly of a steam turbine, predecessors first.</summary>
internal static class TurbineRouting
{
    public static readonly IReadOnlyList<RoutingStep> Steps =
    [
        new("baseplates", "Set and level baseplates", "", 14, 2, 1),
        new("clean-casings", "Clean and deburr casings", "", 18, 2, 0),
        new("inspect-rotor", "Inspect rotor and check run-out", "", 12, 1, 1),
        new("valve-chest", "Assemble valve chest", "", 26, 2, 1),
        new("hydro-test", "Pressure-test casings", "clean-casings", 14, 1, 1, Optional: true),
        new("pedestals", "Fit bearing pedestals", "baseplates", 18, 2, 1),
        new("lower-casing", "Land lower outer casing", "pedestals hydro-test", 8, 2, 1, Crane: true),
        new("guide-keys", "Fit casing guide keys", "lower-casing", 12, 2, 0, Optional: true),
        new("joint-faces", "Scrape joint faces", "lower-casing", 24, 1, 1, Optional: true),
        new("inner-casing", "Land lower inner casing", "guide-keys joint-faces", 6, 2, 1, Crane: true),
        new("nozzle-box", "Fit nozzle box", "inner-casing", 14, 1, 1, Optional: true),
        new("carriers", "Fit blade carriers", "inner-casing", 22, 3, 1),
        new("diaphragms", "Fit lower diaphragms", "carriers nozzle-box", 28, 2, 1),
        new("gland-housings", "Fit gland housings", "inner-casing", 16, 2, 0, Optional: true),
        new("bearings", "Bed journal bearings", "pedestals", 20, 1, 1),
        new("laser-align", "Align internals by laser", "diaphragms gland-housings bearings", 18, 1, 2),
        new("blades", "Fit moving blades", "inspect-rotor", 36, 2, 1),
        new("shrouds", "Dress blade shrouds", "blades", 16, 2, 0, Optional: true),
        new("coupling", "Shrink on coupling", "inspect-rotor", 10, 1, 1, Optional: true),
        new("balance", "Balance rotor", "shrouds coupling", 16, 1, 1),
        new("overspeed", "Run overspeed test", "balance", 8, 1, 1, Optional: true),
        new("seals", "Fit labyrinth seals", "laser-align", 20, 2, 1),
        new("rotor", "Lower rotor into casing", "seals overspeed", 6, 2, 2, Crane: true),
        new("thrust-bearing", "Set thrust bearing", "rotor", 12, 1, 1),
        new("clearances", "Measure radial and axial clearances", "thrust-bearing", 22, 1, 2),
        new("upper-diaphragms", "Fit upper diaphragms", "carriers", 24, 3, 0),
        new("trial-close", "Close casing for trial", "clearances upper-diaphragms", 8, 2, 1, Crane: true, Optional: true),
        new("adjust-seals", "Adjust seal clearances", "trial-close", 18, 1, 1, Optional: true),
        new("upper-casing", "Land upper casing", "adjust-seals", 6, 3, 1, Crane: true),
        new("bolting", "Heat and tighten joint bolts", "upper-casing", 20, 3, 1),
        new("lap-valves", "Lap valve seats", "valve-chest", 18, 1, 1, Optional: true),
        new("actuators", "Fit valve actuators", "lap-valves", 14, 2, 1, Optional: true),
        new("mount-valves", "Mount valve chest", "bolting actuators", 6, 2, 1, Crane: true),
        new("oil-pipes", "Run lube oil pipework", "bearings", 30, 3, 0),
        new("oil-flush", "Flush oil system", "oil-pipes thrust-bearing", 16, 2, 0, Optional: true),
        new("turning-gear", "Fit turning gear", "thrust-bearing", 14, 2, 1, Optional: true),
        new("instruments", "Wire probes and thermocouples", "bolting", 20, 1, 1, Optional: true),
        new("turning-test", "Run turning test", "mount-valves oil-flush turning-gear instruments", 10, 1, 2),
        new("insulation", "Fit insulation and covers", "turning-test", 18, 3, 0, Optional: true),
        new("pack", "Preserve and pack", "insulation", 16, 3, 0),
    ];

    public static int FewestTasks { get; } = Steps.Count(step => !step.Optional);
}
