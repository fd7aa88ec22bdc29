namespace EtoDaemon.Formats.Sheets.Workbooks;

/// <summary>What a formula tells about its row.</summary>
internal static partial class Formulas
{
    /// <summary>Whether it is a sum over its own column, as AutoSum, Subtotal and a table's total row write it in xlsx and ods.</summary>
    public static bool SumsColumn(string formula, int column) => formula.Length < 200 && Sum().Match(formula) is { Success: true } sum
        && (sum.Groups["table"].Success || sum.Groups["column"].Value.Equals(Column.Letters(column), StringComparison.OrdinalIgnoreCase));

    [GeneratedRegex("""
        ^(of:)?=? (?: (SUM\( | SUBTOTAL\(\d+[,;]) (\[\.)? \$?(?<column>[A-Z]{1,3})\$?\d+ :\.? \$?\k<column>\$?\d+ \]?
                    | (?<table>SUBTOTAL)\(\d+, \w*\[[^\[\]@]+\] ) \)$
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Sum();
}
