using System.Globalization;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Tests.Stories;

/// <summary>Plans written out row by row, so that checks and explanations are tested without a solver.</summary>
internal static class Sketch
{
    /// <param name="rows">
    /// Such as "T/a 0-4 j1 j2", which may go on with "running" or "done" and "mode2" or "work"; or "T/a unplanned". Several crews
    /// follow in place of the workers, as in "T/a 0-32 j1:0-32 j2+s1:8-16".
    /// </param>
    public static Plan Of(Facts facts, double asOf, params string[] rows)
    {
        var calendar = WorkCalendar.For(facts.Setup!.TimeZone, facts.Setup.Calendar);
        var words = rows.Select(row => row.Split(' ', '/')).ToLookup(row => row[2] == "unplanned");
        var tasks = words[false].Select(Row).ToList();
        var end = tasks.Where(task => task.Status != TaskState.Done).Select(task => task.End).DefaultIfEmpty(Story.Hour(asOf)).Max();
        return new Plan
        {
            Shop = "hall",
            AsOf = Story.Hour(asOf),
            End = end,
            MakespanHours = calendar.HoursBetween(Story.Hour(asOf), end),
            TimeZone = facts.Setup.TimeZone,
            Calendar = facts.Setup.Calendar,
            Tasks = tasks,
            Unplanned = [.. words[true].Select(row => new UnplannedTask(row[0], row[1], "no reason"))],
            Orders =
            [
                .. tasks
                    .GroupBy(
                        task => task.Order,
                        (id, own) => (Id: id, End: own.Max(task => task.End), facts.Orders.Find(order => order.Id == id)?.Due))
                    .Select(order => new PlanOrder
                    {
                        Order = order.Id,
                        End = order.End,
                        Due = order.Due,
                        LateHours = order.Due is { } due ? Math.Max(0, calendar.HoursBetween(due, order.End)) : 0,
                    }),
            ],
        };
    }

    public static PlanTask Row(this Plan plan, string task) => plan.Tasks.Single(row => row.Key().ToString() == task);

    /// <summary>Start and end in hours, as in "0-4".</summary>
    public static string Span(this Plan plan, string task) => $"{Story.HourOf(plan.Row(task).Start)}-{Story.HourOf(plan.Row(task).End)}";

    public static string Crew(this Plan plan, string task) => string.Join(' ', plan.Row(task).Workers.Order(StringComparer.Ordinal));

    /// <summary>Such as "overrun T/a", sorted.</summary>
    public static string[] Labels(this IEnumerable<PlanWarning> warnings) =>
        [.. warnings.Select(warning => $"{warning.Code} {warning.Order}/{warning.Task}".TrimEnd('/')).Order(StringComparer.Ordinal)];

    private static PlanTask Row(string[] words)
    {
        var hours = Hours(words[2]);
        var crews = words.Where(word => word.Contains(':', StringComparison.Ordinal)).Select(word => word.Split(':'))
            .Select(crew => new PlanCrew(crew[0].Split('+'), Hours(crew[1])[0], Hours(crew[1])[1])).ToList();
        var mode = words.FirstOrDefault(word => word.StartsWith("mode", StringComparison.Ordinal));
        return new PlanTask
        {
            Order = words[0],
            Task = words[1],
            Start = hours[0],
            End = hours[1],
            Status = words.Contains("running") ? TaskState.Running : words.Contains("done") ? TaskState.Done : TaskState.Planned,
            Mode = words.Contains("work") ? null : int.Parse(mode?[4..] ?? "1", CultureInfo.InvariantCulture),
            Workers = crews.FirstOrDefault()?.Workers
                ?? [.. words.Skip(3).Where(word => word is not ("running" or "done" or "work") && word != mode)],
            Crews = crews.Count == 0 ? null : crews,
        };
    }

    private static List<Instant> Hours(string span) =>
        [.. span.Split('-').Select(hour => Story.Hour(double.Parse(hour, CultureInfo.InvariantCulture)))];
}
