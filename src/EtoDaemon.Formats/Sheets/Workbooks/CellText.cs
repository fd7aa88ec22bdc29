namespace EtoDaemon.Formats.Sheets.Workbooks;

/// <summary>Joins the pieces of one cell's text. Most cells have one piece, which is not copied.</summary>
internal struct CellText
{
    private string? _first;
    private StringBuilder? _joined;

    public static InputException TooLong() =>
        new($"the XML has a text or a tag longer than the limit of {Limits.InMegabytes(Limits.WorkbookTextBytes)}");

    public void Add(string piece)
    {
        if (piece.Length == 0)
        {
            return;
        }

        if (_first is null)
        {
            _first = piece;
        }
        else if ((_joined ??= new StringBuilder(_first)).Append(piece).Length > Limits.WorkbookTextBytes)
        {
            throw TooLong();
        }
    }

    public override readonly string ToString() => _joined?.ToString() ?? _first ?? "";
}
