namespace EtoDaemon.Formats.Sheets.Workbooks;

/// <summary>Reads the cells of an xlsx workbook by its styles and shared strings.</summary>
internal sealed partial class XlsxCells(bool from1904, Allowance allowance)
{
    private readonly List<Cell> _shared = [];
    private readonly CellPool<(string Value, CellFormat? Format)> _pool = new();

    public XlsxStyles Styles { get; } = new();

    /// <summary>Whether any formula had a saved result.</summary>
    public bool HasFormulaResults { get; private set; }

    public void ReadSharedStrings(XmlPart xml)
    {
        while (xml.Read())
        {
            if (xml.Name == "si")
            {
                _shared.Add(ReadRichText(xml));
                Allowance.Require(_shared.Count <= Limits.SheetCells);
            }
        }
    }

    /// <summary>Reads from a cell's start to its end.</summary>
    public Cell Read(XmlPart xml, int column)
    {
        var type = xml["t"];
        var style = xml.Integer("s") ?? 0;
        string? value = null;
        string? formula = null;
        Cell? inline = null;
        for (var depth = xml.Depth; xml.ReadWithin(depth);)
        {
            switch (xml.Name)
            {
                case "v":
                    value = xml.ReadText();
                    break;
                case "f":
                    formula = xml.ReadText();
                    break;
                case "is":
                    inline = ReadRichText(xml);
                    break;
            }
        }

        // Only a result that is text can be empty.
        var isUnsaved = formula is not null && inline is null && (value is null || (value.Length == 0 && type != "str"));
        var cell = isUnsaved ? Cell.Unsaved(formula!) : inline ?? (string.IsNullOrWhiteSpace(value) ? Cell.Empty : Of(value, type, style));
        HasFormulaResults |= formula is not null && !isUnsaved;
        cell = formula is not null && Formulas.SumsColumn(formula, column) ? cell with { SumsItsColumn = true } : cell;
        return cell.Text.Length > 0 && Styles.IsStruck(style) ? cell with { IsStruck = true } : cell;
    }

    // XML cannot hold most control characters, so Excel writes a carriage return as _x000D_.
    private static string Unescaped(string text) => text.Contains("_x", StringComparison.Ordinal)
        ? Escape().Replace(text, escape => Convert.ToUInt16(escape.Groups[1].Value, 16) is var code && char.IsSurrogate((char)code)
            ? escape.Value
            : $"{(char)code}")
        : text;

    private Cell Of(string value, string? type, int style) => type switch
    {
        "s" => _shared[int.Parse(value, CultureInfo.InvariantCulture)],
        "b" => Cell.Of(value is "1" or "true"),
        "e" => Cell.Error(value),
        "d" => Cell.OfDate(TimeText.Parse(value)?.Local, value),
        "str" or "inlineStr" => OfText(value),
        _ => OfNumber(value, Styles.Format(style)),
    };

    private Cell OfNumber(string value, CellFormat format) => _pool.Find((value, format)) ?? Kept(
        (value, format),
        double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? format.Show(number, from1904)
            : Cell.Of(value));

    private Cell OfText(string text) => _pool.Find((text, null)) ?? Kept((text, null), Cell.Of(Unescaped(text)));

    private Cell Kept((string Value, CellFormat?) key, Cell cell)
    {
        allowance.TakeText(Math.Max(key.Value.Length, cell.Text.Length));
        return _pool.Keep(key, cell);
    }

    private Cell ReadRichText(XmlPart xml)
    {
        var text = new CellText();
        var isStruck = false;
        for (var depth = xml.Depth; xml.ReadWithin(depth);)
        {
            switch (xml.Name)
            {
                case "t":
                    text.Add(xml.ReadText());
                    break;
                case "strike":
                    isStruck |= XlsxStyles.IsOn(xml);
                    break;

                // Japanese Excel keeps the keys that were typed as a reading aid.
                case "rPh":
                    xml.ReadText();
                    break;
            }
        }

        return isStruck ? OfText(text.ToString()) with { IsStruck = true } : OfText(text.ToString());
    }

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();
}
