using System.Numerics;
using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Staffing;

/// <summary>
/// Names crews while a list is decoded. Enough heads at every minute is not enough: the same people must be free from start to end.
/// </summary>
internal sealed class CrewAssigner
{
    private readonly CompiledProblem _problem;
    private readonly CrewBuilder _builder;
    private readonly Roster _beforeAnyTask;
    private readonly Roster _formerPlan;
    private readonly ulong[][] _formerCrews;
    private readonly int[] _modeOfFormerCrew;
    private readonly ulong[][] _crews;
    private readonly ulong[] _free;
    private readonly ulong[] _unclaimed;

    /// <param name="until">Tasks that start from then on are not named.</param>
    public CrewAssigner(CompiledProblem problem, CompiledFormerPlan former, int until)
    {
        var words = problem.Workforce.Words;
        (_problem, _builder, Until) = (problem, new CrewBuilder(problem), until);
        (Roster, _beforeAnyTask, _formerPlan) = (new Roster(problem), new Roster(problem), new Roster(problem));
        (_free, _unclaimed, _crews) = (new ulong[words], new ulong[words], Array.ConvertAll(former.Crews, _ => new ulong[words]));
        _formerCrews = Array.ConvertAll(former.Crews, problem.Workforce.SetOf);
        _modeOfFormerCrew = [.. former.Modes.Select((mode, task) =>
            mode != CompiledFormerPlan.NoMode && _builder.IsCrewFor(mode, _formerCrews[task]) ? mode : CompiledFormerPlan.NoMode)];
        foreach (var task in Enumerable.Range(0, problem.TaskCount).OrderBy(task => former.Starts[task]))
        {
            var start = IsCrewPinned(task) ? problem.Releases[task] : former.Starts[task];
            if (start < until && former.Crews[task].Length > 0)
            {
                Claim(_formerCrews[task], start, problem.TimeAt(problem.WorkAt(start) + problem.Duration[former.ModeOrFirst(task)]));
            }
        }
    }

    public int Until { get; }

    public Roster Roster { get; }

    public void Reset() => Roster.CopyFrom(_beforeAnyTask);

    public bool IsCrewPinned(int task) => _problem.Tasks[task].PinnedWorkers is not null;

    public bool FormerCrewSuits(int task, int mode) => mode == _modeOfFormerCrew[task];

    /// <summary>The start itself if the task's former crew is free until the end. Otherwise the next start that is worth trying.</summary>
    public int FormerCrewFrom(int task, int mode, int start, int end) =>
        Roster.FreeTogetherFrom(_formerCrews[task], start, end, _problem.Minutes[mode]);

    /// <summary>The same for any crew.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int AnyCrewFrom(int mode, int start, int end)
    {
        Roster.FindFree(start, end, _free);
        _builder.Begin(mode);
        _builder.Offer(_free);
        return _builder.IsComplete ? start : Roster.NextChange(start);
    }

    /// <summary>
    /// Books a crew: the former one as far as it is free, then workers whom no other task expects, then any. Returns the share of the
    /// crew that changed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Assign(int task, int mode, int start, int end)
    {
        Roster.FindFree(start, end, _free);
        _builder.Begin(mode);
        _builder.Offer(_formerCrews[task], among: _free);
        if (!_builder.IsComplete)
        {
            _formerPlan.FindFree(start, end, _unclaimed);
            _builder.Offer(_unclaimed, among: _free);
            _builder.Offer(_free);
        }

        _builder.Members.CopyTo(_crews[task]);
        Roster.Book(_crews[task], start, end);
        return ShareChanged(_formerCrews[task], _crews[task]);
    }

    public int[] CrewOf(int task) => Workforce.MembersOf(_crews[task]);

    /// <summary>Of all who are in either crew, the share who are not in both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float ShareChanged(ReadOnlySpan<ulong> former, ReadOnlySpan<ulong> crew)
    {
        int changed = 0, involved = 0;
        for (var word = 0; word < crew.Length; word++)
        {
            changed += BitOperations.PopCount(crew[word] ^ former[word]);
            involved += BitOperations.PopCount(crew[word] | former[word]);
        }

        return changed == 0 ? 0 : (float)changed / involved;
    }

    private void Claim(ulong[] crew, int start, int end)
    {
        _formerPlan.FindFree(start, end, _unclaimed);
        for (var word = 0; word < crew.Length; word++)
        {
            _unclaimed[word] &= crew[word];
        }

        _formerPlan.Book(_unclaimed, start, end);
    }
}
