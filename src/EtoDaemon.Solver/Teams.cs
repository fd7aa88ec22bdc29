using EtoDaemon.Solver.Common;

namespace EtoDaemon.Solver;

/// <summary>Workers on the same calendar.</summary>
internal sealed record Team(Calendar Calendar, int[] Workers);

/// <summary>Hours in which some teams are all at work. Any crew from among them can work then.</summary>
/// <param name="Workers">The people of those teams.</param>
/// <param name="WithExactlyTheseHours">Those whose team has these hours and no more.</param>
internal sealed record SharedHours(Lazy<Calendar> Calendar, ulong[] Workers, ulong[] WithExactlyTheseHours);

/// <summary>
/// Who is at work together, and when. Where calendars are many, those that are much alike count as one team with the hours that they
/// share. A search then counts on no more than those, while each crew still works its own.
/// </summary>
internal sealed class Teams
{
    /// <summary>Two years are compared. Teams that meet in the second are taken to go on meeting.</summary>
    public const int ComparedUntil = 2 * 365 * 24 * 60;

    // A crew is held for its whole task, so many people who meet briefly are worth less than a few with long hours.
    private const int WeightOfHours = 4;

    private readonly (Calendar Calendar, int Team)[] _ofWorker;
    private readonly Lazy<Teams>? _unmerged;

    // Each set of workers who are at work together at some time, with the minutes for which exactly they are.
    private readonly (ulong[] Workers, int Minutes, bool Recurs)[] _moments;

    /// <param name="teams">Each worker is in one.</param>
    public Teams(IReadOnlyList<Team> teams, bool merges = true)
    {
        All = teams;
        var merged = merges ? TeamMerging.Of(teams) : teams;
        _unmerged = merged.Count < teams.Count ? new Lazy<Teams>(() => new Teams(teams, merges: false)) : null;
        _ofWorker = new (Calendar, int)[teams.Sum(team => team.Workers.Length)];
        foreach (var team in teams)
        {
            var index = merged.Index().First(one => one.Item.Workers.Contains(team.Workers[0])).Index;
            Array.ForEach(team.Workers, worker => _ofWorker[worker] = (team.Calendar, index));
        }

        ulong[][] members = [.. merged.Select(team => WorkerSet.Of(team.Workers, WorkerSet.WordsFor(_ofWorker.Length)))];
        _moments = Compare(merged, members);

        // For each team, all who are at work whenever it is.
        var alongside = Array.ConvertAll(members, own => _moments.Select(moment => moment.Workers)
            .Where(workers => own.IsWithin(workers)).DefaultIfEmpty(own).Aggregate(WorkerSet.And));
        SharedHours HoursOf(ulong[] workers) => new(
            new Lazy<Calendar>(() => Calendar.Common([.. merged.Where((_, team) => members[team].IsWithin(workers)).Select(CalendarOf)])),
            workers,
            members.Where((_, team) => alongside[team].SequenceEqual(workers)).Aggregate(new ulong[workers.Length], WorkerSet.Or));

        Shared = [.. alongside.Concat(_moments.Select(moment => moment.Workers))
            .Distinct(WorkerSet.ByMembers)
            .Where(Recurs)
            .OrderByDescending(workers => workers.Heads() * Math.Pow(MinutesOf([workers]), WeightOfHours))
            .Select(HoursOf)];
        Recurring = members.Where(Recurs).Aggregate(new ulong[members[0].Length], WorkerSet.Or);
    }

    public IReadOnlyList<Team> All { get; }

    /// <summary>The most useful first. Hours that do not recur are left out: a task might never end in them.</summary>
    public SharedHours[] Shared { get; }

    /// <summary>
    /// Each calendar on its own, for a crew that meets only outside the merged teams' hours. Null where none were merged.
    /// </summary>
    public Teams? Unmerged => _unmerged?.Value;

    /// <summary>The workers whose hours are known not to run out.</summary>
    public ulong[] Recurring { get; }

    public Calendar CalendarOf(int worker) => _ofWorker[worker].Calendar;

    public int TeamOf(int worker) => _ofWorker[worker].Team;

    /// <summary>The compared minutes in which at least one of these sets is wholly at work.</summary>
    public int MinutesOf(IReadOnlyList<ulong[]> sets) =>
        _moments.Sum(moment => sets.Any(workers => workers.IsWithin(moment.Workers)) ? moment.Minutes : 0);

    private static Calendar CalendarOf(Team team) => team.Calendar;

    private static (ulong[] Workers, int Minutes, bool Recurs)[] Compare(IReadOnlyList<Team> teams, ulong[][] members)
    {
        // A step is a time and the team that comes or goes then.
        long[] steps = [.. teams.SelectMany((team, index) => team.Calendar.ShiftsUntil(ComparedUntil)
            .SelectMany(shift => new[] { ((long)shift.From * teams.Count) + index, ((long)shift.Until * teams.Count) + index }))];
        Array.Sort(steps);
        var moments = new Dictionary<ulong[], (int Minutes, bool Recurs)>(WorkerSet.ByMembers);
        var atWork = new ulong[members[0].Length];
        var since = 0;
        foreach (var (time, team) in steps.Select(step => ((int)(step / teams.Count), members[step % teams.Count])))
        {
            if (time > since && atWork.Heads() > 0)
            {
                moments[[.. atWork]] = (moments.GetValueOrDefault(atWork).Minutes + time - since, time > ComparedUntil / 2);
            }

            for (var word = 0; word < atWork.Length; word++)
            {
                atWork[word] ^= team[word];
            }

            since = time;
        }

        return [.. moments.Select(moment => (moment.Key, moment.Value.Minutes, moment.Value.Recurs))];
    }

    private bool Recurs(ulong[] workers) => Array.Exists(_moments, moment => moment.Recurs && workers.IsWithin(moment.Workers));
}
