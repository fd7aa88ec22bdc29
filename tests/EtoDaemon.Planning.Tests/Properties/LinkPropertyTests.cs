using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Checking;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Replanning.Stating;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Tests.Stories;
using NodaTime;

namespace EtoDaemon.Planning.Tests.Properties;

/// <summary><see cref="Replay"/> puts every plan before the checker.</summary>
public sealed class LinkPropertyTests
{
    public static MatrixTheoryData<int, bool> Histories => new(Seeds.UpTo(24), [false, true]);

    [Theory]
    [MemberData(nameof(Histories))]
    public void Linked_histories_give_feasible_plans_with_true_waits_that_a_repair_without_news_leaves_alone(int seed, bool wild)
    {
        var policy = (Policy)(seed % 3);
        var replay = new Replay(policy, iterations: 2);
        foreach (var shopEvent in LinkedHistory.Of(seed, 30, wild))
        {
            var (before, plan) = (replay.Plan, replay.Take([shopEvent])!);
            if (!ReferenceEquals(plan, before) && replay.Ledger.Facts is { Setup: not null } facts && policy != Policy.Shift)
            {
                Assert.All(plan.Tasks.Where(row => row.Status == TaskState.Planned), row => AssertTrueWait(facts, plan, row));
                var state = new PlanningState("hall") { Plan = plan, IsOutdated = true };
                Assert.Equal(Places(plan), Places(Planner.Repair(state, facts, plan.AsOf, [], new PlanningOptions()).Plan!));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Histories))]
    public void A_floor_that_follows_the_plan_moves_nothing_and_hears_no_warning(int seed, bool searches)
    {
        var events = LinkedHistory.Of(seed, 60, wild: false);
        var replay = new Replay(iterations: 2) { Searches = searches };
        var first =
            replay.Take(events.Where((one, k) => k == 0 || one.Data is OrderPlaced).Select(one => one with { Time = events[0].Time }))!;
        var reports = first.Tasks.SelectMany(row => new (Instant At, EventData Data)[]
        {
            (row.Start, new TaskStarted(row.Order, row.Task)), (row.End, new TaskCompleted(row.Order, row.Task)),
        });

        foreach (var instant in reports.Index().GroupBy(report => report.Item.At).OrderBy(instant => instant.Key))
        {
            var plan = replay.Take(instant.Select(report =>
                new ShopEvent(new EventKey("floor", $"{report.Index}"), "hall", Moment.Of(instant.Key), report.Item.Data)))!;
            Assert.Subset(Places(first).ToHashSet(), Places(plan).ToHashSet());
            Assert.Empty(plan.Warnings.Where(warning => warning.Code != WarningCodes.OverBudget).Select(warning => warning.Message));
        }
    }

    private static List<string> Places(Plan plan) =>
        [.. plan.Tasks.Select(row => $"{row.Key()} {row.Start} {row.End} {row.Mode} {string.Join(' ', row.Workers.Order())}")];

    /// <summary>Starting the task one minute sooner must break the very rule that its wait names.</summary>
    private static void AssertTrueWait(Facts facts, Plan plan, PlanTask row)
    {
        Assert.Equal(row.Start - plan.AsOf < Duration.FromMinutes(1), row.WaitsFor is null);
        var shop = WorkCalendar.For(plan.TimeZone, plan.Calendar);
        if (row.WaitsFor?.Kind == WaitKind.Frozen)
        {
            Assert.InRange(shop.MinutesBetween(plan.AsOf, row.Start), 0, ProblemBuilder.FrozenMinutes + 1.001);
        }
        else if (row.WaitsFor is { Kind: not WaitKind.Pin } wait)
        {
            AssertBinds(wait, facts, plan, row, shop);
        }
    }

    private static void AssertBinds(Wait wait, Facts facts, Plan plan, PlanTask row, WorkCalendar shop)
    {
        var own = row.Elapsed ? WorkCalendar.Clock : shop;
        var start = own.StartAt((long)own.WorkAt(row.Start) - 1);
        var sooner = row with { Start = start, End = row.End == row.Start ? start : own.EndAt((long)own.WorkAt(row.End) - 1) };
        var faults = PlanChecker.Check(facts, plan with { Tasks = [.. plan.Tasks.Select(other => other == row ? sooner : other)] });
        var broken = wait.Kind switch
        {
            WaitKind.Predecessor => $"its predecessor {(wait.Order == row.Order ? "" : $"{wait.Order}/")}{wait.Task} ",
            WaitKind.Crew or WaitKind.Equipment => $" {wait.Resource} ",
            WaitKind.FloorSpace => "The floor space",
            WaitKind.Parts => "before its parts",
            WaitKind.Shift => "before the plan's time",
            _ => "before its order",
        };

        // The checker allows a link without a lag, or from a report with seconds, a little more than the planner does.
        var isStricter =
            row.Links?.Any(link => link.Link.Task == wait.Task && link.Until > (link.Link.IsToStart ? sooner.Start : sooner.End)
            && (link.Link.LagMinutes == 0 || link.From.ToUnixTimeSeconds() % 60 != 0));

        // An outage is no fault in a minute in which the crew is absent too.
        var isDown = wait.Kind == WaitKind.Equipment
            && facts.Outages.Exists(outage => outage.Equipment == wait.Resource && outage.From <= start && start < outage.Until);
        Assert.True(
            isStricter == true || (isDown && faults.Count > 0) || faults.Any(fault => fault.Contains(broken, StringComparison.Ordinal)),
            $"{row.Key()} as of {plan.AsOf}: {wait.Message} {string.Join(' ', faults)}");
    }
}
