using EtoDaemon.Formats.Text;

namespace EtoDaemon.Formats.Sheets;

/// <summary>A row that names an order and a task.</summary>
internal sealed record OrderRow(Row Row, Header Header, string Order, string Task)
{
    public Entry? this[Heading heading] => Row.Filled(Header[heading]);

    /// <summary>The rows under a header, less totals, remarks and repeats of the header. A row that lacks an id is reported.</summary>
    public static IEnumerable<OrderRow> Under(Header header, Table table, SheetReport report)
    {
        var unheaded = new HashSet<int>();
        foreach (var row in table.Rows.Where(row => row.Number > header.Row.Number).TakeWhile(_ => !report.IsFull))
        {
            var (order, task) = (row[header[Heading.Order]]!, row[header[Heading.Task]]!);
            if (order.Text.Equals(order.Column.Header, StringComparison.OrdinalIgnoreCase)
                && task.Text.Equals(task.Column.Header, StringComparison.OrdinalIgnoreCase))
            {
                continue;
            }

            if (IsRemark(row, order, task))
            {
                report.Warn(
                    row, $"{UserText.Quote(row.Cells.First(cell => cell.Text.Length > 0).Text)} is not a task, so the row was skipped");
                continue;
            }

            CheckUnheaded(row, header, table, unheaded, report);
            if (report.Passes(order, IdFault(order, "order")) & report.Passes(task, IdFault(task, "task")))
            {
                yield return new OrderRow(row, header, order.Text, task.Text);
            }
        }
    }

    public static string? IdFault(Entry entry, string noun) => entry.Cell switch
    {
        _ when entry.IsEmpty => $"the {noun} is missing",
        { Fault: { } fault } => fault,
        { Date: not null } => "has been turned into a date by the spreadsheet; format the column as text and type it again",
        _ => UserText.IdFault(entry.Text),
    };

    // A total, or a line of text on its own such as a footnote or the title of a group.
    private static bool IsRemark(Row row, Entry order, Entry task)
    {
        var filled = row.Cells.Where(cell => cell.Text.Length > 0).ToList();
        var isTotal = Spelling.Fold(UserText.Shorten(filled[0].Text, 20)) is "total" or "totals" or "subtotal" or "grandtotal" or "sum";
        return (isTotal && (order.IsEmpty || task.IsEmpty)) || (filled.Count == 1 && (task.IsEmpty || filled[0].Text[0] == '#'));
    }

    private static void CheckUnheaded(Row row, Header header, Table table, HashSet<int> reported, SheetReport report)
    {
        var headers = header.Row.Cells;
        for (var index = 0; index < row.Cells.Length; index++)
        {
            if (row.Cells[index].Text.Length == 0 || (index < headers.Length && headers[index].Text.Length > 0))
            {
                continue;
            }

            var entry = row.At(new Column(index, ""));
            if (table.Delimiter is { } delimiter && index >= headers.Length)
            {
                var shown = delimiter == '\t' ? "a tab" : $"\"{delimiter}\"";
                report.Error(entry, $"lies beyond the last header; put quotes around any cell that contains {shown}");
                return;
            }

            if (reported.Add(index))
            {
                report.Warn(entry, "has no header, so its column was ignored");
            }
        }
    }
}
