namespace EtoDaemon.Solver;

/// <summary>Joins teams whose hours are much alike, so that a search has few to choose among however many calendars there are.</summary>
internal static class TeamMerging
{
    private const int MostTeams = 6;

    // Long enough for the usual rotas to come round.
    private const int ComparedUntil = 12 * 7 * 24 * 60;

    /// <summary>The share of each member's hours that a merged team keeps: the highest that leaves few enough teams.</summary>
    private static ReadOnlySpan<double> SharesKept => [0.95, 0.85, 0.75, 0.65, 0.5, 0.35];

    public static IReadOnlyList<Team> Of(IReadOnlyList<Team> teams)
    {
        if (teams.Count <= MostTeams)
        {
            return teams;
        }

        // Neighbours in this order are the likeliest to be alike.
        List<Group> alone = [.. teams.Select(team => new Group([team], [.. team.Calendar.ShiftsUntil(ComparedUntil)]))
            .OrderBy(group => group.Shifts.LastOrDefault().From)];
        var groups = alone;
        for (var index = 0; index < SharesKept.Length && groups.Count > MostTeams; index++)
        {
            groups = Merge(alone, SharesKept[index]);
        }

        return groups.ConvertAll(group => new Team(
            Calendar.Common(group.Teams.ConvertAll(team => team.Calendar)), [.. group.Teams.SelectMany(team => team.Workers).Order()]));
    }

    private static List<Group> Merge(List<Group> alone, double shareKept)
    {
        var groups = new List<Group>();
        foreach (var next in alone)
        {
            var (index, joined) = groups.Select(group => group.With(next)).Index().DefaultIfEmpty().MaxBy(each => each.Item?.ShareKept);
            if (joined?.ShareKept >= shareKept)
            {
                groups[index] = joined;
            }
            else
            {
                groups.Add(next);
            }
        }

        return groups;
    }

    /// <param name="Shifts">Those that all of its teams have.</param>
    private sealed record Group(List<Team> Teams, List<(int From, int Until)> Shifts)
    {
        public double ShareKept => Minutes / Math.Max(1.0, MostMinutes);

        private int Minutes => Shifts.Sum(shift => shift.Until - shift.From);

        private int MostMinutes { get; init; } = Shifts.Sum(shift => shift.Until - shift.From);

        public Group With(Group other) => new([.. Teams, .. other.Teams], Calendar.Overlap(Shifts, other.Shifts))
        {
            MostMinutes = Math.Max(MostMinutes, other.MostMinutes),
        };
    }
}
