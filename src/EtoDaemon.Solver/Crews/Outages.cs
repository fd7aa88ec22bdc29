using EtoDaemon.Solver.Profiles;

namespace EtoDaemon.Solver.Crews;

/// <summary>
/// The units that still work during each outage, and the tasks that are at work on them. An outage does not touch a task whose crew is
/// not at work, although that task holds its equipment meanwhile.
/// </summary>
internal sealed class Outages
{
    private readonly Dictionary<int, Outage[]> _ofResource;

    public Outages(Problem problem) => _ofResource = problem.Bookings
        .Where(booking => booking is { IsOutage: true, Worker: null })
        .GroupBy(booking => booking.Resource)
        .ToDictionary(own => own.Key, own => OutagesOf(own, Math.Max(1, problem.Resources[own.Key].Capacity)));

    /// <summary>When fewer units work than the mode holds, in order and apart. A running task stands still then.</summary>
    public Interval[] StopsOf(Mode mode)
    {
        var stops = mode.Demands.SelectMany(demand => _ofResource.GetValueOrDefault(demand.Resource, [])
            .Where(outage => outage.Working < Math.Min(demand.Units, outage.Capacity))
            .Select(outage => new Booking(0, outage.Period.From, outage.Period.Until)));
        return Array.ConvertAll(TrackLayout.Flatten(stops, 1), stop => stop.Period);
    }

    public bool AnyDuring(Mode mode, Placement placement) => _ofResource.Count > 0 && During(mode, placement).Any();

    /// <summary>0 where enough units work whenever the task does. Otherwise a time before which it cannot start.</summary>
    /// <param name="spans">In which it advances.</param>
    public int BlockedUntil(Mode mode, Placement placement, List<Interval> spans) =>
        Uses(mode, placement, spans).Select(use => use.Outage.BlockedUntil(use.Held)).Append(0).Max();

    public void Book(int task, Mode mode, Placement placement, List<Interval> spans)
    {
        foreach (var (outage, held) in Uses(mode, placement, spans))
        {
            outage.Users[task] = held;
        }
    }

    public void Unbook(int task, Mode mode, Placement placement)
    {
        foreach (var (outage, _) in During(mode, placement))
        {
            outage.Users.Remove(task);
        }
    }

    public void Clear()
    {
        foreach (var outages in _ofResource.Values)
        {
            Array.ForEach(outages, outage => outage.Users.Clear());
        }
    }

    private static Outage[] OutagesOf(IEnumerable<Booking> bookings, int capacity) =>
        Array.ConvertAll(TrackLayout.Flatten(bookings, capacity), down => new Outage(down.Period, capacity, capacity - down.Units));

    private IEnumerable<(Outage Outage, int Units)> During(Mode mode, Placement placement) =>
        mode.Demands.SelectMany(demand => _ofResource.GetValueOrDefault(demand.Resource, [])
            .Where(outage => outage.Period.From < placement.End && placement.Start < outage.Period.Until)
            .Select(outage => (outage, demand.Units)));

    /// <summary>In each outage, from the task's first minute of work to its last.</summary>
    private IEnumerable<(Outage Outage, Held Held)> Uses(Mode mode, Placement placement, List<Interval> spans)
    {
        foreach (var (outage, units) in During(mode, placement))
        {
            var (from, until) = outage.Period;
            if (spans.FindAll(span => span.From < until && from < span.Until) is [var first, ..] inside)
            {
                yield return (outage, new Held(Math.Max(from, first.From), Math.Min(until, inside[^1].Until), units));
            }
        }
    }

    private sealed record Outage(Interval Period, int Capacity, int Working)
    {
        public Dictionary<int, Held> Users { get; } = [];

        public int BlockedUntil(Held wanted)
        {
            var others = Users.Values.Where(other => other.From < wanted.Until && wanted.From < other.Until).ToList();
            foreach (var time in others.Select(other => Math.Max(other.From, wanted.From)).Append(wanted.From))
            {
                var atWork = others.FindAll(other => other.From <= time && time < other.Until);
                if (atWork.Sum(other => other.Units) + wanted.Units > Working)
                {
                    return wanted.Units > Working ? Period.Until : atWork.Min(other => other.Until);
                }
            }

            return 0;
        }
    }
}
