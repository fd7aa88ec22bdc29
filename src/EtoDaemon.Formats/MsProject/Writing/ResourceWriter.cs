using EtoDaemon.Formats.Exports;

namespace EtoDaemon.Formats.MsProject.Writing;

/// <summary>Workers and equipment as resources, and who and what each task has as assignments.</summary>
internal sealed class ResourceWriter
{
    /// <summary>A resource's Text1.</summary>
    public const string IdField = "205520904";

    private readonly OrderedDictionary<string, WrittenResource> _resources = [];
    private readonly List<(int Task, WorkPart Part, WrittenResource Resource, int Units)> _assignments = [];

    public ResourceWriter(Plan plan, Facts facts, IEnumerable<TaskRow> rows, WorkerNames names, CalendarWriter calendars)
    {
        var orders = facts.Orders.ToDictionary(order => order.Id);
        WrittenResource Person(string id, string? grade = null) => Find(Mspdi.WorkerMark + id, names.Of(id), grade, 1, calendars.UidOf(id));
        plan.Workers.ToList().ForEach(worker => Person(worker.Worker, worker.Grade));
        foreach (var row in rows)
        {
            _assignments.AddRange(row.Workers.Select(each => (row.Uid, each.Part, Person(each.Worker), 1)));
            foreach (var (name, units) in row.Equipment)
            {
                var pool = EquipmentPool.For(orders[row.Task.Order], name, facts.Setup!);
                var id = pool.Owner is null ? name : $"{pool.Owner}/{name}";
                _assignments.Add((row.Uid, row.Whole, Find(Mspdi.EquipmentMark + id, id, "Equipment", pool.Units), units));
            }
        }
    }

    public void Write(ProjectElements xml)
    {
        if (_resources.Count > 0)
        {
            xml.Group("Resources", () => _resources.Values.ToList().ForEach(resource => Write(xml, resource)));
        }

        if (_assignments.Count > 0)
        {
            var uid = 0;
            xml.Group("Assignments", () => _assignments.ForEach(use => Write(xml, ++uid, use.Task, use.Part, use.Resource, use.Units)));
        }
    }

    private static void Write(ProjectElements xml, WrittenResource resource) => xml.Group("Resource", () =>
    {
        xml.Number("UID", resource.Uid);
        xml.Number("ID", resource.Uid);
        xml.Text("Name", resource.Name);
        xml.Number("Type", 1);
        xml.Text("Group", resource.Group);
        xml.Number("MaxUnits", resource.Units);
        xml.Number("CalendarUID", resource.Calendar);
        xml.CustomValue(IdField, resource.MarkedId);
    });

    private static void Write(
        ProjectElements xml, int uid, int task, WorkPart part, WrittenResource resource, int units) => xml.Group("Assignment", () =>
    {
        xml.Number("UID", uid);
        xml.Number("TaskUID", task);
        xml.Number("ResourceUID", resource.Uid);
        xml.Number("PercentWorkComplete", part.Percent);
        xml.Time("ActualFinish", part.ActualFinish);
        xml.Time("ActualStart", part.ActualStart);
        xml.Duration("ActualWork", part.MinutesDone * units);
        xml.Number("Delay", part.DelayMinutes > 0 ? part.DelayMinutes * Mspdi.LagUnitsPerHour / 60 : null);
        xml.Time("Finish", part.End);
        xml.Duration("RemainingWork", part.MinutesLeft * units);
        xml.Time("Start", part.Start);
        xml.Number("Units", units);
        xml.Duration("Work", part.Minutes * units);
    });

    private WrittenResource Find(string markedId, string name, string? group, int units, int? calendar = null) =>
        _resources.TryGetValue(markedId, out var known)
            ? known
            : _resources[markedId] = new WrittenResource(_resources.Count + 1, markedId, name, group, units, calendar);

    private sealed record WrittenResource(int Uid, string MarkedId, string Name, string? Group, int Units, int? Calendar);
}
