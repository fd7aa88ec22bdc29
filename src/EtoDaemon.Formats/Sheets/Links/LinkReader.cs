using System.Buffers;
using EtoDaemon.Solver;

namespace EtoDaemon.Formats.Sheets;

/// <summary>One entry of an After cell.</summary>
/// <param name="Written">Its part of the cell.</param>
internal sealed record Predecessor(string Written, string Task)
{
    /// <summary>Null for the task's own order.</summary>
    public string? Order { get; init; }

    public LinkType Type { get; init; } = LinkType.FinishStart;

    /// <summary>A sign and a duration, as in <c>+48eh</c>.</summary>
    public string? Lag { get; init; }

    /// <summary>Why it cannot be read, though it is meant as a link.</summary>
    public string? Fault { get; init; }

    /// <summary>What else it might have meant.</summary>
    public string? Doubt { get; init; }
}

/// <summary>Reads one link as MS Project writes it, such as <c>7FS-1d</c>, or with its order, as in <c>R-12/balance</c>.</summary>
internal sealed partial class LinkReader(string order, KnownIds known)
{
    public const int LongestLink = (2 * Limits.IdLength) + 64;

    private const int LongestLag = 40;
    private const int MostSlashes = 8;

    private static readonly char[] Slashes = ['/', '／'];
    private static readonly SearchValues<char> Signs = SearchValues.Create("+-＋－−–");

    private readonly IdIndex _tasks = known.TasksOf(order)!;

    /// <summary>An unknown link without its type and lag, for finding the id that was meant.</summary>
    public static string IdIn(string text) => Endings(text)[^1].Task;

    /// <summary>Null where the text names no task.</summary>
    public Predecessor? Read(string text)
    {
        var endings = Endings(text);

        // An id may end in what looks like a lag, and still have a type after it.
        var cuts =
            endings is [var whole, { Lag: not null }, ..] && WithType(whole) is { } typed ? [whole, typed, .. endings[1..]] : endings;
        var readings = cuts.Select(WithKnownIds).OfType<Predecessor>().Take(2).ToList();
        if (readings is [{ Lag: not null } first, var second] && first.Lag == second.Lag)
        {
            return first with
            {
                Doubt = $"was read as waiting for {UserText.Quote(first.Task)}; "
                    + $"for {UserText.Quote(second.Task)}, put a space before {first.Task[^2..]}",
            };
        }

        return readings.FirstOrDefault() ?? (text.IndexOfAny(Slashes) > 0 ? WithUnknownIds(endings) : null);
    }

    /// <summary>The ways to cut a text into a name, a type and a lag, the longest name first.</summary>
    private static List<Predecessor> Endings(string text)
    {
        List<Predecessor> endings = [new(text, text)];
        var sign = text.AsSpan().LastIndexOfAny(Signs);
        if (sign > 0 && text.Length - sign <= LongestLag && NumberText.Plain(text[sign..]) is var lag && LagShape().IsMatch(lag))
        {
            endings.Add(new Predecessor(text, text[..sign].TrimEnd()) { Lag = lag, Fault = LagFault(lag) });
        }

        return WithType(endings[^1]) is { } typed ? [.. endings, typed] : endings;
    }

    // In small letters, a type is told from the end of a misspelt id by a lag after it or by something else than a letter before it.
    private static Predecessor? WithType(Predecessor ending) =>
        ending.Task is [.., var before, _, _] name && TypeOf(name[^2..]) is { } type
        && (ending.Lag is not null || !char.IsAsciiLetter(before) || name[^2..].All(char.IsUpper))
            ? ending with { Task = name[..^2].TrimEnd(), Type = type }
            : null;

    // The second of each pair is German: Ende and Anfang.
    private static LinkType? TypeOf(string letters) => NumberText.Plain(letters).ToUpperInvariant() switch
    {
        "FS" or "EA" => LinkType.FinishStart,
        "SS" or "AA" => LinkType.StartStart,
        "FF" or "EE" => LinkType.FinishFinish,
        "SF" or "AE" => LinkType.StartFinish,
        _ => null,
    };

    private static string? LagFault(string lag) => Durations.OfLag(lag).Parts.TrueForAll(part => part.Unit is not null) ? null
        : lag.EndsWith('%') ? "has a lag in percent; write it in hours or days, as in +4h"
        : lag.Any(char.IsLetter) ? "has a lag in a unit that is not known; write min, h, d or w, or eh and ed for elapsed time"
        : $"is no task's id, and as a lag its {lag} lacks a unit; write {lag}h or {lag}d, or separate tasks with commas";

    private static IEnumerable<(string Order, string Task)> AroundSlashes(string name) =>
        Enumerable.Range(0, name.Length).Where(at => Slashes.Contains(name[at])).Take(MostSlashes)
            .Select(at => (name[..at].TrimEnd(), name[(at + 1)..].TrimStart()));

    private Predecessor? WithKnownIds(Predecessor ending)
    {
        if (_tasks.Find(ending.Task) is { } own)
        {
            return ending with { Task = own };
        }

        var readings = ending.Task.IndexOfAny(Slashes) < 0 ? [] : AroundSlashes(ending.Task)
            .Select(parts => known.Orders.Find(parts.Order) is { } other && known.TasksOf(other)!.Find(parts.Task) is { } task
                ? ending with { Order = other == order ? null : other, Task = task }
                : null)
            .OfType<Predecessor>().ToList();
        return readings is [var first, var second, ..]
            ? first with
            {
                Fault = $"is ambiguous: it could name a task of order {UserText.Quote(first.Order ?? order)} "
                    + $"or one of order {UserText.Quote(second.Order ?? order)}",
            }
            : readings.FirstOrDefault();
    }

    // With no ids to match, only a sound lag is taken off the end, and only a type that stands out from the id.
    private Predecessor? WithUnknownIds(List<Predecessor> endings)
    {
        var ending = endings.FindLast(each => each.Fault is null)!;
        var parts = AroundSlashes(ending.Task).ToList();
        if (parts is not [var (left, task), ..] || task.Length == 0 || IdIndex.Word().Match(task).Length < task.Length)
        {
            return null;
        }

        if (parts.Find(part => known.Orders.Find(part.Order) is not null) is { Order: { } written, Task: var missing })
        {
            return ending with { Order = known.Orders.Find(written), Task = missing, Fault = Predecessors.NoSuchTask };
        }

        if (IdIndex.Word().Match(ending.Task).Length < ending.Task.Length || _tasks.HasBeforeSlash(left)
            || (UserText.IdFault(left) ?? UserText.IdFault(task)) is not null)
        {
            return null;
        }

        var hasType = ending.Task.Length < endings[ending.Lag is null ? 0 : 1].Task.Length;
        var blendsIn = hasType && ending.Written[ending.Task.Length] is var next && char.IsLetter(next) && char.IsLetter(task[^1])
            && char.IsUpper(next) == char.IsUpper(task[^1]);
        return ending with
        {
            Order = left,
            Task = blendsIn ? task + ending.Written[ending.Task.Length..][..2] : task,
            Type = blendsIn ? LinkType.FinishStart : ending.Type,
            Fault = _tasks.Find(left) is not null
                    ? $"is ambiguous: a slash follows an order, and {UserText.Quote(left)} is a task; separate tasks with commas"
                : parts.Count > 1 ? "is ambiguous: it has several slashes, and no order in the sheet shows which one ends the order's id"
                : ending.Lag is null && endings is [_, { Lag: ['+', ..] } unsound, ..] ? unsound.Fault
                : null,
        };
    }

    [GeneratedRegex("""
        ^[-+]\ * (?: [0-9]+:[0-5][0-9] | (?:[0-9]+(?:[.,][0-9]+)*|[.,][0-9]+)
          (?: \ *\p{L}*% | \ *\p{L}+\.? (?: \ *[0-9]+\ *\p{L}+\.? | [0-5][0-9] )? \?? )? )$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex LagShape();
}
