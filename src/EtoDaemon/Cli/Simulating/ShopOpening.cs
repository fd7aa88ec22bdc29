using EtoDaemon.Simulation;

namespace EtoDaemon.Cli.Simulating;

/// <summary>Gets the shop's plan from the daemon, and first sets up the synthetic plant where there is no such shop.</summary>
internal sealed class ShopOpening(FloorLink link, string source, CancellationToken cancellation)
{
    private static readonly TimeSpan Glance = TimeSpan.FromSeconds(1.1);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    // Events dated this early neither move a shop's clock nor replace its set-up.
    private static readonly Instant LongAgo = Instant.FromUtc(2000, 1, 3, 0, 0);

    private int _sent;

    /// <returns>The plan to follow, and the plant where it was set up just now.</returns>
    public static Task<(Plan Plan, SyntheticPlant? Plant)> OpenAsync(FloorLink link, FloorOptions floor, CancellationToken cancellation) =>
        new ShopOpening(link, floor.Source, cancellation).OpenAsync(floor.Seed);

    private async Task<(Plan, SyntheticPlant?)> OpenAsync(int seed)
    {
        await SendAsync(new ReplanRequested());
        if (await link.ReceiveAsync(Glance, _ => true, cancellation) is { } existing && existing.AsOf != LongAgo)
        {
            return (await CheckClockAsync(existing), null);
        }

        // Silence may only mean a busy daemon. With a set-up from long ago it answers either way, and the plan's time tells which it was.
        var plant = SyntheticPlant.Generate(
            new PlantOptions { Seed = seed, Start = ThisMonday(), Links = true, LateShift = 0.5, Skills = true, DaysOff = 2 });
        var trial = await SendAsync(new ShopConfigured(plant.Setup));
        if (await AskAsync() is var answer && answer.AsOf != LongAgo)
        {
            try
            {
                await CheckClockAsync(answer);
            }
            finally
            {
                await SendAsync(new EventRetracted(trial));
            }

            return (await AskAsync(), null);
        }

        await link.SendAsync(plant.ToEvents(link.Shop, source));
        var first = await AnswerAsync(plan => plan.Orders.Count >= plant.Orders.Count);

        // Nobody starts on a first draft while a better plan is a second away.
        return (await link.ReceiveAsync(3 * Glance, _ => true, cancellation) ?? first, plant);
    }

    /// <summary>On the wall clock, the time of a plan moves on although no event has.</summary>
    private async Task<Plan> CheckClockAsync(Plan plan)
    {
        if (!IsAboutNow(plan.AsOf))
        {
            return plan;
        }

        await Task.Delay(Glance, cancellation);
        var again = await AskAsync();
        return again.AsOf == plan.AsOf || !IsAboutNow(again.AsOf)
            ? again
            : throw new DaemonException(
                "the daemon is on the wall clock, and a simulated floor runs faster than that. Start the daemon with Eto__Clock=events");
    }

    private async Task<Plan> AskAsync()
    {
        var request = await SendAsync(new ReplanRequested());
        return await AnswerAsync(plan => plan.Cause?.Events.Any(one => new EventKey(one.Source, one.Id) == request) == true);
    }

    private async Task<Plan> AnswerAsync(Func<Plan, bool> accept) => await link.ReceiveAsync(Patience, accept, cancellation)
        ?? throw new DaemonException($"no daemon answered within {Patience.TotalSeconds} s. Is eto serve running, on this broker?");

    private async Task<EventKey> SendAsync(EventData data)
    {
        var key = new EventKey(source, $"opening-{++_sent}");
        await link.SendAsync([new ShopEvent(key, link.Shop, Moment.Of(LongAgo), data)]);
        return key;
    }

    private static bool IsAboutNow(Instant instant) => Math.Abs((instant - WallClock.Now).TotalHours) < 1;

    private static Instant ThisMonday()
    {
        var zone = WorkCalendar.ZoneOf(SyntheticPlant.TimeZone);
        return zone.AtLeniently(
                WallClock.Now.InZone(zone).Date.With(DateAdjusters.PreviousOrSame(IsoDayOfWeek.Monday)) + new LocalTime(8, 0))
            .ToInstant();
    }
}
