using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.RegularExpressions;

namespace EtoDaemon.Storage;

/// <summary>
/// Users' text in a <c>text</c> column, which takes neither NUL nor half a surrogate pair. Those, and the backslash, become
/// <c>\uXXXX</c>.
/// </summary>
internal static partial class StoredText
{
    [return: NotNullIfNotNull(nameof(text))]
    public static string? Escape(string? text) =>
        text is null ? null : Unstorable().Replace(text, AsEscape);

    /// <summary>Also escapes all that is not ASCII, for a database that lacks some characters.</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public static string? EscapeToAscii(string? text) => text is null ? null : NotAscii().Replace(Escape(text), AsEscape);

    [return: NotNullIfNotNull(nameof(text))]
    public static string? Unescape(string? text) =>
        text is null
            ? null
            : Escaped().Replace(text, found =>
                ((char)int.Parse(found.ValueSpan[2..], NumberStyles.HexNumber, CultureInfo.InvariantCulture)).ToString());

    private static string AsEscape(Match found) => $"\\u{(int)found.ValueSpan[0]:x4}";

    [GeneratedRegex(@"[^\x00-\x7F]")]
    private static partial Regex NotAscii();

    [GeneratedRegex(@"[\0\\]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]")]
    private static partial Regex Unstorable();

    [GeneratedRegex(@"\\u[0-9a-f]{4}")]
    private static partial Regex Escaped();
}
