namespace EtoDaemon.Shared;

internal static class LogText
{
    private const int Longest = 400;

    /// <summary>Users' text as part of one log line: it can neither begin another line nor steer a terminal.</summary>
    public static string Line(string? text)
    {
        var line = new StringBuilder();
        foreach (var rune in (text ?? "").EnumerateRunes())
        {
            if (line.Length >= Longest)
            {
                return line.Append('…').ToString();
            }

            var steers = Rune.GetUnicodeCategory(rune)
                is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
            line.Append(steers ? $"\\u{rune.Value:x4}" : rune.ToString());
        }

        return line.ToString();
    }
}
