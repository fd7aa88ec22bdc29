using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Storage;

/// <summary>
/// A shop's <see cref="Ledger"/> backed by the event log. It holds only recent events. One that reaches back further is folded from the
/// newest snapshot that is old enough, or from the first event.
/// </summary>
internal sealed class ShopLedger(NpgsqlDataSource source, string shop)
{
    private const int FewestKept = 1_000;
    private const int MostKept = 256_000;
    private const int Page = 20_000;

    private Ledger _ledger = new();
    private int _keep = FewestKept;
    private int _countAfterCompacting;

    /// <summary>The number of the last event that was added.</summary>
    public long LastEvent { get; private set; }

    /// <summary>As of the last advance.</summary>
    public Instant? Now { get; private set; }

    public Facts Facts => _ledger.Facts;

    public Instant? NextDue => _ledger.NextDue;

    /// <summary>The ledger as it stood at a commit.</summary>
    public static async Task<ShopLedger> LoadAsync(
        NpgsqlDataSource source, string shop, long lastEvent, Instant? now, CancellationToken cancellation)
    {
        var ledger = new ShopLedger(source, shop) { LastEvent = lastEvent, Now = now };
        await ledger.RebuildAsync([], cancellation);
        return ledger;
    }

    /// <summary>A copy that can take imagined events of its own.</summary>
    public ShopLedger Fork() => new(source, shop) { _ledger = _ledger.Fork(), LastEvent = LastEvent, Now = Now };

    /// <summary>For the next advance: the events stored after <see cref="LastEvent"/> and up to a number, or imagined ones.</summary>
    public async Task AddAsync(IReadOnlyList<ShopEvent> events, long lastEvent, CancellationToken cancellation)
    {
        if (!await TryAddAsync(_ledger, LastEvent, events, cancellation))
        {
            // One late event seldom comes alone, so more is kept for a while.
            _keep = Math.Min(_keep * 4, MostKept);
            await RebuildAsync(events, cancellation);
        }

        LastEvent = lastEvent;
    }

    /// <param name="now">Null where the shop's clock is its latest event.</param>
    public LedgerUpdate Advance(Instant? now, CancellationToken cancellation)
    {
        var update = now is { } wall ? _ledger.Advance(wall, cancellation) : _ledger.Advance(cancellation);
        Now = now ?? _ledger.LatestEventTime;
        return update;
    }

    /// <summary>The events whose stored reason no longer holds. Call it before the first compaction under new rules.</summary>
    public async Task<List<EventOutcome>> CorrectedOutcomesAsync(CancellationToken cancellation)
    {
        var stored = await source
            .CreateCommand("SELECT source, id, reason FROM events WHERE shop = $1 AND time IS NOT NULL AND reason IS NOT NULL").With(shop)
            .ListAsync(
                row => (
                    Outcome: _ledger.OutcomeOf(new EventKey(StoredText.Unescape(row.GetString(0)), StoredText.Unescape(row.GetString(1)))),
                    Reason: StoredText.Unescape(row.GetString(2))),
                cancellation);
        return [.. stored.Where(row => row.Outcome?.Status == EventStatus.Applied && row.Outcome.Reason != row.Reason)
            .Select(row => row.Outcome!)];
    }

    /// <summary>Forgets old events once enough have gathered, and returns the snapshot to store. Call it after a commit.</summary>
    public LedgerSnapshot? CompactIfDue()
    {
        if (_ledger.Count < 2 * Math.Max(_keep, _countAfterCompacting))
        {
            return null;
        }

        var snapshot = _ledger.Compact(_keep);
        _keep = Math.Max(_keep / 2, FewestKept);
        _countAfterCompacting = _ledger.Count;
        return snapshot;
    }

    public Task SaveAsync(LedgerSnapshot snapshot, long lastEvent, CancellationToken cancellation) =>
        source.CreateCommand("""
            INSERT INTO snapshots (shop, last_event, body) VALUES ($1, $2, $3)
            ON CONFLICT (shop, last_event) DO UPDATE SET body = excluded.body
            """).With(shop).With(lastEvent).With(snapshot.ToBytes()).RunAsync(cancellation);

    /// <summary>
    /// Brings a ledger to where this one stood before <paramref name="next"/>, so that the next advance reports only their effects.
    /// </summary>
    private async Task RebuildAsync(IReadOnlyList<ShopEvent> next, CancellationToken cancellation)
    {
        for (var upTo = LastEvent; ;)
        {
            var (number, snapshot) = await NewestSnapshotAsync(upTo, cancellation);
            var ledger = new Ledger(snapshot);
            if (await TryAddAsync(ledger.Fork(), number, next, cancellation) && await TryCatchUpAsync(ledger, number, cancellation))
            {
                // A long history must not take a thread from the pool that serves all shops.
                await Task.Factory.StartNew(
                    () => ledger.Advance(Now ?? Instant.MinValue, cancellation),
                    cancellation,
                    TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
                    TaskScheduler.Default);
                if (await TryAddAsync(ledger, LastEvent, next, cancellation))
                {
                    _ledger = ledger;
                    _countAfterCompacting = 0;
                    return;
                }
            }

            upTo = snapshot is null ? throw new InvalidOperationException($"The events of {shop} cannot be folded.") : number - 1;
        }
    }

    private async Task<bool> TryCatchUpAsync(Ledger ledger, long from, CancellationToken cancellation)
    {
        for (var after = from; after < LastEvent; after += Page)
        {
            var page = await source.ReadEventsAsync(shop, after, Math.Min(after + Page, LastEvent), cancellation);
            if (!await TryAddAsync(ledger, after, page.Readable(), cancellation))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>False, with some of the events added, where one of them reaches back to what the ledger has forgotten.</summary>
    private async Task<bool> TryAddAsync(Ledger ledger, long lastEvent, IReadOnlyList<ShopEvent> events, CancellationToken cancellation)
    {
        foreach (var shopEvent in events)
        {
            if (!ledger.Covers(shopEvent))
            {
                return false;
            }

            ledger.Add(shopEvent);
        }

        var missing = events.Select(item => item.Data)
            .OfType<EventRetracted>()
            .Select(retraction => retraction.Target)
            .Where(key => !ledger.Holds(key));
        return (await source.StoredAmongAsync(shop, missing, lastEvent, cancellation)).Count == 0;
    }

    private async Task<(long LastEvent, LedgerSnapshot? Snapshot)> NewestSnapshotAsync(long upTo, CancellationToken cancellation)
    {
        while (upTo > 0)
        {
            var rows = await source
                .CreateCommand(
                    "SELECT last_event, body FROM snapshots WHERE shop = $1 AND last_event <= $2 ORDER BY last_event DESC LIMIT 1")
                .With(shop).With(upTo).ListAsync(row => (Number: row.GetInt64(0), Body: row.GetFieldValue<byte[]>(1)), cancellation);
            if (rows is [var found] && LedgerSnapshot.FromBytes(found.Body) is { } snapshot)
            {
                return (found.Number, snapshot);
            }

            upTo = rows.SingleOrDefault().Number - 1;
        }

        return (0, null);
    }
}
