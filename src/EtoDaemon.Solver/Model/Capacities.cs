using EtoDaemon.Solver.Profiles;
using EtoDaemon.Solver.Workers;

namespace EtoDaemon.Solver.Model;

/// <summary>What each mode takes, and what is taken before any task is placed.</summary>
internal sealed class Capacities
{
    private readonly Problem _problem;
    private readonly Workforce _workforce;
    private readonly StaffedProblem _staffed;
    private readonly TrackLayout _layout;

    /// <param name="stated">With the bookings of its running tasks.</param>
    public Capacities(Problem stated, Workforce workforce, StaffedProblem staffed, Mode[] modes)
    {
        _problem = staffed.Problem;
        _workforce = workforce;
        _staffed = staffed;
        _layout = new TrackLayout(_problem);
        Uses = PackAll(modes, _layout.Pack);
        UsesOfThings = PackAll(modes, mode => _layout.Pack(mode with { Demands = Array.FindAll(mode.Demands, IsThing) }));
        Shapes = _layout.Shapes(Uses, staffed.FirstMode);
        EndsDependOnNames = workforce.HasOwnHours
            || stated.Bookings.Any(booking => booking.IsAbsence ? booking.From > 0 : booking.IsOutage && stated.Calendar is not null);
        Counted = new ResourceProfile(Shapes);
        Things = new ResourceProfile(Shapes);
        Book(stated.Bookings);
    }

    /// <summary>Whether a named crew may take longer than its mode says, or less long. Head counts then only propose.</summary>
    public bool EndsDependOnNames { get; }

    /// <summary>What each mode takes from <see cref="Counted"/>.</summary>
    public Use[][] Uses { get; }

    /// <summary>The same without its people, for <see cref="Things"/>.</summary>
    public Use[][] UsesOfThings { get; }

    public TrackShape[] Shapes { get; }

    /// <summary>For each resource, the periods in which bookings hold some of it.</summary>
    public Held[][] Held { get; private set; } = [];

    /// <summary>Heads, equipment and floor space.</summary>
    public ResourceProfile Counted { get; }

    /// <summary>Equipment and floor space. Where ends depend on names, it leaves outages to <see cref="Crews.Outages"/>.</summary>
    public ResourceProfile Things { get; }

    /// <summary>The periods into which no task of a worker's may reach.</summary>
    public Roster Roster { get; private set; } = new(0);

    /// <summary>Replaces all bookings. There may be no more of them than there were.</summary>
    public void Book(IReadOnlyList<Booking> bookings)
    {
        Held = _layout.HeldBy(_staffed.OnPools(bookings.Select(InWorkingTime).OfType<Booking>()));
        _layout.Book(Counted, Held);
        _layout.Book(Things, _layout.HeldBy(bookings.Where(booking => booking.Worker is null && !(booking.IsOutage && EndsDependOnNames))));
        Roster = _workforce.RosterOf(bookings.Where(booking => !(booking.IsAbsence && EndsDependOnNames)));
    }

    public int FreeUnits(ResourceProfile profile, int resource, int time)
    {
        var (track, shift) = _layout.BitFieldOf(resource);
        return (int)((profile.FreeAt(track, time, out _) >> shift) & ((2UL << int.Log2(_problem.Resources[resource].Capacity)) - 1));
    }

    /// <summary>Once for all modes that share their demands.</summary>
    private static Use[][] PackAll(Mode[] modes, Func<Mode, Use[]> pack)
    {
        var known = new Dictionary<Demand[], Use[]>();
        return Array.ConvertAll(
            modes, mode => mode.Duration == 0 ? [] : known.GetValueOrDefault(mode.Demands) ?? (known[mode.Demands] = pack(mode)));
    }

    private bool IsThing(Demand demand) =>
        !_problem.Resources[demand.Resource].IsPeople && _problem.Resources[demand.Resource].Capacity > 0;

    /// <summary>An absence or outage between two shifts keeps nobody from a task. Far ones stay, so that no calendar is laid out.</summary>
    private Booking? InWorkingTime(Booking booking)
    {
        var hours = booking.Worker is { } worker ? _workforce.HoursOf(worker) : _problem.Calendar;
        if (hours is null || booking.Until > Teams.ComparedUntil || !(booking.IsAbsence || booking is { IsOutage: true, Worker: null }))
        {
            return booking;
        }

        var first = hours.WorkAt(booking.From);
        var last = hours.WorkAt(booking.Until);
        return first < last ? booking with { From = hours.StartAt(first), Until = hours.EndAt(last) } : null;
    }
}
