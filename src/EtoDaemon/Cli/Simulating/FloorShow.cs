using EtoDaemon.Planning;
using EtoDaemon.Simulation;

namespace EtoDaemon.Cli.Simulating;

/// <summary>Runs the simulated floor in real time, and prints a line for each event and each plan.</summary>
internal sealed class FloorShow(FloorLink link, Plan first, SyntheticPlant? plant, FloorOptions options)
{
    private static readonly TimeSpan AnswerPatience = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(1);

    private readonly SimulatedFloor _floor = new(first, options, plant);
    private readonly OrderBook _orders = new(options.Seed);
    private Plan _plan = first;
    private bool _isAnswered = true;

    /// <param name="speed">Working hours for each second.</param>
    public async Task RunAsync(double speed, CancellationToken stop)
    {
        Print(_plan.AsOf, plant is null
            ? $"joined shop {link.Shop}"
            : $"set up shop {link.Shop}, a synthetic turbine hall: {Words.Count(plant.Orders.Count, "order")}, "
                + $"{Words.Count(_plan.Tasks.Count, "task")}, {Words.Count(_plan.Workers.Count, "worker")}");
        Print(_plan.AsOf, Describe(_plan));
        var opening = _plan;
        var events = 0;
        var since = Stopwatch.StartNew();
        var from = _floor.Now;
        try
        {
            while (_orders.NextNews(_floor, _plan) is { } next)
            {
                stop.ThrowIfCancellationRequested();
                var wait = (_floor.Calendar.HoursBetween(from, next) / speed) - since.Elapsed.TotalSeconds;
                if (wait > 0.001)
                {
                    await link.ReceiveAsync(TimeSpan.FromSeconds(Math.Min(wait, LongestWait.TotalSeconds)), Follow, stop);
                    continue;
                }

                var news = _floor.Step();
                since.Restart();
                from = _floor.Now;
                await link.SendAsync(news);
                events += news.Count;
                foreach (var shopEvent in news)
                {
                    Print(_floor.Now, new EventWords(_floor.Calendar.Zone).Summary(shopEvent.Data));
                }

                await AwaitAnswerAsync(stop);
            }

            Console.WriteLine("Nothing is left that the floor can do.");
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // Stopped, as asked.
        }

        Console.WriteLine(
            $"Played {Words.Number(_floor.Calendar.HoursBetween(opening.AsOf, _floor.Now))} working hours: "
            + $"{Words.Count(events, "event")} sent, plans {opening.Version} to {_plan.Version} received.");
    }

    /// <summary>A floor does not stop for its planner, so after a while it carries on with the plan that it has.</summary>
    private async Task AwaitAnswerAsync(CancellationToken stop)
    {
        var isAnswered = await link.ReceiveAsync(AnswerPatience, plan => Follow(plan) && plan.AsOf >= _floor.Now, stop) is not null;
        if (_isAnswered && !isAnswered)
        {
            CommandLine.Warn(
                $"the daemon has not answered for {AnswerPatience.TotalSeconds} s; the floor carries on with plan {_plan.Version}");
        }

        _isAnswered = isAnswered;
    }

    private bool Follow(Plan plan)
    {
        _floor.Follow(_plan = plan);
        Print(plan.AsOf, Describe(plan));
        return true;
    }

    private string Describe(Plan plan)
    {
        var kinds = plan.Changes.CountBy(change => change.Kind).ToDictionary();
        var late = plan.Orders
            .Where(order => order is { LateDays: > 0, Status: not OrderState.Done })
            .Select(order => $"{order.Order} by {LateWords.LateBy([order])}");
        string?[] parts =
        [
            $"ends {Words.Time(plan.End, _floor.Calendar.Zone)}",
            kinds.TryGetValue(ChangeKind.Moved, out var moved) ? $"{moved} moved" : null,
            kinds.TryGetValue(ChangeKind.CrewChanged, out var crews) ? Words.Count(crews, "new crew") : null,
            Words.List(late, most: 2) is { Length: > 0 } orders ? $"late: {orders}" : null,
        ];
        return $"  plan {plan.Version} ({EnumText.Name(plan.Stage)}): {string.Join(", ", parts.OfType<string>())}";
    }

    private void Print(Instant at, string text) => Console.WriteLine($"{Words.Time(at, _floor.Calendar.Zone)}  {UserText.Printable(text)}");
}
