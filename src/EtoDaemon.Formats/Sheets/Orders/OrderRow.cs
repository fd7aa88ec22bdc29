namespace EtoDaemon.Formats.Sheets;

/// <summary>A row of an order. Its <paramref name="Task"/> is empty where it only heads the order's other rows.</summary>
internal sealed record OrderRow(Row Row, Header Header, string Order, string Task)
{
    public Entry? this[Heading heading] => Row.Filled(Header[heading]);

    /// <summary>The cell under a heading, unless it is empty or holds a mark for "nothing".</summary>
    public Entry? Stated(Heading heading) => this[heading] is { SaysNothing: false } entry ? entry : null;

    public static string? IdFault(Entry entry, string noun) => entry.Cell switch
    {
        _ when entry.IsEmpty => $"the {noun} is missing",
        { Fault: { } fault } => fault,
        { Date: not null } => "has been turned into a date by the spreadsheet; format the column as text and type it again",
        _ => UserText.IdFault(entry.Text),
    };
}
