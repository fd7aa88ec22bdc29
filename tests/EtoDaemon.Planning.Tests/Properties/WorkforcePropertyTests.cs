using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Tests.Stories;
using NodaTime;

namespace EtoDaemon.Planning.Tests.Properties;

/// <summary><see cref="Replay"/> puts every plan before the checker.</summary>
public sealed class WorkforcePropertyTests
{
    public static MatrixTheoryData<int, bool> Histories => new(Seeds.UpTo(24), [false, true]);

    public static TheoryData<int> TinyShops => [.. Seeds.UpTo(36)];

    [Theory]
    [MemberData(nameof(Histories))]
    public void A_floor_that_follows_the_plan_moves_nothing_and_hears_no_warning(int seed, bool searches)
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

            Assert.Equal("", string.Join('\n', plan.Tasks.Where(row => row.Status != TaskState.Done)
                .Where(row => Places.Of(row with { Status = TaskState.Planned }) != Places.Of(first.Row($"{row.Key()}")))
                    .Select(Places.Of)));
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
}
