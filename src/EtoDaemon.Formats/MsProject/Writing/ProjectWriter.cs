using System.Xml;
using EtoDaemon.Formats.Exports;

namespace EtoDaemon.Formats.MsProject.Writing;

/// <summary>Writes a plan as MS Project XML, with a summary task for each order. The schema fixes the order of all elements.</summary>
internal sealed class ProjectWriter
{
    private const int Project2007 = 12;
    private const int FixedDuration = 1;
    private const int NotesLength = 30_000;

    // A task's Text1 and Text2.
    private const string OrderField = "188743731";
    private const string TaskField = "188743734";

    private readonly Plan _plan;
    private readonly Facts _facts;
    private readonly CalendarWriter _calendars;
    private readonly WorkCalendar _calendar;
    private readonly ProjectElements _xml;
    private readonly OrderedDictionary<TaskKey, TaskRow> _rows = [];
    private int _position;

    private ProjectWriter(XmlWriter xml, Plan plan, Facts facts)
    {
        _plan = plan;
        _facts = facts;
        _calendars = new CalendarWriter(plan);
        _calendar = WorkCalendar.For(plan.TimeZone, _calendars.Shifts);
        // The file's calendars have no absences, so durations must not leave them out.
        var present = plan.Workers.Select(worker => worker with { Absences = [] });
        var time = new CrewHours(plan with { Calendar = _calendars.Shifts, Workers = [.. present] });
        _xml = new ProjectElements(xml, _calendar.Zone);
        var specs =
            facts.Orders.SelectMany(order => order.Tasks.Select(task => (new TaskKey(order.Id, task.Id), task.Spec))).ToDictionary();

        // An order that came from MS Project keeps its UIDs.
        var keepsIds = plan.Tasks.All(task => AsUid(task.Task) > 0) && plan.Tasks.DistinctBy(task => task.Task).Count() == plan.Tasks.Count;
        foreach (var task in plan.Tasks)
        {
            var uid = keepsIds ? AsUid(task.Task) : _rows.Count + 1;
            _rows.Add(task.Key(), new TaskRow(uid, task, specs.GetValueOrDefault(task.Key()), _calendar, time, plan.AsOf));
        }
    }

    /// <param name="facts">Those that the plan was made from. They give links and equipment.</param>
    public static byte[] ToBytes(Plan plan, Facts facts)
    {
        using var bytes = new MemoryStream();
        var settings = new XmlWriterSettings
        {
            Encoding = new UTF8Encoding(false),
            Indent = true,
            IndentChars = "\t",
            NewLineChars = "\n",
            NewLineHandling = NewLineHandling.Entitize,
        };
        using (var xml = XmlWriter.Create(bytes, settings))
        {
            xml.WriteStartDocument(standalone: true);
            new ProjectWriter(xml, plan, facts).WriteProject();
        }

        return bytes.ToArray();
    }

    private static int AsUid(string id) =>
        id is [not '0', ..] && id.Length < 8 && int.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out var uid) ? uid : 0;

    private void WriteProject() => _xml.Group("Project", () =>
    {
        var only = _plan.Orders is [var order] ? order : null;
        var days = _calendars.MinutesByDay();
        _xml.Number("SaveVersion", Project2007);
        _xml.Text("Name", only?.Order ?? _plan.Shop);
        _xml.Text("Title", only is null ? _plan.Name ?? _plan.Shop : only.Name ?? only.Order);
        _xml.Text("Subject", Mspdi.ZoneMark + _plan.TimeZone);
        _xml.Flag("ScheduleFromStart", true);
        _xml.Time("StartDate", _plan.Tasks.Select(task => task.Start).Append(_plan.AsOf).Min());
        _xml.Time("FinishDate", _plan.End);

        // The schema demands a currency, though there are no costs.
        _xml.Text("CurrencyCode", "USD");
        _xml.Number("CalendarUID", CalendarWriter.Uid);
        _xml.Number("MinutesPerDay", days.Max());
        _xml.Number("MinutesPerWeek", days.Sum());
        _xml.Number("DefaultTaskType", FixedDuration);
        _xml.Number("DurationFormat", Mspdi.HoursFormat);
        _xml.Time("StatusDate", _plan.AsOf);
        _xml.Group("ExtendedAttributes", () =>
        {
            DeclareField(OrderField, "Text1", Mspdi.OrderAlias);
            DeclareField(TaskField, "Text2", Mspdi.TaskAlias);
            DeclareField(ResourceWriter.IdField, "Text1", Mspdi.ShopIdAlias);
        });
        var names = new WorkerNames(_plan);
        _calendars.Write(_xml, names);
        _xml.Group("Tasks", WriteOrders);
        new ResourceWriter(_plan, _facts, _rows.Values, names, _calendars).Write(_xml);
    });

    private void DeclareField(string id, string name, string alias) => _xml.Group("ExtendedAttribute", () =>
    {
        _xml.Text("FieldID", id);
        _xml.Text("FieldName", name);
        _xml.Text("Alias", alias);
    });

    private void WriteOrders()
    {
        var rows = _rows.Values.ToLookup(row => row.Task.Order);
        var unplanned = _plan.Unplanned.ToLookup(task => task.Order);
        var uid = _rows.Values.Select(row => row.Uid).DefaultIfEmpty().Max();
        foreach (var order in _plan.Orders)
        {
            WriteSummary(++uid, order, [.. rows[order.Order]], [.. unplanned[order.Order]]);
            rows[order.Order].ToList().ForEach(WriteTask);
        }
    }

    private void WriteSummary(int uid, PlanOrder order, List<TaskRow> rows, List<UnplannedTask> unplanned) => _xml.Group("Task", () =>
    {
        var start = rows.Min(row => (Instant?)row.Task.Start) ?? _plan.AsOf;
        var end = rows.Max(row => (Instant?)row.Task.End) ?? start;
        var name = order.Name is null ? order.Order : $"{order.Order} {order.Name}";
        WriteHead(uid, unplanned.Count > 0 ? $"(incomplete) {name}" : name, level: 1, start, end);
        _xml.Duration("Duration", (long)Math.Round(_calendar.MinutesBetween(start, end)));
        _xml.Number("DurationFormat", Mspdi.HoursFormat);
        _xml.Flag("Summary", true);
        _xml.Time("Deadline", order.Due);
        var reasons = unplanned.Select(task => $"{task.Task} is not planned: {task.Reason}");
        _xml.Text("Notes", unplanned.Count > 0 ? string.Join('\n', reasons) : null, NotesLength);
        _xml.CustomValue(OrderField, order.Order);
    });

    private void WriteTask(TaskRow row) => _xml.Group("Task", () =>
    {
        var task = row.Task;
        WriteHead(row.Uid, task.Name ?? task.Task, level: 2, task.Start, task.End);
        _xml.Duration("Duration", row.Whole.Minutes);
        _xml.Number("DurationFormat", row.IsElapsed ? Mspdi.ElapsedHoursFormat : Mspdi.HoursFormat);
        _xml.Duration("Work", row.Workers.Sum(each => each.Part.Minutes) + (row.Whole.Minutes * row.Equipment.Sum(need => need.Value)));
        _xml.Flag("EffortDriven", false);
        _xml.Flag("Estimated", false);
        _xml.Flag("Milestone", row.Whole.Minutes == 0);
        _xml.Flag("Summary", false);
        _xml.Number("PercentComplete", row.Whole.Percent);
        _xml.Time("ActualStart", row.Whole.ActualStart);
        _xml.Time("ActualFinish", row.Whole.ActualFinish);
        _xml.Duration("ActualDuration", row.Whole.MinutesDone);
        _xml.Duration("RemainingDuration", row.Whole.MinutesLeft);

        // MS Project would otherwise pull each task forward to its links, whoever is free.
        var constraint = task.Status != TaskState.Planned ? Constraint.AsSoonAsPossible
            : task.Pinned == task.Start ? Constraint.MustStartOn
            : Constraint.StartNoEarlierThan;
        _xml.Number("ConstraintType", (int)constraint);
        _xml.Number("CalendarUID", -1);
        _xml.Time("ConstraintDate", task.Status == TaskState.Planned ? task.Start : (Instant?)null);
        WriteLinks(row);
        _xml.CustomValue(OrderField, task.Order);
        _xml.CustomValue(TaskField, task.Task);
    });

    private void WriteHead(int uid, string name, int level, Instant start, Instant end)
    {
        _xml.Number("UID", uid);
        _xml.Number("ID", ++_position);
        _xml.Text("Name", name);
        _xml.Number("Type", FixedDuration);
        _xml.Number("OutlineLevel", level);
        _xml.Time("Start", start);
        _xml.Time("Finish", end);
    }

    // MS Project allows one link between two tasks. The constraint keeps what the others did.
    private void WriteLinks(TaskRow row)
    {
        foreach (var (predecessor, link) in row.Links
            .Select(link => (Row: _rows.GetValueOrDefault(new TaskKey(link.Order ?? row.Task.Order, link.Task)), Link: link))
            .Where(pair => pair.Row is not null)
            .DistinctBy(pair => pair.Row))
        {
            _xml.Group("PredecessorLink", () =>
            {
                _xml.Number("PredecessorUID", predecessor!.Uid);
                _xml.Number("Type", Array.IndexOf(Mspdi.LinkTypes, link.Type));
                _xml.Flag("CrossProject", false);
                _xml.Number("LinkLag", (long)link.LagMinutes * Mspdi.LagUnitsPerHour / 60);
                _xml.Number("LagFormat", link.Elapsed ? Mspdi.ElapsedHoursFormat : Mspdi.HoursFormat);
            });
        }
    }
}
