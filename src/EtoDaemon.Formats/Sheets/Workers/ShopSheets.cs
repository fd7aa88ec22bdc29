namespace EtoDaemon.Formats.Sheets;

/// <summary>Makes a shop from head counts, or from a workbook's Workers and Equipment sheets.</summary>
internal static class ShopSheets
{
    private static readonly string[] UsualRanks = ["apprentice", "trainee", "junior", "senior", "master"];
    private static readonly string[] CountHeaders =
        ["count", "headcount", "number", "units", "quantity", "qty", "workers", "anzahl", "人数", "数量"];
    private static readonly string[] GradeHeaders = ["grade", "qualifikation", "等级", "级别"];
    private static readonly string[] WorkerHeaders = ["worker", "workerid", "id", "personalnummer", "mitarbeiter", "工号", "工人"];
    private static readonly string[] NameHeaders = ["name", "姓名", "名称"];
    private static readonly string[] EquipmentHeaders = ["equipment", "betriebsmittel", "ausrüstung", "设备"];

    /// <summary>Workers are named j1, s1 and so on or, where grades share an initial, senior-1.</summary>
    public static ShopSetup FromCounts(IReadOnlyList<(string Grade, int Count)> counts)
    {
        static string Initial(string grade) => grade[..1].ToLowerInvariant();
        var initialsDiffer = counts.All(entry => char.IsLetter(entry.Grade[0]))
            && counts.DistinctBy(entry => Initial(entry.Grade)).Count() == counts.Count;
        return new ShopSetup
        {
            Grades = [.. counts.Select(entry => entry.Grade)],
            Workers = [.. counts.SelectMany(entry => Enumerable.Range(1, entry.Count).Select(n =>
                new Worker(initialsDiffer ? $"{Initial(entry.Grade)}{n}" : $"{UserText.Shorten(entry.Grade, 100)}-{n}", entry.Grade)))],
        };
    }

    /// <summary>Whether grades with the usual names are not from low to high.</summary>
    public static bool LooksReversed(IEnumerable<string> grades) =>
        grades.Select(UsualRank).OfType<int>().ToList() is var ranks && !ranks.SequenceEqual(ranks.Order());

    public static Table? WorkersIn(List<Table> tables) =>
        tables.Find(table => table.IsNamed("workers")) ?? tables.Find(table => table.IsNamed("mitarbeiter", "personal", "工人", "人员", "员工"));

    public static Table? EquipmentIn(List<Table> tables) => tables.Find(table => table.IsNamed("equipment"))
        ?? tables.Find(table => table.IsNamed(EquipmentHeaders) && table.Rows.Any(IsEquipmentHeader));

    /// <summary>One row a worker (Worker, Grade, Name) or one row a grade (Grade, Count). Level, if there, ranks the grades.</summary>
    public static ShopSetup? ReadWorkers(Table table, SheetOptions options, SheetReport report)
    {
        var header = table.Rows.FirstOrDefault(
            row => Find(row, GradeHeaders) is not null && Find(row, [.. WorkerHeaders, .. NameHeaders, .. CountHeaders]) is not null);
        if (header is null)
        {
            report.Error(new SheetFinding(table.Name, null, null, "no row has the headers Worker and Grade, or Grade and Count"));
            return null;
        }

        var gradeColumn = Find(header, GradeHeaders)!;
        var name = Find(header, NameHeaders);
        var level = Find(header, "level", "rank", "stufe", "rang");
        var numbers = new SheetNumbers([], null, options.DecimalMark, report);
        var rows = Listed(table, header, report).Where(row => HasId(row.At(gradeColumn), "grade", report)).ToList();
        var grades = rows.GroupBy(row => row.At(gradeColumn).Text, StringComparer.OrdinalIgnoreCase).ToList();
        if (grades.Count is 0 or > Limits.Grades)
        {
            report.Error(header, $"the sheet has {grades.Count} grades; it needs from 1 to {Limits.Grades}");
            return null;
        }

        var ranks = options.Setup?.Grades ?? [];
        grades = ranks.Count > 0
            ? grades
            : Ranked(grades, grade => grade.Max(row => numbers.Count(row[level], 0, int.MaxValue)), header, report);
        var count = Find(header, CountHeaders);
        var workers = (Find(header, WorkerHeaders) ?? (count is null ? name : null)) is { } id
            ? Named(grades, id, name == id ? null : name, report)
            : Counted(grades, row => Required(row.At(count!), Limits.Workers, numbers, report));
        if (workers.Count > Limits.Workers)
        {
            report.Error(header, $"the sheet has more workers than the limit of {Limits.Workers}");
            return null;
        }

        var shop = (options.Setup ?? new()) with { Grades = ranks.Count > 0 ? ranks : [.. grades.Select(grade => grade.Key)] };
        foreach (var unknown in grades.Where(grade => Spelling.Match(grade.Key, shop.Grades) is null))
        {
            report.Error(unknown.First().At(gradeColumn), $"is not among the shop's grades{Spelling.Hint(unknown.Key, shop.Grades)}");
        }

        var columns = new WorkerColumns(header, shop.Grades, [.. shop.Calendars.Keys], report);
        Worker InShop(Worker worker) => worker with { Grade = Spelling.Match(worker.Grade, shop.Grades) ?? worker.Grade };
        return shop with { Workers = [.. workers.Select(each => columns.AddTo(InShop(each.Worker), each.Row))] };
    }

    public static Dictionary<string, int> ReadEquipment(Table table, SheetOptions options, SheetReport report)
    {
        var equipment = new Dictionary<string, int>();
        if (table.Rows.FirstOrDefault(IsEquipmentHeader) is not { } header)
        {
            report.Error(new SheetFinding(table.Name, null, null, "no row has the headers Equipment and Units"));
            return equipment;
        }

        var name = Find(header, [.. EquipmentHeaders, .. NameHeaders])!;
        var units = Find(header, CountHeaders)!;
        var numbers = new SheetNumbers([], null, options.DecimalMark, report);
        foreach (var row in Listed(table, header, report).Where(row => HasId(row.At(name), "equipment", report)))
        {
            if (!report.Passes(
                row.At(name), equipment.Count == Limits.NamesPerMap ? $"is one more than the limit of {Limits.NamesPerMap}" : null))
            {
                break;
            }

            report.Passes(row.At(name), equipment.TryAdd(row.At(name).Text, Required(row.At(units), Limits.Units, numbers, report))
                ? null
                : "is listed twice");
        }

        return equipment;
    }

    private static bool IsEquipmentHeader(Row row) =>
        Find(row, [.. EquipmentHeaders, .. NameHeaders]) is not null && Find(row, CountHeaders) is not null;

    // The rows under a header, less its repeats and totals.
    private static IEnumerable<Row> Listed(Table table, Row header, SheetReport report)
    {
        var columns = header.Cells.Select((cell, index) => new Column(index, cell.Text)).ToList();
        foreach (var row in table.Rows.Where(row => row.Number > header.Number
            && !row.Cells.Select(cell => cell.Text).SequenceEqual(header.Cells.Select(cell => cell.Text))))
        {
            var first = row.At(new Column(Array.FindIndex(row.Cells, cell => cell.Text.Length > 0), ""));
            if (TotalRows.IsLabel(first.Text))
            {
                report.Warn(row, $"{UserText.Quote(first.Text)} is a total, so the row was skipped");
                continue;
            }

            RowMarks.Warn(row, first, columns, report);
            yield return row;
        }
    }

    // The wrong order would let juniors stand in for seniors, so an order that rests on the rows alone is said aloud.
    private static List<IGrouping<string, Row>> Ranked(
        List<IGrouping<string, Row>> grades, Func<IGrouping<string, Row>, int?> level, Row header, SheetReport report)
    {
        var levels = grades.ConvertAll(grade => level(grade));
        if (levels.Contains(null))
        {
            levels = grades.ConvertAll(grade => UsualRank(grade.Key));
        }

        if (!levels.Contains(null))
        {
            return [.. grades.Zip(levels).OrderBy(pair => pair.Second).Select(pair => pair.First)];
        }

        if (grades.Count > 1)
        {
            var order = string.Join(", ", grades.Select(grade => UserText.Quote(grade.Key)));
            report.Warn(header, $"grades were taken from low to high as they appear: {order}; a Level column sets another order");
        }

        return grades;
    }

    private static List<(Worker Worker, Row Row)> Counted(List<IGrouping<string, Row>> grades, Func<Row, int> count)
    {
        var rows = grades.ConvertAll(
            grade => grade.SelectMany(row => Enumerable.Repeat(row, count(row))).Take(Limits.Workers + 1).ToList());
        return [.. FromCounts([.. grades.Zip(rows, (grade, each) => (grade.Key, each.Count))]).Workers.Zip(rows.SelectMany(each => each))];
    }

    private static List<(Worker Worker, Row Row)> Named(List<IGrouping<string, Row>> grades, Column id, Column? name, SheetReport report)
    {
        var workers = new List<(Worker, Row)>();
        var seen = new HashSet<string>();
        foreach (var (row, grade) in grades.SelectMany(grade => grade, (grade, row) => (row, grade.Key)).OrderBy(pair => pair.row.Number))
        {
            var entry = row.At(id);
            if (HasId(entry, "worker", report) && report.Passes(entry, seen.Add(entry.Text) ? null : "is listed twice"))
            {
                workers.Add((new Worker(entry.Text, grade, row.Filled(name) is { } named ? UserText.Remark(named.Text) : null), row));
            }
        }

        return workers;
    }

    private static int? UsualRank(string grade) =>
        Array.IndexOf(UsualRanks, Spelling.Fold(grade).TrimEnd('s')) is >= 0 and var rank ? rank : null;

    private static int Required(Entry entry, int most, SheetNumbers numbers, SheetReport report) =>
        report.Passes(entry, entry.IsEmpty ? "the number is missing" : null) ? numbers.Count(entry, 0, most) ?? 0 : 0;

    private static bool HasId(Entry entry, string noun, SheetReport report) => report.Passes(entry, OrderRow.IdFault(entry, noun));

    public static Column? Find(Row row, params string[] keys) => keys
        .Select(key => Array.FindIndex(row.Cells, cell => cell.Text.Length is > 0 and < 40 && Spelling.Fold(cell.Text) == key))
        .Where(index => index >= 0)
        .Select(index => new Column(index, row.Cells[index].Text))
        .FirstOrDefault();
}
