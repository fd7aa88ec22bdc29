namespace EtoDaemon.Formats.Sheets.Workbooks;

/// <summary>Counts what a workbook's sheets keep in memory together, and refuses the file at a limit.</summary>
internal sealed class Allowance
{
    private long _rows;
    private long _cells;
    private long _characters;

    public void TakeRow() => Require(++_rows <= Limits.SheetRows);

    public void TakeCells(long count) => Require((_cells += count) <= Limits.SheetCells);

    public void TakeText(int length)
    {
        if ((_characters += length) > Limits.WorkbookCharacters)
        {
            throw new InputException($"the workbook has more text than the limit of {Limits.WorkbookCharacters} characters");
        }
    }

    public static void Require(bool isWithinLimit)
    {
        if (!isWithinLimit)
        {
            throw new InputException(Table.TooLarge);
        }
    }
}
