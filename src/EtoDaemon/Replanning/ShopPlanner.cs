using EtoDaemon.Publishing;

namespace EtoDaemon.Replanning;

/// <summary>Another replica has committed to the shop, or has it now.</summary>
internal sealed class ShopLostException() : IOException("Another replica has taken the shop over.");

/// <summary>A shop in memory, and the steps from one commit to the next: a repair for new events, and a search after it.</summary>
internal sealed class ShopPlanner(StoredShop stored, ShopServices services, PlanRelay relay, Signal signal) : IAsyncDisposable
{
    private static readonly Duration ClockSkew = Duration.FromMinutes(1);

    /// <summary>In a flood, intake needs the processor more than a search whose facts are already out of date.</summary>
    private static readonly TimeSpan SearchGapInFlood = TimeSpan.FromSeconds(5);

    private readonly string _shop = stored.State.Shop;
    private readonly ShopLedger _ledger = stored.Ledger;
    private readonly ServeSettings _settings = services.Settings;
    private readonly ReplanLog _log = new(stored.State.Shop, services.Logs.CreateLogger<ReplanLog>());
    private readonly SnapshotKeeper _snapshots = new(stored.State.Shop, stored.Ledger, services.Logs.CreateLogger<SnapshotKeeper>());
    private volatile PlanningState _state = stored.State;
    private long _revision = stored.Revision;
    private ShopSearch? _search;
    private Facts? _searchedDeeply;
    private long _lastEventAt = Stopwatch.GetTimestamp();
    private long _lastSearchAt = Stopwatch.GetTimestamp();
    private string? _traceParent;

    // After an upgrade, until the first commit: the statuses that today's rules change.
    private List<EventOutcome>? _corrections;

    public Plan? Plan => _state.Plan;

    public DateTime? PlannedAt { get; private set; } = stored.PlannedAt;

    public long LastEvent => _ledger.LastEvent;

    public long? WaitingEvents { get; private set; }

    /// <summary>Those of the repair that is under way, or that failed.</summary>
    public IReadOnlyList<ShopEvent> UncommittedEvents { get; private set; } = [];

    private ShopForecasts Forecasts => new(_settings.Planning, _log);

    public static async Task<ShopPlanner> LoadAsync(
        string shop, ShopServices services, PlanRelay relay, Signal signal, CancellationToken cancellation)
    {
        var stored = await StoredShop.LoadAsync(services.Database.Work, shop, cancellation);
        if (stored.Owner != services.Database.Replica)
        {
            throw new ShopLostException();
        }

        if (stored is not { HasOtherRules: true, State.Plan: { } plan })
        {
            return new ShopPlanner(stored, services, relay, signal);
        }

        var state = stored.State with { IsOutdated = await OwnThread.RunAsync(() => Decisions.IsOutdated(plan, stored.Ledger.Facts)) };
        var corrections = await stored.Ledger.CorrectedOutcomesAsync(cancellation);
        return new ShopPlanner(stored with { State = state }, services, relay, signal) { _corrections = corrections };
    }

    public async Task StepAsync(bool alarm, bool deepSearchOffered, CancellationToken cancellation)
    {
        if (_search is { Result.IsCompleted: true } finished)
        {
            _search = null;
            await using (finished)
            {
                await TakeSearchAsync(finished.Result, cancellation);
            }
        }

        var burst = await EventBurst.GatherAsync(services.Database, _shop, _ledger.LastEvent, cancellation);
        var deep = deepSearchOffered && burst.Events.Count == 0 && _search is null && IsRestingOutsideShifts();
        if (alarm || deep || burst.LastEvent > _ledger.LastEvent)
        {
            await RepairAsync(burst, cancellation);
            _snapshots.Keep(cancellation);
        }

        if (_settings.Clock == ClockKind.Wall)
        {
            var stale = Plan is null ? null : Planner.StaleAt(Plan, _settings.Planning);
            await services.Alarms.SetAsync(_shop, stale, _ledger.NextDue, _ledger.Now ?? WallClock.Now, cancellation);
        }

        if (burst.MoreWaiting || (burst.Flooding && Stopwatch.GetElapsedTime(_lastSearchAt) < SearchGapInFlood))
        {
            signal.Set();
        }
        else if (_search is null)
        {
            StartSearch(deep && !_state.SearchPending);
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (_search is not null)
        {
            await _search.DisposeAsync();
        }
    }

    private async Task RepairAsync(EventBurst burst, CancellationToken cancellation)
    {
        using var activity = _log.StartRepair(burst.Events);
        var clock = Stopwatch.StartNew();
        var before = _state;
        var arrived = burst.Events.Readable();
        var anyNumbers = burst.LastEvent > _ledger.LastEvent;
        UncommittedEvents = arrived;
        await _ledger.AddAsync(arrived, burst.LastEvent, cancellation);
        var (update, next) = await OwnThread.RunInTurnAsync(() =>
        {
            var folded = _ledger.Advance(WallNow(), cancellation);
            var repaired = Planner.Repair(before, folded.Facts, folded.Now, folded.Applied, _settings.Planning);
            return (folded, Forecasts.Carry(repaired, before.Plan));
        });
        if (!ReferenceEquals(next.Plan, before.Plan))
        {
            _traceParent = activity?.Id ?? burst.Events.LastOrDefault(logged => logged.TraceParent is not null)?.TraceParent;
        }

        // New events are stored as applied, so only the exceptions are written.
        var fresh = arrived.Select(item => item.Key).ToHashSet();
        var outcomes = update.Outcomes
            .Where(outcome => outcome is not { Status: EventStatus.Applied, Reason: null } || !fresh.Contains(outcome.Key))
            .UnionBy(_corrections ?? [], outcome => outcome.Key)
            .ToList();
        await CommitAsync(next, outcomes, mustStore: anyNumbers || outcomes.Count > 0 || _corrections is not null, cancellation);
        _corrections = null;
        UncommittedEvents = [];
        _log.Repaired(before.Plan, next.Plan, clock.Elapsed, burst.Events, outcomes);
        if (update.Applied.Count > 0)
        {
            _lastEventAt = Stopwatch.GetTimestamp();
        }

        if (outcomes.Count > 0 || WaitingEvents is null)
        {
            WaitingEvents = await services.Database.Work.CountWaitingAsync(_shop, cancellation);
        }
    }

    private async Task TakeSearchAsync(Task<SearchResult> finished, CancellationToken cancellation)
    {
        if (finished.Exception?.InnerException is { } fault)
        {
            // The repaired plan stands. Trying again would fail again, and reloading would only delay the next repair.
            _log.SearchFailed(fault);
            await CommitAsync(
                _state with { SearchPending = false, ForecastPending = false, RequestedTime = null, Draft = null }, [], mustStore: false,
                cancellation);
            return;
        }

        var result = await finished;
        var isOvertaken = result.IsOvertakenBy(_state);
        _state = _state with { LastForecast = result.Improved.LastForecast, ForecastPending = isOvertaken };
        if (isOvertaken || result.Elapsed is not { } elapsed)
        {
            _state = ReferenceEquals(result.Improved.Plan, result.Basis.Plan) ? _state : _state with { Draft = result.Improved.Plan };
            return;
        }

        using var activity = _log.StartSearch(_traceParent, elapsed);
        await CommitAsync(result.Improved, [], mustStore: false, cancellation);
        _log.Searched(result.Basis.Plan, result.Improved.Plan, elapsed);
    }

    private void StartSearch(bool deep)
    {
        if (deep)
        {
            _searchedDeeply = _ledger.Facts;
            _traceParent = null;
        }

        if (deep || _state.SearchPending || _state.ForecastPending)
        {
            _lastSearchAt = Stopwatch.GetTimestamp();
            _search = new ShopSearch(
                () => _state, services.Slots, _settings.Planning, Forecasts, deep ? _settings.DeepSearch : null, signal);
        }
    }

    private bool IsRestingOutsideShifts()
    {
        if (_ledger.Facts.Setup is not { Calendar: not null } setup
            || ReferenceEquals(_searchedDeeply, _ledger.Facts)
            || Plan?.Tasks.Any(task => task.Status == TaskState.Planned) != true
            || Stopwatch.GetElapsedTime(_lastEventAt) < _settings.DeepSearchAfter)
        {
            return false;
        }

        var now = WallClock.Now;
        return WorkCalendar.For(setup.TimeZone, setup.Calendar)
            .HoursBetween(now, now + Duration.FromTimeSpan(_settings.DeepSearch * 2)) == 0;
    }

    /// <summary>Null on the events clock. It does not run backwards where the shop's last replica was a little ahead.</summary>
    private Instant? WallNow()
    {
        var now = WallClock.Now;
        return _settings.Clock == ClockKind.Events ? null : _ledger.Now > now && _ledger.Now < now + ClockSkew ? _ledger.Now : now;
    }

    private async Task CommitAsync(PlanningState next, IReadOnlyList<EventOutcome> outcomes, bool mustStore, CancellationToken cancellation)
    {
        var plan = ReferenceEquals(next.Plan, _state.Plan) ? null : next.Plan;
        if (mustStore || plan is not null || next.SearchPending != _state.SearchPending)
        {
            var json = plan is null ? null : PlanJson.ToBytes(plan);
            var bytes = json is null ? null : new PlanBytes(plan!.Version, json, Gzip.Pack(json));
            var commit = new ShopCommit(next, _revision, _ledger)
            {
                Outcomes = outcomes,
                PlanGzip = bytes?.Gzip,
                TraceParent = _traceParent,
            };
            if (!await commit.TryAsync(services.Database, cancellation))
            {
                throw new ShopLostException();
            }

            _revision++;
            if (bytes is not null)
            {
                PlannedAt = DateTime.UtcNow;
                relay.Wake();
                services.Feed.Announce(_shop, bytes.Version, bytes);
            }
        }

        _state = next;
    }
}
