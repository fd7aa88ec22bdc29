using NodaTime;

namespace EtoDaemon.Planning.Shops;

/// <summary>Absences and outages that were reported without an end. The facts hold them as endless, and each plan assumes an end.</summary>
internal static class OpenEnds
{
    public static readonly Instant None = Instant.MaxValue;

    public static readonly Duration Assumed = Duration.FromHours(24);

    /// <summary>They are sorted by their end, so the last one tells.</summary>
    public static bool AreIn(Facts facts) =>
        (facts.Absences is [.., var absence] && absence.Until == None) || (facts.Outages is [.., var outage] && outage.Until == None);

    public static Instant AssumedEnd(Instant from, Instant now) => Instant.Max(from, now) + Assumed;

    /// <summary>The facts as a plan of that time takes them. They are not for the fold.</summary>
    public static Facts AssumedAt(Facts facts, Instant now) => !AreIn(facts) ? facts : facts with
    {
        Absences = facts.Absences.ConvertAll(one => one.Until == None ? one with { Until = AssumedEnd(one.From, now) } : one),
        Outages = facts.Outages.ConvertAll(one => one.Until == None ? one with { Until = AssumedEnd(one.From, now) } : one),
    };
}
