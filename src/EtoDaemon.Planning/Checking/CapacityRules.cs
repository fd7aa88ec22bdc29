using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Checking;

/// <summary>
/// Running work, absences and outages may overload a worker, floor space or equipment. Planned work may never add to that.
/// </summary>
internal static class CapacityRules
{
    public static IEnumerable<string> Check(Facts facts, IEnumerable<CheckedTask> open, WorkCalendar calendar)
    {
        var equipment = facts.Setup!.Equipment;
        var uses = new List<(Limit Limit, Use Use)>();
        var onClock = new HashSet<Limit>();
        void Add(Limit limit, string who, Instant from, Instant until, int units, bool planned) =>
            uses.Add((limit, new Use(who, from, until, units, planned)));

        foreach (var task in open)
        {
            var (row, order) = (task.Row, task.Order);
            var needs = row.Workers.Distinct().Select(worker => (Worker(worker), 1)).ToList();
            if (order.MaxParallel is { } places)
            {
                needs.Add((new Limit("The floor space of", order.Id, null, places), 1));
            }

            needs.AddRange(
                (task.Mode?.Equipment ?? task.Facts.Spec.Equipment).Select(need =>
                    (
                        order.Placed.Equipment.TryGetValue(need.Key, out var own)
                            ? new Limit("Equipment", need.Key, order.Id, own)
                            : Shared(need.Key, equipment),
                        need.Value)));
            if (task.IsElapsed)
            {
                onClock.UnionWith(needs.Where(need => need.Item2 > 0 && need.Item1 != Worker(need.Item1.Name)).Select(need => need.Item1));
            }

            needs.ForEach(need => Add(need.Item1, row.Key().ToString(), row.Start, row.End, need.Item2, row.Status == TaskState.Planned));
        }

        facts.Absences.ForEach(absence => Add(Worker(absence.Worker), "an absence", absence.From, absence.Until, 1, false));
        foreach (var outage in facts.Outages)
        {
            var limit = Shared(outage.Equipment, equipment);
            Add(limit, "an outage", outage.From, outage.Until, outage.Units ?? limit.Units, false);
        }

        // What a task on the clock holds can also be overloaded at night.
        return uses.GroupBy(use => use.Limit, use => use.Use)
            .SelectMany(group => Overloads(group.Key, group, onClock.Contains(group.Key) ? WorkCalendar.Clock : calendar, calendar.Zone));
    }

    private static IEnumerable<string> Overloads(Limit limit, IEnumerable<Use> uses, WorkCalendar calendar, DateTimeZone zone)
    {
        var active = new PriorityQueue<Use, double>();
        var (load, planned) = (0L, 0);
        foreach (var use in uses.Where(use => use.Units > 0 && calendar.MinutesBetween(use.From, use.Until) > 0).OrderBy(use => use.From))
        {
            while (active.TryPeek(out var ended, out var end) && end <= calendar.WorkAt(use.From))
            {
                active.Dequeue();
                (load, planned) = (load - ended.Units, planned - (ended.Planned ? 1 : 0));
            }

            active.Enqueue(use, calendar.WorkAt(use.Until));
            (load, planned) = (load + use.Units, planned + (use.Planned ? 1 : 0));
            if (planned > 0 && load > limit.Units)
            {
                var holders = Words.List(active.UnorderedItems.Take(6).Select(item => item.Element.Who));
                yield return $"{limit.Kind} {limit.Name}{(limit.Owner is null ? "" : $" of {limit.Owner}")} is overloaded on "
                    + $"{Words.Time(use.From, zone)}: {load} of {limit.Units}, by {holders}{(active.Count > 6 ? ", among others" : "")}.";
            }
        }
    }

    private static Limit Worker(string id) => new("Worker", id, null, 1);

    private static Limit Shared(string name, IReadOnlyDictionary<string, int> equipment) =>
        new("Equipment", name, null, equipment.GetValueOrDefault(name));

    private readonly record struct Limit(string Kind, string Name, string? Owner, int Units);

    private sealed record Use(string Who, Instant From, Instant Until, int Units, bool Planned);
}
