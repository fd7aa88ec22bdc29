using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Profiles;

namespace EtoDaemon.Solver.Workers;

/// <summary>Who works in the shop, which places each may fill, and when they are booked or away.</summary>
internal sealed class Workforce
{
    private readonly Resource[] _resources;
    private readonly ulong[]?[] _workersOfResource;

    public Workforce(Problem problem)
    {
        (_resources, Teams) = ([.. problem.Resources], problem.Teams);
        Count = _resources.Sum(resource => resource.IsGrade ? resource.Capacity : 0);
        Words = WorkerSet.WordsFor(Count);
        Everyone = SetOf([.. Enumerable.Range(0, Count)]);
        _workersOfResource = new ulong[_resources.Length][];
        var numbered = 0;
        foreach (var (index, resource) in _resources.Index())
        {
            var workers = resource.IsGrade ? [.. Enumerable.Range(numbered, resource.Capacity)] : resource.Workers;
            numbered += resource.IsGrade ? resource.Capacity : 0;
            _workersOfResource[index] = workers is null ? null : SetOf(workers);
        }

        var bookings = problem.Bookings.Where(booking => booking.Worker is not null).ToLookup(MayInterrupt);
        (Bookings, Absences) = (Flatten(bookings[false]), Flatten(bookings[true]));
        HasAbsences = bookings[true].Any();

        // A task waits for its pinned crew for however long that takes.
        NamesMatterUntil = problem.Tasks.Any(task => task.PinnedWorkers is not null)
            ? int.MaxValue
            : bookings[false].Select(booking => booking.From).Concat(bookings[true].Select(absence => absence.Until)).DefaultIfEmpty()
                .Max();
    }

    public int Count { get; }

    public int Words { get; }

    public ulong[] Everyone { get; }

    public Teams? Teams { get; }

    /// <summary>For each worker, the periods into which no task of theirs may reach.</summary>
    public Held[][] Bookings { get; }

    /// <summary>For each worker, the periods over which a task of theirs may stand still.</summary>
    public Held[][] Absences { get; }

    public bool HasAbsences { get; }

    /// <summary>
    /// Among equals, head counts are enough for tasks that start from here on. No named worker's booking begins later, so whoever is
    /// free at such a task's start can stay to its end.
    /// </summary>
    public int NamesMatterUntil { get; }

    /// <summary>An absence that has begun can interrupt only a task that another shift starts.</summary>
    public bool MayInterrupt(Booking booking) => booking.IsAbsence && (booking.From > 0 || Teams is not null);

    public ulong[] SetOf(int[] workers) => WorkerSet.Of(workers, Words);

    /// <summary>Null for what is not people.</summary>
    public ulong[]? WorkersOf(int resource) => _workersOfResource[resource];

    public Places[] PlacesOf(Mode mode) => [.. mode.Demands
        .Where(demand => WorkersOf(demand.Resource) is not null)
        .Select(demand => new Places(demand.Units, WorkersOf(demand.Resource)!)
        {
            MayStandIn = mode.HigherGradesMayTakeOver && _resources[demand.Resource].IsGrade
                ? FromGrade(demand.Resource)
                : WorkersOf(demand.Resource)!,
        })];

    /// <summary>The workers of a grade and of all higher ones.</summary>
    public ulong[] FromGrade(int grade) =>
        _workersOfResource.Where((_, index) => index >= grade && _resources[index].IsGrade).OfType<ulong[]>().Aggregate(WorkerSet.Or);

    private Held[][] Flatten(IEnumerable<Booking> bookings)
    {
        var periods = new Held[Count][];
        Array.Fill(periods, []);
        foreach (var own in bookings.GroupBy(booking => booking.Worker!.Value))
        {
            periods[own.Key] = TrackLayout.Flatten(own, 1);
        }

        return periods;
    }
}
