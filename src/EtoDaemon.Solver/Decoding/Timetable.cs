using EtoDaemon.Solver.Crews;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Profiles;
using EtoDaemon.Solver.Workers;

namespace EtoDaemon.Solver.Decoding;

/// <summary>The tasks that are placed so far, with their people by name and all that they hold. Each thread needs its own.</summary>
/// <param name="countsHeads">Its profile counts people too, so that tasks without names can be placed beside the others.</param>
internal sealed class Timetable(CompiledProblem problem, bool countsHeads)
{
    private readonly Outages? _outages = problem.EndsDependOnNames ? new Outages(problem.Stated) : null;
    private readonly Attendance _attendance = new(problem.Workforce);
    private readonly Stack<(int Task, int Mode, Placement Placement)> _sinceCheckpoint = [];

    public bool CountsHeads => countsHeads;

    public ResourceProfile Profile { get; } = new(problem.Capacities.Shapes);

    /// <summary>What each mode takes from the profile.</summary>
    public Use[][] Uses { get; } = countsHeads ? problem.Capacities.Uses : problem.Capacities.UsesOfThings;

    public Roster Roster { get; } = new(problem.Workforce.Count);

    public static Job JobOf(CompiledProblem problem, int mode) => new(problem.Minutes[mode], problem.Modes[mode].IsElapsed);

    /// <summary>Leaves only the running tasks.</summary>
    public void Reset()
    {
        Profile.CopyFrom(countsHeads ? problem.Capacities.Counted : problem.Capacities.Things);
        Roster.CopyFrom(problem.Capacities.Roster);
        _sinceCheckpoint.Clear();
        _outages?.Clear();
        foreach (var task in problem.Running.Tasks)
        {
            var mode = problem.Stated.Tasks[task].Modes[0];
            if (problem.Running[task] is var placement && _outages?.AnyDuring(mode, placement) == true)
            {
                _outages.Book(task, mode, placement, _attendance.SpansOf(problem.Running.JobOf(task), placement));
            }
        }
    }

    /// <summary>The placement's start if all that the mode holds is free for it. Otherwise a time before which it cannot start.</summary>
    public int ThingsFreeFrom(int mode, Placement placement)
    {
        var free = Profile.BlockedUntil(Uses[mode], placement.Start, placement.End);
        return free == placement.Start && _outages?.AnyDuring(problem.Modes[mode], placement) == true
            ? Math.Max(free, _outages.BlockedUntil(problem.Modes[mode], placement, SpansOf(mode, placement)))
            : free;
    }

    public void Book(int task, int mode, Placement placement)
    {
        Profile.Book(Uses[mode], placement.Start, placement.End);
        Array.ForEach(placement.Turns, Roster.Book);
        _sinceCheckpoint.Push((task, mode, placement));
        if (_outages?.AnyDuring(problem.Modes[mode], placement) == true)
        {
            _outages.Book(task, problem.Modes[mode], placement, SpansOf(mode, placement));
        }
    }

    /// <summary>For use without checkpoints.</summary>
    public void Unbook(int task, int mode, Placement placement)
    {
        Profile.Unbook(Uses[mode], placement.Start, placement.End);
        Release(task, mode, placement);
    }

    /// <summary>The profile has a checkpoint of its own.</summary>
    public void CheckpointNames() => _sinceCheckpoint.Clear();

    public void RollBackNames()
    {
        while (_sinceCheckpoint.TryPop(out var booked))
        {
            Release(booked.Task, booked.Mode, booked.Placement);
        }
    }

    private void Release(int task, int mode, Placement placement)
    {
        Array.ForEach(placement.Turns, Roster.Unbook);
        if (_outages?.AnyDuring(problem.Modes[mode], placement) == true)
        {
            _outages.Unbook(task, problem.Modes[mode], placement);
        }
    }

    private List<Interval> SpansOf(int mode, Placement placement) => _attendance.SpansOf(JobOf(problem, mode), placement);
}
