using System.Numerics;
using EtoDaemon.Solver.Profiles;

namespace EtoDaemon.Solver.Model;

/// <summary>So many places in a crew, and the set of workers who may fill them.</summary>
internal readonly record struct Places(int Count, ulong[] Eligible);

/// <summary>Who works in the shop and when they are booked. A set of workers is a bit for each, 64 to a word.</summary>
internal sealed class Workforce
{
    private readonly ulong[]?[] _workersOfResource;

    public Workforce(Problem problem)
    {
        Count = problem.Resources.Sum(resource => resource.IsGrade ? resource.Capacity : 0);
        Words = (Count + 63) / 64;
        _workersOfResource = new ulong[problem.Resources.Count][];
        for (int resource = 0, first = 0; resource < problem.Resources.Count; resource++)
        {
            if (problem.Resources[resource] is { IsGrade: true } grade)
            {
                _workersOfResource[resource] = SetOf([.. Enumerable.Range(first, grade.Capacity)]);
                first += grade.Capacity;
            }
        }

        Bookings = [.. problem.Bookings
            .Where(booking => booking.Worker is not null)
            .GroupBy(booking => booking.Worker!.Value)
            .SelectMany(own => TrackLayout.Flatten(own, 1).Select(held => (own.Key, held)))];

        // A task waits for its pinned crew for however long that takes.
        NamesMatterUntil = problem.Tasks.Any(task => task.PinnedWorkers is not null)
            ? int.MaxValue
            : Bookings.Select(booking => booking.Period.From).DefaultIfEmpty().Max();
    }

    public int Count { get; }

    public int Words { get; }

    public (int Worker, Held Period)[] Bookings { get; }

    /// <summary>
    /// Head counts are enough for tasks that start from here on. No named worker's booking begins later, so whoever is free
    /// at such a task's start can stay to its end.
    /// </summary>
    public int NamesMatterUntil { get; }

    public static int HeadsIn(Places[] crew)
    {
        var heads = 0;
        foreach (var places in crew)
        {
            heads += places.Count;
        }

        return heads;
    }

    public static int[] MembersOf(ReadOnlySpan<ulong> set)
    {
        var members = new List<int>();
        for (var word = 0; word < set.Length; word++)
        {
            for (var bits = set[word]; bits != 0; bits &= bits - 1)
            {
                members.Add((word << 6) + BitOperations.TrailingZeroCount(bits));
            }
        }

        return [.. members];
    }

    public ulong[] SetOf(int[] workers)
    {
        var set = new ulong[Words];
        foreach (var worker in workers)
        {
            set[worker >> 6] |= 1UL << worker;
        }

        return set;
    }

    public Places[] PlacesOf(Mode mode) => [.. mode.Demands
        .Where(demand => _workersOfResource[demand.Resource] is not null)
        .Select(demand => new Places(demand.Units, _workersOfResource[demand.Resource]!))];
}
