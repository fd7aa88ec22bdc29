namespace EtoDaemon.Formats.Instances;

/// <summary>A line of a benchmark file, which can say where it stands when it is wrong.</summary>
internal sealed record NumberedLine(int Number, string Text)
{
    public bool StartsWithNumber => char.IsAsciiDigit(Text[0]) || (Text is ['-', var second, ..] && char.IsAsciiDigit(second));

    /// <summary>The lines that are not blank, trimmed.</summary>
    public static List<NumberedLine> Split(string text)
    {
        var lines = new List<NumberedLine>();
        var number = 0;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            number++;
            if (line.Trim().TrimEnd('\u001a') is { IsEmpty: false } content)
            {
                lines.Add(lines.Count < Limits.InstanceLines
                    ? new NumberedLine(number, content.ToString())
                    : throw new InputException($"the file has more lines than the limit of {Limits.InstanceLines}"));
            }
        }

        return lines.Count > 0 ? lines : throw new InputException("the file is empty");
    }

    public bool Has(string words) => Spelling.Fold(UserText.Shorten(Text, 80)).StartsWith(words, StringComparison.Ordinal);

    public int[] Numbers(int least = 0) => Array.ConvertAll(Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), word =>
        int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) && number >= least
            ? number
            : throw Fault($"{UserText.Quote(word)} is not a whole number of {least} or more"));

    public int Within(int value, string what, int least, double most) =>
        NumberText.RangeFault(value, least, most) is { } fault ? throw Fault($"{what} {value} {fault}") : value;

    public InputException Fault(string fault) => new($"line {Number}: {fault}");
}
