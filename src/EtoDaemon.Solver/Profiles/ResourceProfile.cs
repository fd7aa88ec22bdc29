using System.Runtime.CompilerServices;

namespace EtoDaemon.Solver.Profiles;

/// <summary>What a mode takes from one track: several resources' units, packed as the track packs them.</summary>
internal readonly record struct Use(int Track, ulong Amount);

/// <summary>
/// Free capacity over time. Each track is a step function whose values pack several resources into one word, each under a guard bit
/// that a subtraction clears when too little is left. Cost follows the number of tasks, never the length of time.
/// </summary>
internal sealed unsafe class ResourceProfile
{
    // Pinned arrays own the memory that the pointers address.
    private readonly int[] _times;
    private readonly ulong[] _values;
    private readonly Track[] _trackStore;
    private readonly Track* _tracks;
    private readonly int[] _dirty;
    private readonly int _savedOffset;
    private int _dirtyCount;

    public ResourceProfile(TrackShape[] shapes)
    {
        _savedOffset = shapes.Sum(shape => shape.MaxSegments + Track.Padding);
        _times = GC.AllocateUninitializedArray<int>((2 * _savedOffset) + 1, pinned: true);
        _values = GC.AllocateUninitializedArray<ulong>((2 * _savedOffset) + 1, pinned: true);
        _trackStore = GC.AllocateArray<Track>(shapes.Length + 1, pinned: true);
        _tracks = (Track*)Unsafe.AsPointer(ref _trackStore[0]);
        _dirty = new int[shapes.Length];
        var offset = 0;
        for (var index = 0; index < shapes.Length; index++)
        {
            var track = _tracks + index;
            track->Time = (int*)Unsafe.AsPointer(ref _times[offset]);
            track->Free = (ulong*)Unsafe.AsPointer(ref _values[offset]);
            track->Guard = shapes[index].Guard;
            track->Full = shapes[index].Full;
            track->DirtyFrom = Track.Clean;
            offset += shapes[index].MaxSegments + Track.Padding;
            Empty(index);
        }
    }

    private int TrackCount => _dirty.Length;

    /// <summary>
    /// The earliest start from <paramref name="from"/> at which every use fits for the whole duration, which is positive.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Find(Use[] uses, int from, int duration)
    {
        var start = from;
        for (int index = 0, settled = 0; settled < uses.Length; index = index + 1 == uses.Length ? 0 : index + 1)
        {
            var found = _tracks[uses[index].Track].Find(uses[index].Amount, start, duration);
            settled = found == start ? settled + 1 : 1;
            start = found;
        }

        return start;
    }

    /// <summary>The start itself if every use fits until the end. Otherwise the end of a step in between at which one does not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int BlockedUntil(Use[] uses, int start, int end)
    {
        var until = start;
        for (var index = 0; index < uses.Length && until == start; index++)
        {
            var track = _tracks + uses[index].Track;
            for (var segment = track->First = track->Locate(start); track->Time[segment] < end; track->Last = segment++)
            {
                until = ((track->Free[segment] - uses[index].Amount) & track->Guard) == track->Guard ? until : track->Time[segment + 1];
            }
        }

        return until;
    }

    /// <summary>Books what the last <see cref="Find"/> or <see cref="BlockedUntil"/> found.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void BookFound(Use[] uses, int start, int end)
    {
        foreach (var use in uses)
        {
            Subtract(use.Track, use.Amount, start, end);
        }
    }

    public void Book(Use[] uses, int start, int end)
    {
        foreach (var use in uses)
        {
            Book(use.Track, use.Amount, start, end);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Book(int index, ulong amount, int start, int end)
    {
        var track = _tracks + index;
        var last = track->First = track->Locate(start);
        while (track->Time[last + 1] < end)
        {
            last++;
        }

        track->Last = last;
        Subtract(index, amount, start, end);
    }

    /// <summary>Undoes a booking, and drops the steps that only it needed.</summary>
    public void Unbook(Use[] uses, int start, int end)
    {
        foreach (var use in uses)
        {
            var track = _tracks + use.Track;
            Book(use.Track, 0 - use.Amount, start, end);
            track->MergeIfLevel(track->Last + 1);
            track->MergeIfLevel(track->First);
        }
    }

    /// <param name="until">When it next changes.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong FreeAt(int index, int time, out int until)
    {
        var segment = _tracks[index].Locate(time);
        until = _tracks[index].Time[segment + 1];
        return _tracks[index].Free[segment];
    }

    /// <summary>Makes the present state the one that <see cref="Rollback"/> returns to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Checkpoint()
    {
        while (_dirtyCount > 0)
        {
            var track = _tracks + _dirty[--_dirtyCount];
            track->SavedCount = track->Count;
            track->CopyDirtySteps(0, _savedOffset);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rollback()
    {
        while (_dirtyCount > 0)
        {
            var track = _tracks + _dirty[--_dirtyCount];
            track->Count = track->SavedCount;
            track->CopyDirtySteps(_savedOffset, 0);
        }
    }

    public void Clear()
    {
        for (var index = 0; index < TrackCount; index++)
        {
            Empty(index);
        }
    }

    public void CopyFrom(ResourceProfile source)
    {
        for (var index = 0; index < TrackCount; index++)
        {
            CopyPeriod(source, index, 0, int.MaxValue);
        }
    }

    /// <summary>Copies one track between two times. Whatever follows counts as free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyPeriod(ResourceProfile source, int index, int from, int until)
    {
        Track* original = source._tracks + index, track = _tracks + index;
        var count = 0;
        var segment = original->Locate(from);
        do
        {
            track->Time[count] = original->Time[segment];
            track->Free[count++] = original->Free[segment++];
        }
        while (original->Time[segment] < until);

        if (segment < original->Count)
        {
            track->Time[count] = original->Time[segment];
            track->Free[count++] = track->Full;
        }

        Close(index, count);
    }

    /// <summary>Becomes <paramref name="source"/> with time running backwards from <paramref name="horizon"/>.</summary>
    public void Mirror(ResourceProfile source, int horizon)
    {
        for (var index = 0; index < TrackCount; index++)
        {
            Track* original = source._tracks + index, track = _tracks + index;
            var count = 0;
            for (var segment = original->Locate(Math.Max(0, horizon - 1)); segment >= 0; segment--)
            {
                track->Time[count] = count == 0 ? 0 : horizon - original->Time[segment + 1];
                track->Free[count++] = original->Free[segment];
            }

            if (track->Free[count - 1] != track->Full)
            {
                track->Time[count] = Math.Max(1, horizon);
                track->Free[count++] = track->Full;
            }

            Close(index, count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Subtract(int index, ulong amount, int start, int end)
    {
        MarkDirty(_tracks + index, index, _tracks[index].First);
        _tracks[index].Subtract(amount, start, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MarkDirty(Track* track, int index, int from)
    {
        if (track->DirtyFrom == Track.Clean)
        {
            _dirty[_dirtyCount++] = index;
        }

        track->DirtyFrom = Math.Min(track->DirtyFrom, from);
    }

    private void Empty(int index)
    {
        _tracks[index].Time[0] = 0;
        _tracks[index].Free[0] = _tracks[index].Full;
        Close(index, 1);
    }

    private void Close(int index, int count)
    {
        _tracks[index].Count = count;
        _tracks[index].Time[count] = int.MaxValue;
        MarkDirty(_tracks + index, index, 0);
    }
}
