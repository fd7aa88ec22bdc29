using System.Runtime.CompilerServices;

namespace EtoDaemon.Solver.Common;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood, 2014): several times quicker than a seeded <see cref="Random"/>, and the same in every
/// runtime.
/// </summary>
internal sealed class Rng(int seed, int stream)
{
    private ulong _state = Mix(((ulong)(uint)seed << 32) | (uint)stream);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int limit) => (int)(((Next() >> 32) * (ulong)limit) >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Fraction() => (long)(Next() >> 11) * (1.0 / (1L << 53));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Chance(double probability) => Fraction() < probability;

    /// <summary>Even on a logarithmic scale, for a setting whose right size is known only roughly.</summary>
    public double Around(double centre, double factor) => centre * Math.Pow(factor, (2 * Fraction()) - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Among<T>(T[] items) => items[Below(items.Length)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Next() => Mix(_state += 0x9E3779B97F4A7C15);
}
