using CsvHelper;
using CsvHelper.Configuration;

namespace EtoDaemon.Formats.Sheets;

/// <summary>Turns a delimited text file into rows. The delimiter is the one under which a header row appears.</summary>
internal static class CsvTable
{
    private const int SampleLength = 100_000;

    private static readonly char[] Delimiters = [',', ';', '\t', '|'];

    public static Table? Read(ReadOnlyMemory<byte> bytes, SheetOptions options, SheetReport report)
    {
        if ((TextEncodings.Decode(bytes, options.Encoding) ?? InFittingCodePage(bytes, options, report)) is not { } text)
        {
            report.Error(SheetFinding.OfEncoding(bytes.Span, options.Encoding));
            return null;
        }

        // Some DOS programs end a file with Ctrl-Z.
        text = text.TrimEnd('\u001a');
        var delimiter = Delimiters.MaxBy(candidate => Likeness(text, candidate));
        var rows = Rows(text, delimiter, report).TakeWhile(_ => !options.Cancellation.IsCancellationRequested);
        return new Table(null, [.. rows], delimiter);
    }

    private static int Likeness(string text, char delimiter) =>
        Rows(text[..Math.Min(text.Length, SampleLength)], delimiter, new SheetReport(default)).Take(Header.RowsSearched)
            .Select(Headings.Likeness).DefaultIfEmpty().Max();

    private static string? InFittingCodePage(ReadOnlyMemory<byte> bytes, SheetOptions options, SheetReport report)
    {
        if (options.Encoding is not null || Unicode.Detect(bytes.Span) is not null
            || CodePages.Fitting(bytes.Span, text => Delimiters.Max(delimiter => Likeness(text, delimiter))) is not { } page)
        {
            return null;
        }

        report.Warn($"the file is not Unicode and was read as {page.Value}, which gives {UserText.Quote(page.Meaning)}; "
            + $"if that is wrong, save it as UTF-8 or give --{Doubt.Encoding}");
        return TextEncodings.Decode(bytes, TextEncodings.Find(page.Value));
    }

    // Exports write ="007" so that a spreadsheet keeps the zeros.
    private static Cell CellOf(string field) => Cell.Of(field is ['=', '"', .. var inner, '"'] && !inner.Contains('"') ? inner : field);

    // Two stray quotes, such as ditto marks, make one cell of all that lies between them.
    private static bool HoldsRows(string field, char delimiter, int columns) =>
        columns > 2 && field.AsSpan().ContainsAny('\r', '\n') && field.AsSpan().Count(delimiter) >= columns - 1;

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
        var pool = new CellPool<string>();
        while (parser.Read())
        {
            if (parser.Row > Limits.SheetRows || parser.Count > Limits.SheetColumns || (cellCount += parser.Count) > Limits.SheetCells)
            {
                report.Error(new SheetFinding(null, parser.Row, null, Table.TooLarge));
                yield break;
            }

            var fields = parser.Record!;
            var row = new Row(null, parser.Row, Array.ConvertAll(fields, field => pool.Find(field) ?? pool.Keep(field, CellOf(field))));
            if (unclosed)
            {
                report.Error(row, "a quote opens a cell and is not closed; write a quote inside a cell as two quotes");
                yield break;
            }

            if (Array.Find(fields, field => HoldsRows(field, delimiter, fields.Length)) is { } swollen)
            {
                report.Warn(row, $"{UserText.Quote(swollen)} stands between quotes and was read as one cell, though it looks like rows");
            }

            if (row.FilledCells.Any())
            {
                yield return row;
            }
        }
    }
}
