using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;

namespace EtoDaemon.Formats.Tests.MsProject;

/// <summary>Small synthetic files that begin on Monday 4 January 2027, with MS Project's standard week unless they say otherwise.</summary>
internal static class ProjectSamples
{
    public static string Tag(string name, object content) => $"<{name}>{content}</{name}>";

    /// <summary>The head is on line 2, and the first task on line 3.</summary>
    public static string Project(string tasks, string head = "", string calendar = "", string tail = "", string calendars = "") => $"""
        <Project xmlns="http://schemas.microsoft.com/project"><Name>P</Name><StartDate>2027-01-04T08:00:00</StartDate>
        {head}<Calendars><Calendar><UID>1</UID>{calendar}</Calendar>{calendars}</Calendars><Tasks>
        {tasks}</Tasks>{tail}</Project>
        """;

    public static string Row(int uid, string more = "", int hours = 8, int level = 1) =>
        Tag("Task", Tag("UID", uid) + Tag("OutlineLevel", level) + Tag("Duration", $"PT{hours}H0M0S") + more) + "\n";

    public static string After(int uid, int type = 1, int lag = 0, int format = 7) =>
        Tag("PredecessorLink", Tag("PredecessorUID", uid) + Tag("Type", type) + Tag("LinkLag", lag) + Tag("LagFormat", format));

    public static string Constrained(int type, string date) => Tag("ConstraintType", type) + Tag("ConstraintDate", $"2027-{date}:00");

    public static string Exception(string from, string to, string more = "") => Tag("Exceptions", Tag(
        "Exception", Tag("TimePeriod", Tag("FromDate", $"{from}T00:00:00") + Tag("ToDate", $"{to}T23:59:00")) + more));

    public static string Resource(int uid, string name, string more = "") => Tag("Resource", Tag("UID", uid) + Tag("Name", name) + more);

    public static string Assigned(int task, int resource, string units = "1", string more = "") =>
        Tag("Assignment", Tag("TaskUID", task) + Tag("ResourceUID", resource) + Tag("Units", units) + more);

    public static string Staffed(string resources, string assignments) => Tag("Resources", resources) + Tag("Assignments", assignments);

    public static LoadedInput Read(string xml, InputOptions? options = null) => InputFile.Read("a.xml", Samples.Utf8(xml), options);

    public static OrderSpec OrderOf(LoadedInput input) => Assert.Single(input.File!.Orders);

    public static LedgerUpdate StateOf(LoadedInput input) => Assert.Single(input.Shops).Value;

    public static Plan PlanOf(LoadedInput input) => Planner.Replan(
        new PlanningState(input.Shops.Keys.Single()), StateOf(input).Facts, StateOf(input).Now, [],
        new PlanningOptions { Search = new SearchOptions { Iterations = 5, Threads = 1 } }).Plan!;

    /// <summary>Each task's id, with the day and time of its start in UTC.</summary>
    public static string Starts(string xml) => string.Join(
        ", ", PlanOf(Read(xml)).Tasks.OrderBy(task => task.Task).Select(task => $"{task.Task}: {task.Start:dd HH:mm}"));
}
