using System.Globalization;
using System.IO.Compression;

namespace EtoDaemon.Benchmarks.Sheets;

/// <summary>Writes large order sheets: orders of 100 tasks in a chain, each task with a name of its own.</summary>
internal static class SyntheticSheets
{
    private const int TasksPerOrder = 100;
    private const int DueColumn = 7;
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static void WriteCsv(string path, int rows) => File.WriteAllLines(path, Rows(rows).Select(row => string.Join(',', row)));

    /// <summary>As Excel saves it, with shared strings and a style on every cell.</summary>
    public static void WriteXlsx(string path, int rows, int emptyRows)
    {
        using var zip = ZipFile.Open(path, ZipArchiveMode.Create);
        void Part(string name, params IEnumerable<string> pieces)
        {
            using var part = new StreamWriter(zip.CreateEntry(name).Open());
            foreach (var piece in pieces)
            {
                part.Write(piece);
            }
        }

        var strings = new OrderedDictionary<string, int>();
        string Cell(object value, int column, int row) => $"<c r=\"{(char)('A' + column)}{row}\" " + value switch
        {
            "" => "s=\"1\"/>",
            string text => $"s=\"1\" t=\"s\"><v>{(strings.TryAdd(text, strings.Count) ? strings.Count - 1 : strings[text])}</v></c>",
            _ => string.Create(CultureInfo.InvariantCulture, $"s=\"{(column == DueColumn ? 2 : 1)}\"><v>{value}</v></c>"),
        };
        var filled = Rows(rows).Select((row, at) =>
            $"<row r=\"{at + 1}\" spans=\"1:8\">{string.Concat(row.Select((value, column) => Cell(value, column, at + 1)))}</row>");
        var empty = Enumerable.Range(rows + 2, emptyRows)
            .Select(row => $"<row r=\"{row}\" s=\"1\" customFormat=\"1\">{Cell("", 0, row)}{Cell("", 1, row)}</row>");
        Part("xl/worksheets/sheet1.xml", filled.Concat(empty).Prepend($"<worksheet xmlns=\"{Main}\"><sheetData>")
            .Append("</sheetData></worksheet>"));
        Part("xl/sharedStrings.xml", [$"<sst xmlns=\"{Main}\">", .. strings.Keys.Select(text => $"<si><t>{text}</t></si>"), "</sst>"]);
        Part("xl/styles.xml", $"""<styleSheet xmlns="{Main}"><cellXfs><xf/><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>""");
        Part("xl/workbook.xml", $"""
            <workbook xmlns="{Main}" xmlns:r="{Office}"><sheets><sheet name="Orders" sheetId="1" r:id="sheet"/></sheets></workbook>
            """);
        Part("xl/_rels/workbook.xml.rels", $"""
            <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
            <Relationship Id="sheet" Type="{Office}/worksheet" Target="worksheets/sheet1.xml"/>
            <Relationship Id="strings" Type="{Office}/sharedStrings" Target="sharedStrings.xml"/>
            <Relationship Id="styles" Type="{Office}/styles" Target="styles.xml"/>
            </Relationships>
            """);
    }

    private static IEnumerable<object[]> Rows(int count) => Enumerable.Range(0, count).Select(row =>
    {
        var (order, task) = Math.DivRem(row, TasksPerOrder);
        return new object[]
        {
            $"T-{order}", $"step-{task}", $"Fit part {row}", task == 0 ? "" : $"step-{task - 1}",
            1 + (row % 80 / 2.0), 1 + (row % 3), row % 2, 46_400 + (order % 500),
        };
    }).Prepend(["Order", "Task", "Task name", "After", "Hours", "junior", "senior", "Due"]);
}
