using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>The words that events share. Tasks and workers go by their ids, unless names are given for them.</summary>
/// <param name="zone">The shop's. Without it, times read as they were sent, with their offset.</param>
internal sealed class EventWords(DateTimeZone? zone)
{
    public const string ByTheShop = "as the shop says";

    private const int MostLetters = 300;

    public Func<string, string> Worker { get; init; } = worker => worker;

    /// <summary>From the order's id and the task's, where the order goes without saying.</summary>
    public Func<string, string, string> TaskAlone { get; init; } = (_, task) => task;

    /// <summary>": a, b", or nothing.</summary>
    public static string Listed(params string?[] parts) =>
        parts.Any(part => part is not null) ? $": {string.Join(", ", parts.OfType<string>())}" : "";

    public static string? Handover(TaskSpec task) => task.Handover switch { true => "allowed", false => "not allowed", null => null };

    /// <summary>Summaries go to logs and terminals, where a sender's line breaks and escapes must not act.</summary>
    public string Summary(EventData data)
    {
        var text = data.Tell(this);
        if (text.Length > MostLetters)
        {
            text = $"{text[..(char.IsLowSurrogate(text[MostLetters]) ? MostLetters - 1 : MostLetters)]}…";
        }

        return string.Concat(text.Select(letter => char.IsControl(letter) || letter is '\u2028' or '\u2029' ? ' ' : letter));
    }

    public string Task(string order, string task) => TaskAlone(order, task) is var name && name == task
        ? $"{order}/{task}"
        : $"{order} {name}";

    public string Task(TaskEvent about) => Task(about.Order, about.Task);

    public string With(IReadOnlyList<string>? crew) => crew is { Count: > 0 } ? $" with {Words.List(crew.Select(Worker))}" : "";

    public string Until(Moment? end) => end is { } at ? $"until {Time(at)}" : "until further notice";

    public string Time(Moment moment) => (zone, moment.Offset) switch
    {
        ({ } shop, _) => Words.Time(moment.In(shop), shop),
        (_, { } offset) => $"{Words.Time(moment.Local)} UTC{(offset == Offset.Zero ? "" : offset.ToString())}",
        _ => Words.Time(moment.Local),
    };
}
