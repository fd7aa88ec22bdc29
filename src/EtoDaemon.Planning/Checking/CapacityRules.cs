using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Checking;

/// <summary>
/// Running work and outages may overload a worker, floor space or equipment. Planned work may never add to that.
/// </summary>
internal static class CapacityRules
{
    private const double Hair = 1e-6;

    public static IEnumerable<string> Check(Facts facts, List<CheckedTask> open, CheckedHours attendance, SpanRules spans, Instant now)
    {
        var equipment = facts.Setup!.Equipment;
        var calendar = attendance.ShopCalendar;
        var uses = new List<(Limit Limit, Use Use)>();
        var onClock = new HashSet<Limit>();
        void Add(Limit limit, string who, Instant from, Instant until, int units, bool planned) =>
            uses.Add((limit, new Use(who, from, until, units, planned)));

        foreach (var task in open)
        {
            var row = task.Row;
            var order = task.Order;
            foreach (var (place, crew) in row.AllCrews().Index())
            {
                foreach (var worker in crew.Workers.Distinct())
                {
                    var isReported = row.Status == TaskState.Running && row.Workers.Contains(worker);
                    Add(Worker(worker), row.Key().ToString(), crew.Start, crew.End, 1, !isReported && task.IsToCome(place, now));
                }
            }

            var needs = new List<(Limit Limit, int Units)>();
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
            if (task.HasOwnHours(attendance))
            {
                onClock.UnionWith(needs.Where(need => need.Units > 0).Select(need => need.Limit));
            }

            needs.ForEach(
                need => Add(need.Limit, row.Key().ToString(), row.Start, row.HoldsUntil(), need.Units, row.Status == TaskState.Planned));
        }

        // What a task holds in other hours than the shop's can also be overloaded at night.
        Func<Instant, double> TimeOf(Limit limit) => limit == Worker(limit.Name)
            ? instant => attendance.Of(limit.Name).ShiftMinutes(NodaConstants.UnixEpoch, instant)
            : (onClock.Contains(limit) ? WorkCalendar.Clock : calendar).WorkAt;

        return uses.GroupBy(use => use.Limit, use => use.Use)
            .SelectMany(group => Overloads(group.Key, group, TimeOf(group.Key), calendar.Zone))
            .Concat(facts.Outages.Select(outage => Shared(outage.Equipment, equipment)).Distinct()
                .SelectMany(
                    limit => Overloads(limit, UsesInOutages(limit, open, spans, now), WorkCalendar.Clock.WorkAt, calendar.Zone).Take(1)));
    }

    /// <summary>An outage counts only against the tasks that are at work.</summary>
    private static IEnumerable<Use> UsesInOutages(Limit limit, List<CheckedTask> open, SpanRules spans, Instant now)
    {
        var down = PeriodLists.Merged(spans.OutagesOf(limit.Name).Select(outage => outage.Period));
        var atWork =
            from task in open
            from held in SpanRules.SharedEquipment(task, task.Mode)
            where held.Key == limit.Name && down.Overlap(task.Row.Start, task.Row.End)
            from span in spans.SpansOf(task, now).CommonWith(down)
            select new Use(task.Row.Key().ToString(), span.From, span.Until, held.Value, task.Row.Status == TaskState.Planned);
        return atWork.Concat(spans.OutagesOf(limit.Name).Select(outage =>
            new Use("an outage", outage.Period.From, outage.Period.Until, (int)Math.Min(outage.Units, limit.Units), Planned: false)));
    }

    private static IEnumerable<string> Overloads(Limit limit, IEnumerable<Use> uses, Func<Instant, double> workAt, DateTimeZone zone)
    {
        var active = new PriorityQueue<Use, double>();
        var load = 0L;
        var planned = 0;
        foreach (var use in uses.Where(use => use.Units > 0 && workAt(use.Until) > workAt(use.From) + Hair).OrderBy(use => use.From))
        {
            while (active.TryPeek(out var ended, out var end) && end <= workAt(use.From) + Hair)
            {
                active.Dequeue();
                load = load - ended.Units;
                planned = planned - (ended.Planned ? 1 : 0);
            }

            active.Enqueue(use, workAt(use.Until));
            load = load + use.Units;
            planned = planned + (use.Planned ? 1 : 0);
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
