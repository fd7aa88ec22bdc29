using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Construction;

/// <summary>The ways to a new solution. Each overwrites the one that it is given, and leaves it decoded and scored.</summary>
internal sealed class SolutionFactory
{
    // Where a first plan is late, it is also built with the orders mostly in turn.
    private const double InTurnWhenLate = 0.7;

    private readonly CompiledProblem _problem;
    private readonly SearchParameters _parameters;
    private readonly Prices _prices;
    private readonly Rng _random;
    private readonly ListConstruction _construction;
    private readonly PriorityList _priorities;
    private readonly BudgetRepair _budgetRepair;
    private readonly Dispatcher _dispatcher;
    private readonly Finisher _finisher;
    private readonly Graft? _graft;

    /// <param name="warmStart">Decoded; null for a first plan.</param>
    public SolutionFactory(
        CompiledProblem problem, CompiledFormerPlan former, LowerBounds bounds, SearchParameters parameters, Solution? warmStart,
        SerialDecoder decoder, Evaluator evaluator, Rng random, WorkBudget budget)
    {
        _problem = problem;
        _parameters = parameters;
        _prices = bounds.Prices;
        _random = random;
        WarmStart = warmStart;
        NearTerm = former.IsProtectedPlan ? new NearTerm(problem, former, warmStart!, parameters.Calm, random) : null;
        _construction = new ListConstruction(problem, bounds, parameters.Construction, random);
        _priorities = new PriorityList(problem);
        _budgetRepair = new BudgetRepair(problem, random, budget);

        // The dispatcher reads what is free from the profile, in which a decoder that names crews has no absences.
        var counting = problem.EndsDependOnNames ? new SerialDecoder(problem, decoder.Timing, budget) : decoder;
        _dispatcher = new Dispatcher(problem, bounds, parameters, counting, random, budget);
        _finisher = new Finisher(problem, former, _prices, parameters.Construction, decoder, evaluator, NearTerm, random, budget);
        _graft = warmStart is not null && CanDispatch ? new Graft(problem, former) : null;
    }

    public Solution? WarmStart { get; }

    /// <summary>Null unless the plan is protected.</summary>
    public NearTerm? NearTerm { get; }

    /// <summary>The dispatcher keeps all orders moving together, which is the opposite of what the flow objective wants.</summary>
    public bool CanDispatch => _problem.Objective == Objective.Makespan && _parameters.Construction.DispatchChance > 0;

    public bool CanGraft => _graft is not null;

    /// <summary>
    /// The likeliest solution, without a search. A plain list beats dispatching where many orders are late, or where teams are many.
    /// </summary>
    public Solution ConstructFirst()
    {
        var first = new Solution(_problem.TaskCount);
        Construct(first, noise: 0, inTurn: 0, dispatches: CanDispatch);
        var isLate = first.Score.Totals.IsLate;
        if (CanDispatch && (isLate || _problem.Workforce.Teams is not null))
        {
            var listed = new Solution(_problem.TaskCount);
            Construct(listed, noise: 0, isLate ? InTurnWhenLate : 0, dispatches: false);
            first.TakeIfBetter(listed);
        }

        return first;
    }

    public void ConstructAtRandom(Solution solution) => Construct(
        solution, noise: 1, inTurn: Array.Exists(_problem.Orders, order => order.Due is not null) ? _random.Fraction() : 0, CanDispatch
            && _random.Chance(_parameters.Construction.DispatchChance));

    /// <summary>A new beginning for the warm start, which takes in what has changed and then rejoins it.</summary>
    public void Graft(Solution solution)
    {
        solution.CopyFrom(WarmStart!);
        _graft!.Begin(until: (int)(_random.Fraction() * _parameters.Swarm.GraftLength * _problem.TypicalDuration));
        _dispatcher.Run(solution, KeepNearTerm(solution), from: 0, noise: 1, _graft, KeepsTurns(solution));
        _finisher.Complete(solution);
    }

    /// <summary>Keeps a decoded solution up to some task, and dispatches the rest afresh.</summary>
    public void Redispatch(Solution solution)
    {
        solution.Starts.CopyTo(_priorities.Priorities, 0);
        _priorities.WriteTo(solution.List);
        var kept = _random.Below(_problem.TaskCount);
        _dispatcher.Run(solution, kept, from: solution.Starts[solution.List[kept]], noise: 1, keepsTurns: KeepsTurns(solution));
        _finisher.Complete(solution);
    }

    /// <summary>For a solution whose list or modes were changed from outside.</summary>
    public void Complete(Solution solution)
    {
        KeepNearTerm(solution);
        _finisher.Complete(solution);
    }

    private void Construct(Solution solution, double noise, double inTurn, bool dispatches)
    {
        _construction.ChooseModes(solution.Modes, noise);
        _budgetRepair.Run(solution.Modes, _prices, noise == 0
            ? _parameters.Construction.ThoroughBudgetRepairSteps
            : _parameters.Construction.BudgetRepairSteps);
        _construction.SetPriorities(_priorities.Priorities, solution.Modes, noise, _problem.Objective == Objective.Flow ? 1 : inTurn);
        if (_problem.PinnedTasks.Length > 0)
        {
            _priorities.FavourPins(withAncestors: _random.Chance(0.5));
        }

        _priorities.WriteTo(solution.List);
        Array.Clear(solution.KeepsCrew);
        var kept = KeepNearTerm(solution);
        if (dispatches)
        {
            _dispatcher.Run(solution, kept, from: 0, noise);
        }

        _finisher.Complete(solution);
    }

    private bool KeepsTurns(Solution solution) =>
        solution.Score.Totals.IsLate && _parameters.Dispatch.KeptTurnsChance > 0 && _random.Chance(_parameters.Dispatch.KeptTurnsChance);

    private int KeepNearTerm(Solution solution) => NearTerm?.Impose(solution) ?? 0;
}
