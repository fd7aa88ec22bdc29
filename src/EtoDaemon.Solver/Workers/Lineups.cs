using EtoDaemon.Solver.Common;

namespace EtoDaemon.Solver.Workers;

/// <summary>
/// Lists the teams that a mode's places may be filled from: one team, teams whose hours overlap or, with handover, a crew from each of
/// several shifts. The search takes each as a mode of its own, so a thin late shift is an ordinary choice between modes.
/// </summary>
internal sealed class Lineups(Workforce workforce, Teams teams)
{
    // Limits that keep the number of modes small where teams are many.
    private const int MostOverlapping = 6;
    private const int MostSingleShifts = 24;
    private const int MostLaterShiftsTried = 24;
    private const int MostFirstShifts = 4;
    private const int MostShifts = 4;

    // A crew that meets for less than this share of the best one's hours is not worth holding.
    private const double LeastShareOfHours = 0.25;

    private readonly CrewBuilder _builder = new(workforce.Words);
    private readonly Dictionary<ulong[], int> _minutes =
        teams.Shared.ToDictionary(hours => hours.Workers, hours => teams.MinutesOf([hours.Workers]));
    private readonly Dictionary<string, Calendar> _unions = [];

    /// <summary>For a task that no merged teams can staff. Null where none were merged.</summary>
    public Lineups? Unmerged => field ??= teams.Unmerged is { } each ? new Lineups(workforce, each) : null;

    /// <summary>Empty where no crew for the places is ever at work together.</summary>
    /// <param name="pinned">The first crew.</param>
    public List<Lineup> For(Places[] places, bool handover, ulong[]? pinned)
    {
        var crews =
            teams.Shared.Select(hours => StaffFrom(hours, places, hours.Workers, mayOutrank: handover)).OfType<ShiftStaff>().ToList();
        var firsts = pinned is null
            ? WorthTrying(crews)
            : [.. crews.Where(crew => pinned.IsWithin(crew.Hours.Workers)).OrderByDescending(MinutesOf).Take(1)];
        var later = crews.Take(MostLaterShiftsTried).ToList();
        var relays = handover ? firsts.Take(MostFirstShifts).SelectMany(first => RelaysFrom(first, later, places)) : [];
        return [.. firsts.Where(crew => !crew.Outranks).Select(crew => new[] { crew })
            .Concat(relays.Where(relay => !Array.TrueForAll(relay, crew => crew.Outranks)).DistinctBy(KeyOf))
            .Select(relay => LineupOf(relay, places))];
    }

    private int MinutesOf(ShiftStaff crew) => _minutes[crew.Hours.Workers];

    private string KeyOf(ShiftStaff[] relay) => string.Join(',', relay.Select(crew => Array.IndexOf(teams.Shared, crew.Hours)).Order());

    /// <summary>Null where these workers cannot fill the places.</summary>
    private ShiftStaff? StaffFrom(SharedHours hours, Places[] places, ulong[] workers, bool mayOutrank)
    {
        var own = Array.ConvertAll(
            places, each => new Places(each.Count, each.Eligible.And(workers)) { MayStandIn = each.MayStandIn.And(workers) });
        if (_builder.CanFill(own, workers))
        {
            return new ShiftStaff(hours, workers, own, Outranks: false);
        }

        own = Array.ConvertAll(own, each => each with { Eligible = each.MayStandIn });
        return mayOutrank && _builder.CanFill(own, workers) ? new ShiftStaff(hours, workers, own, Outranks: true) : null;
    }

    /// <summary>The best few, and then those that give work to somebody whom the others leave out.</summary>
    private List<ShiftStaff> WorthTrying(List<ShiftStaff> crews)
    {
        var longest = crews.Where(crew => !crew.Outranks).MaxBy(MinutesOf);
        var chosen = new List<ShiftStaff>();
        var covered = new ulong[workforce.Words];
        foreach (var crew in crews)
        {
            var eligible = crew.Places.Select(places => places.Eligible).Aggregate(WorkerSet.Or);
            var addsPeople = !eligible.IsWithin(covered);
            var isWorthHolding = (longest is not null && MinutesOf(crew) >= LeastShareOfHours * MinutesOf(longest))
                || (addsPeople && eligible.Meets(crew.Hours.WithExactlyTheseHours));
            if (ReferenceEquals(crew, longest) || (isWorthHolding && chosen.Count < (addsPeople ? MostSingleShifts : MostOverlapping)))
            {
                chosen.Add(crew);
                covered = covered.Or(eligible);
            }
        }

        return chosen;
    }

    /// <summary>Adds the shift that brings the most further hours, again and again.</summary>
    private IEnumerable<ShiftStaff[]> RelaysFrom(ShiftStaff first, List<ShiftStaff> crews, Places[] places)
    {
        int HoursOf(ShiftStaff[] relay) => teams.MinutesOf(Array.ConvertAll(relay, crew => crew.Hours.Workers));
        for (ShiftStaff[] relay = [first]; relay.Length < MostShifts;)
        {
            var taken = relay.Select(crew => crew.Workers).Aggregate(WorkerSet.Or);
            var longer = crews
                .Select(crew => StaffFrom(crew.Hours, places, crew.Workers.Without(taken), mayOutrank: true))
                .OfType<ShiftStaff>()
                .Select(crew => relay.Append(crew).ToArray())
                .MaxBy(HoursOf);
            if (longer is null || HoursOf(longer) == HoursOf(relay))
            {
                yield break;
            }

            yield return relay = longer;
        }
    }

    private Lineup LineupOf(ShiftStaff[] relay, Places[] places)
    {
        if (!_unions.TryGetValue(KeyOf(relay), out var calendar))
        {
            calendar = _unions[KeyOf(relay)] = Calendar.Union(Array.ConvertAll(relay, crew => crew.Hours.Calendar.Value));
        }

        var crews = Array.ConvertAll(relay, crew => new CrewPlaces(crew.Places, crew.Hours.Calendar.Value));
        return new Lineup(crews, CrewPlaces.ForStandIns(places), calendar);
    }

    /// <summary>The candidates for one shift's crew.</summary>
    /// <param name="Workers">Those who share the hours and belong to no other crew of the relay.</param>
    /// <param name="Outranks">Its teams can fill the places only with higher grades. Alone, that is another of the task's modes.</param>
    private sealed record ShiftStaff(SharedHours Hours, ulong[] Workers, Places[] Places, bool Outranks);
}
