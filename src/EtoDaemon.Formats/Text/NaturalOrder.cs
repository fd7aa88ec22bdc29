namespace EtoDaemon.Formats.Text;

/// <summary>Sorts T2 before T10, in any letter case. The framework's numeric ordering needs ICU, which the program does not load.</summary>
internal static class NaturalOrder
{
    public static readonly Comparer<string> OfIds = Comparer<string>.Create((one, other) =>
        Compare(one, other) is not 0 and var order ? order : string.CompareOrdinal(one, other));

    private static int Compare(ReadOnlySpan<char> one, ReadOnlySpan<char> other)
    {
        var order = 0;
        while (order == 0 && !one.IsEmpty && !other.IsEmpty)
        {
            if (char.IsAsciiDigit(one[0]) && char.IsAsciiDigit(other[0]))
            {
                var first = TakeNumber(ref one);
                var second = TakeNumber(ref other);
                order = first.Length == second.Length ? first.SequenceCompareTo(second) : first.Length - second.Length;
            }
            else
            {
                order = char.ToUpperInvariant(one[0]) - char.ToUpperInvariant(other[0]);
                one = one[1..];
                other = other[1..];
            }
        }

        return order != 0 ? order : one.Length - other.Length;
    }

    private static ReadOnlySpan<char> TakeNumber(scoped ref ReadOnlySpan<char> text)
    {
        var digits = text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var length ? text[..length] : text;
        text = text[digits.Length..];
        return digits.TrimStart('0');
    }
}
