using System.Runtime.CompilerServices;

namespace EtoDaemon.Solver.Common;

/// <summary>Refuses a parameter that is out of its range, by name.</summary>
internal static class Ranges
{
    public static double Share(double value, [CallerMemberName] string name = "") =>
        value is >= 0 and <= 1 ? value : throw new ArgumentOutOfRangeException(name, value, "It must be from 0 to 1.");

    public static double Amount(double value, [CallerMemberName] string name = "") =>
        value >= 0 && double.IsFinite(value) ? value : throw new ArgumentOutOfRangeException(name, value, "It must be 0 or more.");

    public static int Count(int value, int least = 0, [CallerMemberName] string name = "") =>
        value >= least ? value : throw new ArgumentOutOfRangeException(name, value, $"It must be {least} or more.");
}
