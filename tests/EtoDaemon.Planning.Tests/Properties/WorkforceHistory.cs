using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Tests.Properties;

/// <summary>
/// A random history in a shop with teams, skills, handover, overtime, many absences, and people who join, change and leave.
/// </summary>
internal sealed class WorkforceHistory(int seed, bool wild)
{
    private static readonly string[] Skills = ["weld", "rig"];
    private static readonly IsoDayOfWeek[] Week = [.. Enumerable.Range(1, 7).Select(day => (IsoDayOfWeek)day)];

    private readonly Random _random = new(seed);
    private readonly Dictionary<string, Worker> _workers = [];

    // Each part of the workforce also has to work without the others.
    private readonly bool _hasTeams = seed % 5 != 0;
    private readonly bool _hasSkills = seed % 7 > 1;
    private Dictionary<string, ShiftCalendar>? _calendars;
    private ShopSetup _setup = new();

    /// <summary>Every other seed has links too.</summary>
    public static List<ShopEvent> Of(int seed, int length, bool wild)
    {
        var (history, events) = (new WorkforceHistory(seed, wild), new List<ShopEvent>());
        foreach (var one in seed % 2 == 0 ? LinkedHistory.Of(seed, length, wild) : RandomHistory.Of(seed, length, wild))
        {
            var now = one.Time.In(WorkCalendar.ZoneOf(history._setup.TimeZone));
            events.Add(one with { Data = history.Staffed(one.Data, now) });
            var count = events.Count == 1 ? history._random.Next(8) : history._random.Next(4) / 3;
            events.AddRange(Enumerable.Range(0, count).Select(k =>
                one with { Key = one.Key with { Id = $"{one.Key.Id}-{k}" }, Data = history.AboutWorker(now, isFirst: events.Count < 9) }));
        }

        return events;
    }

    private EventData Staffed(EventData data, Instant now) => data switch
    {
        ShopConfigured configured => new ShopConfigured(_setup = Staffed(configured.Setup, now.InUtc().Date)),
        OrderPlaced placed => placed with { Order = Staffed(placed.Order) },
        OrderRevised revised => revised with { Order = Staffed(revised.Order) },
        TaskAdded added => added with { Task = Staffed(added.Task) },
        _ => data,
    };

    private ShopSetup Staffed(ShopSetup setup, LocalDate today)
    {
        _calendars = _calendars is null || Chance(0.3) ? Calendars(today) : _calendars;
        var teams = _calendars.Keys.Take(2 + (seed % 3 == 0 ? 0 : _random.Next(4))).ToList();
        Worker Known(Worker worker) => _workers[worker.Id] = _workers.TryGetValue(worker.Id, out var known)
            ? known with { Grade = worker.Grade }
            : worker with { Calendar = _hasTeams && Chance(0.85) ? Pick(teams) : null, Skills = SomeSkills() };
        return setup with
        {
            Calendar = _hasTeams && Chance(0.5)
                ? new ShiftCalendar([Shift(Week[..5], 6, 22)], setup.Calendar?.Holidays ?? [])
                : setup.Calendar,
            Calendars = _hasTeams ? _calendars : [],
            Handover = Chance(0.7),
            Workers = [.. setup.Workers.Concat(setup.Workers.Select(worker => worker with { Id = $"{worker.Id}b" })).Select(Known)],
        };
    }

    private Dictionary<string, ShiftCalendar> Calendars(LocalDate today)
    {
        var (overlap, saturday) = (Chance(0.3) ? 1 : 0, today.Next(IsoDayOfWeek.Saturday));
        KeyValuePair<string, ShiftCalendar>[] others =
        [
            new("night", new([Shift(Week[..6], 22, 6)], [])),
            new("part", new([Shift(Week[..3], 8, 12)], [today.PlusDays(1)])),
            new("rota", new([Shift([], 6, 14) with { CycleDays = [1, 2] }, Shift([], 14, 22) with { CycleDays = [4, 5] }], [])
            {
                Cycle = new Cycle(today.PlusDays(-_random.Next(9)), 6),
            }),
            new("guest", new([Shift([], 9, 18) with { Dates = [today.PlusDays(1), today.PlusDays(3)] }], [])),
        ];
        _random.Shuffle(others);
        return new Dictionary<string, ShiftCalendar>(
        [
            new("early", new([Shift(Week[..5], 6, 14 + overlap), Shift([], 8, 12) with { Dates = [saturday] }], [])),
            new("late", new([Shift(Week[..5], 14, 22)], [])),
            .. others,
        ]);
    }

    private OrderSpec Staffed(OrderSpec order) => order with { Tasks = [.. order.Tasks.Select(Staffed)] };

    private TaskSpec Staffed(TaskSpec task) => task with
    {
        Handover = Chance(0.25) ? Chance(0.5) : null,
        Needs = Skilled(task.Needs),
        Modes = [.. task.Modes.Select(mode => mode with { Crew = Skilled(mode.Crew), Hours = mode.Hours * _random.Next(1, 3) })],
    };

    /// <summary>As many places as before.</summary>
    private Dictionary<string, int> Skilled(IReadOnlyDictionary<string, int> places) => places
        .SelectMany(place => Enumerable.Range(0, place.Value).Select(_ => _hasSkills && Chance(0.3) ? Pick(Skills) : place.Key))
        .CountBy(place => place)
        .ToDictionary();

    private EventData AboutWorker(Instant now, bool isFirst)
    {
        var worker = Pick(_setup.Workers);
        var from = Instant.FromUnixTimeSeconds(now.ToUnixTimeSeconds() / 1800 * 1800) + Duration.FromMinutes(30 * _random.Next(-4, 120))
            + Duration.FromSeconds(wild && Chance(0.2) ? _random.Next(1800) : 0);
        Moment Until(int mostHours) => Moment.Of(from + Duration.FromMinutes(30 * _random.Next(1, 2 * mostHours)));
        var values = worker with { Calendar = _hasTeams && Chance(0.8) ? Pick([.. _calendars!.Keys]) : null, Skills = SomeSkills() };
        return _random.Next(isFirst ? 6 : 10) switch
        {
            0 or 1 when seed % 4 != 1 => new WorkerOvertime(worker.Id, Moment.Of(from), Until(6)),
            6 => new WorkerChanged(values, WorkerFields.Calendar),
            7 => new WorkerChanged(values, WorkerFields.Skills),
            8 => new WorkerChanged(
                values with { Id = $"hired{_random.Next(1000)}" }, WorkerFields.Grade | WorkerFields.Calendar | WorkerFields.Skills),
            9 when wild => new WorkerLeft(worker.Id),
            _ => new WorkerAbsent(worker.Id, Moment.Of(from), Until(Chance(0.5) ? 3 : 40)),
        };
    }

    private static Shift Shift(IsoDayOfWeek[] days, int from, int to) => new(days, new LocalTime(from, 0), new LocalTime(to, 0));

    private string[] SomeSkills() => [.. Skills.Where(_ => _hasSkills && Chance(0.45))];

    private T Pick<T>(IReadOnlyList<T> items) => items[_random.Next(items.Count)];

    private bool Chance(double chance) => _random.NextDouble() < chance;
}
