using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Profiles;

namespace EtoDaemon.Solver.Model;

/// <summary>The places of one grade in a crew, and the workers who can fill them.</summary>
internal readonly record struct Places(int FirstWorker, int WorkerCount, int Count)
{
    public int FirstWord => FirstWorker >> 6;

    public int LastWord => (FirstWorker + WorkerCount - 1) >> 6;

    public bool Admits(int worker) => worker >= FirstWorker && worker < FirstWorker + WorkerCount;

    /// <summary>The grade's workers in one word of a set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong MaskOf(int word)
    {
        var from = Math.Max(FirstWorker - (word << 6), 0);
        var count = Math.Min(FirstWorker + WorkerCount - (word << 6), 64) - from;
        return count <= 0 ? 0 : (ulong.MaxValue >> (64 - count)) << from;
    }
}

/// <summary>Who works in the shop and when they are booked. Sets of workers are bits, 64 to a word and a word to a track.</summary>
internal sealed class Workforce
{
    private readonly Problem _problem;

    public Workforce(Problem problem, Mode[] modes, int[] twins)
    {
        _problem = problem;
        var firstWorker = new int[problem.Resources.Count];
        for (var resource = 0; resource < firstWorker.Length; resource++)
        {
            firstWorker[resource] = Count;
            Count += problem.Resources[resource].IsGrade ? problem.Resources[resource].Capacity : 0;
        }

        Words = (Count + 63) / 64;
        (PlacesOf, HeadsOf) = (new Places[modes.Length][], new int[modes.Length]);
        var places = new List<Places>();
        for (var mode = 0; mode < modes.Length; mode++)
        {
            if (twins[mode] != mode)
            {
                (PlacesOf[mode], HeadsOf[mode]) = (PlacesOf[twins[mode]], HeadsOf[twins[mode]]);
                continue;
            }

            places.Clear();
            foreach (var (resource, units) in modes[mode].Demands)
            {
                if (problem.Resources[resource] is { IsGrade: true } grade)
                {
                    places.Add(new Places(firstWorker[resource], grade.Capacity, units));
                    HeadsOf[mode] += units;
                }
            }

            PlacesOf[mode] = [.. places];
        }

        Bookings = [.. problem.Bookings
            .Where(booking => booking.Worker is not null)
            .GroupBy(booking => booking.Worker!.Value)
            .SelectMany(own => TrackLayout.Flatten(own, 1).Select(held => (own.Key, held)))];
        Preferred = [.. problem.Tasks.Select(task => (task.PinnedWorkers ?? task.Former?.Workers ?? []).ToArray())];

        // A task waits for its pinned crew for however long that takes.
        NamesMatterUntil = problem.Tasks.Any(task => task.PinnedWorkers is not null)
            ? int.MaxValue
            : Bookings.Select(booking => booking.Period.From).DefaultIfEmpty().Max();
    }

    public int Count { get; }

    public int Words { get; }

    public Places[][] PlacesOf { get; }

    public int[] HeadsOf { get; }

    public (int Worker, Held Period)[] Bookings { get; }

    /// <summary>For each task, its pinned or former crew.</summary>
    public int[][] Preferred { get; }

    /// <summary>
    /// Head counts are enough for tasks that start from here on. No named worker's booking begins later, so whoever is free
    /// at such a task's start can stay to its end.
    /// </summary>
    public int NamesMatterUntil { get; }

    public bool PreferredCrewFills(int task, int mode) =>
        HeadsOf[mode] == Preferred[task].Length
        && PlacesOf[mode].All(places => Preferred[task].Count(places.Admits) == places.Count);

    /// <summary>A timeline of the workers' bookings, with room for every task.</summary>
    public ResourceProfile NewRoster()
    {
        var shape = new TrackShape(0, ulong.MaxValue, (2 * (_problem.Tasks.Count + Bookings.Length)) + 4);
        var roster = new ResourceProfile([.. Enumerable.Repeat(shape, Words)]);
        foreach (var (worker, period) in Bookings)
        {
            roster.Take(worker >> 6, 1UL << worker, period.From, period.Until);
        }

        return roster;
    }
}
