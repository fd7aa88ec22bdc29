using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;

namespace EtoDaemon.Storage;

/// <summary>One step of a shop's planning. Its plan, outbox row and events' statuses are stored together or not at all.</summary>
/// <param name="Revision">The revision of the shop's row that the step was computed from.</param>
internal sealed record ShopCommit(PlanningState State, long Revision, ShopLedger Ledger)
{
    private const string Statement = $"""
        WITH fenced AS (
            UPDATE shops SET revision = revision + 1, folded_event = $4, plan_version = $5, now = $6, wake_at = $7,
                search_pending = $8, search_time = $9, name = $10, time_zone = $11, rules_version = $23
            WHERE shop = $1 AND owner = $2 AND revision = $3
            RETURNING shop),
        statuses AS (
            UPDATE events e SET status = o.status, reason = o.reason
            FROM fenced, unnest($12, $13, $14) AS o (identity, status, reason)
            WHERE e.shop = $1 AND e.identity = o.identity AND e.identity = ANY ($12)),
        plan AS (
            INSERT INTO plans (shop, version, created_at, json_gzip, as_of, stage, cause, makespan_hours, late_hours, changes)
            SELECT shop, $5, now(), $15, $16, $17, $18, $19, $20, $21 FROM fenced WHERE $15 IS NOT NULL
            RETURNING shop, pg_notify('{Hints.Channel}', '{Hints.Plan}' || version || ':' || shop)),
        queued AS (INSERT INTO outbox (shop, version, trace_parent) SELECT shop, $5, $22 FROM plan)
        SELECT shop FROM fenced
        """;

    public IReadOnlyList<EventOutcome> Outcomes { get; init; } = [];

    /// <summary>The state's plan, where that is new.</summary>
    public byte[]? PlanGzip { get; init; }

    public string? TraceParent { get; init; }

    /// <returns>False where the shop has passed to another replica or moved on; nothing is stored then.</returns>
    public async Task<bool> TryAsync(Database database, CancellationToken cancellation)
    {
        var plan = State.Plan;
        var setup = Ledger.Facts.Setup;
        var fenced = await database.Work.CreateCommand(Statement)
            .With(State.Shop).With(database.Replica).With(Revision)
            .With(Ledger.LastEvent).With(plan?.Version ?? 0)
            .With(Stored(Ledger.Now), "timestamptz").With(Stored(Ledger.NextDue), "timestamptz")
            .With(State.SearchPending).With(State.RequestedTime, "interval")
            .With(database.Encoding.Escape(setup?.Name), "text").With(setup?.TimeZone, "text")
            .With(Outcomes.Select(outcome => EventIdentity.Of(outcome.Key)).ToArray())
            .With(Outcomes.Select(outcome => EtoContext.NameOf(outcome.Status)).ToArray())
            .With(Outcomes.Select(outcome => database.Encoding.Escape(outcome.Reason)).ToArray())
            .With(PlanGzip, "bytea").With(Stored(plan?.AsOf), "timestamptz")
            .With(plan?.Stage == PlanStage.Optimised ? "optimised" : "repaired")
            .With(database.Encoding.Escape(plan?.Cause?.Summary), "text")
            .With(plan?.MakespanHours ?? 0).With(plan?.LateHours ?? 0).With(plan?.Changes.Count ?? 0)
            .With(TraceParent, "text").With((int)LedgerSnapshot.Version)
            .ListAsync(row => row.GetString(0), cancellation);
        return fenced.Count == 1;
    }

    // PostgreSQL keeps microseconds. Rounding up leaves every applied event in the past after a restart.
    private static DateTime? Stored(Instant? time) => time?.PlusNanoseconds(999).ToDateTimeUtc();
}
