using EtoDaemon.Planning;
using EtoDaemon.Publishing;

namespace EtoDaemon.Replanning;

/// <summary>What a shop's loop works with.</summary>
internal sealed record ShopServices(
    Database Database, ServeSettings Settings, Readiness Readiness, Broker Broker, PlanFeed Feed,
    SearchSlots Slots, Alarms Alarms, ILoggerFactory Logs);

/// <summary>
/// Plans and publishes one shop for as long as this replica has it. After any failure it throws away what it holds
/// and starts again from the last commit, so a failure is the shop's own and an unclear commit needs no guessing.
/// </summary>
internal sealed partial class ShopLoop : IAsyncDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly Signal _signal = new();
    private readonly string _shop;
    private readonly ShopServices _services;
    private readonly ILogger _log;
    private readonly PlanRelay _relay;
    private readonly Task _running;
    private volatile ShopPlanner? _planner;
    private int _alarm;
    private int _deepSearchOffered;

    public ShopLoop(string shop, ShopServices services)
    {
        _shop = shop;
        _services = services;
        _log = services.Logs.CreateLogger<ShopLoop>();
        _relay = new PlanRelay(shop, services.Database, services.Broker, services.Readiness, services.Logs.CreateLogger<PlanRelay>());
        var retry = new Retrier(_log, $"Planning {shop}");
        var cancellation = _stop.Token;

        // A loop outlives the request or the message that led to it, and must not carry its trace along.
        using (ExecutionContext.SuppressFlow())
        {
            _running = Task.WhenAll(
                Task.Run(() => _relay.RunAsync(cancellation)),
                Task.Run(() => retry.RunAsync(() => PlanAsync(retry, cancellation), cancellation)));
        }
    }

    public Plan? Plan => _planner?.Plan;

    public DateTime? PlannedAt => _planner?.PlannedAt;

    public long? WaitingEvents => _planner?.WaitingEvents;

    /// <summary>There may be new events.</summary>
    public void Wake() => _signal.Set();

    /// <summary>The clock has reached an overdue start or end, or an event that was dated ahead.</summary>
    public void Alarm()
    {
        Volatile.Write(ref _alarm, 1);
        Wake();
    }

    public void OfferDeepSearch()
    {
        Volatile.Write(ref _deepSearchOffered, 1);
        Wake();
    }

    /// <summary>Wakes the loop where the database shows something that no hint has told it of.</summary>
    public void Compare(ShopStatus status)
    {
        if (_planner is { } planner && status.LastEvent > planner.LastEvent)
        {
            Wake();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _running;
        _services.Readiness.StuckShops.TryRemove(_shop, out _);
        _stop.Dispose();
    }

    private async Task PlanAsync(Retrier retry, CancellationToken cancellation)
    {
        try
        {
            await using var planner = await ShopPlanner.LoadAsync(_shop, _services, _relay, _signal, cancellation);
            _planner = planner;
            _relay.Wake();
            for (var alarm = true; ; alarm = Interlocked.Exchange(ref _alarm, 0) == 1)
            {
                await planner.StepAsync(alarm, Interlocked.Exchange(ref _deepSearchOffered, 0) == 1, cancellation);
                _services.Readiness.StuckShops.TryRemove(_shop, out _);
                retry.Succeeded();
                await _signal.WaitAsync(cancellation);
            }
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            Telemetry.ReplanFailures.Add(1, Telemetry.Shop(_shop));
            if (Retrier.IsLasting(error) && _services.Readiness.StuckShops.TryAdd(_shop, true))
            {
                var suspects = _planner?.UncommittedEvents.Select(item => LogText.Line($"\"{item.Key.Id}\" from \"{item.Key.Source}\""));
                LogStuck(_shop, Words.List(suspects ?? []) is [_, ..] named ? named : "none");
            }

            throw;
        }
        finally
        {
            _planner = null;
        }
    }

    [LoggerMessage(LogLevel.Error, "{Shop} is stuck on its last plan. If a new event is to blame, retract it. New events: {Events}")]
    private partial void LogStuck(string shop, string events);
}
