using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver;

/// <summary>
/// Decodes one plan's sequence and modes again and again with other durations. Crews are named only where head counts could mislead.
/// For one thread.
/// </summary>
internal sealed class Redecoder
{
    // Its own, because its durations are overwritten.
    private readonly CompiledProblem _problem;
    private readonly SerialDecoder _decoder;
    private readonly Solution _solution;

    /// <param name="plan">A frozen task waits for its crew there. Any other takes whoever of the same shifts is free.</param>
    public Redecoder(Problem problem, FormerPlan plan)
    {
        _problem = new CompiledProblem(problem);
        var former = new CompiledFormerPlan(_problem, StatedModes.ToCompiled(_problem, plan));
        _decoder = new Schedules(_problem, former, new Timing(_problem), SearchParameters.Default)
            .NewDecoder(_problem.NamesMatterUntil, WorkBudget.None);
        _solution = new Solution(_problem.TaskCount);
        foreach (var (task, place) in plan.Places.Index())
        {
            (_solution.Modes[task], _solution.Starts[task]) = (former.ModeOrFirst(task), place?.Start ?? Problem.MaxMinutes);
            _solution.KeepsCrew[task] = place?.Protection == Protection.Frozen;
        }

        _problem.Network.Topological.CopyTo(_solution.List, 0);
        new StartOrder(_problem).Sort(_solution.List, _solution, _problem.Network);
        Array.Clear(_solution.HeldUntil);
    }

    /// <summary>Each task's end, valid until the next call.</summary>
    /// <param name="durations">0 exactly where the mode's is. In sum below <see cref="Problem.MaxMinutes"/>.</param>
    public ReadOnlySpan<int> EndsWith(ReadOnlySpan<int> durations)
    {
        for (var task = 0; task < durations.Length; task++)
        {
            _problem.Minutes[_solution.Modes[task]] = durations[task];
        }

        _decoder.PlaceAll(_solution);
        return _solution.Ends;
    }
}
