using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Crews;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Decoding;

/// <summary>
/// Starts every task as early as its own people can, while all others stay where they are. So no task can come to start or end later.
/// It goes on until nothing moves, and the last plan plays no part, so closing the gaps of its result changes nothing.
/// </summary>
internal sealed class GapClosing
{
    private readonly CompiledProblem _problem;
    private readonly CrewPicker _picker;

    /// <param name="modes">With the placements: a feasible schedule, which is changed in place.</param>
    public GapClosing(CompiledProblem problem, AbsenceParameters parameters, int[] modes, Placement[] placements)
    {
        _problem = problem;
        Placements = placements;
        Solution = new Solution(problem.TaskCount);
        Timetable = new Timetable(problem, countsHeads: false);
        Fitting = new Fitting(problem, Timetable, parameters);
        _picker = new CrewPicker(problem.Workforce, Timetable.Roster, expected: null, problem.NeedRank);
        for (var task = 0; task < modes.Length; task++)
        {
            Set(task, modes[task], placements[task]);
        }

        Timetable.Reset();
        foreach (var task in ByStart())
        {
            Timetable.Book(task, modes[task], placements[task]);
        }
    }

    public Placement[] Placements { get; }

    /// <summary>Has the modes, and the placements' starts and ends.</summary>
    public Solution Solution { get; }

    public Timetable Timetable { get; }

    public Fitting Fitting { get; }

    public void Run(Timing timing)
    {
        for (var hasMoved = true; hasMoved;)
        {
            hasMoved = false;
            foreach (var task in ByStart())
            {
                hasMoved |= MoveUp(timing, task);
            }
        }
    }

    /// <summary>It books nothing.</summary>
    public void Set(int task, int mode, Placement placement)
    {
        Placements[task] = placement;
        Solution.Modes[task] = mode;
        Solution.Starts[task] = placement.Start;
        Solution.Ends[task] = placement.End;
    }

    private int[] ByStart()
    {
        int[] tasks = [.. _problem.Network.Topological];
        new ListSorter(tasks.Length).Sort(tasks, Solution.Starts);
        return tasks;
    }

    private bool MoveUp(Timing timing, int task)
    {
        var mode = Solution.Modes[task];
        var placement = Placements[task];
        var ready = timing.ReadyTime(Solution, task, mode);
        if (_problem.Minutes[mode] == 0)
        {
            Set(task, mode, ready < placement.Start ? Placement.Of(ready, ready, placement.Workers) : placement);
            return ready < placement.Start;
        }

        if (ready >= placement.Start && placement.Turns.Length == 1 && Fitting.PricedEnd(mode, placement) == placement.End)
        {
            return false;
        }

        var wanted = new Wanted(task, mode, Math.Min(ready, placement.Start), timing.IsPlain ? 0 : timing.Limits(Solution, task).End)
        {
            StandIns = _problem.StandInsFor(task, mode, _picker, placement.Workers, takesExpectedFrom: 0),
            EndsBefore = placement.End + 1,
        };
        Timetable.Unbook(task, mode, placement);
        var sooner = Fitting.WithPeopleOf(wanted, placement);
        var moves = sooner?.Start <= placement.Start && sooner.End <= placement.End && Fitting.IsBetter(wanted, sooner, placement);
        Set(task, mode, moves ? sooner! : placement);
        Timetable.Book(task, mode, Placements[task]);
        return moves;
    }
}
