using System.CommandLine;

namespace EtoDaemon.Cli;

/// <summary>A flag with a value. The value is taken as text and read here, so that every fault names the flag and what it takes.</summary>
internal sealed class Flag : Option<string>
{
    public Flag(string name, string placeholder, string description)
        : base(name)
    {
        HelpName = placeholder;
        Description = description;
    }

    public static Flag OneOf<T>(string name, string description)
        where T : struct, Enum => new(name, string.Join('|', EnumText.Names<T>()), description);

    public string? Text(ParseResult parsed) => parsed.GetValue(this);

    public double? Number(ParseResult parsed, double least, double most) => Text(parsed) is not { } text ? null
        : NumberText.Parse(text, '.') is { } number && number >= least && number <= most
            && !(text.Contains(',') && NumberText.IsAmbiguous(text)) ? number
        : throw Refusal(text, $"must be a number from {NumberText.Format(least)} to {NumberText.Format(most)}");

    public long? Whole(ParseResult parsed, long least, long most) => Text(parsed) is not { } text ? null
        : long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most
            ? number
        : throw Refusal(text, $"must be a whole number from {least} to {most}");

    public T? Choice<T>(ParseResult parsed)
        where T : struct, Enum => Text(parsed) is { } text
        ? EnumText.Parse<T>(text) ?? throw Refusal(text, $"must be one of {string.Join(", ", EnumText.Names<T>())}")
        : null;

    /// <summary>Reads a list such as <c>junior=9,senior=6</c>.</summary>
    public List<(string Name, int Count)>? Counts(ParseResult parsed, int mostNames, int most)
    {
        if (Text(parsed) is not { } text)
        {
            return null;
        }

        List<(string Name, int Count)> counts =
            [.. text.Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(pair =>
            pair.Split('=', StringSplitOptions.TrimEntries) is [var name, var digits] && UserText.IdFault(name) is null
            && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
                ? (name, count)
                : throw Refusal(pair, $"must be a name and a whole number, as in {HelpName}"))];
        return counts.Count == 0 || counts.Count > mostNames ? throw Refusal(text, $"must have from 1 to {mostNames} names")
            : counts.DistinctBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase).Count() < counts.Count
                ? throw Refusal(text, "has a name twice")
            : counts.Sum(entry => (long)entry.Count) > most ? throw Refusal(text, $"adds up to more than the limit of {most}")
            : counts;
    }

    public InputException Refusal(string value, string fault) => new($"{Name}: {UserText.Quote(value)} {fault}");
}
