using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Profiles;

namespace EtoDaemon.Solver.Staffing;

/// <summary>When each worker is free. It is a profile with one bit for each worker, and a track for each word of a set.</summary>
internal sealed class Roster
{
    private readonly ResourceProfile _profile;
    private readonly int _words;

    /// <summary>Begins with the workers' own bookings, and has room for every task.</summary>
    public Roster(CompiledProblem problem)
    {
        var workforce = problem.Workforce;
        var shape = new TrackShape(0, ulong.MaxValue, (2 * (problem.TaskCount + workforce.Bookings.Length)) + 4);
        (_profile, _words) = (new ResourceProfile([.. Enumerable.Repeat(shape, workforce.Words)]), workforce.Words);
        foreach (var (worker, period) in workforce.Bookings)
        {
            _profile.Book(worker >> 6, 1UL << worker, period.From, period.Until);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindFree(int start, int end, Span<ulong> free)
    {
        for (var word = 0; word < _words; word++)
        {
            free[word] = _profile.FreeThroughout(word, start, end);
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
