using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using NodaTime;

namespace EtoDaemon.Planning.Explaining;

/// <summary>Units of a resource that either a task holds, or that are absent or down for a time.</summary>
/// <param name="Start">With <paramref name="End"/>: in the minutes of the resource's calendar.</param>
/// <param name="Crew">For a worker: which of the task's crews they are in.</param>
internal sealed record Holding(long Start, long End, int Units, NetworkTask? Task, int Crew = 0)
{
    public Calendars.Period? Downtime { get; init; }

    public PlanCrew? Turn { get; init; }

    public Instant From => Downtime?.From ?? Turn?.Start ?? Task!.Row.Start;

    public Instant Until => Downtime?.Until ?? Turn?.End ?? Task!.Row.HoldsUntil();
}

/// <summary>A worker, an order's floor space or a kind of equipment, with what holds it from now on.</summary>
internal sealed record Occupancy(WaitKind Kind, string Name, int Capacity, List<Holding> Holds)
{
    /// <summary>A worker's own, or the shop's. It is the clock where no one calendar covers all the time in which it can be used.</summary>
    public required WorkCalendar Calendar { get; set; }

    public Holding[] HoldsByStart => field ??= [.. Holds.OrderBy(hold => hold.Start)];

    public long Up(Instant instant) => (long)Math.Ceiling(Calendar.WorkAt(instant));

    public long Down(Instant instant) => (long)Math.Floor(Calendar.WorkAt(instant));
}
