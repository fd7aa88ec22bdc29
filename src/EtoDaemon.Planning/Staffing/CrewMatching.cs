using EtoDaemon.Solver;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Workers;

namespace EtoDaemon.Planning.Staffing;

/// <summary>Matches named workers to places. With skills or teams, head counts cannot say whether a crew exists.</summary>
internal sealed class CrewMatching(Staff staff, Teams? teams)
{
    private readonly int _words = WorkerSet.WordsFor(staff.Ids.Count);
    private readonly CrewBuilder _builder = new(WorkerSet.WordsFor(staff.Ids.Count));
    private readonly Dictionary<(int Low, int High), ulong[]> _ofLevels = [];
    private readonly Dictionary<(string, double?), ulong[]> _ofSkill = [];

    /// <summary>The sets of workers who are regularly at work together. A crew comes from one of them.</summary>
    public ulong[][] Colleagues =>
        field ??= teams is null ? [Everyone] : Array.ConvertAll(teams.Shared, hours => hours.Workers.And(Everyone));

    /// <summary>For a crew that meets only outside the hours of teams that were merged. Null where none were.</summary>
    public CrewMatching? Unmerged => field ??= teams?.Unmerged is { } each ? new CrewMatching(staff, each) : null;

    public bool HasTeams => teams is not null;

    private ulong[] Everyone => OfLevels(0, staff.Heads.Length - 1);

    public bool AreColleagues(int[] workers) =>
        Array.Exists(Colleagues, set => WorkerSet.Of(workers, _words).IsWithin(set)) || Unmerged?.AreColleagues(workers) == true;

    public bool CanStaff(Mix mix) => PlacesOf(mix) is var places && Array.Exists(Colleagues, set => _builder.CanFill(places, set));

    /// <summary>The first crew of this mix among the workers, or null.</summary>
    public int[]? CrewOf(Mix mix, IEnumerable<int> workers) => Fill(PlacesOf(mix), workers) ? _builder.Members.Members() : null;

    /// <summary>The first crew of this size among the workers, in any mix that suits the mode, or null.</summary>
    public int[]? CrewOf(UsableMode mode, int size, IEnumerable<int> workers) =>
        Fill(PlacesOf(mode.Needs, size), workers) ? _builder.Members.Members() : null;

    /// <summary>The mix of that crew.</summary>
    public Mix? MixOf(UsableMode mode, int size, IEnumerable<int> workers)
    {
        var needs = mode.Needs;
        var places = PlacesOf(mode.Needs, size);
        if (!Fill(places, workers))
        {
            return null;
        }

        var counts = new int[staff.Heads.Length];
        var skilled = new List<SkillPlaces>();
        var firstSkill = places.Length - needs.Skills.Length;
        for (var kind = 0; kind < places.Length; kind++)
        {
            var holders = _builder.HoldersOf(kind).Members();
            if (kind < firstSkill)
            {
                Array.ForEach(holders, worker => counts[staff.LevelOf(worker)]++);
            }
            else if (mode.Number is null)
            {
                var speeds = holders.CountBy(worker => staff.Speeds[staff.LevelOf(worker)]).OrderBy(speed => speed.Key);
                skilled.AddRange(speeds.Select(speed => new SkillPlaces(needs.Skills[kind - firstSkill].Skill, speed.Value, speed.Key)));
            }
        }

        return new Mix(counts, mode.Number is null ? [.. skilled] : needs.Skills);
    }

    private bool Fill(Places[] places, IEnumerable<int> workers)
    {
        _builder.Begin(places);
        foreach (var worker in workers.TakeWhile(_ => !_builder.IsComplete))
        {
            _builder.Offer(worker);
        }

        return _builder.IsComplete;
    }

    private Places[] PlacesOf(Mix mix) =>
        [.. mix.Counts.Select((count, level) => new Places(count, OfLevels(level, level))), .. mix.Skilled.Select(PlacesOf)];

    /// <summary>The grades' places, those that anyone may fill, and last the skills'.</summary>
    private Places[] PlacesOf(Needs needs, int size) =>
    [
        .. needs.Places.Select(
            (count, level) => new Places(count, OfLevels(level, staff.AllowsSubstitution ? staff.Heads.Length - 1 : level))),
        new Places(size - needs.Heads, Everyone),
        .. needs.Skills.Select(PlacesOf),
    ];

    private Places PlacesOf(SkillPlaces places) => new(
        places.Count,
        _ofSkill.TryGetValue((places.Skill, places.Speed), out var set)
            ? set
            : _ofSkill[(places.Skill, places.Speed)] = WorkerSet.Of(staff.HoldersOf(places), _words));

    private ulong[] OfLevels(int low, int high) => _ofLevels.TryGetValue((low, high), out var set)
        ? set
        : _ofLevels[(low, high)] =
            WorkerSet.Of([.. Enumerable.Range(staff.Heads[..low].Sum(), staff.Heads[low..(high + 1)].Sum())], _words);
}
