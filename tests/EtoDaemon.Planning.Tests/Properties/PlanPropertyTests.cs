using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Replanning.Stating;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Tests.Stories;

namespace EtoDaemon.Planning.Tests.Properties;

/// <summary><see cref="Replay"/> puts every plan before the checker.</summary>
public sealed class PlanPropertyTests
{
    private const int Length = 40;
    private const int Iterations = 2;

    public static MatrixTheoryData<int, bool> Histories => new(Seeds.UpTo(36), [false, true]);

    [Theory]
    [MemberData(nameof(Histories))]
    public void Random_histories_give_feasible_plans_without_false_waits_in_which_running_work_never_moves(int seed, bool wild)
    {
        var replay = new Replay((Policy)(seed % 3), Iterations);
        foreach (var shopEvent in RandomHistory.Of(seed, Length, wild))
        {
            var (before, facts) = (replay.Plan, replay.Ledger.Facts);
            var plan = replay.Take([shopEvent])!;
            Assert.True(ReferenceEquals(plan, before) || plan.Version == (before?.Version ?? 0) + 1);
            foreach (var held in plan.Tasks.Where(task => seed % 3 != (int)Policy.Shift && task.WaitsFor?.Kind == WaitKind.Frozen))
            {
                var waited = WorkCalendar.For(plan.TimeZone, plan.Calendar).HoursBetween(plan.AsOf, held.Start);
                Assert.InRange(waited * 60, 0, ProblemBuilder.FrozenMinutes + 1.001);
            }

            foreach (var old in before?.Tasks.Where(task => task.Status == TaskState.Running) ?? [])
            {
                if (plan.Tasks.FirstOrDefault(task => task.Key() == old.Key()) is { Status: TaskState.Running } row
                    && FactsOf(facts, old)?.Started == FactsOf(replay.Ledger.Facts, old)?.Started)
                {
                    Assert.Equal((old.Start, string.Join(' ', old.Workers)), (row.Start, string.Join(' ', row.Workers)));
                    Assert.True(old.Mode == row.Mode || FactsOf(facts, old)!.Spec.Modes != FactsOf(replay.Ledger.Facts, old)!.Spec.Modes);
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Histories))]
    public void Random_histories_in_any_order_of_arrival_give_feasible_plans(int seed, bool wild)
    {
        var (events, replay) = (RandomHistory.Of(-seed - 1000, Length, wild).ToArray(), new Replay((Policy)(seed % 3), Iterations));
        new Random(seed).Shuffle(events);
        foreach (var batch in events.Chunk(3))
        {
            replay.Take(batch);
        }

        var open = Story.LedgerOf(events).Advance().Facts.Orders.Sum(order => order.Tasks.Count(task => task.Completed is null));
        Assert.Equal(open, replay.Plan?.Tasks.Count(task => task.Status != TaskState.Done) + replay.Plan?.Unplanned.Count ?? 0);
    }

    private static TaskFacts? FactsOf(Facts facts, PlanTask row) =>
        facts.Orders.Find(order => order.Id == row.Order)?.Tasks.Find(task => task.Id == row.Task);
}
