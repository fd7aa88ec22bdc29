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
        var options = new List<(int StatedMode, Lineup Lineup)>();
        var firstOption = new int[stated.Tasks.Count + 1];
        for (var index = 0; index < stated.Tasks.Count; firstOption[++index] = options.Count)
        {
            var task = stated.Tasks[index];
            for (var mode = 0; mode < task.Modes.Count; mode++)
            {
                foreach (var lineup in LineupsOf(task, task.Modes[mode]))
                {
                    options.Add((mode, lineup));
                }
            }

            if (options.Count == firstOption[index])
            {
                throw new ArgumentException($"Task {index} has no crew that is ever at work together.", nameof(stated));
            }
        }

        (Options, FirstOption) = ([.. options], firstOption);
        Pools = stated.Teams is not null || stated.Resources.Any(resource => resource.Workers is not null)
            ? new Pools(LabourOf(stated), workforce.Count)
            : null;
        Problem = Pools is null ? stated : Restate(stated, Pools);
        HasMixedCrews = _lineupsOfCrew.Values.SelectMany(lineups => lineups).SelectMany(lineup => lineup.Shifts)
            .Any(hours => !hours.Workers.IsWithin(hours.WithExactlyTheseHours));
    }

    public Problem Problem { get; }

    /// <summary>For each of its modes, numbered through all tasks.</summary>
    public (int StatedMode, Lineup Lineup)[] Options { get; }

    public int[] FirstOption { get; }

    /// <summary>Null where the grades are the pools.</summary>
    public Pools? Pools { get; }

    /// <summary>Whether some crew's hours depend on who is in it.</summary>
    public bool HasMixedCrews { get; }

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
            var options = Options.AsSpan(FirstOption[task]..FirstOption[task + 1]);
            foreach (var (mode, lineup) in options)
            {
                minutes[lineup] = minutes.GetValueOrDefault(lineup) + ((double)stated.Tasks[task].Modes[mode].Duration / options.Length);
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
                Modes = Array.ConvertAll(
                    Options[FirstOption[index]..FirstOption[index + 1]], each => ModeOf(task.Modes[each.StatedMode], each.Lineup)),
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
