using EtoDaemon.Solver.Common;

namespace EtoDaemon.Solver.Workers;

/// <summary>
/// Who works in the shop, which places each may fill, and when they are there. It never changes, so threads may share it.
/// </summary>
internal sealed class Workforce
{
    private readonly ProblemResource[] _resources;
    private readonly ulong[]?[] _workersOfResource;
    private readonly int[] _resourceOfWorker;
    private readonly Calendar?[] _hours;

    public Workforce(Problem problem)
    {
        _resources = [.. problem.Resources];
        Teams = problem.Teams;
        ShopHours = problem.Calendar;
        var graded = _resources.Sum(resource => resource.IsGrade ? resource.Capacity : 0);
        Count = Math.Max(graded, _resources.Max(resource => resource.Workers?.DefaultIfEmpty(-1).Max() + 1) ?? 0);
        Words = WorkerSet.WordsFor(Count);
        Everyone = SetOf([.. Enumerable.Range(0, graded)]);
        _workersOfResource = new ulong[_resources.Length][];
        _resourceOfWorker = new int[Count];
        var numbered = 0;
        foreach (var (index, resource) in _resources.Index().Where(resource => resource.Item.IsPeople))
        {
            var workers = resource.Workers ?? [.. Enumerable.Range(numbered, resource.Capacity)];
            numbered += resource.IsGrade ? resource.Capacity : 0;
            _workersOfResource[index] = SetOf(workers);
            Array.ForEach(Array.FindAll(workers, worker => resource.IsGrade || worker >= graded), one => _resourceOfWorker[one] = index);
        }

        HasOwnHours = Teams is not null || problem.HoursWithOvertime.Count > 0;
        _hours = [.. Enumerable.Range(0, Count)
            .Select(worker => problem.HoursWithOvertime.GetValueOrDefault(worker) ?? Teams?.CalendarOf(worker) ?? ShopHours)];
        OvertimeUntil = problem.OvertimeUntil;
        Absences = RosterOf(problem.Bookings.Where(booking => booking.IsAbsence));
    }

    public int Count { get; }

    public int Words { get; }

    /// <summary>All who have a grade.</summary>
    public ulong[] Everyone { get; }

    public int OvertimeUntil { get; }

    public Teams? Teams { get; }

    /// <summary>Here and for a worker, null means that every minute counts.</summary>
    public Calendar? ShopHours { get; }

    /// <summary>Whether anyone has other hours than the shop.</summary>
    public bool HasOwnHours { get; }

    public Roster Absences { get; }

    /// <summary>Shifts and overtime.</summary>
    public Calendar? HoursOf(int worker) => _hours[worker];

    public bool HasEndlessHours(int worker) => Teams?.Recurring.Has(worker) ?? true;

    /// <summary>Whether the whole crew has a shift, absent or not, and until when that is so at least. No crew has the shop's.</summary>
    public (bool IsOpen, int Until) ShiftOf(int[] crew, int time)
    {
        var hours = crew.Length == 0 ? ShopHours : _hours[crew[0]];
        var shift = hours?.StateAt(time) ?? (IsOpen: true, Until: int.MaxValue);
        for (var member = 1; member < crew.Length && shift.IsOpen; member++)
        {
            if (_hours[crew[member]] != hours && _hours[crew[member]]!.StateAt(time) is var own)
            {
                shift = own.IsOpen ? (true, Math.Min(shift.Until, own.Until)) : own;
            }
        }

        return shift;
    }

    public ulong[] SetOf(int[] workers) => WorkerSet.Of(workers, Words);

    /// <summary>Null for what is not people.</summary>
    public ulong[]? WorkersOf(int resource) => _workersOfResource[resource];

    public int ResourceOf(int worker) => _resourceOfWorker[worker];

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

    public Roster RosterOf(IEnumerable<CrewTurn> turns)
    {
        var roster = new Roster(Count);
        roster.Block(turns);
        return roster;
    }

    public Roster RosterOf(IEnumerable<Booking> bookings) => RosterOf(bookings
        .Where(booking => booking.Worker is not null)
        .Select(booking => new CrewTurn([booking.Worker!.Value], booking.From, booking.Until)));
}
