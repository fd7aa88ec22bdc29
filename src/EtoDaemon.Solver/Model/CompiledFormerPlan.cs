using EtoDaemon.Solver.Common;

namespace EtoDaemon.Solver.Model;

/// <summary>A <see cref="FormerPlan"/> in the numbering of a <see cref="CompiledProblem"/>.</summary>
internal sealed class CompiledFormerPlan
{
    public const int NoMode = -1;

    private readonly CompiledProblem _problem;
    private readonly Protection[] _protection;

    /// <param name="plan">Null for a first plan.</param>
    public CompiledFormerPlan(CompiledProblem problem, FormerPlan? plan)
    {
        _problem = problem;
        Places = plan is null ? new FormerPlace?[problem.TaskCount] : [.. plan.Places];
        IsEmpty = Array.TrueForAll(Places, place => place is null);
        Calm = IsEmpty ? null : plan!.Calm;
        Starts = Array.ConvertAll(Places, place => Math.Max(0, place?.Start ?? 0));
        Modes = [.. Places.Select((place, task) => problem.FirstMode[task] + place?.Mode ?? NoMode)];
        Crews = [.. Places.Select((place, task) =>
            problem.Tasks[task].PinnedWorkers is { } pinned && !IsFirstOf(pinned, place?.Workers ?? [], task)
                ? [.. pinned]
                : place?.Workers ?? [])];
        _protection = [.. Places.Select(ProtectionOf)];
        FrozenUntil = Starts.Where((_, task) => IsFrozen(task)).DefaultIfEmpty(-1).Max();
    }

    public FormerPlace?[] Places { get; }

    public bool IsEmpty { get; }

    /// <summary>Null where the plan is not protected.</summary>
    public double? Calm { get; }

    /// <summary>Whether the floor relies on it, so that changing it has a price.</summary>
    public bool IsProtectedPlan => Calm is not null;

    /// <summary>A start that was missed counts as now.</summary>
    public int[] Starts { get; }

    public int[] Modes { get; }

    /// <summary>The crew that each task should have: the one that its pin names, or else its former one.</summary>
    public int[][] Crews { get; }

    /// <summary>The last start of a frozen task, or -1.</summary>
    public int FrozenUntil { get; }

    /// <summary>Whether some order has come since the last search.</summary>
    public bool HasNewOrder =>
        Array.Exists(
            _problem.TasksOf, tasks => tasks.Length > 0 && Array.TrueForAll(tasks, task => Places[task]?.StartBeforeRepair is null));

    public bool IsFrozen(int task) => _protection[task] == Protection.Frozen;

    public bool IsProtected(int task) => _protection[task] != Protection.None;

    /// <summary>The task's former mode, or else its first.</summary>
    public int ModeOrFirst(int task) => Math.Max(Modes[task], _problem.FirstMode[task]);

    /// <summary>Releases that keep frozen tasks from starting sooner than their crews were told.</summary>
    public int[] HeldReleases() =>
        [.. _problem.Releases.Select((release, task) => IsFrozen(task) ? Math.Max(release, Starts[task]) : release)];

    /// <summary>Whether the pinned crew was the first of the former ones, so that those of later shifts can stay too.</summary>
    private bool IsFirstOf(IReadOnlyList<int> pinned, int[] workers, int task) =>
        _problem.Lineups[ModeOrFirst(task)].Shifts is [var first, _, ..]
            && pinned.ToHashSet().SetEquals(workers.Where(worker => first.Workers.Has(worker)));

    /// <summary>A pin outranks the frozen window, but a pinned task's crew is spared like any other.</summary>
    private Protection ProtectionOf(FormerPlace? place, int task) =>
        place is null || Calm is null ? Protection.None
        : place.Protection == Protection.Frozen && _problem.Tasks[task].IsPinned ? Protection.Priced
        : place.Protection;
}
