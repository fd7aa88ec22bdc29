namespace EtoDaemon.Publishing;

/// <summary>
/// Sends one shop's outbox to RabbitMQ in order of version. It waits out the broker's outages, but never waits for a subscriber:
/// a plan that some queue did not take is sent again only while it is the newest.
/// </summary>
internal sealed class PlanRelay(string shop, Database database, Broker broker, Readiness readiness, ILogger<PlanRelay> log)
{
    // Every subscriber gets each repeat, so repeats grow rare while any queue keeps refusing.
    private const int RepeatGrowth = 3;
    private static readonly TimeSpan FirstRepeat = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan RarestRepeat = TimeSpan.FromMinutes(10);

    private readonly Signal _signal = new();
    private readonly DeliveryLog _log = new(shop, log);

    // Spares a repeat where PostgreSQL fails between the broker's answer and the note of it.
    private (long Version, Delivery Delivery, long At) _last;
    private TimeSpan _repeatAfter = FirstRepeat;

    private TimeSpan UntilRepeat => _last.Version == 0 ? TimeSpan.Zero : _repeatAfter - Stopwatch.GetElapsedTime(_last.At);

    public void Wake() => _signal.Set();

    public Task RunAsync(CancellationToken cancellation)
    {
        _log.CountFromZero();
        var retry = new Retrier(log, $"Publishing the plans of {shop}");
        return retry.RunAsync(() => RelayAsync(retry, cancellation), cancellation);
    }

    private static bool WasMissed(Delivery delivery) => delivery is Delivery.Refused or Delivery.Unconfirmed;

    private async Task RelayAsync(Retrier retry, CancellationToken cancellation)
    {
        await using var channel = new PlanChannel(broker);
        try
        {
            while (true)
            {
                var pause = await SendOldestAsync(channel, cancellation);
                retry.Succeeded();
                if (pause != TimeSpan.Zero)
                {
                    await _signal.WaitAsync(pause, cancellation);
                }
            }
        }
        catch (Exception) when (!cancellation.IsCancellationRequested)
        {
            Telemetry.PublishFailures.Add(1, Telemetry.Shop(shop));
            throw;
        }
    }

    /// <returns>How long there is nothing to do, unless a new plan comes.</returns>
    private async Task<TimeSpan> SendOldestAsync(PlanChannel channel, CancellationToken cancellation)
    {
        await channel.OpenAsync(cancellation);
        var term = readiness.LeaseTerm;
        if (await database.ReadOldestUnsentAsync(shop, cancellation) is not { } plan)
        {
            return Timeout.InfiniteTimeSpan;
        }

        var delivery = plan.Version == _last.Version ? _last.Delivery : plan.Delivery;
        var repeats = WasMissed(delivery) && !plan.IsOvertaken && UntilRepeat <= TimeSpan.Zero;
        if (delivery == Delivery.Pending || repeats)
        {
            // A replica that was frozen since it read the outbox must not send what its successor has long overtaken.
            if (!readiness.Postgres || readiness.LeaseTerm != term)
            {
                throw new TimeoutException("This replica's lease ran out.");
            }

            delivery = await SendAsync(channel, plan, cancellation);
            _last = (plan.Version, delivery, Stopwatch.GetTimestamp());
            _repeatAfter = !WasMissed(delivery) ? FirstRepeat
                : repeats ? TimeSpan.FromTicks(Math.Min(_repeatAfter.Ticks * RepeatGrowth, RarestRepeat.Ticks))
                : _repeatAfter;
        }

        var close = plan.IsOvertaken || !WasMissed(delivery);
        await database.NoteDeliveryAsync(shop, plan.Version, delivery, close, cancellation);
        return plan.IsOvertaken ? TimeSpan.Zero
            : close ? Timeout.InfiniteTimeSpan
            : TimeSpan.FromTicks(Math.Max(0, UntilRepeat.Ticks));
    }

    private async Task<Delivery> SendAsync(PlanChannel channel, UnsentPlan plan, CancellationToken cancellation)
    {
        using var activity = Telemetry.Source.StartActivity("publish plan", ActivityKind.Producer, Telemetry.Parent(plan.TraceParent));
        activity?.SetTag("eto.shop", shop).SetTag("eto.plan.version", plan.Version);

        // Waiting in vain for each of many plans would put the healthy subscribers ever further behind.
        var hurry = plan.IsOvertaken && _last.Delivery == Delivery.Unconfirmed;
        var delivery = Delivery.Unreadable;
        string? refusal = null;
        foreach (var message in PlanMessage.LargestFirst(shop, plan, activity?.Id ?? plan.TraceParent))
        {
            var answer = await channel.PublishAsync(message, hurry, cancellation);
            refusal ??= answer.Reason;
            delivery = answer.Kind switch
            {
                AnswerKind.Confirmed => message.Delivery,
                AnswerKind.Unconfirmed => Delivery.Unconfirmed,
                _ => Delivery.Refused,
            };
            if (answer.Kind != AnswerKind.TooLarge)
            {
                break;
            }
        }

        activity?.SetTag("eto.plan.delivery", EnumText.Name(delivery));
        _log.Note(plan.Version, delivery, refusal);
        return delivery;
    }
}
