namespace EtoDaemon.Formats.Sheets;

/// <summary>Tells the rows of a block that add up other rows. It must be shown every row, from the top down.</summary>
internal sealed partial class TotalRows(Header header, List<Row> rows)
{
    private const int LongestLabel = 80;

    private readonly Column _hours = (header[Heading.Hours] ?? header[Heading.WorkHours])!;
    private readonly Lazy<HashSet<string>> _awaited = new(() => rows.Select(row => row.Filled(header[Heading.After])).OfType<Entry>()
        .SelectMany(entry => Label().Matches(entry.Text)).Select(label => label.Value).ToHashSet(StringComparer.OrdinalIgnoreCase));

    private (double All, double OfOrder, double SinceTotal) _sums;
    private string _order = "";

    /// <summary>Whether a text is nothing but a word for a total.</summary>
    public static bool IsLabel(string text) =>
        text.Length <= LongestLabel && Label().Match(text) is { Success: true } label && Spelling.Fold(label.Value) == Spelling.Fold(text);

    /// <summary>The cell that shows a row to be a total, or null where it is none.</summary>
    public Cell? Sign(Row row)
    {
        var order = row[header[Heading.Order]]!;
        var task = row[header[Heading.Task]]!;
        var hours = row.At(_hours);
        var number = NumberIn(hours);
        var addsUp = number > 0 && (IsNear(number, _sums.All) || IsNear(number, _sums.OfOrder) || IsNear(number, _sums.SinceTotal));
        var label = task.IsEmpty ? row.FilledCells.FirstOrDefault(cell => HasLabel(cell.Text)) : null;
        var sign = task.IsEmpty ? label ?? (hours.Cell is { SumsItsColumn: true } || (addsUp && order.IsEmpty) ? hours.Cell : null)

            // A row that waits for a task, or that a task waits for, is work whatever it is called.
            : row[header[Heading.After]] is { SaysNothing: false } || (HasLabel(task.Text) && IsAwaited(task.Text)) ? null
            : IsLabel(task.Text) || ((addsUp || hours.Cell is { SumsItsColumn: true }) && HasLabel(task.Text)) ? task.Cell
            : addsUp && row[header[Heading.TaskName]] is { } name && IsLabel(name.Text) ? name.Cell
            : addsUp && order.Text != _order && HasLabel(order.Text) ? order.Cell
            : null;
        if (sign is null)
        {
            _sums.OfOrder = order.IsEmpty || order.Text == _order ? _sums.OfOrder : 0;
            _sums = (_sums.All + number, _sums.OfOrder + number, _sums.SinceTotal + number);
            _order = order.IsEmpty ? _order : order.Text;
        }
        else
        {
            _sums.SinceTotal = 0;
        }

        return sign;
    }

    public static bool HasLabel(string text) => text.Length <= LongestLabel && Label().IsMatch(text);

    /// <summary>Enough to compare sums by: 0 for all but a plain number.</summary>
    public static double NumberIn(Entry? entry) => entry?.Cell?.Number ?? NumberText.Parse(entry?.Text ?? "", '.') ?? 0;

    public static bool IsNear(double number, double sum) => Math.Abs(number - sum) < 0.01;

    private bool IsAwaited(string task) => _awaited.Value.Contains(Label().Match(task).Value);

    [GeneratedRegex("""
        \b( (grand|sub)[-\ ]?totals? | totals? | sum | (gesamt|zwischen|end)?summe | (ins)?gesamt | (gesamt|teil)?ergebnis
          | totaal | totale | suma | итого | всего | 합계 )\b
        | [合小总總共][计計] | 汇总 | [Σ∑]
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Label();
}
