namespace EtoDaemon.Formats.Sheets;

/// <summary>
/// People hide and strike through rows that are cancelled, done or just in the way. Only they know which, so such rows count,
/// with a warning.
/// </summary>
internal static class RowMarks
{
    /// <param name="id">The cell to name the row by.</param>
    /// <param name="columns">Those that are read.</param>
    public static void Warn(Row row, Entry id, IEnumerable<Column> columns, SheetReport report)
    {
        if (row.IsHidden)
        {
            report.WarnAlike("hidden", row, () =>
                $"{UserText.Quote(id.Text)} is hidden or filtered out, and was read like the others; delete the row to leave it out");
        }

        if (Array.Exists(row.Cells, cell => cell.IsStruck)
            && columns.Select(row.At).FirstOrDefault(entry => entry.Cell is { IsStruck: true }) is { } struck)
        {
            var text = (id.Cell!.IsStruck ? id : struck).Text;
            report.WarnAlike("struck", row, () =>
                $"{UserText.Quote(text)} is struck through, and was read like the rest; delete it to leave it out");
        }
    }
}
