namespace EtoDaemon.Planning.Shops;

/// <summary>The limits that events can reach one by one, and that the fold therefore holds too. docs/limits.md states them.</summary>
internal static class WorkforceLimits
{
    public const int Workers = 5_000;
    public const int Skills = 500;

    /// <summary>Those that the facts hold at one time.</summary>
    public const int Overtimes = 200_000;
}
