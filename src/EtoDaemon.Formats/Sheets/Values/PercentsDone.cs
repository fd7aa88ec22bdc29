namespace EtoDaemon.Formats.Sheets;

/// <summary>Reads the column Percent done. A spreadsheet keeps 40% as 0.4, so a bare number up to 1 has two meanings.</summary>
internal sealed class PercentsDone(IEnumerable<Entry> all, SheetReport report)
{
    private readonly bool _countsToHundred = all.Any(entry => !HasSign(entry) && NumberIn(entry) > 1);

    /// <param name="isOwnColumn">Other systems' columns for progress also hold words, which get only a warning.</param>
    public double? Read(Entry entry, bool isOwnColumn)
    {
        var percent = NumberIn(entry);
        var fault = entry.Cell!.Fault ?? percent switch
        {
            null => "is not a percentage such as 40%",
            < 0 or > 100 => "must be from 0% to 100%",
            > 0 and <= 1 and var bare when !HasSign(entry) && !_countsToHundred =>
                $"is ambiguous: write {NumberText.Format(bare * 100)}% or {NumberText.Format(bare)}%, or format the column as percentages",
            _ => null,
        };
        if (entry.SaysNothing || fault is null)
        {
            return percent;
        }

        if (isOwnColumn)
        {
            report.Error(entry, fault);
        }
        else
        {
            report.WarnAlike("percent", entry.Row, () => $"the progress {UserText.Quote(entry.Text)} was ignored, since it {fault}");
        }

        return null;
    }

    private static bool HasSign(Entry entry) => entry.Text.AsSpan().ContainsAny('%', '％');

    // A small share is shown as 0%, which is nearer to the share itself.
    private static bool IsHundredfold(double shown, double held) =>
        Math.Abs((held * 100) - shown) <= Math.Max(0.5, Math.Abs(held - shown));

    // No percentage has thousands, so a mark is always the decimal one.
    private static double? NumberIn(Entry entry)
    {
        var digits = NumberText.Plain(entry.Text).Trim('%', ' ');
        var shown = NumberText.Parse(digits, digits.Contains(',') ? ',' : '.');
        return entry.Cell switch
        {
            { IsTime: true } or { Date: not null } => null,

            // The format 0% shows a hundred times the value, and 0"%" the value itself.
            { Number: { } held } when HasSign(entry) && (shown is not { } figure || IsHundredfold(figure, held)) =>
                Math.Round(held * 100, 8),
            var cell => cell!.Number ?? shown,
        };
    }
}
