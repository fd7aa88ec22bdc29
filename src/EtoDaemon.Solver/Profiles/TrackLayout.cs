using System.Numerics;

namespace EtoDaemon.Solver.Profiles;

/// <param name="Full">The track's value where nothing is booked.</param>
internal readonly record struct TrackShape(ulong Guard, ulong Full, int MaxSegments);

/// <summary>A period in which bookings hold some of a resource.</summary>
internal readonly record struct Held(int From, int Until, int Units)
{
    public Interval Period => new(From, Until);
}

/// <summary>Packs resources into the tracks of a <see cref="ResourceProfile"/>: each order's own first, then the shop's.</summary>
internal sealed class TrackLayout
{
    private const int UsableBits = 63;

    private readonly IReadOnlyList<ProblemResource> _resources;
    private readonly int[] _bookingCounts;
    private readonly (int Track, int Shift)[] _bitFields;
    private readonly List<(ulong Guard, ulong Full)> _tracks = [];
    private readonly List<Use> _packed = [];

    public TrackLayout(Problem problem)
    {
        var resources = _resources = problem.Resources;
        _bitFields = new (int, int)[resources.Count];
        var owner = (int?)null;
        var used = UsableBits;
        foreach (var index in Enumerable.Range(0, resources.Count).OrderBy(index => resources[index].Order ?? int.MaxValue))
        {
            var capacity = (ulong)resources[index].Capacity;
            var width = BitOperations.Log2(capacity) + 2;
            if (resources[index].Order != owner || used + width > UsableBits)
            {
                _tracks.Add(default);
                owner = resources[index].Order;
                used = 0;
            }

            var guard = 1UL << (used + width - 1);
            _bitFields[index] = (_tracks.Count - 1, used);
            _tracks[^1] = (_tracks[^1].Guard | guard, _tracks[^1].Full | guard | (capacity << used));
            used += width;
        }

        Held = HeldBy(problem.Bookings);
        _bookingCounts = new int[resources.Count];
        foreach (var booking in problem.Bookings)
        {
            _bookingCounts[booking.Resource]++;
        }
    }

    /// <summary>For each resource, its bookings as periods that neither overlap nor exceed its capacity.</summary>
    public Held[][] Held { get; }

    /// <summary>The track that holds a resource, and where its units are in that track's values.</summary>
    public (int Track, int Shift) BitFieldOf(int resource) => _bitFields[resource];

    public Held[][] HeldBy(IEnumerable<Booking> bookings)
    {
        var held = new Held[_resources.Count][];
        Array.Fill(held, []);
        foreach (var own in bookings.GroupBy(booking => booking.Resource))
        {
            held[own.Key] = Flatten(own, _resources[own.Key].Capacity);
        }

        return held;
    }

    public Use[] Pack(Mode mode)
    {
        if (mode.Duration == 0)
        {
            return [];
        }

        var uses = _packed;
        uses.Clear();
        foreach (var (resource, units) in mode.Demands)
        {
            var (track, shift) = _bitFields[resource];
            var at = 0;
            while (at < uses.Count && uses[at].Track < track)
            {
                at++;
            }

            if (at == uses.Count || uses[at].Track != track)
            {
                uses.Insert(at, new Use(track, 0));
            }

            uses[at] = new Use(track, uses[at].Amount + ((ulong)units << shift));
        }

        return [.. uses];
    }

    /// <summary>Each task or booking adds at most two steps to a track.</summary>
    /// <param name="firstMode">Where each task's modes begin, and at last where they all end.</param>
    public TrackShape[] Shapes(Use[][] uses, int[] firstMode)
    {
        var users = new int[_tracks.Count];
        var lastUser = new int[_tracks.Count];
        Array.Fill(lastUser, -1);
        for (int mode = 0, task = 0; mode < uses.Length; mode++)
        {
            task += mode == firstMode[task + 1] ? 1 : 0;
            foreach (var use in uses[mode])
            {
                users[use.Track] += lastUser[use.Track] == task ? 0 : 1;
                lastUser[use.Track] = task;
            }
        }

        for (var resource = 0; resource < Held.Length; resource++)
        {
            users[_bitFields[resource].Track] += _bookingCounts[resource];
        }

        return [.. _tracks.Select((track, index) => new TrackShape(track.Guard, track.Full, (2 * users[index]) + 4))];
    }

    /// <summary>Leaves the profile with these periods alone.</summary>
    public void Book(ResourceProfile profile, Held[][] periods)
    {
        profile.Clear();
        for (var resource = 0; resource < periods.Length; resource++)
        {
            foreach (var held in periods[resource])
            {
                var (track, shift) = _bitFields[resource];
                profile.Book(track, (ulong)held.Units << shift, held.From, held.Until);
            }
        }
    }

    /// <summary>A worker who is booked twice is still only one worker less.</summary>
    public static Held[] Flatten(IEnumerable<Booking> bookings, int capacity)
    {
        var steps = new List<(int Time, int Change)>();
        var covered = new Dictionary<int, int>();
        foreach (var booking in bookings.OrderBy(booking => booking.From))
        {
            var from = Math.Max(booking.From, booking.Worker is { } worker ? covered.GetValueOrDefault(worker) : 0);
            if (from < booking.Until)
            {
                steps.AddRange((from, booking.Units), (booking.Until, -booking.Units));
                covered[booking.Worker ?? -1] = booking.Until;
            }
        }

        steps.Sort((first, second) => first.Time.CompareTo(second.Time));
        var periods = new List<Held>();
        var since = 0;
        var units = 0L;
        foreach (var (time, change) in steps)
        {
            if (units > 0 && capacity > 0 && since < time)
            {
                periods.Add(new Held(since, time, (int)Math.Min(units, capacity)));
            }

            since = time;
            units = units + change;
        }

        return [.. periods];
    }
}
