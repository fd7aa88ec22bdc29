using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Profiles;

namespace EtoDaemon.Solver.Staffing;

/// <summary>When each worker is free. It is a profile with one bit for each worker, and a track for each word of a set.</summary>
internal sealed class Roster
{
    private readonly ResourceProfile _profile;
    private readonly int _words;

    /// <param name="booked">For each worker, the periods that it begins with.</param>
    /// <param name="room">For how many more bookings.</param>
    public Roster(Held[][] booked, int room)
    {
        _words = WorkerSet.WordsFor(booked.Length);
        var shape = new TrackShape(0, ulong.MaxValue, (2 * (room + booked.Sum(periods => periods.Length))) + 4);
        _profile = new ResourceProfile([.. Enumerable.Repeat(shape, _words)]);
        for (var worker = 0; worker < booked.Length; worker++)
        {
            foreach (var period in booked[worker])
            {
                Book(worker, period.From, period.Until);
            }
        }
    }

    /// <summary>Drops those who are not free for the whole period.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void KeepFree(int start, int end, Span<ulong> workers)
    {
        for (var word = 0; word < _words; word++)
        {
            workers[word] = workers[word] == 0 ? 0 : _profile.FreeThroughout(word, workers[word], start, end);
        }
    }

    /// <summary>The start itself if all of the crew are free until the end. Otherwise a later time before which they are not.</summary>
    /// <param name="minutes">How long they are needed at the least, whenever they start.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FreeTogetherFrom(ReadOnlySpan<ulong> crew, int start, int end, int minutes)
    {
        var together = start;
        for (var word = 0; word < _words; word++)
        {
            together = crew[word] == 0 ? together : _profile.FindWorkers(word, crew[word], together, end, minutes);
        }

        return together;
    }

    /// <summary>The next time at which anybody becomes free or busy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int NextChange(int after)
    {
        var next = int.MaxValue;
        for (var word = 0; word < _words; word++)
        {
            next = Math.Min(next, _profile.NextStep(word, after));
        }

        return next;
    }

    /// <summary>All of the crew must be free.</summary>
    public void Book(ReadOnlySpan<ulong> crew, int start, int end) => Subtract(crew, sign: 1, start, end);

    public void Book(int worker, int start, int end) => _profile.Book(worker >> 6, 1UL << worker, start, end);

    public void Unbook(ReadOnlySpan<ulong> crew, int start, int end) => Subtract(crew, sign: -1, start, end);

    public void CopyFrom(Roster other) => _profile.CopyFrom(other._profile);

    public void Checkpoint() => _profile.Checkpoint();

    public void Rollback() => _profile.Rollback();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Subtract(ReadOnlySpan<ulong> crew, long sign, int start, int end)
    {
        for (var word = 0; word < _words && start < end; word++)
        {
            if (crew[word] != 0)
            {
                _profile.Book(word, (ulong)sign * crew[word], start, end);
            }
        }
    }
}
