using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Tests.Stories;
using NodaTime;

namespace EtoDaemon.Planning.Tests.Properties;

/// <summary>Events of every type about a random shop, in order of time, from a floor that follows no plan and no rule.</summary>
internal sealed class RandomHistory
{
    private readonly Random _random;
    private readonly RandomShop _shop;
    private readonly bool _wild;
    private readonly List<ShopEvent> _events = [];
    private readonly List<(string Order, TaskSpec Task)> _tasks = [];
    private readonly List<(string Order, TaskSpec Task)> _started = [];
    private ShopSetup _setup;
    private Instant _now;

    private RandomHistory(int seed, bool wild)
    {
        (_random, _wild) = (new Random(seed), wild);
        _shop = new RandomShop(_random, wild);
        _setup = _shop.Setup();

        // Some histories cross the change to summer time.
        _now = Story.Start + Duration.FromDays(_random.Next(2) * 80);
    }

    /// <param name="wild">Adds unknown names, impossible tasks, times without an offset, new zones and retractions of anything.</param>
    public static List<ShopEvent> Of(int seed, int length, bool wild)
    {
        var history = new RandomHistory(seed, wild);
        history.Add(new ShopConfigured(history._setup));
        history.Add(history.Place());
        while (history._events.Count < length)
        {
            history._now += history._random.Next(5) switch
            {
                0 => Duration.Zero,
                1 => Duration.FromSeconds(history._random.Next(20_000)),
                _ => Duration.FromMinutes(history._random.Next(240)),
            };
            history.Add(history.Next());
        }

        return history._events;
    }

    private void Add(EventData data) => _events.Add(new ShopEvent(new EventKey("mes", $"e{_events.Count:000}"), "hall", Stamp(_now), data));

    private EventData Next()
    {
        var kind = _random.Next(33);
        var (order, task) = _shop.Pick(
            kind is (>= 5 and <= 11) or 24 or 25 && _started.Count > 0 && _shop.Chance(0.8)
                ? _started[^Math.Min(3, _started.Count)..]
                : _tasks);
        var id = _wild && _shop.Chance(0.05) ? $"r{_events.Count + 2}" : task.Id;
        return kind switch
        {
            <= 4 => Start(order, task, id),
            <= 7 => new TaskCompleted(order, id),
            8 or 9 => new TaskDelayed(order, id, _shop.Hours(), null, _shop.Chance(0.3) ? Soon() : null, "late parts"),
            10 => new TaskDelayed(order, id, RemainingHours: _shop.Hours()),
            11 => new TaskPaused(order, id, _random.Next(100), _shop.Chance(0.5) ? Soon() : null),
            12 => Rework(order, task),
            13 or 14 => new TaskPinned(order, id, Soon(), ModeOf(task), CrewOf()),
            15 => new TaskUnpinned(order, id),
            16 when Span() is var (from, until) => new WorkerAbsent(_shop.Pick(_setup.Workers).Id, from, until),
            17 when Span() is var (from, until) => new EquipmentDown("crane", from, until, _shop.Chance(0.5) ? 1 : null),
            18 => Place(),
            19 => new OrderChanged(order)
            {
                Release = _shop.Chance(0.3) ? new(Soon()) : null,
                Due = _shop.Chance(0.6) ? new(Soon()) : null,
                Weight = new(_random.Next(1, 4)),
                MaxParallel = _shop.Chance(0.4) ? new(_random.Next(1, 4)) : null,
            },
            20 when _shop.Chance(0.3) => Cancel(order),
            21 when _events.Where(one => _wild || one.Data is TaskEvent).ToList() is [_, ..] wrong => new EventRetracted(
                _shop.Pick(wrong).Key),
            22 => new ShopConfigured(_setup = _shop.Changed(_setup)),
            24 => new TaskProgressed(order, id, _random.Next(101)),
            25 or 26 => Change(order, task),
            27 or 28 => Revise(order),
            29 when _tasks.Count > 2 => Remove(order, id),
            30 => _shop.Chance(0.5) ? new OrderHeld(order, _shop.Chance(0.7) ? Soon() : null) : new OrderResumed(order),
            31 => new WorkerReturned(_shop.Pick(_setup.Workers).Id),
            32 => new EquipmentRestored("crane"),
            _ => new ReplanRequested(),
        };
    }

    private OrderPlaced Place()
    {
        var id = _wild && _tasks.Count > 0 && _shop.Chance(0.2) ? _shop.Pick(_tasks).Order : $"O{_events.Count}";
        var order = _shop.Order(id, _setup) with { Release = _shop.Chance(0.3) ? Soon() : null, Due = _shop.Chance(0.6) ? Soon() : null };
        _tasks.AddRange(order.Tasks.Select(task => (id, task)));
        return new OrderPlaced(order);
    }

    /// <summary>Its tasks have ids that the order may have had, with new links and modes.</summary>
    private OrderRevised Revise(string id)
    {
        var order = _shop.Order(id, _setup) with { Due = _shop.Chance(0.3) ? Soon() : null };
        _tasks.RemoveAll(task => !_wild && task.Order == id && !_started.Contains(task));
        _tasks.AddRange(order.Tasks.Select(task => (id, task)));
        return OrderRevised.Of(order);
    }

    private TaskChanged Change(string order, TaskSpec task)
    {
        var after =
            _tasks.Where(other => other.Order == order && other.Task.Id != task.Id && _shop.Chance(0.2)).Select(other => other.Task.Id);
        var fields = TaskFields.Modes | TaskFields.WorkHours | TaskFields.MinCrew | TaskFields.MaxCrew | TaskFields.Needs;
        return new TaskChanged(
            order, _shop.Task(task.Id, [.. after.Distinct()], _setup), _shop.Chance(0.3) ? fields | TaskFields.After : fields);
    }

    private TaskRemoved Remove(string order, string id)
    {
        if (!_wild && _tasks.Exists(task => (task.Order, task.Task.Id) != (order, id)))
        {
            _tasks.RemoveAll(task => (task.Order, task.Task.Id) == (order, id));
            _started.RemoveAll(task => (task.Order, task.Task.Id) == (order, id));
        }

        return new TaskRemoved(order, id);
    }

    private EventData Cancel(string order)
    {
        if (_tasks.TrueForAll(task => task.Order == order))
        {
            return Place();
        }

        // Later reports about it are left to wild histories.
        _tasks.RemoveAll(task => !_wild && task.Order == order);
        _started.RemoveAll(task => !_wild && task.Order == order);
        return new OrderCancelled(order);
    }

    private TaskStarted Start(string order, TaskSpec task, string id)
    {
        _started.Add((order, task));
        return new TaskStarted(order, id, ModeOf(task), CrewOf());
    }

    private TaskAdded Rework(string order, TaskSpec after)
    {
        var others = _tasks
            .Where(other => other.Order == order && (_wild || other.Task.After.Contains(after.Id)))
            .Select(other => other.Task.Id);
        var added = new TaskAdded(order, _shop.Task($"r{_events.Count}", [after.Id], _setup), [.. others.Where(_ => _shop.Chance(0.4))]);
        _tasks.Add((order, added.Task));
        return added;
    }

    private int? ModeOf(TaskSpec task) =>
        _wild && _shop.Chance(0.1) ? 9 : task.Modes.Count > 0 && _shop.Chance(0.4) ? _random.Next(task.Modes.Count) + 1 : null;

    private List<string>? CrewOf() =>
        _shop.Chance(0.4)
            ?
            [
                .. Enumerable
                    .Range(0, _random.Next(1, 3))
                    .Select(_ => _wild && _shop.Chance(0.1) ? "visitor" : _shop.Pick(_setup.Workers).Id)
                    .Distinct(),
            ]
            : null;

    private (Moment From, Moment? Until) Span()
    {
        var from = _now + Duration.FromMinutes(_random.Next(-120, 1200));
        return (Moment.Of(from), _shop.Chance(0.25) ? null : Moment.Of(from + Duration.FromSeconds(_random.Next(60, 100_000))));
    }

    private Moment Soon() => Stamp(Instant.FromUnixTimeSeconds((_now.ToUnixTimeSeconds() / 60 * 60) + (60 * _random.Next(-120, 3000))));

    private Moment Stamp(Instant instant) =>
        _wild && _shop.Chance(0.2)
            ? new Moment(instant.InZone(WorkCalendar.ZoneOf(_setup.TimeZone)).LocalDateTime, null)
            : Moment.Of(instant);
}
