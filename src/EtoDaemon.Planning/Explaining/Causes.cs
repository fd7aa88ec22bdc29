using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using NodaTime;

namespace EtoDaemon.Planning.Explaining;

internal static class Causes
{
    public const string Search = "the search found a better plan";

    public static readonly PlanCause Upgrade = new("a new release reads the events more exactly", 0, []);

    private const int MostListed = 10;
    private const int MostSpelledOut = 2;

    /// <param name="zone">The shop's, for the times in the summaries.</param>
    public static PlanCause Of(IReadOnlyList<ShopEvent> events, DateTimeZone? zone = null)
    {
        // Starts and completions are routine, so in a burst the rest comes first.
        var telling = events.Count <= MostSpelledOut ? events : [.. events.OrderBy(one => one.Data is TaskStarted or TaskCompleted)];
        var words = new EventWords(zone);
        var listed = telling
            .Take(MostListed)
            .Select(one => new CauseEvent(
                one.Key.Source, one.Key.Id, one.Data.Type, words.Summary(one.Data), one.Data.About(zone ?? DateTimeZone.Utc)))
            .ToList();
        var summary = events.Count switch
        {
            0 => "time passed",
            <= MostSpelledOut => string.Join("; ", listed.Select(one => one.Summary)),
            _ when telling[0].Data.Type == telling[1].Data.Type => Tally(telling),
            _ => $"{listed[0].Summary}; {Tally(telling.Skip(1))}",
        };
        return new PlanCause(summary, events.Count, listed);
    }

    /// <summary>For a plan whose moves come from a search, so that nobody blames them on the events alone.</summary>
    public static PlanCause WithSearch(PlanCause? cause) => cause switch
    {
        null => new PlanCause(Search, 0, []),
        _ when cause.Summary.EndsWith(Search, StringComparison.Ordinal) => cause,
        _ => cause with { Summary = $"{cause.Summary}; then {Search}" },
    };

    private static string Tally(IEnumerable<ShopEvent> events) =>
        Words.List(events.GroupBy(one => one.Data.Type, (_, alike) => alike.First().Data.TellMany(alike.Count())));
}
