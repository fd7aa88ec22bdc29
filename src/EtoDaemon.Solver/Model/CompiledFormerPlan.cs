using EtoDaemon.Solver.Workers;

namespace EtoDaemon.Solver.Model;

/// <summary>A <see cref="FormerPlan"/> whose modes are those of a <see cref="CompiledProblem"/>.</summary>
internal sealed class CompiledFormerPlan
{
    public const int NoMode = -1;

    private readonly CompiledProblem _problem;
    private readonly Protection[] _protection;
    private readonly CrewFit[] _fits;

    /// <param name="plan">Null for a first plan.</param>
    public CompiledFormerPlan(CompiledProblem problem, FormerPlan? plan)
    {
        _problem = problem;
        IsEmpty = plan is null || plan.Places.All(place => place is null);
        Places =
            [.. Enumerable.Range(0, problem.TaskCount).Select(task => problem.IsRunning(task) ? PlaceOfEnd(task) : plan?.Places[task])];
        Calm = IsEmpty ? null : plan!.Calm;
        KeepsGaps = plan?.KeepsGaps ?? false;
        Starts = Array.ConvertAll(Places, place => Math.Max(0, place?.Start ?? 0));
        Modes = Array.ConvertAll(Places, place => place?.Mode ?? NoMode);
        Crews = [.. Places.Select(CrewOf)];
        _protection = [.. Places.Select(ProtectionOf)];
        var builder = new CrewBuilder(problem.Workforce.Words);
        _fits = [.. Places.Select((place, task) => FitOf(place, task, builder))];
        FrozenUntil = Starts.Where((_, task) => IsFrozen(task)).DefaultIfEmpty(-1).Max();
        Expected = new Lazy<Roster>(() => problem.Workforce.RosterOf(Places.SelectMany(TurnsExpected)));
    }

    private enum CrewFit
    {
        None,

        /// <summary>Its crews can do the task, though not as its mode counts heads.</summary>
        ByName,

        Exact,
    }

    public FormerPlace?[] Places { get; }

    public bool IsEmpty { get; }

    /// <summary>Null where the plan is not protected.</summary>
    public double? Calm { get; }

    public bool KeepsGaps { get; }

    /// <summary>Whether the floor relies on it, so that changing it has a price.</summary>
    public bool IsProtectedPlan => Calm is not null;

    /// <summary>A start that was missed counts as now.</summary>
    public int[] Starts { get; }

    public int[] Modes { get; }

    /// <summary>The people that each task should have: its former ones, or those that its pin names instead.</summary>
    public int[][] Crews { get; }

    /// <summary>When each worker is expected on a task.</summary>
    public Lazy<Roster> Expected { get; }

    /// <summary>The last start of a frozen task, or -1.</summary>
    public int FrozenUntil { get; }

    /// <summary>Whether some order has come since the last search.</summary>
    public bool HasNewOrder => Array.Exists(
        _problem.TasksOf, tasks => tasks.Length > 0 && Array.TrueForAll(tasks, task => Places[task]?.StartBeforeRepair is null));

    public bool IsFrozen(int task) => _protection[task] == Protection.Frozen;

    public bool IsProtected(int task) => _protection[task] != Protection.None;

    /// <summary>The task's former mode, or else its first.</summary>
    public int ModeOrFirst(int task) => Math.Max(Modes[task], _problem.FirstMode[task]);

    /// <summary>The task's former placement, where its people can still do it in this mode.</summary>
    public Placement? PlacementIn(int task, int mode, bool countsHeads) =>
        mode == Modes[task] && _fits[task] >= (countsHeads ? CrewFit.Exact : CrewFit.ByName) ? Places[task]!.Placement : null;

    /// <summary>Whether the task has kept its mode, its people and its times, or gained on those, and no new pin asks for others.</summary>
    public bool Holds(int task, int mode, Placement placement) => _problem.IsRunning(task)
        || (PlacementIn(task, mode, countsHeads: false) is { } former && placement.Start <= former.Start && placement.End <= former.End
            && !(Places[task]!.IsNewlyPinned && placement.Start > _problem.Releases[task]));

    /// <summary>Releases that keep frozen tasks from starting sooner than their crews were told.</summary>
    public int[] HeldReleases() =>
        [.. _problem.Releases.Select((release, task) => IsFrozen(task) ? Math.Max(release, Starts[task]) : release)];

    private FormerPlace PlaceOfEnd(int task) =>
        new(_problem.FirstMode[task], Placement.Of(_problem.Releases[task], _problem.Releases[task], []), Protection.None)
        {
            StartBeforeRepair = _problem.Releases[task],
        };

    private bool KeepsPinnedCrew(FormerPlace? place, int task) =>
        _problem.Tasks[task].PinnedWorkers is not { } pinned
            || (place is not null && pinned.ToHashSet().SetEquals(place.Placement.Turns[0].Workers));

    private int[] CrewOf(FormerPlace? place, int task) =>
        KeepsPinnedCrew(place, task) ? place?.Placement.Workers ?? [] : [.. _problem.Tasks[task].PinnedWorkers!];

    private IEnumerable<CrewTurn> TurnsExpected(FormerPlace? place, int task)
    {
        var pin = _problem.Releases[task];
        return KeepsPinnedCrew(place, task)
            ? place?.Placement.Turns ?? []
            : [new CrewTurn(Crews[task], pin, _problem.TimeAt(_problem.WorkAt(pin) + _problem.UsualSpan[ModeOrFirst(task)]))];
    }

    private CrewFit FitOf(FormerPlace? place, int task, CrewBuilder builder)
    {
        if (place is not { Mode: { } mode, CrewsSuit: true } || !KeepsPinnedCrew(place, task))
        {
            return CrewFit.None;
        }

        var lineup = _problem.Lineups[mode];
        return place.Placement.Turns is not [var only] ? (_problem.Tasks[task].Handover ? CrewFit.ByName : CrewFit.None)
            : builder.IsCrewFor(lineup.Places, only.Workers) && lineup.Crews.Length == 1 ? CrewFit.Exact
            : builder.IsCrewFor(lineup.AnyCrew.Places, only.Workers) ? CrewFit.ByName
            : CrewFit.None;
    }

    /// <summary>A pin outranks the frozen window, but a pinned task's crew is spared like any other.</summary>
    private Protection ProtectionOf(FormerPlace? place, int task) =>
        place is null || Calm is null ? Protection.None
        : place.Protection == Protection.Frozen && _problem.Tasks[task].IsPinned ? Protection.Priced
        : place.Protection;
}
