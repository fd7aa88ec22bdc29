namespace EtoDaemon.Solver.Model;

/// <summary>A <see cref="ProblemLink"/> as the network holds it: from one task's start or end to the other's.</summary>
internal readonly record struct Arc(int Earlier, bool FromEnd, int Later, bool ToEnd, int Lag, bool IsElapsed)
{
    /// <summary>With time running backwards, starts are ends and the later task is the earlier.</summary>
    public Arc Reversed => new(Later, !ToEnd, Earlier, !FromEnd, Lag, IsElapsed);

    public static Arc Of(ProblemLink link, int later) => new(
        link.Task, link.Type is LinkType.FinishStart or LinkType.FinishFinish,
        later, link.Type is LinkType.FinishFinish or LinkType.StartFinish, link.Lag, link.IsElapsed);
}
