using System.Runtime.InteropServices;
using EtoDaemon.Solver.Common;

namespace EtoDaemon.Solver.Workers;

/// <summary>
/// A problem with skills or teams, restated so that people can be counted like any resource. Each stated mode becomes one mode for each
/// of its <see cref="Lineups"/>, and its places become demands on <see cref="Pools"/>. Any other problem stays as it is.
/// </summary>
internal sealed class StaffedProblem
{
    private readonly Workforce _workforce;
    private readonly Lineups? _lineups;
    private readonly int _firstPool;
    private readonly Dictionary<(Demand[], int), Lineup[]> _lineupsOfDemands = [];
    private readonly Dictionary<string, Lineup[]> _lineupsOfCrew = [];
    private readonly Dictionary<Lineup, Demand[]> _demandsOfLineup = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Demand[], Dictionary<Demand[], Demand[]>> _restated = [];

    public StaffedProblem(Problem stated, Workforce workforce)
    {
        _workforce = workforce;
        _lineups = stated.Teams is null ? null : new Lineups(workforce, stated.Teams);
        _firstPool = stated.Resources.Count;
        Lineup[][][] lineupsOf = [.. stated.Tasks.Select(LineupsOfEachMode)];
        FirstMode = new int[lineupsOf.Length + 1];
        for (var task = 0; task < lineupsOf.Length; task++)
        {
            FirstMode[task + 1] = FirstMode[task] + lineupsOf[task].Sum(lineups => lineups.Length);
            if (FirstMode[task + 1] == FirstMode[task])
            {
                throw new ArgumentException($"Task {task} has no crew that is ever at work together.", nameof(stated));
            }
        }

        (StatedMode, LineupOfMode) = Flatten(lineupsOf, FirstMode[^1]);
        Pools = stated.Teams is not null || stated.Resources.Any(resource => resource.Workers is not null)
            ? new Pools(LabourOf(stated), workforce.Count)
            : null;
        Problem = Pools is null ? stated : Restate(stated, Pools);
    }

    public Problem Problem { get; }

    /// <summary>Its modes are numbered through all tasks.</summary>
    public int[] FirstMode { get; }

    public int[] StatedMode { get; }

    public Lineup[] LineupOfMode { get; }

    /// <summary>Null where the grades are the pools.</summary>
    public Pools? Pools { get; }

    /// <summary>A worker's booking takes a head from every pool that they are in.</summary>
    public IEnumerable<Booking> OnPools(IEnumerable<Booking> bookings) =>
        bookings.SelectMany(booking => booking.Worker is { } worker && Pools is not null
        ? Pools.Sets.Index().Where(pool => pool.Item.Has(worker)).Select(pool => booking with { Resource = _firstPool + pool.Index })
        : [booking]);

    private static (int[] StatedMode, Lineup[] Lineups) Flatten(Lineup[][][] lineupsOf, int count)
    {
        var statedModes = new int[count];
        var lineups = new Lineup[count];
        var next = 0;
        foreach (var task in lineupsOf)
        {
            for (var mode = 0; mode < task.Length; next += task[mode++].Length)
            {
                Array.Fill(statedModes, mode, next, task[mode].Length);
                task[mode].CopyTo(lineups, next);
            }
        }

        return (statedModes, lineups);
    }

    private Lineup[][] LineupsOfEachMode(ProblemTask task)
    {
        Lineup[][] lineups = [.. task.Modes.Select(mode => LineupsOf(task, mode, _lineups))];
        return Array.TrueForAll(lineups, own => own.Length == 0) && _lineups?.Unmerged is { } unmerged
            ? [.. task.Modes.Select(mode => LineupsOf(task, mode, unmerged))]
            : lineups;
    }

    /// <summary>Modes share their demands as a rule, which saves working this out for each.</summary>
    private Lineup[] LineupsOf(ProblemTask task, Mode mode, Lineups? source)
    {
        var kind =
            (mode.Duration == 0 ? 1 : 0) + (task.Handover ? 2 : 0) + (mode.HigherGradesMayTakeOver ? 4 : 0) + (source == _lineups ? 0 : 8);
        if (task.PinnedWorkers is null && _lineupsOfDemands.TryGetValue((mode.Demands, kind), out var lineups))
        {
            return lineups;
        }

        var people = mode.Demands.Where(demand => _workforce.WorkersOf(demand.Resource) is not null);
        var key = $"{kind}:{string.Join(',', people.Select(demand => $"{demand.Resource}x{demand.Units}"))}"
            + $":{string.Join(',', task.PinnedWorkers ?? [])}";
        if (!_lineupsOfCrew.TryGetValue(key, out lineups))
        {
            var places = _workforce.PlacesOf(mode);
            var pinned = task.PinnedWorkers is { } crew ? _workforce.SetOf([.. crew]) : null;
            lineups = _lineupsOfCrew[key] = source is not null && places.Length > 0 && mode.Duration > 0
                ? [.. source.For(places, task.Handover, pinned)]
                : new CrewBuilder(_workforce.Words).CanFill(places, pinned ?? _workforce.Everyone)
                    ? [new Lineup([new(places)], CrewPlaces.ForStandIns(places))]
                    : [];
        }

        return task.PinnedWorkers is null ? _lineupsOfDemands[(mode.Demands, kind)] = lineups : lineups;
    }

    /// <summary>Each of a task's modes counts as equally likely.</summary>
    private Dictionary<ulong[], double> LabourOf(Problem stated)
    {
        var minutes = new Dictionary<Lineup, double>(ReferenceEqualityComparer.Instance);
        for (var task = 0; task < stated.Tasks.Count; task++)
        {
            var modes = stated.Tasks[task].Modes;
            var count = FirstMode[task + 1] - FirstMode[task];
            for (var mode = FirstMode[task]; mode < FirstMode[task + 1]; mode++)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(minutes, LineupOfMode[mode], out _) +=
                    (double)modes[StatedMode[mode]].Duration / count;
            }
        }

        var labour = new Dictionary<ulong[], double>(WorkerSet.ByMembers);
        foreach (var (lineup, time) in minutes)
        {
            foreach (var places in lineup.Places)
            {
                labour[places.Eligible] =
                    labour.GetValueOrDefault(places.Eligible) + (places.Count * time / (lineup.Calendar?.WorkShare ?? 1));
            }
        }

        return labour;
    }

    /// <summary>The pools follow the stated resources, of which the grades and skills are left empty.</summary>
    private Problem Restate(Problem stated, Pools pools)
    {
        Mode ModeOf(Mode mode, Lineup lineup) => mode with { Demands = DemandsOf(mode.Demands, lineup, pools) };
        return stated with
        {
            Resources =
            [
                .. stated.Resources.Select(resource => resource.IsPeople ? new ProblemResource(0) : resource),
                .. pools.Sets.Select(set => new ProblemResource(set.Heads()) { Workers = set.Members() }),
            ],
            Bookings = [.. OnPools(stated.Bookings)],
            Tasks = [.. stated.Tasks.Select((task, index) => task with
            {
                Modes = Enumerable.Range(FirstMode[index], FirstMode[index + 1] - FirstMode[index])
                    .Select(mode => ModeOf(task.Modes[StatedMode[mode]], LineupOfMode[mode])).ToArray(),
            })],
        };
    }

    private Demand[] DemandsOf(Demand[] stated, Lineup lineup, Pools pools)
    {
        if (!_demandsOfLineup.TryGetValue(lineup, out var people))
        {
            people = _demandsOfLineup[lineup] =
                [.. pools.DemandsOf(lineup.Places).Select(each => new Demand(_firstPool + each.Pool, each.Units))];
            _restated.TryAdd(people, []);
        }

        var known = _restated[people];
        return known.TryGetValue(stated, out var demands)
            ? demands
            : known[stated] = [.. people, .. stated.Where(demand => _workforce.WorkersOf(demand.Resource) is null)];
    }
}
