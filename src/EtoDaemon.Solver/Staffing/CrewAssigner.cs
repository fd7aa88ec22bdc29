using System.Numerics;
using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Workers;

namespace EtoDaemon.Solver.Staffing;

/// <summary>
/// Names crews while a list is decoded. Enough heads at every minute is not enough: the same people must be free from start to end.
/// </summary>
internal sealed class CrewAssigner
{
    private readonly CompiledProblem _problem;
    private readonly CompiledFormerPlan _former;
    private readonly CrewBuilder _builder;
    private readonly Roster _beforeAnyTask;
    private readonly Roster _formerPlan;
    private readonly Roster? _absences;
    private readonly ulong[][] _formerCrews;
    private readonly ulong[]?[] _pinnedCrews;
    private readonly int[] _modeOfFormerCrew;
    private readonly ulong[] _free;
    private readonly ulong[] _present;
    private readonly ulong[] _unclaimed;

    public CrewAssigner(CompiledProblem problem, CompiledFormerPlan former)
    {
        var (workforce, words) = (problem.Workforce, problem.Workforce.Words);
        var room = problem.Tasks.Sum(task => task.Handover && workforce.HasAbsences ? 1 + Assignment.MostStandIns : 1);
        (_problem, _former, _builder) = (problem, former, new CrewBuilder(words));
        (Roster, _beforeAnyTask) = (new Roster(workforce.Bookings, room), new Roster(workforce.Bookings, 0));
        _formerPlan = new Roster(workforce.Bookings, former.Places.Sum(place => 1 + (place?.Turns.Length ?? 0)));
        _absences = workforce.HasAbsences ? new Roster(workforce.Absences, 0) : null;
        (_free, _present, _unclaimed) = (new ulong[words], new ulong[words], new ulong[words]);
        _formerCrews = Array.ConvertAll(former.Crews, workforce.SetOf);
        _pinnedCrews = Array.ConvertAll(problem.Tasks, task => task.PinnedWorkers is { } pinned ? workforce.SetOf([.. pinned]) : null);
        _modeOfFormerCrew = [.. former.Modes.Select((mode, task) =>
            mode == CompiledFormerPlan.NoMode || _builder.IsCrewFor(problem.Lineups[mode].Places, _formerCrews[task])
                ? mode
                : CompiledFormerPlan.NoMode)];
        foreach (var task in Enumerable.Range(0, problem.TaskCount).Where(task => former.Crews[task].Length > 0)
            .OrderBy(task => former.Starts[task]))
        {
            var (start, end) = IsCrewPinned(task) ? (problem.Releases[task], null) : (former.Starts[task], former.Places[task]?.End);
            Claim(_formerCrews[task], start, end ?? problem.TimeAt(problem.WorkAt(start) + problem.UsualSpan[former.ModeOrFirst(task)]));
            foreach (var turn in former.Places[task]?.Turns ?? [])
            {
                if (turn.Workers.ContainsAnyExcept(former.Crews[task]))
                {
                    Claim(workforce.SetOf(turn.Workers).Without(_formerCrews[task]), Math.Max(0, turn.Start), turn.End);
                }
            }
        }
    }

    /// <summary>Tasks and bookings, but not the absences that a task may reach over.</summary>
    public Roster Roster { get; }

    /// <summary>The crew that was last chosen.</summary>
    public ReadOnlySpan<ulong> Chosen => _builder.Members;

    public void Reset() => Roster.CopyFrom(_beforeAnyTask);

    public bool IsCrewPinned(int task) => _pinnedCrews[task] is not null;

    public bool FormerCrewSuits(int task, int mode) => mode == _modeOfFormerCrew[task];

    /// <summary>
    /// Makes the task's former crew the candidates for <see cref="Choose"/>. Returns the start itself if they are free until the end, and
    /// otherwise the next start that is worth trying.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int GatherFormerCrew(int task, int mode, int start, int end)
    {
        _formerCrews[task].CopyTo(_free, 0);
        return Roster.FreeTogetherFrom(_formerCrews[task], start, end, _problem.Minutes[mode]);
    }

    /// <summary>The same with all who are free and may fill a place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int GatherAnyCrew(int task, int mode, int start, int end)
    {
        var lineup = _problem.Lineups[mode];
        lineup.Eligible.CopyTo(_free, 0);
        Roster.KeepFree(start, end, _free);

        // A pin fixes only the first shift's crew.
        for (var word = 0; _pinnedCrews[task] is { } pinned && word < _free.Length; word++)
        {
            _free[word] &= pinned[word] | (lineup.Shifts.Length > 1 ? ~lineup.Shifts[0].Workers[word] : 0);
        }

        return _builder.CanFill(lineup.Places, _free) ? start : Roster.NextChange(start);
    }

    /// <summary>
    /// Always chooses a crew from the candidates: the former crew, then workers whom no other task expects, then any, and last those
    /// who will be absent for a while. Returns whether it needed none of the last.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Choose(int task, int mode, int start, int end)
    {
        FindPresent(start, end, among: _free);
        _builder.Begin(_problem.Lineups[mode].Places);
        _builder.Offer(_formerCrews[task], among: _present);
        if (!_builder.IsComplete)
        {
            _present.CopyTo(_unclaimed, 0);
            _formerPlan.KeepFree(start, end, _unclaimed);
            OfferLeastNeededFirst(_unclaimed);
        }

        OfferLeastNeededFirst(_present);
        if (_builder.IsComplete)
        {
            return true;
        }

        OfferLeastAbsentFirst(start, end);
        return false;
    }

    /// <summary>Somebody for the place of a member of the chosen crew: a former stand-in, one whom no other task expects, or any.</summary>
    /// <param name="takesAny">Whether it may be one whom another task expects.</param>
    public int? StandInFor(int task, Assignment assignment, int absent, int from, int until, bool takesAny)
    {
        FindPresent(from, until, among: _builder.PlaceOf(absent).MayStandIn);
        Roster.KeepFree(from, until, _present);
        _present.Drop(assignment.Crew);
        foreach (var other in assignment.StandIns)
        {
            _present[other.Worker >> 6] &= other.Until > from ? ~(1UL << other.Worker) : ulong.MaxValue;
        }

        if (_present.Heads() == 0)
        {
            return null;
        }

        foreach (var turn in _former.Places[task]?.Turns ?? [])
        {
            if (turn.Start < until && from < turn.End && Array.FindIndex(turn.Workers, IsPresent) is >= 0 and var index)
            {
                return turn.Workers[index];
            }
        }

        _present.CopyTo(_unclaimed, 0);
        _formerPlan.KeepFree(from, until, _unclaimed);
        return LeastNeededOf(_unclaimed) ?? (takesAny ? LeastNeededOf(_present) : null);
    }

    /// <summary>The next time at which anybody becomes free or busy, leaves or comes back.</summary>
    public int NextChange(int after) => Math.Min(Roster.NextChange(after), _absences?.NextChange(after) ?? int.MaxValue);

    /// <summary>Returns the share of the crew that changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Book(int task, Assignment assignment)
    {
        Roster.Book(assignment.Crew, assignment.Start, assignment.End);
        foreach (var standIn in assignment.StandIns)
        {
            Roster.Book(standIn.Worker, standIn.From, standIn.Until);
        }

        return ShareChanged(_formerCrews[task], assignment.Crew);
    }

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindPresent(int start, int end, ulong[] among)
    {
        among.CopyTo(_present, 0);
        _absences?.KeepFree(start, end, _present);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OfferLeastNeededFirst(ulong[] workers)
    {
        for (var rank = 0; rank < _problem.LeastNeededFirst.Length && !_builder.IsComplete; rank++)
        {
            _builder.Offer(_problem.LeastNeededFirst[rank], among: workers);
        }
    }

    private void OfferLeastAbsentFirst(int start, int end)
    {
        var workers = _free.Without(_present).Members();
        var minutes = Array.ConvertAll(workers, worker => _problem.Workforce.Absences[worker]
            .Sum(absence => Math.Max(0, Math.Min(end, absence.Until) - Math.Max(start, absence.From))));
        Array.Sort(minutes, workers);
        Array.ForEach(workers, _builder.Offer);
    }

    private bool IsPresent(int worker) => _present.Has(worker);

    private int? LeastNeededOf(ulong[] workers)
    {
        foreach (var equals in _problem.LeastNeededFirst)
        {
            for (var word = 0; word < workers.Length; word++)
            {
                if ((equals[word] & workers[word]) is var both and not 0)
                {
                    return (word << 6) + BitOperations.TrailingZeroCount(both);
                }
            }
        }

        return null;
    }

    private void Claim(ulong[] crew, int start, int end)
    {
        crew.CopyTo(_unclaimed, 0);
        _formerPlan.KeepFree(start, end, _unclaimed);
        _formerPlan.Book(_unclaimed, start, end);
    }
}
