using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Construction;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Repair;
using EtoDaemon.Solver.Scoring;
using EtoDaemon.Solver.Search.Tabu;

namespace EtoDaemon.Solver.Tests;

/// <summary>One thread's parts of a search, for tests that use them one at a time.</summary>
internal sealed class Parts
{
    public Parts(Problem problem, FormerPlan? plan = null, SearchParameters? parameters = null, int iterations = 1_000_000)
    {
        (Problem, Parameters) = (new CompiledProblem(problem), parameters ?? SearchParameters.Default);
        (Former, Timing) = (new CompiledFormerPlan(Problem, StatedModes.ToCompiled(Problem, plan)), new Timing(Problem));
        Budget = new WorkBudget(new SearchOptions { Iterations = iterations }, 0, CancellationToken.None);
        Bounds = new LowerBounds(Problem, Parameters.Relaxation, isWarm: plan is not null);
        Schedules = new Schedules(Problem, Former, Timing, Parameters);
        var warmStart = plan is null ? null : Schedules.SolutionOf(new WarmStart(Problem, Former, Timing, Bounds, Parameters).Repair());
        Decoder = Schedules.NewDecoder(int.MaxValue, Budget);
        Evaluator = new Evaluator(Problem, Former, Parameters.Calm, warmStart?.Score.Totals);
        Factory = new SolutionFactory(Problem, Former, Bounds, Parameters, warmStart, Decoder, Evaluator, Random, Budget);
    }

    public CompiledProblem Problem { get; }

    public SearchParameters Parameters { get; }

    public CompiledFormerPlan Former { get; }

    public Timing Timing { get; }

    public Schedules Schedules { get; }

    public WorkBudget Budget { get; }

    public LowerBounds Bounds { get; }

    public SerialDecoder Decoder { get; }

    public Evaluator Evaluator { get; }

    public SolutionFactory Factory { get; }

    public Rng Random { get; } = new(1, 0);

    /// <summary>Tasks of one order and one mode each, which last so long and need so many of one resource.</summary>
    public static Problem Tasks(int capacity, params (int Minutes, int Units, int[] After)[] tasks) => new()
    {
        Orders = [new()],
        Tasks = [.. tasks.Select(task => new ProblemTask(0, [new(task.Minutes, [new(0, task.Units)], [])]) { Predecessors = task.After })],
        Resources = [new(capacity)],
    };

    /// <summary>The list, decoded with every task in its first mode.</summary>
    public Solution Decode(params int[] list)
    {
        var solution = new Solution(list.Length);
        list.CopyTo(solution.List, 0);
        Problem.FirstMode.AsSpan(0, list.Length).CopyTo(solution.Modes);
        Decoder.Decode(solution, Evaluator);
        return solution;
    }

    public Schedule Finish(Solution solution) => StatedModes.ToStated(Problem, Schedules.Finish(solution, Decoder));

    public TabuSearch NewTabuSearch() =>
        new(Problem, Former, Bounds.Prices, Parameters.Tabu, Decoder, Evaluator, Factory.NearTerm, Random, Budget);

    public void AssertInOrderOfPrecedence(int[] list)
    {
        Assert.Equal(Enumerable.Range(0, Problem.TaskCount), list.Order());
        Assert.All(list, (task, place) => Assert.Empty(Problem.Network.Predecessors[task].Except(list[..place])));
    }
}
