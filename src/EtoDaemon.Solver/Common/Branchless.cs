using System.Runtime.CompilerServices;

namespace EtoDaemon.Solver.Common;

internal static class Branchless
{
    /// <summary>The compiler branches on a maximum inside a loop, and here that branch is a coin toss.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Max(int first, int second) => first - ((first - second) & ((first - second) >> 31));
}
