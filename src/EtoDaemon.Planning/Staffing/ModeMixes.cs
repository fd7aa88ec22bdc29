using EtoDaemon.Solver.Common;

namespace EtoDaemon.Planning.Staffing;

/// <summary>The mixes that the search may choose from for a mode: its mixes of grades, with its skills, that some team can staff.</summary>
internal sealed class ModeMixes(Staff staff, CrewMatching matching)
{
    private readonly CrewMixes _grades = new(staff);
    private readonly Dictionary<(Needs, int, int, bool), (Mix[], bool)> _known = [];

    /// <summary>Empty where no crew for the mode is regularly at work together.</summary>
    /// <returns>Also whether a crew that is not listed might use its people better than all listed ones.</returns>
    public (Mix[] Mixes, bool IsSample) For(UsableMode mode)
    {
        var key = (mode.Needs, mode.MinCrew, mode.MaxCrew, mode.Number is null);
        return _known.TryGetValue(key, out var known) ? known : _known[key] = List(mode);
    }

    private (Mix[] Mixes, bool IsSample) List(UsableMode mode)
    {
        var needs = mode.Needs;
        var isWorkContent = mode.Number is null;
        var grades = _grades.For(needs.Places, mode.MinCrew - needs.SkilledHeads, mode.MaxCrew - needs.SkilledHeads);
        if (needs.Heads + mode.MinCrew == 0 || (needs.Skills.Length == 0 && !matching.HasTeams))
        {
            // With two grades and a fixed duration, every mix lies between the two ends of the sample.
            return (Array.ConvertAll(grades.Counts, counts => new Mix(counts, [])),
                grades.IsSample && (isWorkContent || needs.Places.Length > 2));
        }

        double?[] speeds = isWorkContent && needs.Skills.Length > 0
            ? [.. needs.Skills.SelectMany(staff.HoldersOf).Select(worker => (double?)staff.Speeds[staff.LevelOf(worker)]).Distinct()]
            : [null];
        var mixes = speeds
            .Select(speed => Array.ConvertAll(needs.Skills, places => places with { Speed = speed }))
            .SelectMany(skilled => grades.Counts.Select(counts => new Mix(counts, skilled)))
            .Where(matching.CanStaff)
            .ToList();
        var isSample = grades.IsSample || (speeds.Length > 1 && needs.SkilledHeads > 1);
        foreach (var mix in isSample ? Extremes(mode) : [])
        {
            mixes.AddRange(mixes.Exists(mix.IsSameAs) ? [] : [mix]);
        }

        return mixes.Count == 0 && matching.Unmerged is { } unmerged ? new ModeMixes(staff, unmerged).For(mode) : ([.. mixes], isSample);
    }

    /// <summary>
    /// A sample may miss all that a team can staff. These are each team's smallest and most junior crew, and the fastest of all.
    /// </summary>
    private List<Mix> Extremes(UsableMode mode)
    {
        var teams = Array.ConvertAll(matching.Colleagues, set => set.Members());
        var fastest = teams
            .Where(workers => workers.Length >= mode.MinCrew)
            .Select(workers => matching.MixOf(
                mode, Math.Min(mode.MaxCrew, workers.Length), workers.OrderByDescending(worker => staff.Speeds[staff.LevelOf(worker)])))
            .OfType<Mix>()
            .MaxBy(mix => mix.SpeedIn(staff));
        return [.. teams.Select(workers => matching.MixOf(mode, mode.MinCrew, workers)).Append(fastest).OfType<Mix>()];
    }
}
