namespace EtoDaemon.Formats.Text;

/// <summary>Makes what users wrote safe to show in a message, a log or a terminal.</summary>
internal static class UserText
{
    private const int QuotedLength = 80;

    public static string Quote(string text) => $"\"{Printable(Shorten(text, QuotedLength))}\"";

    public static string Shorten(string text, int length) =>
        text.Length <= length ? text : $"{text.AsSpan(0, char.IsHighSurrogate(text[length - 2]) ? length - 2 : length - 1)}…";

    /// <summary>Spells out line breaks, terminal escapes and the marks that reverse the direction of text.</summary>
    public static string Printable(string text)
    {
        if (!text.Any(IsUnprintable))
        {
            return text;
        }

        var printable = new StringBuilder();
        foreach (var c in text)
        {
            _ = IsUnprintable(c) ? printable.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}") : printable.Append(c);
        }

        return printable.ToString();
    }

    /// <summary>Why a text cannot be an id, or null where it can.</summary>
    public static string? IdFault(string id) =>
        string.IsNullOrWhiteSpace(id) ? "must not be empty"
        : id.Length > Limits.IdLength ? $"is longer than the limit of {Limits.IdLength} characters"
        : id.Contains('\0') ? "must not contain NUL"
        : null;

    public static string? ShopIdFault(string id) =>
        id.Length > Limits.ShopIdLength ? $"is longer than the limit of {Limits.ShopIdLength} characters"
        : id.Length == 0 || !id.All(IsShopIdCharacter) ? "is not a shop id: use letters, digits, - and _"
        : null;

    public static bool IsShopIdCharacter(char c) => char.IsLetterOrDigit(c) || c is '-' or '_';

    /// <summary>A name or a remark is never a reason to refuse an event, so it is cut and cleaned instead.</summary>
    public static string Remark(string text) => Shorten(text, Limits.TextLength).Replace('\0', '\uFFFD');

    private static bool IsUnprintable(char c) => char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
