using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Formats.MsProject.Writing;

/// <summary>Workers and equipment as resources, and who and what each task has as assignments.</summary>
internal sealed class ResourceWriter
{
    /// <summary>A resource's Text1.</summary>
    public const string IdField = "205520904";

    private readonly OrderedDictionary<string, Resource> _resources = [];
    private readonly List<(TaskRow Row, Resource Resource, int Units)> _assignments = [];

    public ResourceWriter(Plan plan, Facts facts, IEnumerable<TaskRow> rows)
    {
        var orders = facts.Orders.ToDictionary(order => order.Id);
        plan.Workers.ToList().ForEach(worker => Find(Mspdi.WorkerMark + worker.Worker, worker.Name ?? worker.Worker, worker.Grade, 1));
        foreach (var row in rows)
        {
            _assignments.AddRange(row.Task.Workers.Select(worker => (row, Find(Mspdi.WorkerMark + worker, worker, null, 1), 1)));
            foreach (var (name, units) in row.Equipment)
            {
                var pool = EquipmentPool.For(orders[row.Task.Order], name, facts.Setup!);
                var id = pool.Owner is null ? name : $"{pool.Owner}/{name}";
                _assignments.Add((row, Find(Mspdi.EquipmentMark + id, id, "Equipment", pool.Units), units));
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
            xml.Group("Assignments", () => _assignments.ForEach(use => Write(xml, ++uid, use.Row, use.Resource, use.Units)));
        }
    }

    private static void Write(ProjectElements xml, Resource resource) => xml.Group("Resource", () =>
    {
        xml.Number("UID", resource.Uid);
        xml.Number("ID", resource.Uid);
        xml.Text("Name", resource.Name);
        xml.Number("Type", 1);
        xml.Text("Group", resource.Group);
        xml.Number("MaxUnits", resource.Units);
        xml.CustomValue(IdField, resource.MarkedId);
    });

    private static void Write(ProjectElements xml, int uid, TaskRow row, Resource resource, int units) => xml.Group("Assignment", () =>
    {
        xml.Number("UID", uid);
        xml.Number("TaskUID", row.Uid);
        xml.Number("ResourceUID", resource.Uid);
        xml.Number("PercentWorkComplete", row.Percent);
        xml.Time("ActualFinish", row.ActualFinish);
        xml.Time("ActualStart", row.ActualStart);
        xml.Duration("ActualWork", row.MinutesDone * units);
        xml.Time("Finish", row.Task.End);
        xml.Duration("RemainingWork", row.MinutesLeft * units);
        xml.Time("Start", row.Task.Start);
        xml.Number("Units", units);
        xml.Duration("Work", row.Minutes * units);
    });

    private Resource Find(string markedId, string name, string? group, int units) => _resources.TryGetValue(markedId, out var known)
        ? known
        : _resources[markedId] = new Resource(_resources.Count + 1, markedId, name, group, units);

    private sealed record Resource(int Uid, string MarkedId, string Name, string? Group, int Units);
}
