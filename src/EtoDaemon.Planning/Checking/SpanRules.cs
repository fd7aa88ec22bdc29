using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Checking;

/// <summary>The spans in which a task advances, which a plan must state truly where it states them.</summary>
internal sealed class SpanRules(Facts facts, CheckedHours hours)
{
    private readonly ILookup<string, (Period Period, long Units)> _outages = facts.Outages.ToLookup(
        outage => outage.Equipment, outage => (CheckedHours.Widened(outage.From, outage.Until), (long)(outage.Units ?? int.MaxValue)));

    public IEnumerable<(Period Period, long Units)> OutagesOf(string equipment) => _outages[equipment];

    public static IEnumerable<KeyValuePair<string, int>> SharedEquipment(CheckedTask task, ModeSpec? mode) =>
        (mode?.Equipment ?? task.Facts.Spec.Equipment).Where(need => need.Value > 0 && !task.Order.Placed.Equipment.ContainsKey(need.Key));

    /// <summary>Whether fewer units work than are held. Where more are held than there are, all of those are enough.</summary>
    public bool IsShort(KeyValuePair<string, int> held, int units, Instant at) =>
        _outages[held.Key].Where(outage => outage.Period.From <= at && at < outage.Period.Until)
            .Sum(outage => outage.Units) is > 0 and var down
        && units - down < held.Value;

    /// <summary>From the plan's time on. Only a running task may stand still for an outage.</summary>
    public List<Period> SpansOf(CheckedTask task, Instant now)
    {
        var from = Instant.Max(now, task.Row.Start);
        var atWork = task.IsElapsed
            ? new List<Period> { new(from, task.Row.End) }.Within(from, task.Row.HoldsUntil())
            : PeriodLists.Merged(
                task.Row.AllCrews().SelectMany(crew => hours.AtWork(crew.Workers, Instant.Max(from, crew.Start), crew.End)));
        foreach (var held in task.Row.Status == TaskState.Running ? SharedEquipment(task, task.Mode) : [])
        {
            var edges =
                _outages[held.Key].SelectMany(outage => new[] { outage.Period.From, outage.Period.Until }).Distinct().Order().ToList();
            var units = facts.Setup!.Equipment.GetValueOrDefault(held.Key);
            atWork = atWork.Without(
                [.. edges.Zip(edges.Skip(1), (one, next) => new Period(one, next)).Where(each => IsShort(held, units, each.From))]);
        }

        return atWork;
    }

    public string? FaultOf(CheckedTask task, Instant now) =>
        task.Row.Spans is { } stated && SpansOf(task, now) is var spans && !spans.SequenceEqual(stated)
            ? $"states spans of {Words.Number(stated.ToList().Length().TotalMinutes)} min that are not those in which it advances"
            : null;
}
