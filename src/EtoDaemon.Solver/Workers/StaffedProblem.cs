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
    private readonly Dictionary<(Demand[], int), Lineup[]> _lineupsOfDemands = [];
    private readonly Dictionary<string, Lineup[]> _lineupsOfCrew = [];
    private readonly Dictionary<Lineup, Demand[]> _demandsOfLineup = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Demand[], Dictionary<Demand[], Demand[]>> _restated = [];

    public StaffedProblem(Problem stated, Workforce workforce)
    {
        (_workforce, _lineups) = (workforce, stated.Teams is null ? null : new Lineups(workforce, stated.Teams));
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
        HasMixedCrews = _lineupsOfCrew.Values.SelectMany(lineups => lineups).SelectMany(lineup => lineup.Shifts)
            .Any(hours => !hours.Workers.IsWithin(hours.WithExactlyTheseHours));
    }

    public Problem Problem { get; }

    /// <summary>Its modes are numbered through all tasks.</summary>
    public int[] FirstMode { get; }

    public int[] StatedMode { get; }

    public Lineup[] LineupOfMode { get; }

    /// <summary>Null where the grades are the pools.</summary>
    public Pools? Pools { get; }

    /// <summary>Whether some crew's hours depend on who is in it.</summary>
    public bool HasMixedCrews { get; }

    private static (int[] StatedMode, Lineup[] Lineups) Flatten(Lineup[][][] lineupsOf, int count)
    {
        var (statedModes, lineups, next) = (new int[count], new Lineup[count], 0);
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

    private Lineup[][] LineupsOfEachMode(ProblemTask task) => [.. task.Modes.Select(mode => LineupsOf(task, mode))];

    /// <summary>Modes share their demands as a rule, which saves working this out for each.</summary>
    private Lineup[] LineupsOf(ProblemTask task, Mode mode)
    {
        var kind = (mode.Duration == 0 ? 1 : 0) + (task.Handover ? 2 : 0) + (mode.HigherGradesMayTakeOver ? 4 : 0);
        if (task.PinnedWorkers is null && _lineupsOfDemands.TryGetValue((mode.Demands, kind), out var lineups))
        {
            return lineups;
        }

        var people = mode.Demands.Where(demand => _workforce.WorkersOf(demand.Resource) is not null);
        var key = $"{kind}:{string.Join(',', people.Select(demand => $"{demand.Resource}x{demand.Units}"))}"
            + $":{string.Join(',', task.PinnedWorkers ?? [])}";
        if (!_lineupsOfCrew.TryGetValue(key, out lineups))
        {
            var (places, pinned) = (_workforce.PlacesOf(mode), task.PinnedWorkers is { } crew ? _workforce.SetOf([.. crew]) : null);
            lineups = _lineupsOfCrew[key] = _lineups is not null && places.Length > 0 && mode.Duration > 0
                ? [.. _lineups.For(places, task.Handover, pinned)]
                : new CrewBuilder(_workforce.Words).CanFill(places, pinned ?? _workforce.Everyone) ? [new Lineup(places, [])] : [];
        }

        return task.PinnedWorkers is null ? _lineupsOfDemands[(mode.Demands, kind)] = lineups : lineups;
    }

    /// <summary>Each of a task's modes counts as equally likely.</summary>
    private Dictionary<ulong[], double> LabourOf(Problem stated)
    {
        var minutes = new Dictionary<Lineup, double>(ReferenceEqualityComparer.Instance);
        for (var task = 0; task < stated.Tasks.Count; task++)
        {
            var (modes, count) = (stated.Tasks[task].Modes, FirstMode[task + 1] - FirstMode[task]);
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
        var firstPool = stated.Resources.Count;
        Mode ModeOf(Mode mode, Lineup lineup) => mode with { Demands = DemandsOf(mode.Demands, lineup, pools, firstPool) };
        return stated with
        {
            Resources =
            [
                .. stated.Resources.Select(resource => resource.IsPeople ? new Resource(0) : resource),
                .. pools.Sets.Select(set => new Resource(set.Heads()) { Workers = set.Members() }),
            ],
            Bookings = [.. stated.Bookings.SelectMany(booking => booking.Worker is { } worker
                ? pools.Sets.Index().Where(pool => pool.Item.Has(worker)).Select(pool => booking with { Resource = firstPool + pool.Index })
                : [booking])],
            Tasks = [.. stated.Tasks.Select((task, index) => task with
            {
                Modes = Enumerable.Range(FirstMode[index], FirstMode[index + 1] - FirstMode[index])
                    .Select(mode => ModeOf(task.Modes[StatedMode[mode]], LineupOfMode[mode])).ToArray(),
            })],
        };
    }

    private Demand[] DemandsOf(Demand[] stated, Lineup lineup, Pools pools, int firstPool)
    {
        if (!_demandsOfLineup.TryGetValue(lineup, out var people))
        {
            people = _demandsOfLineup[lineup] =
                [.. pools.DemandsOf(lineup.Places).Select(each => new Demand(firstPool + each.Pool, each.Units))];
            _restated.TryAdd(people, []);
        }

        var known = _restated[people];
        return known.TryGetValue(stated, out var demands)
            ? demands
            : known[stated] = [.. people, .. stated.Where(demand => _workforce.WorkersOf(demand.Resource) is null)];
    }
}
