using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Formats.Sheets;

/// <summary>Gathers rows into tasks and tasks into orders.</summary>
internal sealed class OrderAssembler
{
    private const int MostHints = 50;

    private readonly List<OrderRow> _rows;
    private readonly SheetReport _report;
    private readonly SheetNumbers _numbers;
    private readonly SheetDates _dates;
    private readonly Durations _durations;
    private readonly RowDoubts _doubts;
    private readonly Dictionary<string, Dictionary<string, int>> _unitMaps = [];
    private readonly bool _namesAreOfTasks;
    private readonly bool _hasGrades;

    public OrderAssembler(List<OrderRow> rows, char? delimiter, ShopSetup setup, SheetOptions options, SheetReport report)
    {
        (_rows, _report, _hasGrades) = (rows, report, setup.Grades.Count > 0);
        (_durations, _doubts) = (new Durations(setup.Calendar), new RowDoubts(report));
        _numbers = new SheetNumbers(
            Entries(rows, Heading.Hours, Heading.WorkHours, Heading.Weight), delimiter, options.DecimalMark, report);
        _dates = new SheetDates(Entries(rows, Heading.Release, Heading.Due), options.DateOrder, report);
        _namesAreOfTasks = rows.Exists(row => row[Heading.OrderName] is not null) || rows.GroupBy(row => row.Order)
            .Any(order =>
                Entries(order, Heading.Name).Select(entry => entry.Text).Distinct(StringComparer.OrdinalIgnoreCase).Skip(1).Any());
    }

    public List<OrderSpec> Orders()
    {
        var orders = _rows.GroupBy(row => row.Order).ToList();
        if (orders.Count > Limits.OrdersPerFile)
        {
            _report.Error($"the file has {orders.Count} orders; the limit is {Limits.OrdersPerFile}");
            return [];
        }

        _doubts.CheckIds(orders, Heading.Order);
        return [.. orders.TakeWhile(_ => !_report.IsFull).Select(Order)];
    }

    private static IEnumerable<Entry> Entries(IEnumerable<OrderRow> rows, params Heading[] headings) =>
        rows.SelectMany(row => headings.Select(heading => row[heading])).OfType<Entry>();

    private OrderSpec Order(IGrouping<string, OrderRow> order)
    {
        var tasks = order.Where(row => row.Task.Length > 0).GroupBy(row => row.Task).ToList();
        if (tasks.Count > Limits.TasksPerOrder || (tasks.Count == 0 && _report.ErrorCount == 0))
        {
            var limit = tasks.Count == 0 ? "" : $"; the limit is {Limits.TasksPerOrder}";
            _report.Error(order.First().Row, $"order {UserText.Quote(order.Key)} has {tasks.Count} tasks{limit}");
        }

        var ids = tasks.ConvertAll(task => task.Key);
        var predecessors = new AfterList(tasks.Select(task => task.First()[Heading.Task]!.Cell!));
        Check(order, tasks, predecessors);
        var specs = tasks.ConvertAll(task => Task(task) with { After = After(task, predecessors, ids) });
        var after = specs.ToDictionary(task => task.Id, task => task.After);
        if (Precedence.Cycle(ids, id => after[id]) is { } cycle)
        {
            var first = tasks.Find(task => cycle.StartsWith($"\"{task.Key}\" after ", StringComparison.Ordinal)) ?? order;
            bool IsOnCycle(string id) => cycle.StartsWith($"\"{first.Key}\" after \"{id}\"", StringComparison.Ordinal);
            var cells = Entries(first, Heading.After).Where(entry => AfterFault(entry) is null).ToList();
            _report.Error(
                cells.Find(entry => predecessors.Split(entry).Known.Any(IsOnCycle)) ?? cells[0],
                $"closes a cycle in order {UserText.Quote(order.Key)}: {UserText.Printable(cycle)}");
        }

        return new OrderSpec
        {
            Id = order.Key,
            Name = Name(order, Heading.OrderName, !_namesAreOfTasks),
            Release = Agreed(order, Heading.Release, entry => _dates.Read(entry, BareDate.Start)),
            Due = Agreed(order, Heading.Due, entry => _dates.Read(entry, BareDate.LastMinute)),
            Weight = Agreed(order, Heading.Weight, _numbers.Weight) ?? 1,
            MaxParallel = Agreed(order, Heading.MaxParallel, entry => _numbers.Count(entry, 1, Limits.TasksPerOrder)),
            Tasks = specs,
        };
    }

    private void Check(IGrouping<string, OrderRow> order, List<IGrouping<string, OrderRow>> tasks, AfterList predecessors)
    {
        _doubts.CheckIds(tasks, Heading.Task);
        _doubts.CheckOrderNames(order);
        _doubts.CheckSummaries(tasks);
        var places = order.Index().ToDictionary(each => each.Item.Row, each => each.Index);
        tasks.ForEach(task => _doubts.CheckModes(task, places, entry => AfterFault(entry) is null ? predecessors.Split(entry).Known : []));
    }

    private TaskSpec Task(IGrouping<string, OrderRow> task)
    {
        var (modes, content) = (new List<ModeSpec>(), (ModeSpec?)null);
        var first = task.First();
        foreach (var row in task)
        {
            var (hours, work) = (row.Stated(Heading.Hours), row.Stated(Heading.WorkHours));
            var heading = hours is null ? Heading.WorkHours : Heading.Hours;
            var mode = new ModeSpec
            {
                Hours = _numbers.Hours(hours ?? work, _durations, () => UnitOf(row, heading)) ?? 0,
                Crew = Units(row, row.Header.Grades, Limits.Crew),
                Equipment = Units(row, row.Header.Equipment, Limits.Units),
            };
            var place = hours ?? work ?? row.Row[row.Header[Heading.Hours] ?? row.Header[Heading.WorkHours]]! with { Cell = null };
            _report.Passes(place, (hours, work) switch
            {
                (null, null) => $"task {UserText.Quote(task.Key)} needs Hours or Work hours",
                (not null, not null) => "stands beside Work hours; give one of the two",
                _ when row.Row.Sheet != first.Row.Sheet =>
                    $"repeats task {UserText.Quote(task.Key)} of sheet {UserText.Quote(first.Row.Sheet!)}",
                _ when content is not null || (work is not null && modes.Count > 0) =>
                    $"repeats task {UserText.Quote(task.Key)} of row {first.Row.Number}; a task with Work hours has one row",
                _ when modes.Count == Limits.ModesPerTask => $"is one mode more than the limit of {Limits.ModesPerTask}",
                _ => null,
            });
            if (hours is not null)
            {
                modes.Add(mode);
                WarnOfBlankCrew(row, mode);
            }
            else if (work is not null)
            {
                content = mode;
            }
        }

        var fewest = content is null ? 0 : 1;
        var least = Agreed(task, Heading.MinCrew, entry => _numbers.Count(entry, fewest, Limits.Crew));
        var spec = new TaskSpec
        {
            Id = task.Key,
            Name = Name(task, Heading.TaskName, _namesAreOfTasks),
            MinCrew = least,
            MaxCrew = Agreed(task, Heading.MaxCrew, entry => _numbers.Count(entry, fewest, Limits.Crew) is { } most
                && _report.Passes(entry, most < least ? $"is less than Min crew {least}" : null) ? most : (int?)null),
        };
        return content is null
            ? spec with { Modes = modes.ToArray() }
            : spec with { WorkHours = content.Hours, Needs = content.Crew, Equipment = content.Equipment };
    }

    private TimeUnit UnitOf(OrderRow row, Heading heading)
    {
        var (ofRow, ofColumn) = (row[Heading.Unit], row.Header.UnitOf(heading));
        if (Durations.UnitOf(ofRow?.Text ?? "") is { } unit)
        {
            return unit;
        }

        if (ofRow is not null)
        {
            _report.WarnAlike("unit", row.Row, () => $"{UserText.Quote(ofRow.Text)} is not a unit of time, and was ignored");
        }

        if (ofColumn is null)
        {
            var column = row.Header[heading]!;
            _report.WarnAlike("no unit", row.Header.Row, () =>
                $"column {column.Label} names no unit, so its bare numbers were read as hours; "
                + "if they are not, add (min) or (d) to its header");
        }

        return ofColumn ?? TimeUnit.Hour;
    }

    private void WarnOfBlankCrew(OrderRow row, ModeSpec mode)
    {
        // A sheet without any grade's column plans machines alone.
        var isOfMachines = row.Header.Grades.Count == 0 && mode.Equipment.Count > 0;
        if (_hasGrades && !isOfMachines && mode.Hours > 0 && row.Header.Grades.Values.All(column => row.Row.Filled(column) is null))
        {
            _report.WarnAlike("no crew", row.Row, () =>
                $"task {UserText.Quote(row.Task)} has no crew, so it is planned without workers; write 0 under a grade if that is meant");
        }
    }

    // Many rows share a crew, and a map for each would be most of a large sheet's memory.
    private Dictionary<string, int> Units(OrderRow row, Dictionary<string, Column> columns, int most)
    {
        var units = new Dictionary<string, int>();
        foreach (var (name, column) in columns)
        {
            // A tick under a piece of equipment means one of it.
            var entry = row.Row.Filled(column);
            var tick = columns == row.Header.Equipment ? entry?.Tick : null;
            if ((tick is { } ticked ? Convert.ToInt32(ticked) : _numbers.Count(entry, 0, most)) is > 0 and var count)
            {
                units[name] = count;
            }
        }

        var key = string.Join('\0', units.Select(each => $"{each.Key}\0{each.Value}"));
        return _unitMaps.TryAdd(key, units) ? units : _unitMaps[key];
    }

    private List<string> After(IGrouping<string, OrderRow> task, AfterList predecessors, List<string> ids)
    {
        var after = new List<string>();
        foreach (var entry in Entries(task, Heading.After).Where(entry => _report.Passes(entry, AfterFault(entry))))
        {
            var (known, unknown) = predecessors.Split(entry);
            after.AddRange(known);
            if (unknown.Count > 0)
            {
                var hint = _report.ErrorCount < MostHints ? Spelling.Hint(unknown[0], ids) : "";
                var named = unknown is [var only] && only == entry.Text
                    ? "is"
                    : $"names {string.Join(", ", unknown.Take(5).Select(UserText.Quote))}, which is";
                _report.Error(entry, $"{named} not a task of order {UserText.Quote(task.First().Order)}{hint}");
            }
        }

        return [.. after.Distinct()];
    }

    private static string? AfterFault(Entry entry) =>
        entry.Text.Length > Limits.AfterLength ? $"is longer than the limit of {Limits.AfterLength} characters"
        : entry.Cell is { Fault: null, Date: null } ? null
        : OrderRow.IdFault(entry, "task");

    private string? Name(IEnumerable<OrderRow> group, Heading heading, bool orPlainName) =>
        (Entries(group, heading).FirstOrDefault() ?? (orPlainName ? Entries(group, Heading.Name).FirstOrDefault() : null)) is { } entry
            ? NameIn(entry)
            : null;

    private string NameIn(Entry entry)
    {
        if (entry.Cell!.Fault is { } fault)
        {
            _report.WarnAlike("name", entry.Row, () => $"the name {UserText.Quote(entry.Text)} {fault}");
        }

        return UserText.Remark(entry.Text);
    }

    /// <summary>A value that may stand on any of several rows, as long as they agree.</summary>
    private T? Agreed<T>(IEnumerable<OrderRow> group, Heading heading, Func<Entry, T?> read)
        where T : struct
    {
        (Entry Entry, T Value)? first = null;
        foreach (var entry in Entries(group, heading).DistinctBy(entry => entry.Cell))
        {
            if (read(entry) is { } value)
            {
                var (earlier, expected) = first ??= (entry, value);
                _report.Passes(
                    entry, value.Equals(expected) ? null : $"differs from {UserText.Quote(earlier.Text)} in row {earlier.Row.Number}");
            }
        }

        return first?.Value;
    }
}
