using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Replanning.Stating;
using EtoDaemon.Planning.Tests.Stories;
using EtoDaemon.Simulation;
using EtoDaemon.Solver;
using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Planning.Tests.Replanning;

/// <summary>What is built before any search, on synthetic plants.</summary>
public sealed class FirstPlanTests
{
    private static Problem Plant(int seed, int scale = 1)
    {
        var plant = SyntheticPlant.Generate(new PlantOptions { Seed = seed, Scale = scale, DueDates = false });
        var update = Story.LedgerOf(plant.ToEvents("hall")).Advance();
        return ProblemBuilder.Build(Situation.Of(update.Facts, update.Now, null), new PlanningOptions());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Dispatching_gives_a_clearly_shorter_first_plan_than_a_plain_list(int scale)
    {
        var problems = Enumerable.Range(1, 3).Select(seed => Plant(seed, scale)).ToList();
        double Makespans(SearchParameters parameters) =>
            problems.Sum(problem => new Scheduler(problem, parameters).Solve(new SearchOptions()).Totals.Makespan);

        Assert.InRange(Makespans(new()) / Makespans(new() { Construction = new() { DispatchChance = 0 } }), 0, 0.97);
    }

    [Fact]
    public void A_senior_is_priced_near_a_junior_where_both_are_needed_all_the_time()
    {
        var problem = new CompiledProblem(Plant(seed: 1));
        var rates = new LowerBounds(problem, SearchParameters.Default.Relaxation, isWarm: false).Prices.Rate;
        var pairs = problem.Choices
            .Select(choices => choices.Where(mode => problem.Lineups[mode].Heads == 2).ToList())
            .First(modes => modes.Select(mode => problem.Modes[mode].Substitutes).Order().SequenceEqual([0, 1, 2]));
        double RateWith(int substitutes) => rates[pairs.Single(mode => problem.Modes[mode].Substitutes == substitutes)];

        Assert.InRange(RateWith(2) / RateWith(0), 1, 1.8);
    }
}
