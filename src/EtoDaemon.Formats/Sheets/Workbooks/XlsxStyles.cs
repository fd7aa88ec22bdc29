namespace EtoDaemon.Formats.Sheets.Workbooks;

/// <summary>What an xlsx workbook's styles say about a cell's meaning: its number format, and whether it is struck through.</summary>
internal sealed class XlsxStyles
{
    // Excel itself stops at 65,490 styles, but other programs write one for each cell.
    private const int MostStyles = Limits.SheetCells;
    private const int MostFormats = 5_000;

    private readonly Dictionary<int, string> _codes = [];
    private readonly Dictionary<int, CellFormat> _formats = [];
    private readonly HashSet<int> _struckFonts = [];
    private readonly List<(int Format, int Font)> _styles = [];

    public void Read(XmlPart xml, Allowance allowance)
    {
        var section = "";
        var font = -1;
        while (xml.Read())
        {
            section = xml.Depth == 1 ? xml.Name : section;
            switch (section, xml.Name)
            {
                case ("numFmts", "numFmt") when xml["formatCode"] is { } code:
                    allowance.TakeText(code.Length);
                    _codes[xml.Integer("numFmtId") ?? 0] = code;
                    break;
                case ("fonts", "font"):
                    font++;
                    break;
                case ("fonts", "strike") when IsOn(xml):
                    _struckFonts.Add(font);
                    break;
                case ("cellXfs", "xf"):
                    _styles.Add((xml.Integer("numFmtId") ?? 0, xml.Integer("fontId") ?? 0));
                    break;
            }

            Allowance.Require(_styles.Count + _codes.Count + font <= MostStyles);
        }
    }

    /// <summary>Whether a font's property, such as strike, is switched on. It is unless it says otherwise.</summary>
    public static bool IsOn(XmlPart property) => property["val"] is not ("0" or "false");

    public bool IsStruck(int style) => (uint)style < _styles.Count && _struckFonts.Contains(_styles[style].Font);

    public CellFormat Format(int style)
    {
        var id = (uint)style < _styles.Count ? _styles[style].Format : 0;
        if (!_formats.TryGetValue(id, out var format))
        {
            _formats[id] = format = _formats.Count < MostFormats
                ? CellFormat.Of(id, _codes.GetValueOrDefault(id))
                : throw new InputException($"the workbook uses more number formats than the limit of {MostFormats}");
        }

        return format;
    }
}
