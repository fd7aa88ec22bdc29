using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Construction;

/// <summary>Turns a new list and modes into a scored schedule: it mends the budgets, decodes, mends the pins and justifies.</summary>
internal sealed class Finisher(
    CompiledProblem problem, CompiledFormerPlan former, Prices prices, ConstructionParameters parameters, SerialDecoder decoder,
    Evaluator evaluator, NearTerm? nearTerm, Rng random, WorkBudget budget)
{
    // The modes are those of solutions that kept the budgets, so little is left to mend.
    private const int BudgetRepairSteps = 4;

    private readonly BudgetRepair _budgetRepair = new(problem, random, budget);
    private readonly Justification _justification = new(problem, former, decoder.Timing, budget);
    private readonly PriorityList _priorities = new(problem);
    private readonly Solution _trial = new(problem.TaskCount);

    private static ReadOnlySpan<double> PinMargins => [1, 1.5, 2.5];

    public void Complete(Solution solution)
    {
        Array.Clear(solution.HeldUntil);
        _budgetRepair.Run(solution.Modes, prices, BudgetRepairSteps);
        decoder.Decode(solution, evaluator);

        // A new list knows nothing of pins, and would lose to any that keeps them, however much better it is otherwise.
        for (var attempt = 0; attempt < PinMargins.Length && solution.Score.BrokenPins > 0; attempt++)
        {
            _trial.CopyFrom(solution);
            _priorities.HurryPins(_trial, PinMargins[attempt]);
            _priorities.WriteTo(_trial.List);
            decoder.Decode(_trial, evaluator);
            solution.TakeIfBetter(_trial);
        }

        if (random.Chance(parameters.JustificationChance))
        {
            _trial.CopyFrom(solution);
            _justification.Begin(_trial, keepsOrderEnds: problem.Objective == Objective.Flow, nearTerm?.DrawEnd() ?? -1);
            _justification.PackLate(_trial);
            decoder.Decode(_trial, evaluator);
            solution.TakeIfBetter(_trial);
        }
    }
}
