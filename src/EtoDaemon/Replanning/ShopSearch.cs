namespace EtoDaemon.Replanning;

/// <summary>A search from <paramref name="Basis"/>.</summary>
/// <param name="Elapsed">Null where there was only a forecast.</param>
internal sealed record SearchResult(PlanningState Basis, PlanningState Improved, TimeSpan? Elapsed)
{
    /// <summary>Whether the shop has moved on, so that the result can only be offered to the next step as a draft.</summary>
    public bool IsOvertakenBy(PlanningState state) => ShopSearch.Differ(Basis, state);
}

/// <summary>
/// One search and then a forecast, run beside a shop's loop so that events never wait for them. It starts from the state that is
/// current when its turn comes. Where that calls for no search, there is only the forecast.
/// </summary>
internal sealed class ShopSearch : IAsyncDisposable
{
    /// <summary>The share of the usual search time that a search is given however fast events come.</summary>
    private const double LeastShare = 0.25;

    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(20);

    /// <summary>How long a search that an event asked for may keep other shops waiting.</summary>
    private static readonly TimeSpan LongestTurn = TimeSpan.FromSeconds(10);

    /// <summary>How long a search and its forecast keep their slot past their time. They then go on beside the next shop's.</summary>
    private static readonly TimeSpan LongestOverrun = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource _abandon = new();
    private readonly ShopForecasts _forecasts;

    /// <param name="deep">The length of a search that no event called for. It yields to any other.</param>
    public ShopSearch(
        Func<PlanningState> current, SearchSlots slots, PlanningOptions options, ShopForecasts forecasts, TimeSpan? deep, Signal done)
    {
        _forecasts = forecasts;
        Result = RunAsync(current, slots, options, deep);
        Result.ContinueWith(_ => done.Set(), TaskScheduler.Default);
    }

    public Task<SearchResult> Result { get; }

    public static bool Differ(PlanningState one, PlanningState other) =>
        !ReferenceEquals(one.Plan, other.Plan) || !ReferenceEquals(one.Facts, other.Facts) || one.RequestedTime != other.RequestedTime;

    public async ValueTask DisposeAsync()
    {
        await _abandon.CancelAsync();
        await ((Task)Result).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _abandon.Dispose();
    }

    private async Task<SearchResult> RunAsync(Func<PlanningState> current, SearchSlots slots, PlanningOptions options, TimeSpan? deep)
    {
        using var slot = await slots.TakeAsync(_abandon.Token);
        var basis = current();
        var clock = Stopwatch.StartNew();
        var usual = options.Search.Time.GetValueOrDefault();
        var turn = deep is null ? usual + LongestTurn : usual * LeastShare;
        var from = deep is null || basis.SearchPending ? basis : basis with { RequestedTime = deep };
        var searches = deep is not null || basis.SearchPending;
        var due = searches ? from.RequestedTime ?? usual : TimeSpan.Zero;
        using var cut = CancellationTokenSource.CreateLinkedTokenSource(_abandon.Token);
        var search = OwnThread.RunAsync(() =>
            _forecasts.Refresh(searches ? Planner.Improve(from, options, cut.Token) : basis, basis.Plan, _abandon.Token));
        while (await Task.WhenAny(search, Task.Delay(Glance)) != search)
        {
            if ((clock.Elapsed >= usual * LeastShare && Differ(basis, current())) || (clock.Elapsed >= turn && slots.Contended))
            {
                await cut.CancelAsync();
                due = clock.Elapsed < due ? clock.Elapsed : due;
            }

            if (clock.Elapsed >= due + LongestOverrun)
            {
                slot.Dispose();
            }
        }

        return new SearchResult(basis, await search, searches ? clock.Elapsed : null);
    }
}
