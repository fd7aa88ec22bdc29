using EtoDaemon.Planning.Checking;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Solver;

namespace EtoDaemon.Planning.Tests.Stories;

/// <summary>Plans after each event on the events clock, and fails on the first plan that the checker refuses.</summary>
internal sealed class Replay(Policy policy = Policy.Warm, long iterations = 30)
{
    private readonly PlanningOptions _options = new()
    {
        Policy = policy,
        Search = new SearchOptions { Iterations = iterations, Threads = 1 },
    };
    private PlanningState _state = new("hall");

    public Ledger Ledger { get; init; } = new();

    /// <summary>False gives the repaired plans alone.</summary>
    public bool Searches { get; init; } = true;

    public PlanningState State => _state;

    public Plan? Plan => _state.Plan;

    public static Plan Of(IEnumerable<ShopEvent> events) => new Replay().All(events);

    public Plan All(IEnumerable<ShopEvent> events) => events.Select(shopEvent => Take([shopEvent])).ToList()[^1]!;

    /// <summary>One replan for all of them.</summary>
    public Plan? Take(IEnumerable<ShopEvent> events)
    {
        foreach (var shopEvent in events)
        {
            Ledger.Add(shopEvent);
        }

        var update = Ledger.Advance();
        _state = Searches
            ? Planner.Replan(_state, update.Facts, update.Now, update.Applied, _options)
            : Planner.Repair(_state, update.Facts, update.Now, update.Applied, _options);
        if (update.Facts.Setup is not null && PlanChecker.Check(update.Facts, Plan!) is [_, ..] violations)
        {
            Assert.Fail($"After {string.Join(", ", update.Outcomes.Select(outcome => outcome.Key.Id))}: {string.Join(' ', violations)}");
        }

        return Plan;
    }
}
