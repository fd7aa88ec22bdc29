using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>Absences, overtime, outages and former calendars are forgotten 90 days after their end, unless open work needs them.</summary>
internal sealed class Retention(Facts facts, Instant now)
{
    private static readonly Duration Least = Duration.FromDays(90);

    private Instant? _neededFrom;

    public bool Forgets(Instant end) => end < now - Least && end < (_neededFrom ??= NeededFrom());

    /// <summary>Work is counted from the starts of unfinished tasks, and lateness from due dates.</summary>
    private Instant NeededFrom() => facts.Orders
        .Where(order => order.Finished is null)
        .SelectMany(order => order.Tasks.Where(task => task.Completed is null).Select(FirstStart).Append(order.Due))
        .Min() ?? Instant.MaxValue;

    private static Instant? FirstStart(TaskFacts task) =>
        task.EarlierStints.Select(stint => stint.Start?.At).Append(task.Started?.At).Min();
}
