using System.Text.RegularExpressions;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Formats.Sheets;

internal enum Heading
{
    Order,
    Task,
    After,
    Hours,
    WorkHours,
    MinCrew,
    MaxCrew,
    Name,
    OrderName,
    TaskName,
    Release,
    Due,
    Weight,
    MaxParallel,
}

/// <summary>What each column of an order sheet means.</summary>
internal sealed partial class Header
{
    private const int RowsSearched = 100;

    // The first spelling of each is the one that messages and templates use.
    private static readonly Dictionary<Heading, string[]> Spellings = new()
    {
        [Heading.Order] = ["Order", "Order id", "Order no", "Order number"],
        [Heading.Task] = ["Task", "Task id", "Task no", "Task number"],
        [Heading.After] = ["After", "Predecessors", "Predecessor", "Depends on"],
        [Heading.Hours] = ["Hours", "Hrs", "Duration hours"],
        [Heading.WorkHours] = ["Work hours", "Man hours", "Person hours"],
        [Heading.MinCrew] = ["Min crew", "Minimum crew"],
        [Heading.MaxCrew] = ["Max crew", "Maximum crew"],
        [Heading.Name] = ["Name"],
        [Heading.OrderName] = ["Order name"],
        [Heading.TaskName] = ["Task name"],
        [Heading.Release] = ["Release", "Release date"],
        [Heading.Due] = ["Due", "Due date", "Deadline"],
        [Heading.Weight] = ["Weight"],
        [Heading.MaxParallel] = ["Max parallel", "Maximum parallel"],
    };

    private static readonly Dictionary<string, Heading> ByKey =
        Spellings.SelectMany(heading => heading.Value, (heading, spelling) => (Spelling.Fold(spelling), heading.Key)).ToDictionary();

    private readonly Dictionary<Heading, Column> _columns = [];

    private Header(Row row) => Row = row;

    public Row Row { get; }

    public Dictionary<string, Column> Grades { get; } = [];

    public Dictionary<string, Column> Equipment { get; } = [];

    public Column? this[Heading heading] => _columns.GetValueOrDefault(heading);

    public static string Title(Heading heading) => Spellings[heading][0];

    /// <summary>How many different headings a row has.</summary>
    public static int Likeness(Row row) => row.Cells.Select(HeadingOf).OfType<Heading>().Distinct().Count();

    public static bool IsHeader(Row row) =>
        row.Cells.Any(cell => HeadingOf(cell) == Heading.Order) && row.Cells.Any(cell => HeadingOf(cell) == Heading.Task);

    /// <summary>The header row, which may stand below a title.</summary>
    public static Row? Find(Table table) => table.Rows.Take(RowsSearched).Where(IsHeader).MaxBy(Likeness);

    /// <summary>Null where the columns are not enough to read the rows by.</summary>
    public static Header? Read(Row row, ShopSetup setup, SheetReport report)
    {
        var header = new Header(row);
        var entries = row.Cells.Select((cell, index) => row.At(new Column(index, cell.Text))).Where(entry => !entry.IsEmpty);
        foreach (var unknown in entries.Where(entry => !header.TryClaim(entry, setup, report)).ToList())
        {
            header.ReportUnknown(unknown, setup, report);
        }

        if (header[Heading.Hours] is null && header[Heading.WorkHours] is null)
        {
            report.Error(row, "the header has neither Hours nor Work hours");
            return null;
        }

        if (header[Heading.WorkHours] is null && header.Grades.Count + header.Equipment.Count == 0 && setup.Grades.Count > 0)
        {
            report.Error(
                row, $"no column is named after one of the shop's grades ({string.Join(", ", setup.Grades.Select(UserText.Quote))})");
        }

        return header;
    }

    private static Heading? HeadingOf(Cell cell) =>
        cell.Text.Length is > 0 and < 40 && ByKey.TryGetValue(Spelling.Fold(Unit().Replace(cell.Text, "")), out var heading)
            ? heading
            : null;

    private static string? Among(string text, IEnumerable<string> names) =>
        Spelling.Fold(text) is { Length: > 0 } key
            && names.Where(name => Spelling.Fold(name) == key || $"{Spelling.Fold(name)}s" == key).ToList() is [var only]
            ? only
            : null;

    private static bool Claim<T>(Dictionary<T, Column> claimed, T meaning, Entry entry, SheetReport report)
        where T : notnull
    {
        if (!claimed.TryAdd(meaning, entry.Column))
        {
            report.Error(entry, $"means the same as column {claimed[meaning].Label}; remove one");
        }

        return true;
    }

    private bool TryClaim(Entry entry, ShopSetup setup, SheetReport report)
    {
        if (HeadingOf(entry.Cell!) is { } heading)
        {
            return Claim(_columns, heading, entry, report);
        }

        var names = setup.Grades.Concat(setup.Equipment.Keys);
        if (entry.Text.Length > Limits.IdLength || (Spelling.Match(entry.Text, names) ?? Among(entry.Text, names)) is not { } name)
        {
            return false;
        }

        // Where a grade and a piece of equipment share a name, the second such column is the equipment.
        var isGrade = setup.Grades.Contains(name) && !(Grades.ContainsKey(name) && setup.Equipment.ContainsKey(name));
        return Claim(isGrade ? Grades : Equipment, name, entry, report);
    }

    // Ignoring a misspelt grade or After would give a plan that looks right and cannot be worked.
    private void ReportUnknown(Entry entry, ShopSetup setup, SheetReport report)
    {
        var resources = setup.Grades.Except(Grades.Keys).Concat(setup.Equipment.Keys.Except(Equipment.Keys));
        var vital = this[Heading.After] is null ? resources.Concat(Spellings[Heading.After]) : resources;
        if (Spelling.Hint(entry.Text, vital) is { Length: > 0 } hint)
        {
            report.Error(entry, $"is not a known column{hint}");
            return;
        }

        var absent = Spellings.Where(heading => this[heading.Key] is null).SelectMany(heading => heading.Value);
        report.Warn(entry, $"is not a known column, grade or piece of equipment, and was ignored{Spelling.Hint(entry.Text, absent)}");
    }

    [GeneratedRegex(@"[(\[](h|hrs?|optional|required)[)\]]", RegexOptions.IgnoreCase)]
    private static partial Regex Unit();
}
