namespace EtoDaemon.Formats.Sheets;

/// <summary>Finds an id as people type it again: in another letter case, with other spaces, or without its leading zeros.</summary>
internal sealed partial class IdIndex
{
    private const int MostWordsInId = 32;

    private readonly Dictionary<string, string?> _exact = [];
    private readonly Dictionary<string, string?> _loose = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string?> _byNumber = [];
    private readonly HashSet<string> _beforeSlash = new(StringComparer.OrdinalIgnoreCase);

    public IdIndex(IEnumerable<Cell> ids)
    {
        foreach (var cell in ids)
        {
            var id = cell.Text;
            if ((DigitsOf(cell) ?? WithoutLeadingZeros(id)) is { } digits)
            {
                _byNumber[digits] = _byNumber.ContainsKey(digits) ? null : id;
            }

            if (id.IndexOf('/') is > 0 and var slash)
            {
                _beforeSlash.Add(id[..slash]);
            }

            var key = Spaces().Replace(id, " ");
            _exact[id] = id;
            _loose[key] = _loose.ContainsKey(key) ? null : id;
            MostWords = Math.Max(MostWords, Math.Min(MostWordsInId, Word().Count(id)));
        }
    }

    public IEnumerable<string> Ids => _exact.Keys;

    /// <summary>Of the id that has the most.</summary>
    public int MostWords { get; } = 1;

    public string? Find(string text) => _exact.GetValueOrDefault(text) ?? _loose.GetValueOrDefault(Spaces().Replace(text, " "))
        ?? _byNumber.GetValueOrDefault(WithoutLeadingZeros(text) ?? text);

    /// <summary>The Task and After columns may show one number in different formats.</summary>
    public string? FindByValue(Cell cell) => DigitsOf(cell) is { } digits ? Find(digits) : null;

    /// <summary>Whether an id begins with this text and a slash.</summary>
    public bool HasBeforeSlash(string text) => _beforeSlash.Contains(text);

    /// <summary>What stands between the separators of a list.</summary>
    [GeneratedRegex(@"[^\s,;，；、]+")]
    public static partial Regex Word();

    // A spreadsheet turns a typed 0010 into 10.
    private static string? WithoutLeadingZeros(string text) =>
        text.Length > 0 && text.All(char.IsAsciiDigit) ? text.TrimStart('0').PadLeft(1, '0') : null;

    private static string? DigitsOf(Cell cell) => cell is { IsTime: false, Number: { } number } ? Cell.Digits(number) : null;

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
