using System.Diagnostics;
using System.Text.Json;
using EtoDaemon.Formats.Json;

namespace EtoDaemon.Storage;

/// <summary>An event to store, readable or not.</summary>
internal sealed class NewEvent(ReadEvent read, string? traceParent)
{
    public ReadEvent Read => read;

    public string Shop => read.Shop ?? "";

    public Guid Identity { get; } = read.Event is { } readable
        ? EventIdentity.Of(readable.Key)
        : EventIdentity.OfUnreadable(read.Original.Span);

    public string? TraceParent { get; } = Valid(read.TraceParent) ?? Valid(traceParent);

    private static string? Valid(string? traceParent) =>
        ActivityContext.TryParse(traceParent, null, out _) ? StoredText.EscapeToAscii(traceParent) : null;
}

internal sealed record LoggedEvent(long Number, ShopEvent? Event, DateTime ReceivedAt, string? TraceParent);

internal static class EventLog
{
    /// <summary>How much is kept of a message that is over the limit.</summary>
    private const int OversizedPrefix = 64 * 1024;

    private const string Append = $"""
        WITH incoming AS (
            SELECT *, count(*) OVER (PARTITION BY shop) - row_number() OVER (PARTITION BY shop ORDER BY place) AS before_last
            FROM unnest($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11) WITH ORDINALITY
                AS e (shop, identity, source, id, type, time, time_is_local, reason, warnings, trace_parent, body, place)),
        heads AS (
            INSERT INTO event_heads (shop, last_event, last_received_at)
            SELECT shop, count(*), now() FROM unnest($1) AS shop GROUP BY shop ORDER BY shop
            ON CONFLICT (shop) DO UPDATE SET last_event = event_heads.last_event + excluded.last_event, last_received_at = now()
            RETURNING shop, last_event, pg_notify('{Hints.Channel}', '{Hints.Events}' || shop)),
        stored AS (
            INSERT INTO events (shop, number, identity, source, id, type, time, time_is_local,
                received_at, status, reason, warnings, trace_parent, body)
            SELECT shop, last_event - before_last, identity, source, id, type, time, time_is_local, now(),
                CASE WHEN time IS NULL THEN 'rejected' ELSE 'applied' END, reason, warnings, trace_parent, body
            FROM incoming JOIN heads USING (shop)
            ON CONFLICT (shop, identity) DO NOTHING
            RETURNING shop, identity, number)
        SELECT shop, identity, number FROM stored
        """;

    /// <summary>Stores all of the events or none.</summary>
    /// <returns>For each event its number, or null where it is a repeat.</returns>
    public static async Task<long?[]> AppendAsync(this Database database, IReadOnlyList<NewEvent> events, CancellationToken cancellation)
    {
        var distinct = events.DistinctBy(item => (item.Shop, item.Identity)).ToList();
        T[] Column<T>(Func<NewEvent, T> value) => [.. distinct.Select(value)];

        var rows = await database.Work.CreateCommand(Append)
            .With(Column(item => item.Shop))
            .With(Column(item => item.Identity))
            .With(Column(item => database.Encoding.Escape(item.Read.Event?.Key.Source ?? item.Read.Source)))
            .With(Column(item => database.Encoding.Escape(item.Read.Event?.Key.Id ?? item.Read.Id)))
            .With(Column(item => database.Encoding.Escape(item.Read.Event?.Data.Type ?? item.Read.Type)))
            .With(Column(item => item.Read.Event?.Time.In(DateTimeZone.Utc).ToDateTimeUtc()), "timestamptz[]")
            .With(Column(item => item.Read.Event is { Time.Offset: null }))
            .With(Column(item => database.Encoding.Escape(item.Read.Reason)))
            .With(Column(item => item.Read.Warnings is { Count: > 0 } warnings ? JsonSerializer.Serialize(warnings) : null))
            .With(Column(item => item.TraceParent))
            .With(Column(item => Kept(item.Read.Original)))
            .ListAsync(row => KeyValuePair.Create((row.GetString(0), row.GetGuid(1)), row.GetInt64(2)), cancellation);

        var numbers = rows.ToDictionary();
        return [.. events.Select(item => numbers.Remove((item.Shop, item.Identity), out var number) ? number : (long?)null)];
    }

    /// <summary>The events after a number, in order of arrival. Unreadable ones lack <see cref="LoggedEvent.Event"/>.</summary>
    public static Task<List<LoggedEvent>> ReadEventsAsync(
        this NpgsqlDataSource source, string shop, long after, long upTo, CancellationToken cancellation) =>
        source.CreateCommand("""
            SELECT number, received_at, trace_parent, time, CASE WHEN time IS NOT NULL THEN body END, grandfathered
            FROM events WHERE shop = $1 AND number > $2 AND number <= $3 ORDER BY number
            """).With(shop).With(after).With(upTo)
            .ListAsync(row => new LoggedEvent(row.GetInt64(0), Parse(row), row.GetDateTime(1), row.TextOrNull(2)), cancellation);

    public static List<ShopEvent> Readable(this IEnumerable<LoggedEvent> events) =>
        [.. events.Select(logged => logged.Event).OfType<ShopEvent>()];

    public static async Task<long> LastEventAsync(this NpgsqlDataSource source, string shop, CancellationToken cancellation) =>
        (await source.CreateCommand("SELECT last_event FROM event_heads WHERE shop = $1").With(shop)
            .ListAsync(row => row.GetInt64(0), cancellation)).SingleOrDefault();

    /// <summary>Those of the keys that are stored with a number up to the given one.</summary>
    public static async Task<List<EventKey>> StoredAmongAsync(
        this NpgsqlDataSource source, string shop, IEnumerable<EventKey> keys, long upTo, CancellationToken cancellation)
    {
        var byIdentity = keys.Distinct().ToDictionary(EventIdentity.Of);
        return byIdentity.Count == 0
            ? []
            : await source.CreateCommand("SELECT identity FROM events WHERE shop = $1 AND identity = ANY ($2) AND number + 0 <= $3")
                .With(shop).With(byIdentity.Keys.ToArray()).With(upTo).ListAsync(row => byIdentity[row.GetGuid(0)], cancellation);
    }

    public static async Task<long> CountWaitingAsync(this NpgsqlDataSource source, string shop, CancellationToken cancellation) =>
        (await source.CreateCommand("SELECT count(*) FROM events WHERE shop = $1 AND status = 'waiting'").With(shop)
            .ListAsync(row => row.GetInt64(0), cancellation))[0];

    private static byte[] Kept(ReadOnlyMemory<byte> body) => (body.Length > Limits.MessageBytes ? body[..OversizedPrefix] : body).ToArray();

    private static ShopEvent? Parse(NpgsqlDataReader row) =>
        !row.IsDBNull(3) && EventReader.Read(row.GetFieldValue<byte[]>(4), row.GetDateTime(3).ToInstant())[0].Event is { } read
            ? read with { IsGrandfathered = row.GetBoolean(5) }
            : null;
}
