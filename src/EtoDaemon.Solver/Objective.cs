namespace EtoDaemon.Solver;

/// <summary>What to minimise once weighted lateness is as low as it gets.</summary>
internal enum Objective
{
    /// <summary>The end of the last task.</summary>
    Makespan,

    /// <summary>The weighted sum of the orders' ends.</summary>
    Flow,
}
