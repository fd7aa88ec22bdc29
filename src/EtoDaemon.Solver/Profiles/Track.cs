using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using EtoDaemon.Solver.Common;

namespace EtoDaemon.Solver.Profiles;

/// <summary>
/// One step function of a <see cref="ResourceProfile"/>. Segment k lasts from Time[k] to Time[k + 1]; the last one is wholly free and never
/// ends.
/// It is read eight segments at a time, since a branch for each would mostly be mispredicted.
/// </summary>
internal unsafe struct Track
{
    /// <summary>Vectors read and write this far beyond the last segment. What they find there never counts.</summary>
    public const int Padding = 3 * Chunk;
    public const int Clean = int.MaxValue;

    public int* Time;
    public ulong* Free;
    public ulong Guard;
    public ulong Full;
    public int Count;
    public int SavedCount;
    public int DirtyFrom;

    // The segments that the last search or booking covered.
    public int First;
    public int Last;

    private const int Chunk = 8;

    /// <summary>The segment that holds a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Locate(int time)
    {
        var low = 0;
        for (var count = Count; count > 2 * Chunk; count -= count >> 1)
        {
            low += (count >> 1) & ((Time[low + (count >> 1)] - time - 1) >> 31);
        }

        var later = Later(Time + low, time) | (Later(Time + low + Chunk, time) << Chunk) | (1u << (2 * Chunk));
        return low + BitOperations.TrailingZeroCount(later) - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ulong amount, int start, int duration)
    {
        Vector256<ulong> amounts = Vector256.Create(amount), guards = Vector256.Create(Guard);
        var segment = Locate(start);
        while (true)
        {
            var fits = Fits(Free + segment, amounts, guards) | (Fits(Free + segment + Chunk, amounts, guards) << Chunk);
            var skipped = BitOperations.TrailingZeroCount(fits | (1u << (2 * Chunk)));
            segment += skipped;
            if (skipped > Chunk)
            {
                continue;
            }

            start = Branchless.Max(start, Time[segment]);
            First = segment;
            for (fits >>= skipped; ; fits = Fits(Free + (segment += Chunk), amounts, guards))
            {
                var covered = BitOperations.TrailingZeroCount(Later(Time + segment, start + duration - 1) | (1u << Chunk));
                if ((~fits & ((1u << covered) - 1)) is var blocked and not 0)
                {
                    // No start before the last blocked segment can work either.
                    segment += BitOperations.Log2(blocked) + 1;
                    break;
                }

                if (covered < Chunk)
                {
                    Last = segment + covered - 1;
                    return start;
                }
            }
        }
    }

    /// <summary>Books a period that covers the segments from <see cref="First"/> to <see cref="Last"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Subtract(ulong amount, int start, int end)
    {
        int first = First, last = Last;
        if (Time[last + 1] > end)
        {
            Split(last, end);
        }

        if (Time[first] < start)
        {
            Split(first, start);
            First = ++first;
            Last = ++last;
        }

        var free = Free;
        do
        {
            free[first] -= amount;
        }
        while (++first <= last);
    }

    public void MergeIfLevel(int segment)
    {
        if (segment > 0 && segment < Count && Free[segment] == Free[segment - 1])
        {
            for (var at = segment + 1; at <= Count; at += Chunk)
            {
                CopyChunk(Time + at, Free + at, -1);
            }

            Count--;
        }
    }

    /// <summary>Copies what changed between the track and its saved twin, each given by its distance from the track.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyDirtySteps(int from, int to)
    {
        for (var at = DirtyFrom; at <= Count; at += Chunk)
        {
            CopyChunk(Time + from + at, Free + from + at, to - from);
        }

        DirtyFrom = Clean;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Later(int* times, int time) =>
        Vector256.GreaterThan(Vector256.Load(times), Vector256.Create(time)).ExtractMostSignificantBits();

    /// <summary>A bit for each of eight segments, set where subtracting the amount borrows no guard bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Fits(ulong* free, Vector256<ulong> amounts, Vector256<ulong> guards) =>
        Vector256.Equals((Vector256.Load(free) - amounts) & guards, guards).ExtractMostSignificantBits()
        | (Vector256.Equals((Vector256.Load(free + (Chunk / 2)) - amounts) & guards, guards).ExtractMostSignificantBits() << (Chunk / 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyChunk(int* times, ulong* free, int distance)
    {
        Vector256<ulong> low = Vector256.Load(free), high = Vector256.Load(free + (Chunk / 2));
        Vector256.Load(times).Store(times + distance);
        low.Store(free + distance);
        high.Store(free + distance + (Chunk / 2));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Split(int segment, int time)
    {
        for (var at = segment + ((Count - segment) & -Chunk); at >= segment; at -= Chunk)
        {
            CopyChunk(Time + at, Free + at, 1);
        }

        Time[segment + 1] = time;
        Count++;
    }
}
