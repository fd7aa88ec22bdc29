using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using EtoDaemon.Formats.Text;

namespace EtoDaemon.Formats.Sheets;

/// <summary>Turns a delimited text file into rows. The delimiter is the one under which a header row appears.</summary>
internal static class CsvTable
{
    private const int SampleLength = 100_000;

    private static readonly char[] Delimiters = [',', ';', '\t', '|'];

    public static Table? Read(ReadOnlyMemory<byte> bytes, SheetOptions options, SheetReport report)
    {
        if (TextEncodings.Decode(bytes, options.Encoding) is not { } text)
        {
            report.Error(SheetFinding.OfEncoding(bytes.Span, options.Encoding));
            return null;
        }

        // Some DOS programs end a file with Ctrl-Z.
        text = text.TrimEnd('\u001a');
        var sample = text[..Math.Min(text.Length, SampleLength)];
        var delimiter = Delimiters.MaxBy(
            candidate => Rows(sample, candidate, new SheetReport()).Select(Header.Likeness).DefaultIfEmpty().Max());
        return new Table(null, [.. Rows(text, delimiter, report)], delimiter);
    }

    private static IEnumerable<Row> Rows(string text, char delimiter, SheetReport report)
    {
        var unclosed = false;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,

            // A quote inside a cell, as in 2" pipe, is only text. One that opens a cell and is not closed swallows the rows after it.
            BadDataFound = bad => unclosed |= bad.Field.TrimStart().StartsWith('"') && bad.Field.AsSpan().TrimEnd().ContainsAny('\r', '\n'),
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        var cellCount = 0;
        while (parser.Read())
        {
            if (parser.Row > Limits.SheetRows || parser.Count > Limits.SheetColumns || (cellCount += parser.Count) > Limits.SheetCells)
            {
                report.Error(new SheetFinding(null, parser.Row, null, Table.TooLarge));
                yield break;
            }

            var row = new Row(null, parser.Row, Array.ConvertAll(parser.Record!, Cell.Of));
            if (unclosed)
            {
                report.Error(row, "a quote opens a cell and is not closed; write a quote inside a cell as two quotes");
                yield break;
            }

            if (row.Cells.Any(cell => cell.Text.Length > 0))
            {
                yield return row;
            }
        }
    }
}
