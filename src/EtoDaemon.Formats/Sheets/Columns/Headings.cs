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
    Elapsed,
    PercentDone,
    Handover,
    Unit,
}

/// <summary>What a header cell says.</summary>
/// <param name="Rank">0 for the product's own words. Of several columns with one heading, the lowest rank is read.</param>
/// <param name="Unit">Of the column's bare numbers, where it holds durations and the header tells.</param>
internal sealed record HeaderWord(Heading Heading, int Rank, TimeUnit? Unit)
{
    public bool IsOwn => Rank == 0;
}

/// <summary>The words that head an order sheet's columns. A new column is a <see cref="Heading"/> and a line here.</summary>
internal static partial class Headings
{
    private const int LongestHeader = 40;

    // The first own word is the one that messages and templates use. The borrowed ones are those of other planning systems, then
    // German and Chinese; among them, the more exact come first.
    private static readonly Dictionary<Heading, (string Own, string Borrowed)> Words = new()
    {
        [Heading.Order] = (
            "Order|Order id|Order no|Order number",
            "Work order|Work order no|Work order number|Work order id|WO|WO no|Production order|Prod order|Prod order no|Shop order"
            + "|Manufacturing order|Order nr|Orders|Fertigungsauftrag|Auftrag|Auftragsnummer|Auftragsnr|Auftrags id"
            + "|工单|工单号|工单编号|生产订单|生产订单号|订单|订单号|订单编号|工單|工單號|訂單|訂單號|訂單編號"
            + "|Job|Job no|Job number|Job id|Project id|Project no|Project number|Project|Projektnummer|Projektnr|Projekt"
            + "|项目编号|项目号|项目|專案"),
        [Heading.Task] = (
            "Task|Task id|Task no|Task number",
            "Operation id|Operation no|Operation number|Op no|Oper no|Activity id|Activity no|Task code|Step no"
            + "|Vorgangsnummer|Vorgangsnr|Arbeitsgangnummer|Arbeitsgangnr|工序号|工序编号|任务编号|任务号|工序號|工序編號"
            + "|Operation|Op|Activity|Step|Tasks|Vorgang|Arbeitsgang|Arbeitsvorgang|Arbeitsschritt|Aufgabe|Tätigkeit"
            + "|工序|任务|作业|任務|作業|Id|Nr|标识号"),
        [Heading.After] = (
            "After|Predecessors|Predecessor|Depends on",
            "Predecessor ids|Predecessor id|Preds|Pred|Dependencies|Dependency|Prerequisites|Previous operation|Preceded by"
            + "|Vorgänger|Vorgaenger|Vorganger|Nach|Abhängig von|紧前工序|紧前任务|紧前作业|紧前工作|紧前|前置任务|前置工序|前道工序|前工序|前序|前置"
            + "|緊前工序|前置任務"),
        [Heading.Hours] = (
            "Hours|Hrs|Duration hours",
            "Stunden|Std|Dauer Stunden|小时|小时数|小時|Planned hours|Estimated hours|Standard hours"
            + "|Duration|Original duration|Planned duration|Processing time|Run time|Operation time|Dauer|Bearbeitungszeit"
            + "|工期|时长|持续时间|時長|工时|工時|标准工时|定额工时|Minutes|Minuten|分钟|Days|Tage|天数"),
        [Heading.WorkHours] = (
            "Work hours|Man hours|Person hours",
            "Labour hours|Labor hours|Arbeitsstunden|Personenstunden|Mannstunden|人工时|人时|人工時"
            + "|Work content|Work|Effort|Arbeitsaufwand|Aufwand|Arbeit|工作量"),
        [Heading.MinCrew] = ("Min crew|Minimum crew", "Min workers|Mindestbesetzung|Min Besetzung|最少人数|最小人数|最少人數"),
        [Heading.MaxCrew] = ("Max crew|Maximum crew", "Max workers|Höchstbesetzung|Maximalbesetzung|Max Besetzung|最多人数|最大人数|最多人數"),
        [Heading.Name] = ("Name", "名称|名稱"),
        [Heading.OrderName] = (
            "Order name", "Project name|Job name|Auftragsname|Auftragsbezeichnung|Projektname|订单名称|项目名称|訂單名稱"),
        [Heading.TaskName] = (
            "Task name",
            "Operation name|Activity name|Vorgangsname|Vorgangsbezeichnung|Aufgabenname|工序名称|任务名称|作业名称|工序名稱|任務名稱"
            + "|Operation description|Task description|Description|Bezeichnung|Kurztext|Beschreibung|描述"),
        [Heading.Release] = (
            "Release|Release date", "Earliest start|Freigabe|Freigabedatum|Frühester Start|Frühester Beginn|最早开始|最早开工|下达日期|投放日期"),
        [Heading.Due] = (
            "Due|Due date|Deadline",
            "Delivery date|Liefertermin|Lieferdatum|Fällig|Fällig am|Fälligkeit|Fälligkeitsdatum|Stichtag|Endtermin|Termin"
            + "|交期|交货期|交货日期|交付日期|截止日期|交貨期"),
        [Heading.Weight] = ("Weight", "Gewichtung|权重|權重"),
        [Heading.MaxParallel] = ("Max parallel|Maximum parallel", "Max gleichzeitig|最大并行|最大并行数|最大並行數"),
        [Heading.Elapsed] = ("Elapsed", "Round the clock|Fortlaufend|Rund um die Uhr|Kalenderzeit|自然时间|日历时间|连续运行|自然時間"),
        [Heading.PercentDone] = (
            "Percent done|Done %",
            "Percent complete|Complete %|Activity % complete|% abgeschlossen|Prozent abgeschlossen|% erledigt|Prozent erledigt"
            + "|Erledigt %|Fertigstellungsgrad|完成百分比|完成率|完成度|完成 %|Progress|Fortschritt|完成进度|进度|進度"),
        [Heading.Handover] = (
            "Handover", "Shift handover|Schichtübergabe|Schichtuebergabe|Übergabe|Uebergabe|允许交接|可交接|交接班|交接|允許交接"),
        [Heading.Unit] = ("", "Time unit|Duration unit|Zeiteinheit|时间单位|工时单位|Unit|UoM|Einheit|单位|單位"),
    };

    private static readonly Dictionary<string, HeaderWord> ByKey = Words
        .SelectMany(pair => Own(pair.Key).Select(word => (Text: word, Heading: pair.Key, Rank: 0))
            .Concat(pair.Value.Borrowed.Split('|').Select((word, index) => (Text: word, Heading: pair.Key, Rank: index + 1))))
        .ToDictionary(word => KeyOf(word.Text), word => new HeaderWord(word.Heading, word.Rank, UnitIn(word.Text)));

    public static string Title(Heading heading) => Own(heading)[0];

    public static string[] Own(Heading heading) => Words[heading].Own.Split('|', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>How many different headings a row has.</summary>
    public static int Likeness(Row row) => row.Cells.Select(Of).OfType<HeaderWord>().DistinctBy(word => word.Heading).Count();

    public static HeaderWord? Of(Cell cell)
    {
        if (cell.Text.Length is 0 or >= LongestHeader || cell.Number is not null)
        {
            return null;
        }

        var text = NumberText.Plain(cell.Text);
        if (Find(Remark().Replace(text, "")) is { } word)
        {
            return HourMark().IsMatch(text) ? word with { Unit = TimeUnit.Hour } : word;
        }

        // A unit after the word, as in Duration (d), or the header in two languages, as in 工序 (Task).
        var parts = TwoParts().Match(text);
        var first = Find(parts.Groups["first"].Value);
        var second = Find(parts.Groups["second"].Value);
        return first is { Heading: Heading.Hours or Heading.WorkHours } && Durations.UnitOf(parts.Groups["second"].Value) is { } unit
            ? first with { Rank = Math.Max(1, first.Rank), Unit = unit }
            : first is not null && first.Heading == second?.Heading ? first with { Rank = Math.Max(1, first.Rank) }
            : null;
    }

    private static HeaderWord? Find(string text) => ByKey.GetValueOrDefault(Spelling.Fold(text)) ?? ByKey.GetValueOrDefault(KeyOf(text));

    // A column called Done or Complete holds ticks or dates, so the sign counts as a word.
    private static string KeyOf(string text) => Spelling.Fold(text.Replace("%", "percent", StringComparison.Ordinal));

    private static TimeUnit? UnitIn(string word) => word == "天数" ? TimeUnit.Day
        : Durations.UnitOf(word) ?? (HourWord().IsMatch(word) ? TimeUnit.Hour : null);

    [GeneratedRegex("hours|stunden|[小工人][时時]", RegexOptions.IgnoreCase)]
    private static partial Regex HourWord();

    [GeneratedRegex(@"[(\[](h|hrs?)[)\]]", RegexOptions.IgnoreCase)]
    private static partial Regex HourMark();

    [GeneratedRegex(@"[(\[](h|hrs?|optional|required|必填|选填)[)\]]", RegexOptions.IgnoreCase)]
    private static partial Regex Remark();

    [GeneratedRegex(
        @"^(?<first>.+?)\s*(?:[(\[/\n]|\sin\s|[\s_](?=[^\s_]+$))\s*(?:in\s)?(?<second>[^()\[\]]+)[)\]]?$", RegexOptions.IgnoreCase)]
    private static partial Regex TwoParts();
}
