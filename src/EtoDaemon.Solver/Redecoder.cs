using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver;

/// <summary>
/// Decodes one plan's sequence and modes again and again with other durations. Running tasks keep their crews, and any other takes
/// whoever of the same shifts is free. For one thread.
/// </summary>
internal sealed class Redecoder
{
    // Naming a crew looks at every worker. Beyond so many tasks times workers, heads are counted instead, which large teams allow.
    private const long MostNamed = 100_000;

    // Its own, because its durations and bookings are overwritten.
    private readonly CompiledProblem _problem;
    private readonly SerialDecoder _decoder;
    private readonly Solution _solution;

    // Where heads are counted although names matter: by how many working minutes each task ends later in the plan than that gives.
    private readonly int[] _corrections = [];

    public Redecoder(Problem problem, FormerPlan plan)
    {
        _problem = new CompiledProblem(problem);
        var former = new CompiledFormerPlan(_problem, StatedModes.ToCompiled(_problem, plan));
        var schedules = new Schedules(_problem, former, new Timing(_problem), SearchParameters.Default);
        var isTooLarge = (long)_problem.TaskCount * _problem.Workforce.Count > MostNamed;
        _decoder = schedules.NewDecoder(_problem.NamesMatterUntil > 0 && !isTooLarge ? int.MaxValue : 0, WorkBudget.None);
        _solution = new Solution(_problem.TaskCount);
        foreach (var (task, place) in former.Places.Index())
        {
            _solution.Modes[task] = former.ModeOrFirst(task);
            _solution.Starts[task] = place?.Start ?? Problem.MaxMinutes;
        }

        _problem.Network.Topological.CopyTo(_solution.List, 0);
        new StartOrder(_problem).Sort(_solution.List, _solution, _problem.Network);
        Array.Clear(_solution.HeldUntil);
        if (_problem.NamesMatterUntil > 0 && isTooLarge)
        {
            _decoder.PlaceAll(_solution);
            _corrections = [.. former.Places.Zip(_solution.Ends, (place, end) => WorkAt(place?.Placement.End ?? end) - WorkAt(end))];
        }
    }

    /// <summary>How often it has looked at a worker to name a crew.</summary>
    public long WorkersSeen => _decoder.Crews?.WorkersSeen ?? 0;

    /// <summary>Each task's end, valid until the next call.</summary>
    /// <param name="durations">0 exactly where the mode's is. In sum below <see cref="Problem.MaxMinutes"/>.</param>
    public ReadOnlySpan<int> EndsWith(int[] durations)
    {
        for (var task = 0; task < durations.Length; task++)
        {
            _problem.Minutes[_solution.Modes[task]] = _problem.IsRunning(task) ? 0 : durations[task];
        }

        if (_problem.Running.Tasks.Length > 0)
        {
            _problem.Running.Rework(durations);
            _problem.Capacities.Book([.. _problem.Stated.Bookings, .. _problem.Running.Bookings()]);
            Array.ForEach(_problem.Running.Tasks, task => _problem.Releases[task] = _problem.Running[task].End);
        }

        _decoder.PlaceAll(_solution);
        foreach (var (task, correction) in _corrections.Index().Where(each => each.Item != 0 && !_problem.IsRunning(each.Index)))
        {
            var work = Math.Max(0, WorkAt(_solution.Ends[task]) + correction);
            _solution.Ends[task] = _problem.Calendar?.EndAt(work) ?? work;
        }

        return _solution.Ends;
    }

    private int WorkAt(int time) => _problem.Calendar?.WorkAt(time) ?? time;
}
