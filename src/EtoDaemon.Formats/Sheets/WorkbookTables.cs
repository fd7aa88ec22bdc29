using System.Globalization;
using ClosedXML.Excel;
using EtoDaemon.Formats.Text;
using NodaTime;

namespace EtoDaemon.Formats.Sheets;

/// <summary>Turns a workbook's visible sheets into rows. Formulas give their saved results and are never calculated.</summary>
internal static class WorkbookTables
{
    public static List<Table>? Read(ReadOnlyMemory<byte> bytes, SheetReport report)
    {
        try
        {
            using var file = PlainWorkbook.Of(bytes);
            using var workbook = new XLWorkbook(file);
            var cellCount = 0L;
            return [.. workbook.Worksheets.Where(sheet => sheet.Visibility == XLWorksheetVisibility.Visible)
                .Select(sheet => ReadSheet(sheet, ref cellCount))];
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // ClosedXML and the layers under it throw a dozen kinds of exception at a damaged file.
            report.Error(error is InputException
                ? error.Message
                : "the workbook is damaged or uses a feature that cannot be read; save it again as xlsx or CSV");
            return null;
        }
    }

    private static Table ReadSheet(IXLWorksheet sheet, ref long cellCount)
    {
        var rows = new SortedDictionary<int, List<Cell>>();
        foreach (var used in sheet.CellsUsed(XLCellsUsedOptions.Contents))
        {
            Put(rows, used.Address.RowNumber, used.Address.ColumnNumber, ReadCell(used), ref cellCount);
        }

        var bottom = rows.Keys.LastOrDefault();

        // A cell that is merged downwards stands for each of its rows that has anything else in it.
        foreach (var merged in sheet.MergedRanges.Select(range => range.RangeAddress))
        {
            var (top, column) = (merged.FirstAddress.RowNumber, merged.FirstAddress.ColumnNumber);
            if (rows.GetValueOrDefault(top)?.ElementAtOrDefault(column - 1) is { Text.Length: > 0 } cell)
            {
                for (var row = top + 1; row <= Math.Min(bottom, merged.LastAddress.RowNumber) && cellCount++ <= Limits.SheetCells; row++)
                {
                    Put(rows, row, column, rows.ContainsKey(row) ? cell : Cell.Empty, ref cellCount);
                }
            }
        }

        return cellCount > Limits.SheetCells
            ? throw new InputException(Table.TooLarge)
            : new Table(sheet.Name, [.. rows.Select(row => new Row(sheet.Name, row.Key, [.. row.Value]))]);
    }

    private static void Put(SortedDictionary<int, List<Cell>> rows, int row, int column, Cell cell, ref long cellCount)
    {
        if (cell.Text.Length == 0)
        {
            return;
        }

        var cells = rows.TryGetValue(row, out var known) ? known : rows[row] = [];
        var added = Math.Max(0, column - cells.Count);
        if (rows.Count > Limits.SheetRows || column > Limits.SheetColumns || (cellCount += added) > Limits.SheetCells)
        {
            throw new InputException(Table.TooLarge);
        }

        cells.AddRange(Enumerable.Repeat(Cell.Empty, added));
        cells[column - 1] = cell;
    }

    private static Cell ReadCell(IXLCell cell)
    {
        var value = cell.CachedValue;
        return value.Type switch
        {
            XLDataType.Blank when cell.HasFormula =>
                new Cell($"={cell.FormulaA1}") { Fault = "is a formula without a saved result; open the workbook and save it again" },
            XLDataType.Text => Cell.Of(value.GetText()),
            XLDataType.Number => new Cell(Digits(value.GetNumber(), cell)) { Number = value.GetNumber() },
            XLDataType.DateTime => ReadDate(value.GetUnifiedNumber()),
            XLDataType.TimeSpan =>
                new Cell(NumberText.Format(value.GetUnifiedNumber() * 24)) { Number = Math.Round(value.GetUnifiedNumber() * 24, 8) },
            XLDataType.Error => new Cell(value.ToString(CultureInfo.InvariantCulture)) { Fault = "is an error in the workbook" },
            _ => Cell.Of(value.ToString(CultureInfo.InvariantCulture)),
        };
    }

    // The format 000 shows the id 7 as 007.
    private static string Digits(double number, IXLCell cell) =>
        double.IsInteger(number) && cell.Style.NumberFormat.Format is { Length: > 1 } format && format.All(c => c == '0')
            ? number.ToString(format, CultureInfo.InvariantCulture)
            : number.ToString("G15", CultureInfo.InvariantCulture);

    private static Cell ReadDate(double serial)
    {
        if (SheetDates.FromSerial(serial) is not { } date)
        {
            return new Cell(NumberText.Format(serial)) { Fault = "is formatted as a date but is none" };
        }

        var pattern = date.TimeOfDay == LocalTime.Midnight ? "uuuu-MM-dd" : "uuuu-MM-dd HH:mm";
        return new Cell(date.ToString(pattern, CultureInfo.InvariantCulture)) { Date = date };
    }
}
