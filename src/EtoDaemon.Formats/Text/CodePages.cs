namespace EtoDaemon.Formats.Text;

/// <summary>
/// Finds the code page of a text where only one gives words that a language could have. A sheet often has just a word or two
/// beyond ASCII, too few for a detector that counts letters.
/// </summary>
internal static partial class CodePages
{
    private const int SampleBytes = 65_536;
    private const double LeastShareOfCommon = 0.85;
    private const string Signs = "°±×÷µ²³½¼¾§€£®©™–—‘’‚“”„«»…•·Øø\u00A0";

    private static readonly string[] Western =
        ["äöüßé", "àâçéèêëîïôùûüœ", "áéíóúüñºª¿¡", "áàâãçéêíóôõúºª", "àèéìòù", "åäöé", "æøåé", "éèëïöü"];

    private static readonly string[] Central = ["ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ"];

    // The byte ranges are those of each standard's first level: the characters in daily use.
    private static readonly (string Name, Func<string, Encoding, bool> Fits)[] Pages =
    [
        ("windows-1252", (text, _) => IsLatin(text, Western)),
        ("windows-1250", (text, _) => IsLatin(text, Central)),
        ("windows-1254", (text, _) => IsLatin(text, ["âçğıİöşü"])),
        ("windows-1253", (text, _) => IsGreek(text)),
        ("windows-1251", (text, _) => IsCyrillic(text)),
        ("gb18030", (text, page) => IsEastAsian(text, page, code => code is >= 0xB0A1 and <= 0xD7F9 && (byte)code >= 0xA1)),
        ("big5", (text, page) => IsEastAsian(text, page, code => code is >= 0xA440 and <= 0xC67E)),
        ("shift_jis", (text, page) => IsEastAsian(text, page, code => code is (>= 0x829F and <= 0x8396) or (>= 0x889F and <= 0x9872))),
        ("euc-kr", (text, page) => IsEastAsian(text, page, code => code is >= 0xB0A1 and <= 0xC8FE && (byte)code >= 0xA1)),
    ];

    /// <summary>The code page that clearly fits, with a sample of its reading, or null.</summary>
    /// <param name="knownWords">Counts the words in a reading that the caller knows. The reading with the most wins outright.</param>
    public static Reading? Fitting(ReadOnlySpan<byte> bytes, Func<string, int> knownWords)
    {
        var (sample, isPartlyUtf8) = LinesBeyondAscii(bytes);
        var start = bytes[..(bytes.Length <= SampleBytes ? bytes.Length : bytes[..SampleBytes].LastIndexOfAny("\r\n"u8) + 1)];
        var readings = new List<(Reading Page, string Text, int Known, bool Fits)>();
        foreach (var page in isPartlyUtf8 ? [] : TextEncodings.Readings(bytes).Readings)
        {
            var encoding = TextEncodings.Find(page.Value)!;
            var text = encoding.GetString(sample);
            var fits = Array.Find(Pages, each => each.Name == page.Value).Fits(text, encoding);
            readings.Add((page, text, knownWords(encoding.GetString(start)), fits));
        }

        var best = readings.FindAll(reading => reading.Known == readings.Max(other => other.Known));
        var alike = best.Count < readings.Count && best.DistinctBy(reading => reading.Text).Count() == 1
            ? best
            : best.FindAll(reading => reading.Fits);
        return alike.DistinctBy(reading => reading.Text).ToList() is [var only] ? only.Page : null;
    }

    // A file that was pieced together from UTF-8 and a code page has no one reading.
    private static (byte[] Sample, bool IsPartlyUtf8) LinesBeyondAscii(ReadOnlySpan<byte> bytes)
    {
        var sample = new List<byte>();
        var lines = 0;
        var utf8Lines = 0;
        foreach (var range in bytes.SplitAny("\r\n"u8))
        {
            var line = bytes[range];
            if (!Ascii.IsValid(line))
            {
                lines++;
                utf8Lines += System.Text.Unicode.Utf8.IsValid(line) ? 1 : 0;
                if (sample.Count + line.Length < SampleBytes)
                {
                    sample.AddRange([.. line, (byte)'\n']);
                }
            }
        }

        return ([.. sample], 4 * utf8Lines > lines);
    }

    private static bool IsLatin(string text, string[] alphabets)
    {
        var words = WordsBeyondAscii(text);
        var letters = words.SelectMany(word => word.Where(c => !char.IsAscii(c))).Select(char.ToLowerInvariant).ToHashSet();
        return text.Length > 0 && HasOnlyUsualSigns(text) && !OddInLatin().IsMatch(text)
            && words.TrueForAll(word => HasUsualCase(word) && (word.Length == 1 || word.Any(char.IsAscii)))
            && alphabets.Any(alphabet => letters.All(letter => alphabet.Contains(letter) || Signs.Contains(letter)));
    }

    private static bool IsCyrillic(string text) => WordsBeyondAscii(text) is var words && words.Exists(word => word.Length > 2)
        && HasOnlyUsualSigns(text.Replace('№', ' '))
        && words.TrueForAll(word => HasUsualCase(word)
            && word.ToLowerInvariant().All(c => c is (>= 'а' and <= 'я') or 'ё' or 'і' or 'ї' or 'є'));

    // A Greek word in small letters has one accent, unless it is very short.
    private static bool IsGreek(string text) => WordsBeyondAscii(text) is var words && HasOnlyUsualSigns(text)
        && words.Exists(word => word.Length > 3 && word.Any(char.IsLower))
        && words.TrueForAll(word => HasUsualCase(word) && word.All(c => c is >= 'Ά' and <= 'ώ')
            && (word.Length <= 3 || !word.Any(char.IsLower) || word.ToLowerInvariant().Count("άέήίόύώ".Contains) == 1));

    private static bool IsEastAsian(string text, Encoding page, Func<int, bool> isCommon)
    {
        // Punctuation and full-width forms say nothing for or against.
        var letters = text.Where(c => !char.IsAscii(c) && c is not ((>= '\u3000' and <= '\u303F') or (>= '！' and <= '～') or 'ー'))
            .Where(c => !Signs.Contains(c)).ToList();
        var common =
            letters.Count(c => !char.IsSurrogate(c) && page.GetBytes([c]) is [var lead, var trail] && isCommon((lead << 8) | trail));
        return EastAsianWord().IsMatch(text) && !LoneInLatinWord().IsMatch(text) && common >= LeastShareOfCommon * letters.Count;
    }

    private static List<string> WordsBeyondAscii(string text) =>
        [.. Word().Matches(text).Select(word => word.Value).Where(word => !Ascii.IsValid(word))];

    private static bool HasOnlyUsualSigns(string text) =>
        text.All(c => char.IsAscii(c) || char.IsLetter(c) || Signs.Contains(c) || c is '¿' or '¡');

    // A capital beyond ASCII does not follow a small letter, nor does a small letter follow two capitals.
    private static bool HasUsualCase(string word) => !Enumerable.Range(1, word.Length - 1).Any(at =>
        (!char.IsAscii(word[at]) && char.IsUpper(word[at]) && char.IsLower(word[at - 1]))
        || (at > 1 && !char.IsAscii(word[at - 1]) && char.IsUpper(word[at - 2]) && char.IsUpper(word[at - 1]) && char.IsLower(word[at])));

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    // A sign inside a word, four accents in a row, or an accent where the language has none.
    [GeneratedRegex(@"\p{L}[^\p{L}\x00-\x7F’–—×·…\u00A0]+\p{L}|[£³]\p{L}|[^\x00-\x7F]{4}|[ìò]\p{L}|\b[èù]\p{L}")]
    private static partial Regex OddInLatin();

    [GeneratedRegex(@"[\u3040-\uD7A3]{2}")]
    private static partial Regex EastAsianWord();

    [GeneratedRegex(@"[a-z][\u3040-\uD7A3][a-z]")]
    private static partial Regex LoneInLatinWord();
}
