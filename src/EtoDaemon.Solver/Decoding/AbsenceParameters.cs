using static EtoDaemon.Solver.Common.Ranges;

namespace EtoDaemon.Solver.Decoding;

/// <summary>A task takes the crew with which it ends soonest, once these prices are added to its end.</summary>
internal sealed record AbsenceParameters
{
    /// <summary>
    /// For each minute that a lone worker's task stands still. It grows with the root of the crew, since the others idle.
    /// </summary>
    public double StandstillPrice { get; init => field = Amount(value); } = 0.2;

    /// <summary>For each stand-in, as a share of the task's length, so that it does not change hands to gain a few minutes.</summary>
    public double StandInPrice { get; init => field = Amount(value); } = 0.03;
}
