using EtoDaemon.Solver;
using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using Google.OrTools.Sat;

namespace EtoDaemon.Benchmarks.Solving;

/// <summary>
/// The problem for OR-Tools CP-SAT, on the coarsest time grid that fits, without dominated modes, and with energy cuts
/// for every resource from every release time on. It covers links, but no calendar, due dates, bookings or pins.
/// </summary>
internal sealed class CpSatModel
{
    private readonly CompiledProblem _problem;
    private readonly int _grid;
    private readonly int[] _heads;
    private readonly IntVar[] _starts;
    private readonly IntVar[] _ends;
    private readonly BoolVar[] _chosen;

    public CpSatModel(Problem problem)
    {
        if (problem.Bookings.Count > 0 || problem.Calendar is not null || problem.Orders.Any(order => order.Due is not null))
        {
            throw new NotSupportedException("The CP-SAT model has no bookings, calendar or due dates.");
        }

        _problem = new CompiledProblem(problem);
        (_grid, _heads) = (SimpleBounds.Grid(_problem), SimpleBounds.EarliestTimes(_problem).Starts);
        var lags = _problem.Network.Arcs.Sum(arc => Math.Max(0, arc.Lag));
        var horizon =
            (_problem.Releases.Max() + lags + _problem.Choices.Sum(choices => choices.Max(mode => _problem.UsualSpan[mode]))) / _grid;
        _starts = [.. _heads.Select(head => Cp.NewIntVar(head / _grid, horizon, ""))];
        _ends = [.. _heads.Select(head => Cp.NewIntVar(head / _grid, horizon, ""))];
        _chosen = new BoolVar[_problem.Modes.Length];
        AddTasks();
        AddBudgets();

        var makespan = Cp.NewIntVar(0, horizon, "");
        var orderEnds = problem.Orders.Select(_ => Cp.NewIntVar(0, horizon, "")).ToArray();
        for (var order = 0; order < orderEnds.Length; order++)
        {
            Cp.AddMaxEquality(
                orderEnds[order], _problem.TasksOf[order].Where(MayEndItsOrder).Select(task => _ends[task]));
        }

        Cp.AddMaxEquality(makespan, orderEnds);
        for (var resource = 0; resource < problem.Resources.Count; resource++)
        {
            AddEnergyCuts(resource, problem.Resources[resource].Order is { } owner ? orderEnds[owner] : makespan);
        }

        Cp.Minimize(problem.Objective == Objective.Flow
            ? LinearExpr.WeightedSum(orderEnds, problem.Orders.Select(order => (long)order.Weight))
            : makespan);
    }

    public CpModel Cp { get; } = new();

    public Solution Read(Func<LinearExpr, long> valueOf)
    {
        var solution = new Solution(_problem.TaskCount);
        for (var task = 0; task < _problem.TaskCount; task++)
        {
            solution.Starts[task] = (int)valueOf(_starts[task]) * _grid;
            solution.Modes[task] = _problem.Choices[task].Single(mode => valueOf(_chosen[mode]) == 1);
        }

        _problem.Network.Topological.CopyTo(solution.List, 0);
        new StartOrder(_problem).Sort(solution.List, solution, _problem.Network);
        return solution;
    }

    /// <summary>Names the crews. Tasks also move as early as they can, which only helps CP-SAT.</summary>
    public Schedule Finish(Solution solution)
    {
        var schedules = new Schedules(_problem, new CompiledFormerPlan(_problem, null), new Timing(_problem), SearchParameters.Default);
        return StatedModes.ToStated(_problem, schedules.Finish(solution, schedules.NewDecoder(namesUntil: 0, WorkBudget.None)));
    }

    private bool MayEndItsOrder(int task) =>
        _problem.Network.Reversed.PlainPredecessors[task].All(successor => _problem.OrderOf[successor] != _problem.OrderOf[task]);

    private int UnitsOf(int mode, int resource) => _problem.Modes[mode].UnitsOf(resource);

    private LinearExpr OverModes(IEnumerable<int> modes, Func<int, long> amount) =>
        LinearExpr.WeightedSum(modes.Select(mode => _chosen[mode]), modes.Select(amount));

    private void AddTasks()
    {
        var cumulatives = _problem.Resources.Select(resource => Cp.AddCumulative(resource.Capacity)).ToArray();
        for (var task = 0; task < _problem.TaskCount; task++)
        {
            var choices = _problem.Choices[task];
            Cp.AddExactlyOne(choices.Select(mode => _chosen[mode] = Cp.NewBoolVar("")).ToArray());
            Cp.Add(_ends[task] == _starts[task] + OverModes(choices, mode => _problem.UsualSpan[mode] / _grid));

            // An optional interval for each mode measures better than one interval with a variable length and demands.
            foreach (var mode in choices)
            {
                var interval = Cp.NewOptionalFixedSizeIntervalVar(_starts[task], _problem.UsualSpan[mode] / _grid, _chosen[mode], "");
                foreach (var (resource, units) in _problem.Modes[mode].Demands)
                {
                    cumulatives[resource].AddDemand(interval, units);
                }
            }

            foreach (var predecessor in _problem.Network.PlainPredecessors[task])
            {
                Cp.Add(_starts[task] >= _ends[predecessor]);
            }

            foreach (var arc in _problem.Network.ArcsInto[task])
            {
                Cp.Add((arc.ToEnd ? _ends : _starts)[task] >= (arc.FromEnd ? _ends : _starts)[arc.Earlier] + (arc.Lag / _grid));
            }
        }
    }

    private void AddBudgets()
    {
        for (var budget = 0; budget < _problem.Budgets.Caps.Length; budget++)
        {
            int[] modes = [.. _problem.Budgets.Spenders[budget].SelectMany(task => _problem.Choices[task])];
            Cp.Add(OverModes(modes, mode => _problem.Budgets.AmountOf(mode, budget)) <= _problem.Budgets.Caps[budget]);
        }
    }

    private void AddEnergyCuts(int resource, IntVar end)
    {
        var users =
            Enumerable.Range(0, _problem.TaskCount).Where(task => _problem.Choices[task].Any(mode => UnitsOf(mode, resource) > 0)).ToList();
        foreach (var release in users.Select(task => _problem.Releases[task]).Distinct())
        {
            int[] modes = [.. users.Where(task => _heads[task] >= release).SelectMany(task => _problem.Choices[task])];
            var energy = OverModes(modes, mode => (long)UnitsOf(mode, resource) * _problem.UsualSpan[mode] / _grid);
            Cp.Add(energy <= _problem.Resources[resource].Capacity * (end - (release / _grid)));
        }
    }
}
