using System.Text.RegularExpressions;

namespace EtoDaemon.Formats.Sheets;

/// <summary>
/// Splits After cells into the ids of one order's tasks. An id may itself contain the separators, so the longest is tried first.
/// </summary>
internal sealed partial class AfterList
{
    private const int MostWordsInId = 32;

    private readonly Dictionary<string, string?> _exact = [];
    private readonly Dictionary<string, string?> _loose = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string?> _byNumber = [];
    private readonly int _longest = 1;

    public AfterList(IEnumerable<Cell> ids)
    {
        foreach (var cell in ids)
        {
            var id = cell.Text;
            if ((DigitsOf(cell) ?? WithoutLeadingZeros(id)) is { } digits)
            {
                _byNumber[digits] = _byNumber.ContainsKey(digits) ? null : id;
            }

            var key = Spaces().Replace(id, " ");
            _exact[id] = id;
            _loose[key] = _loose.ContainsKey(key) ? null : id;
            _longest = Math.Max(_longest, Math.Min(MostWordsInId, Word().Count(id)));
        }
    }

    public (List<string> Known, List<string> Unknown) Split(Entry entry)
    {
        var text = entry.Text;
        if ((Find(text) ?? ByValue(entry.Cell!)) is { } whole)
        {
            return ([whole], []);
        }

        var words = entry.SaysNothing ? [] : Word().Matches(text).ToList();

        // From the end backwards: the reading of each tail that leaves the fewest words unknown.
        var best = new (int Unknown, int Next, string? Id)[words.Count + 1];
        for (var first = words.Count - 1; first >= 0; first--)
        {
            best[first] = (best[first + 1].Unknown + 1, first + 1, null);
            for (var next = first + 1; next <= Math.Min(words.Count, first + _longest); next++)
            {
                var end = words[next - 1].Index + words[next - 1].Length;
                if (best[next].Unknown <= best[first].Unknown && end - words[first].Index <= Limits.IdLength
                    && Find(text[words[first].Index..end]) is { } id)
                {
                    best[first] = (best[next].Unknown, next, id);
                }
            }
        }

        var (known, unknown, afterUnknown) = (new List<string>(), new List<string>(), false);
        for (var at = 0; at < words.Count; at = best[at].Next)
        {
            if (best[at].Id is { } id)
            {
                known.Add(id);
            }
            else if (afterUnknown && _longest > 1 && IsOneSpaceApart(text, words[at - 1], words[at])
                && unknown[^1].Length < Limits.IdLength)
            {
                // Where ids have spaces, unknown words in a row are most likely one misspelt id.
                unknown[^1] += $" {words[at].Value}";
            }
            else
            {
                unknown.Add(words[at].Value);
            }

            afterUnknown = best[at].Id is null;
        }

        return (known, unknown);
    }

    private static bool IsOneSpaceApart(string text, Match left, Match right) =>
        text.AsSpan((left.Index + left.Length)..right.Index) is " ";

    private string? Find(string text) => _exact.GetValueOrDefault(text) ?? _loose.GetValueOrDefault(Spaces().Replace(text, " "))
        ?? _byNumber.GetValueOrDefault(WithoutLeadingZeros(text) ?? text);

    // The Task and After columns may show one number in different formats.
    private string? ByValue(Cell cell) => DigitsOf(cell) is { } digits ? Find(digits) : null;

    // A spreadsheet turns a typed 0010 into 10.
    private static string? WithoutLeadingZeros(string text) =>
        text.Length > 0 && text.All(char.IsAsciiDigit) ? text.TrimStart('0').PadLeft(1, '0') : null;

    private static string? DigitsOf(Cell cell) => cell is { IsTime: false, Number: { } number } ? Cell.Digits(number) : null;

    [GeneratedRegex(@"[^\s,;，；、]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
