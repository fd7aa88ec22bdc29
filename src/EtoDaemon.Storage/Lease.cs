namespace EtoDaemon.Storage;

/// <summary>What every replica knows of a shop. <paramref name="Owner"/> is null where no live replica has it.</summary>
internal sealed record ShopStatus(string Shop, Guid? Owner, long LastEvent, long FoldedEvent, long PlanVersion, Instant? Now)
{
    /// <summary>How long its oldest unsent plan has waited. Zero where there is none.</summary>
    public TimeSpan UnsentAge { get; init; }
}

/// <summary>The live replicas and the shops that need one.</summary>
internal sealed record ReplicaRoster(IReadOnlyList<Guid> Replicas, IReadOnlyList<ShopStatus> Shops);

/// <summary>
/// A replica's membership. It is live while its row is renewed and its session holds an advisory lock: a killed replica loses the lock at
/// once, and a frozen one lets the row expire. Neither fences a write; <see cref="ShopCommit"/> does that.
/// </summary>
internal sealed class Lease(NpgsqlConnection connection, Guid replica, TimeSpan length) : IAsyncDisposable
{
    private const string LockKey = "hashtextextended(id::text, 0)";

    public static async Task<Lease> TakeAsync(Database database, TimeSpan length, CancellationToken cancellation)
    {
        var lease = new Lease(await database.Sessions.OpenConnectionAsync(cancellation), database.Replica, length);
        try
        {
            // A session of this replica from before a network fault may still hold the lock.
            await lease.Command($"""
                SELECT pg_terminate_backend(pid) FROM pg_locks, (SELECT $1 AS id) me
                WHERE locktype = 'advisory' AND mode = 'ExclusiveLock' AND pid <> pg_backend_pid()
                    AND ((classid::bigint << 32) | objid::bigint) = {LockKey}
                """).With(database.Replica).RunAsync(cancellation);
            await lease.Command($"SELECT pg_advisory_lock({LockKey}) FROM (SELECT $1 AS id) me")
                .With(database.Replica)
                .RunAsync(cancellation);
            return lease;
        }
        catch
        {
            await lease.DisposeAsync();
            throw;
        }
    }

    /// <summary>Renews this replica's row, removes those of the dead, and ends a frozen replica's sessions that hold locks.</summary>
    public async Task<ReplicaRoster> RenewAsync(CancellationToken cancellation)
    {
        await Command("""
            INSERT INTO replicas (id, host, expires_at) VALUES ($1, $2, now() + $3)
            ON CONFLICT (id) DO UPDATE SET expires_at = excluded.expires_at
            """).With(replica).With(Environment.MachineName).With(length).RunAsync(cancellation);
        var others = await Command(
            $"SELECT id, expires_at < now() OR pg_try_advisory_xact_lock_shared({LockKey}) FROM replicas WHERE id <> $1")
            .With(replica).ListAsync(row => (Id: row.GetGuid(0), Dead: row.GetBoolean(1)), cancellation);
        foreach (var (dead, _) in others.Where(other => other.Dead))
        {
            await BuryAsync(dead, cancellation);
        }

        List<Guid> live = [replica, .. others.Where(other => !other.Dead).Select(other => other.Id)];

        // A subject that never became a shop, such as a misspelt one, needs no replica once its events are looked at.
        var shops = await Command("""
            SELECT h.shop, CASE WHEN s.owner = ANY ($1) THEN s.owner END, h.last_event,
                coalesce(s.folded_event, 0), coalesce(s.plan_version, 0), s.now,
                (SELECT now() - p.created_at FROM plans p WHERE p.shop = h.shop
                    AND p.version = (SELECT min(o.version) FROM outbox o WHERE o.shop = h.shop AND o.sent_at IS NULL))
            FROM event_heads h LEFT JOIN shops s USING (shop)
            WHERE h.shop <> '' AND (s.plan_version > 0 OR s.wake_at IS NOT NULL OR h.last_event > coalesce(s.folded_event, 0)
                OR h.last_received_at > now() - interval '1 minute')
            ORDER BY h.shop
            """).With(live).ListAsync(ReadStatus, cancellation);
        return new ReplicaRoster(live, shops);
    }

    /// <summary>Takes those of the shops that no replica has, and returns them.</summary>
    public Task<List<string>> ClaimAsync(string[] shops, CancellationToken cancellation) =>
        Command("""
            INSERT INTO shops (shop, owner) SELECT shop, $1 FROM unnest($2) AS shop ORDER BY shop
            ON CONFLICT (shop) DO UPDATE SET owner = $1 WHERE NOT EXISTS (SELECT FROM replicas WHERE id = shops.owner AND id <> $1)
            RETURNING shop
            """).With(replica).With(shops).ListAsync(row => row.GetString(0), cancellation);

    public Task ReleaseAsync(string[] shops, CancellationToken cancellation) =>
        Command($"""
            WITH released AS (UPDATE shops SET owner = NULL WHERE owner = $1 AND shop = ANY ($2))
            SELECT pg_notify('{Hints.Channel}', '{Hints.Roster}')
            """).With(replica).With(shops).RunAsync(cancellation);

    public ValueTask DisposeAsync() => connection.DisposeAsync();

    private static ShopStatus ReadStatus(NpgsqlDataReader row) =>
        new(
            row.GetString(0), row.GetFieldValue<Guid?>(1), row.GetInt64(2), row.GetInt64(3),
            row.GetInt64(4), row.GetFieldValue<DateTime?>(5).ToInstant())
        {
            UnsentAge = row.GetFieldValue<TimeSpan?>(6) ?? TimeSpan.Zero,
        };

    private async Task BuryAsync(Guid dead, CancellationToken cancellation)
    {
        await Command("""
            SELECT pg_terminate_backend(pid) FROM pg_stat_activity
            WHERE application_name = $1 AND usename = current_user AND xact_start IS NOT NULL
            """).With(Database.ApplicationPrefix + dead).RunAsync(cancellation);
        await Command($"DELETE FROM replicas WHERE id = $1 AND (expires_at < now() OR pg_try_advisory_xact_lock_shared({LockKey}))")
            .With(dead).RunAsync(cancellation);
    }

    private NpgsqlCommand Command(string sql) => new(sql, connection) { CommandTimeout = (int)Math.Ceiling(length.TotalSeconds) };
}
