using System.Runtime.CompilerServices;

namespace EtoDaemon.Formats.Sheets;

/// <summary>What each column of an order sheet means.</summary>
internal sealed class Header
{
    public const int RowsSearched = 100;

    // After a skill's name, where that alone would mean equipment or another column.
    private static readonly string[] SkillMarks = ["skill", "Fähigkeit", "技能"];

    // Each header cell asks for them, and a shop may have thousands of workers.
    private static readonly ConditionalWeakTable<ShopSetup, List<string>> SkillsByShop = [];

    private readonly Dictionary<Heading, Column> _columns = [];
    private readonly Dictionary<Heading, HeaderWord> _words = [];

    private Header(Row row) => Row = row;

    public Row Row { get; }

    /// <summary>By grade or skill.</summary>
    public Dictionary<string, Column> Places { get; } = [];

    public Dictionary<string, Column> Equipment { get; } = [];

    /// <summary>The columns that are read.</summary>
    public IEnumerable<Column> Columns => _columns.Values.Concat(Places.Values).Concat(Equipment.Values);

    public Column? this[Heading heading] => _columns.GetValueOrDefault(heading);

    /// <summary>Whether a row heads orders and tasks. Where nothing else identifies the tasks, their names do.</summary>
    public static bool IsHeader(Row row) => Has(row, Heading.Order) && Has(row, Heading.Task, Heading.TaskName);

    public static bool Has(Row row, params Heading[] headings) =>
        row.Cells.Any(cell => Headings.Of(cell) is { } word && headings.Contains(word.Heading));

    public static bool HasOwn(Row row, params Heading[] headings) =>
        row.Cells.Any(cell => Headings.Of(cell) is { IsOwn: true } word && headings.Contains(word.Heading));

    public static bool NamesResource(Row row, ShopSetup setup) =>
        row.Cells.Any(cell => (ResourceOf(cell.Text, setup) ?? SkillOf(cell.Text, setup)) is not null);

    public static string TitleOf(string skill, ShopSetup setup) =>
        Headings.Of(new Cell(skill)) is null && ResourceOf(skill, setup) is null ? skill : $"{skill} ({SkillMarks[0]})";

    /// <summary>Null where the columns are not enough to read the rows by.</summary>
    public static Header? Read(Row row, ShopSetup setup, SheetReport report)
    {
        var header = new Header(row);
        var entries = row.Cells.Select((cell, index) => row.At(new Column(index, cell.Text))).Where(entry => !entry.IsEmpty).ToList();

        // A borrowed word never takes a column from an own word, a grade or a piece of equipment.
        var others = entries.FindAll(entry => !header.TryClaim(entry, setup, report));
        var lends = header[Heading.Order] is null || header[Heading.Task] is null || !header.HasDuration;
        var unknown = others.Select(entry => (Entry: entry, Word: Headings.Of(entry.Cell!)))
            .OrderBy(each => each.Word?.Heading).ThenBy(each => each.Word?.Rank)
            .Where(each => each.Word is null || !header.TryBorrow(each.Entry, each.Word, lends))
            .OrderBy(each => each.Entry.Column.Index).ToList();
        if (header[Heading.Task] is null && header[Heading.TaskName] is { } names)
        {
            header._columns.Remove(Heading.TaskName);
            header._columns[Heading.Task] = names;
        }

        header.WarnOfSkillsReadAsEquipment(setup, report);
        unknown.ForEach(each => header.ReportUnknown(each.Entry, each.Word, setup, report));
        if (header[Heading.Order] is null || header[Heading.Task] is null || !header.HasDuration)
        {
            report.Error(row, header.HasDuration ? "the header needs Order and Task" : "the header has neither Hours nor Work hours");
            return null;
        }

        if (header[Heading.WorkHours] is null && header.Places.Count + header.Equipment.Count == 0 && setup.Grades.Count > 0)
        {
            report.Error(
                row, $"no column is named after one of the shop's grades ({string.Join(", ", setup.Grades.Select(UserText.Quote))})");
        }

        return header;
    }

    /// <summary>The unit of a column's bare numbers. Null where its header, such as Duration, leaves it open.</summary>
    public TimeUnit? UnitOf(Heading heading) => _words[heading].Unit;

    /// <summary>Whether a column that is read has the product's own word above it.</summary>
    public bool IsOwn(Heading heading) => _words[heading].IsOwn;

    private bool HasDuration => this[Heading.Hours] is not null || this[Heading.WorkHours] is not null;

    private static string? ResourceOf(string text, ShopSetup setup) => text.Length is 0 or > Limits.IdLength
        ? null
        : Spelling.Match(text, setup.Grades.Concat(setup.Equipment.Keys)) ?? Among(text, setup.Grades.Concat(setup.Equipment.Keys));

    private static List<string> SkillsOf(ShopSetup setup) => SkillsByShop.GetValue(setup, shop => shop.Skills());

    private static string? SkillOf(string text, ShopSetup setup)
    {
        var skills = SkillsOf(setup);
        return text.Length is 0 or > 2 * Limits.IdLength ? null
            : Spelling.Match(text, skills) ?? Among(text, skills) ?? (Spelling.Fold(text) is var key
                && SkillMarks.Select(Spelling.Fold).FirstOrDefault(mark => key.EndsWith(mark, StringComparison.Ordinal)) is { } end
                    ? Spelling.Match(text[..Math.Max(0, text.LastIndexOf('('))], skills) ?? Among(key[..^end.Length], skills)
                    : null);
    }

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
        if (Headings.Of(entry.Cell!) is { IsOwn: true } word)
        {
            _words.TryAdd(word.Heading, word);
            return Claim(_columns, word.Heading, entry, report);
        }

        // A skill comes last, so that a sheet reads as before when the shop gains one.
        if (ResourceOf(entry.Text, setup) is not { } name)
        {
            return SkillOf(entry.Text, setup) is { } skill && Claim(Places, skill, entry, report);
        }

        // Where a grade and a piece of equipment share a name, the second such column is the equipment.
        var isGrade = setup.Grades.Contains(name) && !(Places.ContainsKey(name) && setup.Equipment.ContainsKey(name));
        return Claim(isGrade ? Places : Equipment, name, entry, report);
    }

    private void WarnOfSkillsReadAsEquipment(ShopSetup setup, SheetReport report)
    {
        foreach (var (name, column) in Equipment)
        {
            if (Spelling.Match(name, SkillsOf(setup)) is { } skill && !Places.ContainsKey(skill))
            {
                report.Warn(Row.At(column), $"was read as the equipment; the skill's column is {UserText.Quote(TitleOf(skill, setup))}");
            }
        }
    }

    // A sheet that is complete in the product's own words borrows only its links. Its other columns are the planner's own business.
    private bool TryBorrow(Entry entry, HeaderWord word, bool lends)
    {
        var isWanted = word.Heading switch
        {
            Heading.Unit => _words.Any(each => each.Key is Heading.Hours or Heading.WorkHours && !each.Value.IsOwn),
            Heading.After => true,

            // Other systems list a task's duration and its work side by side.
            Heading.WorkHours => lends && (!HasDuration || word.Unit is not null),
            _ => lends,
        };
        return isWanted && _columns.TryAdd(word.Heading, entry.Column) && _words.TryAdd(word.Heading, word);
    }

    // Ignoring a misspelt grade, skill or After would give a plan that looks right and cannot be worked.
    private void ReportUnknown(Entry entry, HeaderWord? word, ShopSetup setup, SheetReport report)
    {
        var resources = setup.Grades.Concat(SkillsOf(setup)).Except(Places.Keys).Concat(setup.Equipment.Keys.Except(Equipment.Keys));
        var vital = this[Heading.After] is null ? resources.Concat(Headings.Own(Heading.After)) : resources;
        if (Spelling.Hint(entry.Text, vital) is { Length: > 0 } hint)
        {
            report.Error(entry, $"is not a known column{hint}");
        }
        else if (word is { Heading: not Heading.Unit })
        {
            report.Warn(entry, this[word.Heading] is { } rival
                ? $"was ignored, since column {rival.Label} is read as {Headings.Title(word.Heading)}"
                : $"was ignored; call it {UserText.Quote(Headings.Title(word.Heading))} if it means that");
        }
        else
        {
            var absent = Enum.GetValues<Heading>().Where(heading => this[heading] is null).SelectMany(Headings.Own);
            var crew = SkillsOf(setup).Count > 0 ? "grade, skill" : "grade";
            report.Warn(entry, $"is not a known column, {crew} or piece of equipment, and was ignored{Spelling.Hint(entry.Text, absent)}");
        }
    }
}
