using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Profiles;
using EtoDaemon.Solver.Scoring;
using EtoDaemon.Solver.Staffing;

namespace EtoDaemon.Solver.Decoding;

/// <summary>
/// Serial schedule generation (Jiang, Hu and Xi, section 3.1.2): each task of a list starts as early as it fits. One for each
/// thread.
/// </summary>
internal sealed class SerialDecoder
{
    private readonly CompiledProblem _model;
    private readonly Evaluator _fitness;
    private readonly ResourceProfile _timeline;
    private readonly CrewFinder? _crews;

    /// <param name="namesUntil">
    /// Tasks that start before this get their workers at once; later ones are counted, and named at the end.
    /// </param>
    public SerialDecoder(CompiledProblem model, Evaluator fitness, int namesUntil)
    {
        (_model, _fitness, _timeline) = (model, fitness, new ResourceProfile(model.Shapes));
        _crews = namesUntil > 0 && model.Workforce.Count > 0 ? new CrewFinder(model, _timeline, namesUntil) : null;
        (Ends, CrewLost) = (new int[model.Count], new float[model.Count]);
        Array.Fill(CrewLost, -1);
    }

    public int[] Ends { get; }

    /// <summary>For each task, the share of its former crew that changed, or -1 where it has no names yet.</summary>
    public float[] CrewLost { get; }

    public CrewFinder? Crews => _crews;

    public ResourceProfile ResourceProfile => _timeline;

    public void Decode(Solution candidate)
    {
        Reset();
        foreach (var task in candidate.List)
        {
            candidate.Starts[task] = Place(task, candidate.Modes[task], candidate.Waits[task]);
        }

        candidate.Score = _fitness.Rate(candidate.Modes, Ends, CrewLost);
    }

    /// <summary>Decodes the candidate and names every crew.</summary>
    public Schedule Finish(Solution candidate)
    {
        Decode(candidate);
        var crews = new int[_model.Count][];
        for (var task = 0; task < crews.Length; task++)
        {
            if (CrewLost[task] >= 0)
            {
                crews[task] = _crews!.CrewOf(task);
            }
        }

        CrewNaming.NameTheRest(_model, candidate, crews);
        var modes = candidate.Modes.Select((mode, task) => mode - _model.FirstMode[task]);
        return new Schedule([.. candidate.Starts], [.. modes], crews)
        {
            Makespan = candidate.Score.Makespan,
            WeightedLateness = candidate.Score.WeightedLateness,
            Flow = candidate.Score.Flow,
        };
    }

    public void Reset()
    {
        _timeline.CopyFrom(_model.Booked);
        _crews?.Reset();
    }

    public void Checkpoint()
    {
        _timeline.Checkpoint();
        _crews?.Roster.Checkpoint();
    }

    public void Rollback()
    {
        _timeline.Rollback();
        _crews?.Roster.Rollback();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Place(int task, int mode, bool waits)
    {
        var ends = Ends;
        var start = _model.Release[task];
        foreach (var predecessor in _model.Predecessors[task])
        {
            start = Branchless.Max(start, ends[predecessor]);
        }

        var duration = _model.Duration[mode];
        if (_crews is null)
        {
            start = _timeline.Place(_model.Uses[mode], start, duration);
        }
        else if (duration > 0)
        {
            start = _crews.Place(task, mode, waits, start, out CrewLost[task]);
        }
        else
        {
            CrewLost[task] = -1;
        }

        ends[task] = start + duration;
        return start;
    }
}

internal static class Branchless
{
    /// <summary>The compiler branches on a maximum inside a loop, and here that branch is a coin toss.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Max(int first, int second) => first - ((first - second) & ((first - second) >> 31));
}
