using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EtoDaemon.Solver.Common;

/// <summary>A set of workers is a bit for each, 64 to a word.</summary>
internal static class WorkerSet
{
    public static IEqualityComparer<ulong[]> ByMembers { get; } = EqualityComparer<ulong[]>.Create(
        (first, second) => first.AsSpan().SequenceEqual(second),
        set =>
        {
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(set.AsSpan()));
            return hash.ToHashCode();
        });

    public static int WordsFor(int workers) => (workers + 63) / 64;

    public static ulong[] Of(ReadOnlySpan<int> workers, int words)
    {
        var set = new ulong[words];
        foreach (var worker in workers)
        {
            set[worker >> 6] |= 1UL << worker;
        }

        return set;
    }

    public static int[] Members(this ReadOnlySpan<ulong> set)
    {
        var members = new int[set.Heads()];
        var count = 0;
        for (var word = 0; word < set.Length; word++)
        {
            for (var bits = set[word]; bits != 0; bits &= bits - 1)
            {
                members[count++] = (word << 6) + BitOperations.TrailingZeroCount(bits);
            }
        }

        return members;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Heads(this ReadOnlySpan<ulong> set)
    {
        var heads = 0;
        foreach (var word in set)
        {
            heads += BitOperations.PopCount(word);
        }

        return heads;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(this ReadOnlySpan<ulong> set, int worker) => ((set[worker >> 6] >> worker) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Meets(this ReadOnlySpan<ulong> set, ReadOnlySpan<ulong> other)
    {
        var common = 0UL;
        for (var word = 0; word < set.Length; word++)
        {
            common |= set[word] & other[word];
        }

        return common != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsWithin(this ReadOnlySpan<ulong> set, ReadOnlySpan<ulong> other)
    {
        var outside = 0UL;
        for (var word = 0; word < set.Length; word++)
        {
            outside |= set[word] & ~other[word];
        }

        return outside == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Drop(this Span<ulong> set, ReadOnlySpan<ulong> other)
    {
        for (var word = 0; word < set.Length; word++)
        {
            set[word] &= ~other[word];
        }
    }

    public static ulong[] And(this ulong[] set, ulong[] other) => [.. set.Select((word, index) => word & other[index])];

    public static ulong[] Or(this ulong[] set, ulong[] other) => [.. set.Select((word, index) => word | other[index])];

    public static ulong[] Without(this ulong[] set, ulong[] other) => [.. set.Select((word, index) => word & ~other[index])];
}
