using System.Runtime.CompilerServices;

namespace EtoDaemon.Solver.Common;

/// <summary>Sorts task lists. Equal keys keep their order, so a task of no duration stays before its successors.</summary>
internal sealed class ListSorter(int count)
{
    private const int ShortList = 48;

    private readonly long[] _keyed = new long[count];
    private readonly int[] _unsorted = new int[count];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort(Span<int> list, int[] keyOfTask)
    {
        // Lists are nearly sorted as a rule, and then insertion is the quickest.
        var shiftsLeft = ShortList * list.Length / 2;
        for (var next = 1; next < list.Length; next++)
        {
            var task = list[next];
            var at = next;
            for (; at > 0 && keyOfTask[list[at - 1]] > keyOfTask[task]; at--)
            {
                list[at] = list[at - 1];
            }

            list[at] = task;
            if ((shiftsLeft -= next - at) < 0)
            {
                SortShuffled(list, keyOfTask);
                return;
            }
        }
    }

    private void SortShuffled(Span<int> list, int[] keyOfTask)
    {
        list.CopyTo(_unsorted);
        for (var at = 0; at < list.Length; at++)
        {
            _keyed[at] = ((long)keyOfTask[list[at]] << 32) | (uint)at;
        }

        _keyed.AsSpan(0, list.Length).Sort();
        for (var at = 0; at < list.Length; at++)
        {
            list[at] = _unsorted[(int)_keyed[at]];
        }
    }
}
