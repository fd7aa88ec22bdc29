namespace EtoDaemon.Formats.Text;

/// <summary>Finds the known name that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    private const int LongestCompared = 48;

    /// <summary>A name without its letter case, spaces and punctuation.</summary>
    public static string Fold(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>Without what an input method or autocorrect adds: full-width letters, and a final full stop.</summary>
    public static string AsHeard(string name) =>
        string.Concat(name.Select(letter => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter)).TrimEnd('.', '。');

    public static string? Nearest(string name, IEnumerable<string> known)
    {
        if (name.Length > LongestCompared)
        {
            return null;
        }

        var folded = Fold(name);
        int? EditsTo(string target)
        {
            var allowed = target.Length switch { <= 2 => 0, <= 6 => 1, _ => 2 };
            return Math.Abs(folded.Length - target.Length) <= allowed && Distance(folded, target) is var edits && edits <= allowed
                ? edits
                : null;
        }

        return known.Where(candidate => EditsTo(Fold(candidate)) is not null).MinBy(candidate => EditsTo(Fold(candidate)));
    }

    /// <summary>A question to append to a message, or nothing.</summary>
    public static string Hint(string name, IEnumerable<string> known) =>
        Nearest(name, known) is { } meant ? $"; did you mean {UserText.Quote(meant)}?" : "";

    /// <summary>The known name that is the same or, where only one is, the same but for letter case.</summary>
    public static string? Match(string name, IEnumerable<string> known)
    {
        var alike = known.Where(candidate => candidate.AsSpan().Trim().Equals(name.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase))
            .ToList();
        return alike.Contains(name) ? name : alike.Count == 1 ? alike[0] : null;
    }

    // Insertions, deletions, replacements and swaps of neighbours.
    private static int Distance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}
