using EtoDaemon.Planning.Plans;
using NodaTime;

namespace EtoDaemon.Planning.Explaining;

/// <summary>Running tasks that hold more than there is, or something that is absent or down while they would work.</summary>
internal sealed class Overloads(Occupancy resource, PlanNetwork network)
{
    // Crews that have handed over, or are yet to take over, are no report of the floor.
    private readonly List<Holding> _running = resource.Holds
        .FindAll(hold => hold.Task is not null && (hold.Crew == 0 || hold.From <= network.AsOf) && hold.Until > network.AsOf);
    private readonly List<Holding> _downtimes = [.. resource.Holds.Where(hold => hold.Task is null).OrderBy(down => down.Start)];
    private readonly long _now = resource.Up(network.AsOf);

    public IEnumerable<PlanWarning> Warnings()
    {
        var isCrew = resource.Kind == WaitKind.Crew;
        var overload = Overload();
        foreach (var hold in _running)
        {
            var task = hold.Task!;
            PlanWarning Warn(string code, string message) => new(code, task.Row.Order, task.Row.Task, message);
            if (overload is not null)
            {
                yield return Warn(isCrew ? WarningCodes.DoubleBooked : WarningCodes.OverCapacity, overload);
            }

            if (_downtimes.Find(
                down => LoadAt(down, _running) + LoadAt(down, _downtimes) > resource.Capacity && Costs(down, task)) is { } clash)
            {
                var from = clash.Start > _now ? $"from {network.Time(resource.Calendar.StartAt(clash.Start))} " : "";
                var standsStill = LoadAt(clash, _downtimes) + Math.Min(hold.Units, resource.Capacity) > resource.Capacity;
                var when = $"{from}until {network.Time(clash.Until)}{(standsStill ? ". The task stands still meanwhile" : "")}";
                yield return isCrew
                    ? Warn(WarningCodes.WorkerAbsent,
                        $"{network.Names.OfWorker(resource.Name)} is on {network.Names.InFull(task)}, but is absent {when}.")
                    : Warn(WarningCodes.OverCapacity, $"{network.Names.InFull(task)} holds {resource.Name}, which is down {when}.");
            }
        }
    }

    private string? Overload()
    {
        var load = _running.Sum(hold => (long)hold.Units);
        var all = Words.List(_running.Select(hold => network.Names.InFull(hold.Task!)));
        return load <= resource.Capacity ? null : resource.Kind switch
        {
            WaitKind.Crew => $"{network.Names.OfWorker(resource.Name)} is on {_running.Count} running tasks at once: {all}.",
            WaitKind.FloorSpace =>
                $"{resource.Name} has room for {Words.Count(resource.Capacity, "task")} at once, but runs {_running.Count}: {all}.",
            _ => $"Running work holds {load} of {resource.Name}, and there {(resource.Capacity == 1 ? "is" : "are")} only {resource.Capacity}: {all}.",
        };
    }

    private long LoadAt(Holding downtime, List<Holding> holds)
    {
        var minute = Math.Max(downtime.Start, _now);
        return holds.Where(hold => hold.Start <= minute && minute < hold.End).Sum(hold => (long)hold.Units);
    }

    /// <summary>It costs nothing outside the task's hours, or where another crew stands in.</summary>
    private bool Costs(Holding downtime, NetworkTask task) => downtime.Start < resource.Up(task.Row.End) && (resource.Kind == WaitKind.Crew
        ? task.Time is not { } time || time.Standstills(network.AsOf)?.Exists(stop => stop.Worker == resource.Name) == true
        : network.WouldWork(task, Instant.Max(downtime.From, network.AsOf), Instant.Min(downtime.Until, task.Row.End)));
}
