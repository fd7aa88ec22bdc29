namespace EtoDaemon.Formats.Sheets;

/// <summary>Gathers rows into tasks and tasks into orders.</summary>
internal sealed class OrderAssembler(List<OrderRow> rows, char? delimiter, ShopSetup setup, SheetOptions options, SheetReport report)
{
    private static readonly (Heading Heading, OrderFields Field)[] OrderColumns =
    [
        (Heading.Name, OrderFields.Name), (Heading.OrderName, OrderFields.Name), (Heading.Release, OrderFields.Release),
        (Heading.Due, OrderFields.Due), (Heading.Weight, OrderFields.Weight), (Heading.MaxParallel, OrderFields.MaxParallel),
    ];

    private readonly List<OrderRow> _rows = rows;
    private readonly SheetReport _report = report;
    private readonly Durations _durations = Durations.Of(setup.Calendar);
    private readonly IReadOnlyList<string> _grades = setup.Grades;
    private readonly ILookup<string, string>? _shopTasks = options.ShopTasks;
    private readonly RowDoubts _doubts = new(report);
    private readonly PercentsDone _percents = new(Entries(rows, Heading.PercentDone), report);
    private readonly SheetDates _dates = new(Entries(rows, Heading.Release, Heading.Due), options.DateOrder, report);
    private readonly SheetNumbers _numbers =
        new(Entries(rows, Heading.Hours, Heading.WorkHours, Heading.Weight), delimiter, options.DecimalMark, report);

    private readonly Dictionary<string, Dictionary<string, int>> _unitMaps = [];
    private readonly bool _namesAreOfTasks = rows.Exists(row => row[Heading.OrderName] is not null) || rows.GroupBy(row => row.Order)
        .Any(order => Entries(order, Heading.Name).Select(entry => entry.Text).Distinct(StringComparer.OrdinalIgnoreCase).Skip(1).Any());

    /// <summary>What the column Percent done says of the <see cref="Orders"/> that were read. A task at 0% has nothing to report.</summary>
    public List<TaskProgressed> Progress { get; } = [];

    public List<OrderSpec> Orders()
    {
        var orders = _rows.GroupBy(row => row.Order).ToList();
        if (orders.Count > Limits.OrdersPerFile)
        {
            _report.Error($"the file has {orders.Count} orders; the limit is {Limits.OrdersPerFile}");
            return [];
        }

        _doubts.CheckIds(orders, Heading.Order);
        var known = new KnownIds(orders, _shopTasks);
        return [.. orders.TakeWhile(_ => !_report.IsFull).Select(order => Order(order, known))];
    }

    /// <summary>By order, the fields that have a column above one of its rows.</summary>
    public Dictionary<string, OrderFields> StatedFields()
    {
        OrderFields Under(Header header) => OrderColumns.Where(each => header[each.Heading] is not null)
            .Where(each => each.Heading != Heading.Name || !_namesAreOfTasks).Aggregate(OrderFields.None, (all, each) => all | each.Field);
        var byHeader = _rows.Select(row => row.Header).Distinct().ToDictionary(header => header, Under);
        return _rows.AggregateBy(row => row.Order, OrderFields.None, (all, row) => all | byHeader[row.Header]).ToDictionary();
    }

    private static IEnumerable<Entry> Entries(IEnumerable<OrderRow> rows, params Heading[] headings) =>
        rows.SelectMany(row => headings.Select(heading => row[heading])).OfType<Entry>();

    private OrderSpec Order(IGrouping<string, OrderRow> order, KnownIds known)
    {
        var tasks = order.Where(row => row.Task.Length > 0).GroupBy(row => row.Task).ToList();
        if (tasks.Count > Limits.TasksPerOrder || (tasks.Count == 0 && _report.ErrorCount == 0))
        {
            var limit = tasks.Count == 0 ? "" : $"; the limit is {Limits.TasksPerOrder}";
            _report.Error(order.First().Row, $"order {UserText.Quote(order.Key)} has {tasks.Count} tasks{limit}");
        }

        var ids = tasks.ConvertAll(task => task.Key);
        var predecessors = new Predecessors(order.Key, known, _numbers, _durations, _report);
        Check(order, tasks, predecessors);
        var specs = tasks.ConvertAll(task => predecessors.AddTo(Task(task), Entries(task, Heading.After)));
        tasks.ForEach(ReadProgress);
        var after = specs.ToDictionary(task => task.Id, task => task.Links.Count == 0
            ? task.After
            : [.. task.AllLinks.Where(link => link.Order is null).Select(link => link.Task)]);
        if (Precedence.Cycle(ids, id => after[id]) is { } cycle)
        {
            var first = tasks.Find(task => cycle.StartsWith($"\"{task.Key}\" after ", StringComparison.Ordinal)) ?? order;
            bool IsOnCycle(string id) => cycle.StartsWith($"\"{first.Key}\" after \"{id}\"", StringComparison.Ordinal);
            var cells = Entries(first, Heading.After).ToList();
            _report.Error(
                cells.Find(entry => predecessors.In(entry).Exists(each => each.Order is null && IsOnCycle(each.Task))) ?? cells[0],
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

    private void Check(IGrouping<string, OrderRow> order, List<IGrouping<string, OrderRow>> tasks, Predecessors predecessors)
    {
        _doubts.CheckIds(tasks, Heading.Task);
        _doubts.CheckOrderNames(order);
        _doubts.CheckSummaries(tasks);
        var places = order.Index().ToDictionary(each => each.Item.Row, each => each.Index);
        tasks.ForEach(task => _doubts.CheckModes(task, places, entry =>
            predecessors.In(entry).ConvertAll(each => $"{each.Order}\n{each.Task}\n{each.Type}\n{each.Lag}")));
    }

    private void ReadProgress(IGrouping<string, OrderRow> task)
    {
        double? Read(Entry entry) => _percents.Read(entry, task.First(row => row.Row == entry.Row).Header.IsOwn(Heading.PercentDone));
        if (Agreed(task, Heading.PercentDone, Read) is > 0 and var percent)
        {
            Progress.Add(new TaskProgressed(task.First().Order, task.Key, percent, IsImported: true));
        }
    }

    private TaskSpec Task(IGrouping<string, OrderRow> task)
    {
        var modes = new List<ModeSpec>();
        ModeSpec? content = null;
        var first = task.First();
        foreach (var row in task)
        {
            var hours = row.Stated(Heading.Hours);
            var work = row.Stated(Heading.WorkHours);
            var heading = hours is null ? Heading.WorkHours : Heading.Hours;
            var elapsed = SignOfElapsed(row, hours ?? work);
            var durations = elapsed is null ? _durations : Durations.OnTheClock;
            var mode = new ModeSpec
            {
                Hours = _numbers.Hours(hours ?? work, durations, () => UnitOf(row, heading)) ?? 0,
                Elapsed = elapsed is not null,
                Crew = Units(row, row.Header.Places, Limits.Crew),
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
            if (elapsed is not null && (work is not null || mode.Crew.Count > 0))
            {
                _report.Error(elapsed, "makes the task run round the clock without a crew, so it needs Hours and no workers; "
                    + "give the work before or after it a task of its own");
            }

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
            Handover = Agreed(task, Heading.Handover, ReadHandover),
            MinCrew = least,
            MaxCrew = Agreed(task, Heading.MaxCrew, entry => _numbers.Count(entry, fewest, Limits.Crew) is { } most
                && _report.Passes(entry, most < least ? $"is less than Min crew {least}" : null) ? most : (int?)null),
        };
        return content is null
            ? spec with { Modes = modes.ToArray() }
            : spec with { WorkHours = content.Hours, Needs = content.Crew, Equipment = content.Equipment };
    }

    // 0.1.0 ignored this column, and a sheet may have one for the date of the handover to the customer.
    private bool? ReadHandover(Entry entry)
    {
        if (entry is { YesOrNo: null, SaysNothing: false })
        {
            _report.WarnAlike("handover", entry.Row, () =>
                $"{UserText.Quote(entry.Text)} in column {entry.Column.Label} is neither yes nor no, and was ignored");
        }

        return entry.YesOrNo;
    }

    /// <summary>The cell that makes a row's time elapsed: a tick in that column, or a duration such as 20eh.</summary>
    private Entry? SignOfElapsed(OrderRow row, Entry? duration)
    {
        var entry = row.Stated(Heading.Elapsed);
        var tick = entry?.YesOrNo;
        if (entry is not null && tick is null)
        {
            _report.Error(entry, "is neither yes nor no; write x where the row's Hours run round the clock, and leave the others empty");
        }

        var hasElapsedUnit = duration is not null && Durations.WithoutElapsed(duration.Text) is not null;
        if (hasElapsedUnit && tick == false)
        {
            _report.Error(entry!, $"contradicts the elapsed time {UserText.Quote(duration!.Text)}");
        }

        return tick == true ? entry : hasElapsedUnit ? duration : null;
    }

    private TimeUnit UnitOf(OrderRow row, Heading heading)
    {
        var ofRow = row[Heading.Unit];
        var ofColumn = row.Header.UnitOf(heading);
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
        var isOfMachines = row.Header.Places.Count == 0 && mode.Equipment.Count > 0;
        if (_grades.Count > 0 && !isOfMachines && mode is { Hours: > 0, Elapsed: false }
            && row.Header.Places.Values.All(column => row.Row.Filled(column) is null))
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
            // A tick under a skill or a piece of equipment means one of it.
            var entry = row.Row.Filled(column);
            var tick = columns == row.Header.Equipment || !_grades.Contains(name) ? entry?.Tick : null;
            if ((tick is { } ticked ? Convert.ToInt32(ticked) : _numbers.Count(entry, 0, most)) is > 0 and var count)
            {
                units[name] = count;
            }
        }

        var key = string.Join('\0', units.Select(each => $"{each.Key}\0{each.Value}"));
        return _unitMaps.TryAdd(key, units) ? units : _unitMaps[key];
    }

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
