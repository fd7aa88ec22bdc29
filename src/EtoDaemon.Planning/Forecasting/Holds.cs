using EtoDaemon.Planning.Replanning;
using EtoDaemon.Solver;

namespace EtoDaemon.Planning.Forecasting;

/// <summary>A task that only keeps one worker, or some equipment or floor space, for as long as a running task needs it.</summary>
/// <param name="Running">That task's place among the running ones.</param>
/// <param name="Workers">The one who is kept, or none.</param>
internal sealed record Hold(int Running, ProblemTask Task, int[] Workers);

/// <summary>
/// Turns the bookings of running tasks, which are fixed, into tasks, whose durations can be sampled. They are tasks apart from the running
/// ones, because those go on even where their crews are booked twice.
/// </summary>
internal sealed class Holds
{
    // Keeps the sum of all durations within what a plan can hold.
    private const int LongestMinutes = 366 * 24 * 60;

    public Holds(Situation situation, Problem problem, List<RunningWork> running)
    {
        var outages = situation.Facts.Outages.FindAll(outage => outage.Until > situation.Clock.Now);
        var outageEnds = outages.Select(outage => situation.Axis.Ceiling(outage.Until)).ToHashSet();

        // No task can be planned across an outage, and a hold knows nothing of handing over. Such bookings stay as they are.
        bool CanHold(RunningWork task) => task.Row.Crews is null && !outages.Exists(outage =>
            outage.From < task.Row.End && TaskOptions.EquipmentOf(task.Facts.Spec, task.Row.Mode).ContainsKey(outage.Equipment));

        // A booking does not name its task, but it ends when that does.
        var endingAt = running.Index().Where(task => CanHold(task.Item)).ToLookup(task => situation.Axis.Ceiling(task.Item.Row.End));
        foreach (var booking in problem.Bookings)
        {
            var resource = problem.Resources[booking.Resource];
            bool IsOf(RunningWork task) => booking.Worker is { } worker
                ? problem.Teams?.AllRecur != false && task.Row.Workers.Contains(situation.Staff.Workers[worker].Id)
                : resource.Order is { } order ? task.Order == order : !outageEnds.Contains(booking.Until);
            if (booking is { From: 0, Until: < LongestMinutes, IsAbsence: false } && resource.Capacity > 0
                && endingAt[booking.Until].FirstOrDefault(task => IsOf(task.Item)) is (var index, { } holder))
            {
                var mode = new Mode(1, [new Demand(booking.Resource, Math.Min(booking.Units, resource.Capacity))], []);
                All.Add(booking.Worker is { } kept
                    ? new Hold(index, new ProblemTask(holder.Order, [mode]), [kept])
                    : new Hold(index, new ProblemTask(holder.Order, [mode with { IsElapsed = true }]), []));
            }
            else
            {
                OtherBookings.Add(booking);
            }
        }
    }

    public List<Hold> All { get; } = [];

    public List<Booking> OtherBookings { get; } = [];
}
