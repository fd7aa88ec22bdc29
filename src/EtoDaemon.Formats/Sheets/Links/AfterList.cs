namespace EtoDaemon.Formats.Sheets;

/// <summary>
/// Splits After cells into what one order's tasks wait for. An id may itself contain the separators, and so may a link, as in
/// <c>3FS+1,5 days</c>. So each run of words is tried, and the reading that leaves the fewest unknown is taken.
/// </summary>
internal sealed class AfterList(string order, KnownIds known)
{
    // As in "R-12 / balance SS + 1,5 d 2 h".
    private const int MostWordsBesideIds = 9;

    private readonly IdIndex _tasks = known.TasksOf(order)!;
    private readonly LinkReader _links = new(order, known);

    public (List<Predecessor> Known, List<string> Unknown) Split(Entry entry)
    {
        var text = entry.Text;
        if ((_tasks.Find(text) ?? _tasks.FindByValue(entry.Cell!)) is { } whole)
        {
            return ([new Predecessor(text, whole)], []);
        }

        // Ids are matched first: a cell that they account for has no other reading.
        var words = entry.SaysNothing ? [] : IdIndex.Word().Matches(text).ToList();
        var best = Readings(text, words, withLinks: false);
        return Collect(text, words, best[0].Unknown == 0 ? best : Readings(text, words, withLinks: true));
    }

    // From the end backwards: the best reading of each tail. Among equals, the longest id goes before the shortest link.
    private ListPart[] Readings(string text, List<Match> words, bool withLinks)
    {
        var longest = _tasks.MostWords + (withLinks ? known.MostWords + MostWordsBesideIds : 0);
        var best = new ListPart[words.Count + 1];
        for (var first = words.Count - 1; first >= 0; first--)
        {
            best[first] = new ListPart(best[first + 1].Unknown + 1, first + 1, null);
            for (var next = first + 1; next <= Math.Min(words.Count, first + longest); next++)
            {
                var start = words[first].Index;
                var end = words[next - 1].Index + words[next - 1].Length;
                if (best[next].Unknown > best[first].Unknown || end - start > LinkReader.LongestLink)
                {
                    continue;
                }

                var run = text[start..end];
                if (next - first <= _tasks.MostWords && _tasks.Find(run) is { } id)
                {
                    best[first] = new ListPart(best[next].Unknown, next, new Predecessor(run, id));
                }
                else if (withLinks && _links.Read(run) is { } link
                    && best[next].Unknown + (link.Fault is null ? 0 : 1) is var unknown
                    && (unknown < best[first].Unknown || (unknown == best[first].Unknown && best[first].Read is null)))
                {
                    best[first] = new ListPart(unknown, next, link);
                }
            }
        }

        return best;
    }

    private (List<Predecessor> Known, List<string> Unknown) Collect(string text, List<Match> words, ListPart[] best)
    {
        var read = new List<Predecessor>();
        var unknown = new List<string>();
        var afterUnknown = false;
        for (var at = 0; at < words.Count; at = best[at].Next)
        {
            if (best[at].Read is { } predecessor)
            {
                read.Add(predecessor);
            }
            else if (afterUnknown && _tasks.MostWords > 1 && IsOneSpaceApart(text, words[at - 1], words[at])
                && unknown[^1].Length < Limits.IdLength)
            {
                // Where ids have spaces, unknown words in a row are most likely one misspelt id.
                unknown[^1] += $" {words[at].Value}";
            }
            else
            {
                unknown.Add(words[at].Value);
            }

            afterUnknown = best[at].Read is null;
        }

        return (read, unknown);
    }

    private static bool IsOneSpaceApart(string text, Match left, Match right) =>
        text.AsSpan((left.Index + left.Length)..right.Index) is " ";

    private readonly record struct ListPart(int Unknown, int Next, Predecessor? Read);
}
