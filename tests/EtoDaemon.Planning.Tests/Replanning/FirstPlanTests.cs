using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Simulation;
using EtoDaemon.Planning.Tests.Stories;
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
        return ProblemBuilder.Cold(new Situation(update.Facts, update.Now, null), new PlanningOptions());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Dispatching_gives_a_clearly_shorter_first_plan_than_a_plain_list(int scale)
    {
        var problems = Enumerable.Range(1, 3).Select(seed => Plant(seed, scale)).ToList();
        double Makespans(Additions without) =>
            problems.Sum(problem => Scheduler.Solve(problem, new SearchOptions { Without = without }).Makespan);

        Assert.InRange(Makespans(Additions.None) / Makespans(Additions.Dispatching), 0, 0.97);
    }

    [Fact]
    public void A_senior_is_priced_near_a_junior_where_both_are_needed_all_the_time()
    {
        var model = new CompiledProblem(Plant(seed: 1));
        var rates = new LowerBounds(model, work: 16_000).ForMakespan.Rate;
        var (plain, substituted) = model.Choices.SelectMany(choices => choices)
            .Where(mode => model.Modes[mode].Substitutes == 0 && model.Workforce.HeadsOf[mode] == 2)
            .SelectMany(mode => model.Substitution.SiblingsOf(mode).Select(sibling => (mode, sibling)))
            .First(pair => model.Modes[pair.sibling].Substitutes == 2);

        Assert.InRange(rates[substituted] / rates[plain], 1, 1.8);
    }
}
