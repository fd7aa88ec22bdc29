using EtoDaemon.Planning;

namespace EtoDaemon.Replanning;

/// <summary>What one shop's replanning leaves behind: a log line for each plan, its metrics and its spans.</summary>
internal sealed partial class ReplanLog(string shop, ILogger log)
{
    private const int MostLinks = 32;
    private const int MostRejectionsLogged = 10;

    private readonly KeyValuePair<string, object?> _shop = Telemetry.Shop(shop);

    /// <summary>Continues the trace of the burst's latest traced event, and links those of the others.</summary>
    public Activity? StartRepair(IReadOnlyList<LoggedEvent> events)
    {
        var traces = events.Reverse()
            .Select(logged => logged.TraceParent)
            .OfType<string>()
            .Distinct()
            .Take(MostLinks)
            .Select(Telemetry.Parent)
            .ToList();
        var links = traces.Skip(1).Select(trace => new ActivityLink(trace));
        return Telemetry.Source.StartActivity("repair plan", ActivityKind.Internal, traces.FirstOrDefault(), links: links)
            ?.SetTag("eto.shop", shop).SetTag("eto.events", events.Count);
    }

    public Activity? StartSearch(string? traceParent, TimeSpan elapsed) =>
        Telemetry.Source.StartActivity(
            "search plan", ActivityKind.Internal, Telemetry.Parent(traceParent), startTime: DateTimeOffset.UtcNow - elapsed)
            ?.SetTag("eto.shop", shop);

    public void Repaired(
        Plan? before, Plan? after, TimeSpan elapsed, IReadOnlyList<LoggedEvent> events, IReadOnlyList<EventOutcome> outcomes)
    {
        var now = DateTime.UtcNow;
        foreach (var logged in events)
        {
            Telemetry.EventLag.Record(Math.Max(0, (now - logged.ReceivedAt).TotalSeconds));
        }

        var rejected = outcomes.Where(outcome => outcome.Status == EventStatus.Rejected).ToList();
        Telemetry.EventsRejected.Add(rejected.Count);
        foreach (var outcome in rejected.Take(MostRejectionsLogged))
        {
            LogRejected(LogText.Line(outcome.Key.Id), shop, LogText.Line(outcome.Reason));
        }

        if (after is not null && !ReferenceEquals(before, after))
        {
            Planned("repaired", before, after, elapsed);
        }
    }

    public void Searched(Plan? before, Plan? after, TimeSpan elapsed)
    {
        if (after is not null && !ReferenceEquals(before, after))
        {
            Planned("optimised", before, after, elapsed);
            return;
        }

        Telemetry.ReplanTime.Record(elapsed.TotalSeconds, _shop, new("stage", "optimised"));
        LogNoGain(shop, before?.Version, (long)elapsed.TotalMilliseconds);
    }

    public void SearchFailed(Exception fault)
    {
        Telemetry.ReplanFailures.Add(1, _shop);
        LogSearchFault(fault, shop);
    }

    public void ForecastFailed(Exception fault)
    {
        Telemetry.ReplanFailures.Add(1, _shop);
        LogForecastFault(fault, shop);
    }

    private void Planned(string stage, Plan? before, Plan after, TimeSpan elapsed)
    {
        Telemetry.ReplanTime.Record(elapsed.TotalSeconds, _shop, new("stage", stage));
        var cause = LogText.Line(after.Cause?.Summary);
        var was = Math.Round(before?.MakespanHours ?? 0, 2);
        var makespan = Math.Round(after.MakespanHours, 2);
        var changes = before is null ? "the first plan" : Words.Count(after.Changes.Count, "change");
        var outcome = $"{LateWords.Lateness(after.Orders)}, {changes}";

        // Structured logs get the figures as numbers too.
        using var figures = log.BeginScope(
            new Dictionary<string, object> { ["LateHours"] = Math.Round(after.LateHours, 2), ["Changes"] = after.Changes.Count });
        LogPlan(shop, after.Version, stage, (long)elapsed.TotalMilliseconds, was, makespan, outcome, cause);
    }

    [LoggerMessage(LogLevel.Information,
        "{Shop} v{Version} {Stage} in {Milliseconds} ms: makespan {MakespanBefore} h -> {MakespanAfter} h, {Outcome}. Cause: {Cause}")]
    private partial void LogPlan(
        string shop, long version, string stage, long milliseconds,
        double makespanBefore, double makespanAfter, string outcome, string cause);

    [LoggerMessage(LogLevel.Debug, "{Shop} v{Version} stays: a search of {Milliseconds} ms found nothing worth the disturbance")]
    private partial void LogNoGain(string shop, long? version, long milliseconds);

    [LoggerMessage(LogLevel.Warning, "Rejected event {Id} for {Shop}: {Reason}")]
    private partial void LogRejected(string id, string shop, string reason);

    [LoggerMessage(LogLevel.Error, "The search for {Shop} failed; its repaired plan stands")]
    private partial void LogSearchFault(Exception fault, string shop);

    [LoggerMessage(LogLevel.Error, "The forecast for {Shop} failed; its plans go without one")]
    private partial void LogForecastFault(Exception fault, string shop);
}
