using System.Buffers;
using CsvHelper;
using CsvHelper.Configuration;

namespace EtoDaemon.Formats.Exports;

/// <summary>Writes CSV that a spreadsheet opens correctly: UTF-8 with its mark, and no text that could run as a formula.</summary>
internal static class CsvGrid
{
    // Spreadsheets in many countries split at semicolons, which would start a new cell inside unquoted text.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static byte[] ToBytes(Grid grid)
    {
        using var file = new MemoryStream();
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            ShouldQuote = cell =>
                cell.Field.AsSpan().ContainsAny(NeedQuotes) || cell.Field.AsSpan().Trim().Length != cell.Field.AsSpan().Length,
        };
        using (var csv = new CsvWriter(new StreamWriter(file, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true)), configuration))
        {
            foreach (var row in grid.Rows.Prepend([.. grid.Headers]))
            {
                Array.ForEach(row, cell => csv.WriteField(Format(cell)));
                csv.NextRecord();
            }
        }

        return file.ToArray();
    }

    private static bool CouldBeFormula(string text) =>
        text is ['\t' or '\r' or '\n', ..] || (text.TrimStart() is [var first, ..] && "=+-@＝＋－＠".Contains(first));

    private static string Format(object? cell) => cell switch
    {
        string text => (CouldBeFormula(text) ? "'" : "") + text.Replace('\0', '\uFFFD'),
        DateTime time => time.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };
}
