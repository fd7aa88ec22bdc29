namespace EtoDaemon.Solver;

/// <summary>The two points that a link joins: the predecessor's, then the successor's.</summary>
internal enum LinkType
{
    FinishStart,
    StartStart,
    FinishFinish,
    StartFinish,
}
