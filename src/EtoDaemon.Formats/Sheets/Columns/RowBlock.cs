namespace EtoDaemon.Formats.Sheets;

/// <summary>A header row and the rows down to the next one. Pasted tables and printed pages each bring their own header.</summary>
internal sealed record RowBlock(Table Table, Row HeaderRow, List<Row> Rows)
{
    public const string LacksHours = "has neither Hours nor Work hours";
    public const string LacksSigns = "has neither the words Order and Task nor a grade";

    private const int MostHeaders = 100;

    /// <summary>Whether its header has no sign of work, as over comments on tasks.</summary>
    public bool IsNotes(ShopSetup setup) =>
        !Header.Has(HeaderRow, Heading.Hours, Heading.WorkHours, Heading.After) && !Header.NamesResource(HeaderRow, setup);

    /// <summary>Whether it is meant for this product, and is not just a list that has such words as Project and Activity.</summary>
    public bool IsSurelyOrders(ShopSetup setup) => !IsNotes(setup)
        && ((Header.HasOwn(HeaderRow, Heading.Order) && Header.HasOwn(HeaderRow, Heading.Task)) || Header.NamesResource(HeaderRow, setup));

    /// <summary>A table's blocks, of which the first may stand below a title. None where it has no header.</summary>
    public static List<RowBlock> Of(Table table, SheetReport report)
    {
        var blocks = new List<RowBlock>();
        var headers = new Dictionary<string, Row>();
        var hours = Array.Empty<int>();
        if (!table.Rows.Take(Header.RowsSearched).Any(Header.IsHeader))
        {
            return blocks;
        }

        foreach (var row in table.Rows)
        {
            if (blocks.Count == 0 ? !Header.IsHeader(row) : HasDuration(row, hours) || !IsNextHeader(row, blocks[^1].HeaderRow))
            {
                blocks.LastOrDefault()?.Rows.Add(row);
                continue;
            }

            // A header without rows is a title, or the upper half of a header of two rows.
            if (blocks is [.., { Rows.Count: 0 }])
            {
                blocks.RemoveAt(blocks.Count - 1);
            }

            // Equal headers share one row, so that what is wrong with them is said once.
            var key = string.Join('\n', row.Cells.Select(cell => cell.Text)).TrimEnd('\n');
            if (headers.TryAdd(key, row) && headers.Count > MostHeaders)
            {
                report.Error(row, $"the sheet has more different headers than the limit of {MostHeaders}");
                return [];
            }

            blocks.Add(new RowBlock(table, headers[key], []));
            hours = [.. Enumerable.Range(0, row.Cells.Length)
                .Where(column => Headings.Of(row.Cells[column]) is { Heading: Heading.Hours or Heading.WorkHours })];
        }

        return blocks;
    }

    /// <summary>Warns of the rows above a table's first header that are more than a line of title.</summary>
    public void WarnOfRowsAbove(SheetReport report)
    {
        foreach (var row in Table.Rows.TakeWhile(row => row.Number < HeaderRow.Number)
            .Where(row => row.FilledCells.Skip(1).Any() && !Header.IsHeader(row)))
        {
            report.WarnAlike(
                "above", row, () => $"{UserText.Quote(row.FilledCells.First().Text)} stands above the header, so the row was skipped");
        }
    }

    // Spares nearly every row the search for header words.
    private static bool HasDuration(Row row, int[] columns) =>
        Array.Exists(columns, column => column < row.Cells.Length && row.Cells[column].Text is [>= '0' and <= '9', ..] or ['P', 'T', ..]);

    // An order may well be called Project and its task Operation, so borrowed words alone do not make a header.
    private static bool IsNextHeader(Row row, Row current) => Header.IsHeader(row)
        && (Header.Has(row, Heading.Hours, Heading.WorkHours) || (Header.HasOwn(row, Heading.Order) && Header.HasOwn(row, Heading.Task))
            || row.Cells.Zip(current.Cells).Count(pair => pair.First.Text.Length > 0 && pair.First.Text == pair.Second.Text) >= 2);
}
