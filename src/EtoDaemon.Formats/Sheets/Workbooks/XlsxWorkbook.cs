namespace EtoDaemon.Formats.Sheets.Workbooks;

/// <summary>
/// Finds the parts of an xlsx workbook and streams its sheets. ExcelDataReader 3.6 cannot do this job: it gives an error, and a formula
/// without a saved result, as an empty cell, and does not tell what is struck through.
/// </summary>
internal static class XlsxWorkbook
{
    private const int MostSheets = 2_000;

    public static bool IsIn(Package package) => MainPart(package) is not null;

    public static List<Table> Read(Package package, Allowance allowance, SheetReport report)
    {
        var main = MainPart(package)!;
        var (sheets, from1904, isUncalculated) = ReadMain(package, main);
        var related = Related(package, main);
        var cells = new XlsxCells(from1904, allowance);
        if (related.Values.FirstOrDefault(part => part.Type == "styles" && package.Has(part.Name)).Name is { } styles)
        {
            using var xml = package.Open(styles);
            cells.Styles.Read(xml, allowance);
        }

        if (related.Values.FirstOrDefault(part => part.Type == "sharedStrings" && package.Has(part.Name)).Name is { } strings)
        {
            using var xml = package.Open(strings);
            cells.ReadSharedStrings(xml);
        }

        var tables = new List<Table>();
        foreach (var (name, id, isHidden) in sheets.Where(sheet => sheet.Id.Length > 0 && related[sheet.Id].Type == "worksheet"))
        {
            using var xml = package.Open(related[id].Name);
            tables.Add(ReadSheet(xml, cells, new TableBuilder(name, isHidden, allowance)));
        }

        if (isUncalculated && cells.HasFormulaResults)
        {
            report.Warn("the workbook was saved without calculating its formulas, so their results may be wrong; "
                + "open it, calculate it and save it again");
        }

        return tables;
    }

    private static string? MainPart(Package package) => package.Has("xl/workbook.xml")
        ? "xl/workbook.xml"
        : package.Names.FirstOrDefault(name => Path.GetFileName(name).Equals("workbook.xml", StringComparison.OrdinalIgnoreCase));

    private static (List<(string Name, string Id, bool IsHidden)> Sheets, bool From1904, bool IsUncalculated) ReadMain(
        Package package, string main)
    {
        var sheets = new List<(string, string, bool)>();
        var from1904 = false;
        var isUncalculated = false;
        using var xml = package.Open(main);
        while (xml.Read())
        {
            switch (xml.Name)
            {
                case "workbookPr" when xml.Depth == 1:
                    from1904 = xml.IsSet("date1904");
                    break;
                case "calcPr":
                    isUncalculated = xml.IsSet("fullCalcOnLoad") || (xml["calcMode"] == "manual" && xml["calcOnSave"] is "0" or "false");
                    break;
                case "sheet" when xml.Depth == 2:
                    sheets.Add((Table.NameFrom(xml["name"]), Brief(xml["id"]), xml["state"] is "hidden" or "veryHidden"));
                    Allowance.Require(sheets.Count <= MostSheets);
                    break;
            }
        }

        return (sheets, from1904, isUncalculated);
    }

    private static Dictionary<string, (string Type, string Name)> Related(Package package, string main)
    {
        var related = new Dictionary<string, (string, string)>();
        var folder = main[..(main.LastIndexOf('/') + 1)];
        using var xml = package.Open($"{folder}_rels/workbook.xml.rels");
        while (xml.Read())
        {
            if (xml.Name == "Relationship" && Brief(xml["Type"]).Split('/')[^1] is var type)
            {
                var target = new Uri(new Uri($"package://workbook/{folder}"), Brief(xml["Target"]).Replace('\\', '/'));
                related[Brief(xml["Id"])] = (type, Uri.UnescapeDataString(target.AbsolutePath).TrimStart('/'));
                Allowance.Require(related.Count <= 2 * MostSheets);
            }
        }

        return related;
    }

    private static string Brief(string? attribute) => Text.UserText.Shorten(attribute ?? "", Limits.TextLength);

    private static Table ReadSheet(XmlPart xml, XlsxCells cells, TableBuilder table)
    {
        var row = 0;
        var column = -1;
        var isHidden = false;
        while (table.NeedsMore && xml.Read())
        {
            switch (xml.Name)
            {
                case "row" when xml.Depth == 2:
                    row = xml.Integer("r") ?? row + 1;
                    column = -1;
                    isHidden = xml.IsSet("hidden") || xml["ht"] == "0";
                    break;
                case "c" when xml.Depth == 3:
                    column = xml["r"] is { } address ? Place(address).Column : column + 1;
                    table.Put(row, column, cells.Read(xml, column), isHidden);
                    break;
                case "col" when xml.Depth == 2 && (xml.IsSet("hidden") || xml["width"] == "0"):
                    table.HideColumns((xml.Integer("min") ?? 0) - 1, (xml.Integer("max") ?? 0) - 1);
                    break;
                case "mergeCell" when xml["ref"]?.Split(':') is [var from, var to]:
                    table.Merge(Place(from).Row, Place(from).Column, Place(to).Row, Place(to).Column);
                    break;
            }
        }

        return table.Build();
    }

    private static (int Row, int Column) Place(string address)
    {
        var row = 0;
        var column = 0;
        foreach (var c in address)
        {
            row = char.IsAsciiDigit(c) ? checked((row * 10) + (c - '0')) : row;
            column = char.IsAsciiLetter(c) ? checked((column * 26) + (char.ToUpperInvariant(c) - 'A' + 1)) : column;
        }

        return column > 0 ? (row, column - 1) : throw new FormatException("A cell's address has no column.");
    }
}
