namespace EtoDaemon.Formats.Sheets;

/// <summary>Gives each row of one sheet its order and task. Every row that it leaves out gets an error or a warning.</summary>
internal sealed class OrderRows(ShopSetup setup, SheetReport report)
{
    private readonly List<OrderRow> _rows = [];
    private readonly List<(OrderRow Row, bool FollowsGap)> _carried = [];
    private readonly Dictionary<int, Header> _headers = [];
    private readonly HashSet<int> _unheaded = [];

    // The order that an empty Order cell continues. It is empty after one that is at fault.
    private string? _order;
    private bool _repeatsOrders;

    public static List<OrderRow> Of(List<RowBlock> sheet, ShopSetup setup, SheetReport report)
    {
        var reader = new OrderRows(setup, report);
        sheet[0].WarnOfRowsAbove(report);
        var distinct = sheet.DistinctBy(block => block.HeaderRow.Number).ToList();
        var hasWork = distinct.Exists(block => !block.IsNotes(setup));
        var hasSureOrders = distinct.Exists(block => block.IsSurelyOrders(setup));
        foreach (var block in distinct)
        {
            var lack = hasWork && block.IsNotes(setup) ? RowBlock.LacksHours
                : hasSureOrders && !block.IsSurelyOrders(setup) ? RowBlock.LacksSigns
                : null;
            reader.ReadHeader(block, lack);
        }

        sheet.ForEach(reader.Read);
        reader.WarnOfDoubtfulOrders();
        return reader._rows;
    }

    private static bool IsDitto(string text) => text is "\"" or "''" or "〃" or "同上" or "dto." or "dito" or "ditto" or "-\"-";

    private void ReadHeader(RowBlock block, string? lack)
    {
        if (lack is not null)
        {
            report.Warn(block.HeaderRow, $"this header {lack}, so the rows under it were skipped");
        }
        else if (Header.Read(block.HeaderRow, setup, report) is { } header)
        {
            _headers[block.HeaderRow.Number] = header;
            foreach (var hidden in header.Columns.Where(column => block.Table.HiddenColumns.Contains(column.Index)))
            {
                report.Warn(block.HeaderRow.At(hidden), "is a hidden column, and was read like the others");
            }
        }
    }

    private void Read(RowBlock block)
    {
        if (!_headers.TryGetValue(block.HeaderRow.Number, out var header))
        {
            return;
        }

        var totals = new TotalRows(header, block.Rows);
        for (var at = 0; at < block.Rows.Count && !report.IsFull; at++)
        {
            var row = block.Rows[at];
            if (totals.Sign(row) is { } sign)
            {
                report.Warn(row, $"{UserText.Quote(sign.Text)} is a total and not a task, so the row was skipped");
            }
            else
            {
                ReadRow(row, block.Rows.ElementAtOrDefault(at + 1), header, block.Table);
            }
        }
    }

    private void ReadRow(Row row, Row? next, Header header, Table table)
    {
        var order = row[header[Heading.Order]]!;
        var task = row[header[Heading.Task]]!;
        var isAlone = !row.FilledCells.Skip(1).Any();
        var headsOrder = task.IsEmpty && !order.IsEmpty && !(isAlone && order.Text[0] == '#') && !HasWork(row, header)
            && next?.Filled(header[Heading.Task]) is not null && next[header[Heading.Order]]!.Text is var below
            && (below.Length == 0 || (below == order.Text && !isAlone));
        if (!headsOrder && isAlone && row.FilledCells.First().Text is var text && (task.IsEmpty || text[0] == '#'))
        {
            report.Warn(row, $"{UserText.Quote(text)} is not a task, so the row was skipped");
            return;
        }

        CheckUnheaded(row, header, table);
        var isCarried = (order.IsEmpty || IsDitto(order.Text)) && _order is not null;
        var previous = _rows.LastOrDefault();
        _repeatsOrders |= !isCarried && order.Text == _order && task.Text != previous?.Task;

        // In a sheet that began with its order beside a task, a line on its own may as well be the title of a group.
        if (headsOrder && isAlone && _rows is [{ Task.Length: > 0 }, ..])
        {
            report.WarnAlike("heads", row, () => $"{UserText.Quote(order.Text)} was read as the order of the rows below it");
        }

        _order = isCarried ? _order : report.Passes(order, OrderRow.IdFault(order, "order")) ? order.Text : order.IsEmpty ? null : "";
        if ((headsOrder || report.Passes(task, OrderRow.IdFault(task, "task"))) && _order is { Length: > 0 })
        {
            _rows.Add(new OrderRow(row, header, _order, task.Text));
            RowMarks.Warn(row, task.IsEmpty ? order : task, header.Columns, report);
            if (isCarried)
            {
                _carried.Add((_rows[^1], previous?.Row.Number != row.Number - 1));
            }
        }
    }

    private static bool HasWork(Row row, Header header) =>
        new[] { header[Heading.After], header[Heading.Hours], header[Heading.WorkHours] }.Concat(header.Places.Values)
            .Concat(header.Equipment.Values).Any(column => row.Filled(column) is not null);

    // Where other rows repeat their order, or a gap comes first, an empty Order cell may as well have been forgotten.
    private void WarnOfDoubtfulOrders()
    {
        foreach (var (row, _) in _carried.Where(each => _repeatsOrders || each.FollowsGap))
        {
            report.WarnAlike("carried", row.Row, () =>
                $"task {UserText.Quote(row.Task)} names no order, and was put in the one above it, {UserText.Quote(row.Order)}");
        }
    }

    private void CheckUnheaded(Row row, Header header, Table table)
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

            if (_unheaded.Add(index))
            {
                report.Warn(entry, "has no header, so its column was ignored");
            }
        }
    }
}
