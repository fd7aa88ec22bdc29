using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Checking;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.WhatIfs;
using EtoDaemon.Simulation;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Tests.WhatIfs;

/// <summary>A shop with a live plan, to ask what-ifs of. Every plan that it gives has passed the checker.</summary>
internal sealed class AskedShop(int iterations = 10)
{
    private readonly Ledger _ledger = new();

    public PlanningOptions Options { get; } = new() { Search = new SearchOptions { Iterations = iterations, Threads = 1 } };

    public PlanningState State { get; private set; } = new("hall");

    public Plan Live => State.Plan!;

    public Facts Facts => _ledger.Facts;

    public Instant Now => _ledger.LatestEventTime!.Value;

    /// <summary>A synthetic plant whose orders are all due in half the time, and whose first task has started.</summary>
    public static AskedShop Late(PlantOptions plant, bool hasWeights = false, int iterations = 10)
    {
        var made = SyntheticPlant.Generate(plant);
        var zone = WorkCalendar.ZoneOf(made.Setup.TimeZone);
        var orders = made.Orders.Select((order, index) => order with
        {
            Due = order.Due is { } due ? Moment.Of(made.Start + Duration.FromHours((int)(due.In(zone) - made.Start).TotalHours / 2)) : null,
            Weight = hasWeights ? 1 + (index % 3) : 1,
        });
        var shop = new AskedShop(iterations).Take((made with { Orders = [.. orders] }).ToEvents("hall"));
        var first = shop.Live.Tasks.MinBy(task => task.Start)!;
        return shop.Report(new TaskStarted(first.Order, first.Task));
    }

    public AskedShop Take(IEnumerable<ShopEvent> events)
    {
        var update = Advance(_ledger, events);
        State = Planner.Replan(State, update.Facts, update.Now, update.Applied, Options);
        return this;
    }

    public AskedShop Report(params EventData[] events) => Take(Dated(events));

    public Trigger Imagine(params IEnumerable<EventData> events) => Imagine(Dated(events));

    public Trigger Imagine(IEnumerable<ShopEvent> events)
    {
        var update = Advance(_ledger.Fork(), events);
        return new Trigger(update.Facts, update.Now, update.Applied);
    }

    public WhatIfPlans Ask(params IEnumerable<EventData> events) => Ask(Imagine(events));

    public WhatIfPlans Ask(Trigger imagined)
    {
        var plans = WhatIfPlanner.Answer(State, new Trigger(Facts, imagined.Now, []), imagined, Options)!;
        Assert.Empty(PlanChecker.Check(imagined.Facts, plans.Plan));
        Assert.Empty(plans.Baseline is null ? [] : PlanChecker.Check(Facts, plans.Baseline));
        return plans;
    }

    /// <summary>The remedies go through JSON, as they do on their way to a client and back.</summary>
    public Advice Advise(string order)
    {
        var trial = new RemedyTrial(State, new Trigger(Facts, Now, []), order, Options);
        Trigger Sent(Remedy remedy) => Imagine(EventReader.Read(EventWriter.ToBytes(Dated(remedy.Events)), Now)
            .Select(read => read.Event ?? throw new InvalidOperationException(read.Reason)));

        var budget = Options.Search with { Iterations = 5 * iterations };
        return trial.Rank([.. trial.Candidates.Select(remedy => (remedy, Sent(remedy)))], budget, CancellationToken.None);
    }

    private static LedgerUpdate Advance(Ledger ledger, IEnumerable<ShopEvent> events)
    {
        foreach (var shopEvent in events)
        {
            ledger.Add(shopEvent);
        }

        var update = ledger.Advance();
        Assert.All(update.Outcomes, outcome => Assert.True(outcome.Status == EventStatus.Applied, outcome.Reason));
        return update;
    }

    private List<ShopEvent> Dated(IEnumerable<EventData> events) =>
        [.. events.Select((data, k) => new ShopEvent(new EventKey("asked", $"z{_ledger.Count + k:0000}"), "hall", Moment.Of(Now), data))];
}
