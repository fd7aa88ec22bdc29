using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Forecasting;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Replanning.Stating;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Tests.Properties;
using EtoDaemon.Planning.Tests.Stories;
using EtoDaemon.Solver;

namespace EtoDaemon.Planning.Tests.Forecasting;

public sealed class ForecastPropertyTests
{
    private static readonly PlanningOptions Options = new();

    public static MatrixTheoryData<int, bool> Histories => new(Seeds.UpTo(12), [false, true]);

    [Theory]
    [MemberData(nameof(Histories))]
    public void Every_open_order_of_a_random_history_has_rising_dates_that_agree_with_its_chance(int seed, bool wild)
    {
        var replay = new Replay { Searches = false };
        var history = (seed % 3) switch
        {
            0 => RandomHistory.Of(seed, 30, wild),
            1 => LinkedHistory.Of(seed, 30, wild),
            _ => WorkforceHistory.Of(seed, 30, wild),
        };
        foreach (var batch in history.Select(one => seed % 2 == 0 ? WithLearntDurations(one) : one).Chunk(4))
        {
            if (replay.Take(batch) is not { } plan || replay.Ledger.Facts is not { Setup: not null } facts)
            {
                continue;
            }

            foreach (var order in Forecaster.Add(plan, facts, Options, TestContext.Current.CancellationToken).Orders)
            {
                Assert.Equal(order.Status == OrderState.Open, order.Forecast is not null);
                if (order.Forecast is var (p50, p80, p95, onTime))
                {
                    Assert.True(plan.AsOf <= p50 && p50 <= p80 && p80 <= p95);
                    Assert.Equal(order.Due is null, onTime is null);
                    Assert.False((order.Due >= p80 && onTime < 0.8) || (order.Due < p50 && onTime > 0.5), $"{order}");
                }
            }

            AssertDecodedAsAfresh(plan, facts, new Random(seed));
        }
    }

    private static ShopEvent WithLearntDurations(ShopEvent shopEvent) => shopEvent.Data is ShopConfigured configured
        ? shopEvent with { Data = configured with { Setup = configured.Setup with { LearntDurations = true } } }
        : shopEvent;

    /// <summary>The decoder overwrites the durations of a compiled problem, so nothing that it uses may be derived from them.</summary>
    private static void AssertDecodedAsAfresh(Plan plan, Facts facts, Random random)
    {
        var situation = Situation.Of(facts, plan.AsOf, plan);
        var problem = ProblemBuilder.Build(situation, Options);
        var former = ProblemBuilder.FormerPlanOf(situation, situation.Setting.Last.Rows.GetValueOrDefault, calm: 0, told: []);
        var modes = problem.Tasks.Select((task, index) => task.Modes[former.Places[index]?.Mode ?? 0]).ToList();
        int[] durations = [.. modes.Select(mode => mode.Duration == 0 ? 0 : random.Next(1, 900))];

        // A running task's crews are chosen for its stated work.
        int[] EndsFrom(Func<int, int> stated) => [.. new Redecoder(
            problem with
            {
                Tasks = [.. problem.Tasks.Select((task, index) =>
                    task with { Modes = [task.Underway is null ? modes[index] with { Duration = stated(index) } : modes[index]] })],
            },
            new([.. former.Places.Select(place => place is null ? null : place with { Mode = 0 })])).EndsWith(durations)];

        Assert.Equal(EndsFrom(task => durations[task]), EndsFrom(task => modes[task].Duration));
    }
}
