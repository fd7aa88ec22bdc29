using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Tests.Stories;

/// <summary>
/// A shop's events, written briefly: JSON with single quotes, where <c>@6</c> is six hours after Monday 4 January 2027, 08:00 UTC.
/// The events have the ids e00, e01 and so on.
/// </summary>
internal sealed partial class Story
{
    public const string ThreeWorkers =
        "'grades':['junior','senior'],'workers':[{'worker':'j1','grade':'junior'},{'worker':'j2','grade':'junior'},{'worker':'s1','grade':'senior'}]";

    public const string OneWorker = "'grades':['junior','senior'],'workers':[{'worker':'j1','grade':'junior'}]";
    public const string DayShift = "'calendar':{'shifts':[{'days':['mon','tue','wed','thu','fri'],'from':'08:00','to':'16:00'}]}";

    public static readonly Instant Start = Instant.FromUtc(2027, 1, 4, 8, 0);

    public List<ShopEvent> Events { get; } = [];

    public static Instant Hour(double hours) => Start + Duration.FromSeconds(Math.Round(hours * 3600));

    public static double HourOf(Instant instant) => Math.Round((instant - Start).TotalHours, 4);

    public static Story Shop(params string[] fields) => new Story().Setup(0, fields);

    /// <summary>A task with one mode.</summary>
    public static string Job(string id, double hours, string after = "", string mode = "'crew':{'junior':1}") =>
        $"'task':'{id}','after':[{string.Join(',', after.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(task => $"'{task}'"))}],"
        + $"'modes':[{{'hours':{hours},{mode}}}]";

    public static Ledger LedgerOf(IEnumerable<ShopEvent> events)
    {
        var ledger = new Ledger();
        foreach (var shopEvent in events)
        {
            ledger.Add(shopEvent);
        }

        return ledger;
    }

    /// <summary>Three workers, unless the fields name others.</summary>
    public Story Setup(double hour, params string[] fields) =>
        At(
            hour,
            "shop.configured",
            string.Join(
                ',',
                fields.Any(field => field.Contains("'workers'", StringComparison.Ordinal)) ? fields : [ThreeWorkers, .. fields]));

    /// <param name="parts">Tasks, which begin with 'task', and the order's other fields.</param>
    public Story Order(string id, params string[] parts) => Order(0, id, parts);

    public Story Order(double hour, string id, params string[] parts) => At(hour, "order.placed", OrderOf(id, parts));

    public Story Revise(double hour, string id, params string[] parts) => At(hour, "order.revised", OrderOf(id, parts));

    public Story Add(double hour, EventData data)
    {
        Events.Add(new ShopEvent(new EventKey("mes", $"e{Events.Count:00}"), "hall", Moment.Of(Hour(hour)), data));
        return this;
    }

    /// <param name="task">As in "T/a".</param>
    public Story Task(double hour, string verb, string task, string fields = "") =>
        At(hour, $"task.{verb}", $"'order':'{task.Split('/')[0]}','task':'{task.Split('/')[1]}'{(fields.Length > 0 ? "," : "")}{fields}");

    public Story Retract(double hour, string id) => At(hour, "event.retracted", $"'id':'{id}'");

    public Story At(double hour, string type, string fields = "") => At(Hour(hour).ToString(), type, fields);

    public Story At(string time, string type, string fields = "")
    {
        var data = HourMark().Replace(fields, mark => $"'{Hour(double.Parse(mark.Groups[1].Value, CultureInfo.InvariantCulture))}'");
        var json = $"{{'id':'e{Events.Count:00}','source':'mes','type':'eto.{type}','subject':'hall','time':'{time}','data':{{{data}}}}}";
        var read = EventReader.Read(Encoding.UTF8.GetBytes(json.Replace('\'', '"')), Start).Single();
        Events.Add(read.Event ?? throw new InvalidOperationException(read.Reason));
        return this;
    }

    public LedgerUpdate Fold() => LedgerOf(Events).Advance();

    public Facts Facts() => Fold().Facts;

    public EventOutcome Outcome(Index index) => Fold().Outcomes.Single(outcome => outcome.Key == Events[index].Key);

    public TaskFacts FactsOf(string task) =>
        Facts().Orders.SelectMany(order => order.Tasks.Where(one => $"{order.Id}/{one.Id}" == task)).Single();

    private static string OrderOf(string id, string[] parts)
    {
        var isTask = parts.ToLookup(part => part.StartsWith("'task'", StringComparison.Ordinal));
        var tasks = string.Join(',', isTask[true].Select(task => $"{{{task}}}"));
        return string.Join(',', [$"'order':'{id}'", .. isTask[false], $"'tasks':[{tasks}]"]);
    }

    [GeneratedRegex(@"@(-?[0-9.]+)")]
    private static partial Regex HourMark();
}
