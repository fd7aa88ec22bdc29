using System.Xml;

namespace EtoDaemon.Formats.Sheets.Workbooks;

/// <summary>Streams an OpenDocument spreadsheet, as LibreOffice saves it. Each cell holds both its value and its shown text.</summary>
internal sealed class OdsWorkbook(XmlPart xml, Allowance allowance)
{
    private const int MostSheets = 2_000;

    private readonly HashSet<string?> _struckStyles = [];
    private readonly HashSet<string?> _hiddenStyles = [];
    private readonly bool[] _struckColumns = new bool[Limits.SheetColumns];
    private readonly CellPool<Cell> _pool = new();

    public static bool IsIn(Package package)
    {
        if (!package.Has("mimetype") || !package.Has("content.xml"))
        {
            return false;
        }

        using var part = package.Unpack("mimetype");
        var start = new byte[64];
        return start.AsSpan(0, part.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)).IndexOf("spreadsheet"u8) >= 0;
    }

    public static List<Table> Read(Package package, Allowance allowance)
    {
        using (var manifest = package.Has("META-INF/manifest.xml") ? package.Open("META-INF/manifest.xml") : null)
        {
            while (manifest?.Read() == true)
            {
                if (manifest.Name == "encryption-data")
                {
                    throw new InputException(ForeignFiles.HasPassword);
                }
            }
        }

        using var xml = package.Open("content.xml");
        return new OdsWorkbook(xml, allowance).ReadContent();
    }

    private List<Table> ReadContent()
    {
        var tables = new List<Table>();
        var style = "";
        while (xml.Read())
        {
            switch (xml.Name)
            {
                case "style":
                    style = xml["name"] ?? "";
                    allowance.TakeText(style.Length);
                    break;
                case "text-properties" when xml["text-line-through-style"] is not (null or "none"):
                    _struckStyles.Add(style);
                    break;
                case "table-properties" when xml["display"] == "false":
                    _hiddenStyles.Add(style);
                    break;
                case "table" when xml.Depth == 3:
                    tables.Add(ReadSheet());
                    Allowance.Require(tables.Count <= MostSheets);
                    break;
            }
        }

        return tables;
    }

    private Table ReadSheet()
    {
        var table = new TableBuilder(Table.NameFrom(xml["name"]), _hiddenStyles.Contains(xml["style-name"]), allowance);
        var row = 1;
        var column = 0;
        Array.Clear(_struckColumns);
        for (var depth = xml.Depth; xml.ReadWithin(depth);)
        {
            if (xml.Name == "table-row")
            {
                row = checked(row + ReadRow(table, row));
            }
            else if (xml.Name == "table-column" && column < Limits.SheetColumns)
            {
                var count = Math.Min(Count("number-columns-repeated"), Limits.SheetColumns - column);
                _struckColumns.AsSpan(column, count).Fill(_struckStyles.Contains(xml["default-cell-style-name"]));
                table.HideColumns(column, IsHidden() ? column + count - 1 : -1);
                column += count;
            }
        }

        return table.Build();
    }

    // Equal neighbours are written once with a count, as are the million empty rows at a sheet's end.
    private int ReadRow(TableBuilder table, int row)
    {
        var rows = Count("number-rows-repeated");
        var isHidden = IsHidden();
        var rowStyle = xml["default-cell-style-name"];
        var filled = new List<(int Column, Cell Cell)>();
        var column = 0;
        for (var depth = xml.Depth; xml.ReadWithin(depth);)
        {
            if (xml.Name is "table-cell" or "covered-table-cell")
            {
                var count = Count("number-columns-repeated");
                var down = Count("number-rows-spanned");
                var across = Count("number-columns-spanned");
                if (down > 1 || across > 1)
                {
                    table.Merge(row, column, checked(row + down - 1), checked(column + across - 1));
                }

                var style = xml["style-name"] ?? rowStyle;
                var cell = ReadCell(column);
                for (var at = column; cell.Text.Length > 0 && table.NeedsMore && at - column < count; at++)
                {
                    Allowance.Require(at < Limits.SheetColumns);
                    var isStruck = style is null ? _struckColumns[at] : _struckStyles.Contains(style);
                    filled.Add((at, isStruck ? cell with { IsStruck = true } : cell));
                }

                column = checked(column + count);
            }
        }

        for (var repeat = 0; repeat < rows && filled.Count > 0 && table.NeedsMore; repeat++)
        {
            filled.ForEach(each => table.Put(row + repeat, each.Column, each.Cell, isHidden));
        }

        return rows;
    }

    private Cell ReadCell(int column)
    {
        var type = xml["value-type"];
        var formula = xml["formula"];
        var value = xml[type switch { "date" => "date-value", "time" => "time-value", "boolean" => "boolean-value", _ => "value" }];
        var (shown, hasText, isStruck) = ReadShown();
        var cell = type switch
        {
            null when formula is not null && !hasText => Cell.Unsaved(formula[(formula.IndexOf('=') + 1)..]),
            "error" => Cell.Error(shown),
            "float" or "percentage" or "currency" when double.Parse(value!, CultureInfo.InvariantCulture) is var number =>
                double.IsFinite(number)
                    ? new Cell(shown.Length > 0 ? shown : Cell.Digits(number)) { Number = number }
                    : Cell.Error("#NUM!"),
            "time" => Cell.OfTime(shown.Length > 0 ? shown : value!, XmlConvert.ToTimeSpan(value!).TotalHours),
            "date" => Cell.OfDate(TimeText.Parse(value!)?.Local, value!),
            "boolean" => Cell.Of(value == "true"),
            _ => Cell.Of(shown),
        };
        if (cell.Text.Length == 0)
        {
            return cell;
        }

        cell = cell with { IsStruck = isStruck, SumsItsColumn = formula is not null && Formulas.SumsColumn(formula, column) };
        if (_pool.Find(cell) is { } same)
        {
            return same;
        }

        allowance.TakeText(cell.Text.Length);
        return _pool.Keep(cell, cell);
    }

    // Only the cell's own paragraphs: a comment or a drawing in it has others.
    private (string Text, bool HasText, bool IsStruck) ReadShown()
    {
        var text = new CellText();
        var hasText = false;
        var isStruck = false;
        var inParagraph = false;
        for (var depth = xml.Depth; xml.ReadWithin(depth);)
        {
            if (xml.Depth == depth + 1)
            {
                inParagraph = xml.Name == "p";
                text.Add(inParagraph && hasText ? "\n" : "");
                hasText |= inParagraph;
            }
            else if (inParagraph)
            {
                isStruck |= xml.Name == "span" && _struckStyles.Contains(xml["style-name"]);
                text.Add(xml.Name switch
                {
                    "s" => new string(' ', Math.Min(Count("c"), Limits.IdLength)),
                    "tab" => "\t",
                    "line-break" => "\n",
                    _ => xml.Value,
                });
            }
        }

        return (Cell.Of(text.ToString()).Text, hasText, isStruck);
    }

    private int Count(string attribute) => Math.Max(1, xml.Integer(attribute) ?? 1);

    private bool IsHidden() => xml["visibility"] is "collapse" or "filter";
}
