namespace EtoDaemon.Formats.Sheets;

/// <summary>The columns Skills and Calendar of a Workers sheet. 0.1.0 ignored them, so a bad value gets only a warning.</summary>
internal sealed class WorkerColumns(Row header, IReadOnlyList<string> grades, IReadOnlyList<string> calendars, SheetReport report)
{
    private readonly SkillNames _names = new(grades);

    private readonly Column? _skills = ShopSheets.Find(
        header, "skills", "skill", "fähigkeiten", "faehigkeiten", "fertigkeiten", "kenntnisse", "kompetenzen", "技能");

    private readonly Column? _calendar = ShopSheets.Find(
        header, "calendar", "kalender", "日历", "日曆", "shift", "schichtplan", "schichtmodell", "schicht", "班次");

    public Worker AddTo(Worker worker, Row row) => worker with
    {
        Skills = row[_skills] is { SaysNothing: false } listed
            ? _names.Sound(SkillNames.Split(listed.Text), fault => Warn(listed, $"{fault}; that skill was ignored"))
            : [],
        Calendar = row[_calendar] is { SaysNothing: false } named ? CalendarIn(named) : null,
    };

    private string? CalendarIn(Entry entry)
    {
        var name = Spelling.Match(entry.Text, calendars);
        if (name is null)
        {
            var advice = calendars.Count == 0
                ? "; name it under calendars in a shop file without workers, and give that as --shop"
                : Spelling.Hint(entry.Text, calendars);
            Warn(entry, $"is not among the shop's calendars, so the worker follows the shop's own{advice}");
        }

        return name;
    }

    private void Warn(Entry entry, string remark) =>
        report.WarnAlike($"{entry.Column.Index} {entry.Text} {remark}", entry.Row, () => $"{UserText.Quote(entry.Text)} {remark}");
}
