namespace EtoDaemon.Formats.Text;

/// <summary>Reads numbers as people type them: with a decimal point or comma, and with or without groups of thousands.</summary>
internal static partial class NumberText
{
    private const int LongestNumber = 64;

    /// <summary>The decimal mark that a number proves its author to use: the comma for 1,5 and 1.234,5, but neither for 1,234.</summary>
    public static char? MarkOf(string text)
    {
        text = Plain(text);
        var last = text.LastIndexOfAny(['.', ',']);
        if (last < 0 || IsAmbiguous(text))
        {
            return null;
        }

        var repeated = text.IndexOf(text[last]) != last;
        return repeated ? Other(text[last]) : text[last];
    }

    /// <summary>Whether a number's only mark could as well separate thousands.</summary>
    public static bool IsAmbiguous(string text) => text.Length <= LongestNumber && OneGroup().IsMatch(Plain(text));

    /// <param name="mark">The decimal mark to assume where the number is ambiguous.</param>
    public static double? Parse(string text, char mark)
    {
        if (text.Length > LongestNumber)
        {
            return null;
        }

        mark = MarkOf(text) ?? mark;
        text = Plain(text);
        var point = text.IndexOf(mark);
        var whole = point < 0 ? text : text[..point];
        if (Groups().IsMatch(whole))
        {
            text = string.Concat(whole.Where(c => c is '-' or (>= '0' and <= '9'))) + text[whole.Length..];
        }
        else if (whole.Contains(Other(mark)))
        {
            return null;
        }

        return double.TryParse(text.Replace(mark, '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value)
            ? value
            : null;
    }

    public static string Format(double value) => value.ToString("0.######", CultureInfo.InvariantCulture);

    /// <summary>Why a number is out of range, or null where it is not.</summary>
    public static string? RangeFault(double value, double least, double most) =>
        value < least ? $"must be {Format(least)} or more" : value > most ? $"must be {Format(most)} or less" : null;

    /// <summary>Text with full-width digits, typographic minus signs and no-break spaces as their ASCII forms.</summary>
    public static string Plain(string text) => System.Text.Ascii.IsValid(text) ? text.Trim() : string.Concat(text.Select(c => c switch
    {
        >= '\uFF01' and <= '\uFF5E' => (char)(c - 0xFEE0),
        '\u2212' or '\u2013' => '-',
        '\u2019' => '\'',
        _ => char.IsWhiteSpace(c) ? ' ' : c,
    })).Trim();

    private static char Other(char mark) => mark == '.' ? ',' : '.';

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex OneGroup();

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2}([., '][0-9]{3})+$")]
    private static partial Regex Groups();
}
