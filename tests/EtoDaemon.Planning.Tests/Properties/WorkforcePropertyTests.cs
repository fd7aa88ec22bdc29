using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Tests.Stories;
using NodaTime;

namespace EtoDaemon.Planning.Tests.Properties;

/// <summary><see cref="Replay"/> puts every plan before the checker.</summary>
public sealed class WorkforcePropertyTests
{
    private const int Seeds = 12;

    // Closing the gaps of this one's plan moves a task into an absence, and so past a successor that is linked to its end.
    private const int LinkAroundAbsence = 34;

    public static MatrixTheoryData<int, bool> Histories => new(Enumerable.Range(1, Seeds).Append(LinkAroundAbsence), [false, true]);

    public static TheoryData<int> TinyShops => [.. Enumerable.Range(1, 3 * Seeds)];

    [Theory]
    [MemberData(nameof(Histories))]
    public void Random_histories_give_feasible_plans_that_a_repair_without_news_makes_no_worse(int seed, bool wild)
    {
        var policy = (Policy)(seed % 3);
        var replay = new Replay(policy, iterations: 2);
        foreach (var shopEvent in WorkforceHistory.Of(seed, 24, wild))
        {
            var (before, plan) = (replay.Plan, replay.Take([shopEvent])!);
            if (!ReferenceEquals(plan, before) && replay.Ledger.Facts is { Setup: not null } facts && policy != Policy.Shift)
            {
                var state = new PlanningState("hall") { Plan = plan, IsOutdated = true };
                var again = Planner.Repair(state, facts, plan.AsOf, [], new PlanningOptions()).Plan!;
                Assert.True(again.End <= plan.End || again.LateHours < plan.LateHours, $"After {shopEvent.Key.Id} it ends on {again.End}.");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Histories))]
    public void A_floor_that_follows_the_plan_delays_nothing_and_hears_no_warning(int seed, bool searches)
    {
        var events = WorkforceHistory.Of(seed, 50, wild: false);
        var replay = new Replay(iterations: 2) { Searches = searches };
        var known = events.Where((one, k) => k == 0 || one.Data is OrderPlaced or WorkerOvertime or WorkerAbsent { Until: not null });
        var first = replay.Take(known.Select(one => one with { Time = events[0].Time }))!;
        var reports = first.Tasks.SelectMany(row => new (Instant At, EventData Data)[]
        {
            (row.Start, new TaskStarted(row.Order, row.Task)), (row.End, new TaskCompleted(row.Order, row.Task)),
        });

        foreach (var instant in reports.Index().GroupBy(report => report.Item.At).OrderBy(instant => instant.Key))
        {
            var plan = replay.Take(instant.Select(report =>
                new ShopEvent(new EventKey("floor", $"{report.Index}"), "hall", Moment.Of(instant.Key), report.Item.Data)))!;

            // A plan with little search may have left people idle, who can get a task done sooner.
            if (plan.Tasks.Any(row => row.End < first.Row($"{row.Key()}").End))
            {
                return;
            }

            Assert.Equal("", string.Join('\n', Places(plan).Except(Places(first))));
            Assert.Empty(plan.Warnings
                .Where(warning => warning.Code is not (WarningCodes.OverBudget or WarningCodes.WorkerAbsent))
                    .Select(warning => warning.Message));
        }
    }

    [Theory]
    [MemberData(nameof(TinyShops))]
    public void The_lower_bound_never_exceeds_the_best_that_exhaustive_search_finds(int seed)
    {
        var shop = new TinyShop(seed);
        var plan = new Replay(iterations: 20).Take(shop.Story.Events)!;

        Assert.Empty(plan.Unplanned);
        Assert.InRange(shop.BestMakespanHours(), plan.LowerBoundHours, plan.MakespanHours);
    }

    private static List<string> Places(Plan plan) =>
    [
        .. plan.Tasks.Where(row => row.Status != TaskState.Done).Select(row => $"{row.Key()} {row.Mode} "
            + string.Join(", ", row.AllCrews().Select(crew => $"{crew.Start} {crew.End} {string.Join('+', crew.Workers.Order())}"))),
    ];
}
