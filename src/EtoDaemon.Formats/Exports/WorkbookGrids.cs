using System.Xml;
using ClosedXML.Excel;

namespace EtoDaemon.Formats.Exports;

/// <summary>Writes tables as the sheets of a workbook, with real dates and numbers. Text stays text, and is never a formula.</summary>
internal static class WorkbookGrids
{
    private const int LongestCell = 32_000;
    private const int WidestColumn = 70;
    private const int DateWidth = 16;
    private const int MostRows = 1_048_575;

    public static byte[] ToBytes(params IEnumerable<Grid> grids)
    {
        using var workbook = new XLWorkbook();
        foreach (var grid in grids)
        {
            Fill(workbook.AddWorksheet(grid.Name), grid);
        }

        using var file = new MemoryStream();
        workbook.SaveAs(file);
        return file.ToArray();
    }

    private static void Fill(IXLWorksheet sheet, Grid grid)
    {
        var widths = new int[grid.Headers.Count];
        var rowNumber = 0;
        foreach (var row in grid.Rows.Take(MostRows).Prepend([.. grid.Headers]))
        {
            rowNumber++;
            for (var column = 0; column < row.Length; column++)
            {
                widths[column] = Math.Max(widths[column], Put(sheet.Cell(rowNumber, column + 1), row[column]));
            }
        }

        // Measuring text needs fonts that a server may lack, so widths are counted in characters, with room for the filter's button.
        for (var column = 0; column < widths.Length; column++)
        {
            sheet.Column(column + 1).Width = Math.Min(WidestColumn, widths[column] + 4);
        }

        var header = sheet.Range(1, 1, 1, widths.Length).Style;
        header.Font.SetBold().Font.SetFontColor(XLColor.White).Fill.SetBackgroundColor(XLColor.FromHtml("#1F3A5F"));
        sheet.Range(1, 1, rowNumber, widths.Length).SetAutoFilter();
        sheet.SheetView.FreezeRows(1);
        sheet.PageSetup.SetPageOrientation(XLPageOrientation.Landscape).FitToPages(1, 0);
        sheet.PageSetup.SetRowsToRepeatAtTop(1, 1);
    }

    // Returns the width that the value needs.
    private static int Put(IXLCell cell, object? value)
    {
        switch (value)
        {
            case null or "":
                return 0;
            case string text:
                var clean = string.Concat(
                    UserText.Shorten(text, LongestCell).Select(c => XmlConvert.IsXmlChar(c) || char.IsSurrogate(c) ? c : '\uFFFD'));

                // ClosedXML takes a leading apostrophe as the mark of text, which also keeps the cell from becoming a formula when it
                // is edited.
                cell.Value = clean[0] is '\'' or '=' or '+' or '-' or '@' ? $"'{clean}" : clean;
                return clean.Sum(c => c >= '\u2E80' ? 2 : 1);
            case DateTime time:
                cell.SetValue(time).Style.NumberFormat.Format = "yyyy-mm-dd hh:mm";
                return DateWidth;
            default:
                cell.Value = Convert.ToDouble(value, CultureInfo.InvariantCulture);
                return Convert.ToString(value, CultureInfo.InvariantCulture)!.Length;
        }
    }
}
