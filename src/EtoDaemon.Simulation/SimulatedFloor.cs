namespace EtoDaemon.Simulation;

/// <summary>
/// A shop floor that follows published plans while true durations scatter, and reports what happens as events. A task that reaches its
/// expected end unfinished is reported delayed by what it really still needs. Each <see cref="Step"/> jumps to the next news.
/// </summary>
internal sealed class SimulatedFloor
{
    private static readonly string[] Mishaps =
    [
        "shim out of tolerance",
        "bolt seized",
        "drawing query",
        "burr on a mating face",
        "waiting for the inspector",
        "gauge out of calibration",
    ];

    private readonly string _shop;
    private readonly FloorOptions _options;
    private readonly Luck _luck;
    private readonly FloorHours _hours;
    private readonly FloorState _state;
    private readonly ClockWork _clockWork;
    private readonly PriorityQueue<OrderSpec, (long At, int Number)> _orders = new();
    private readonly PriorityQueue<(string Worker, int Number), (long At, int Place)> _absences = new();
    private List<(PlanTask Row, long Start)> _planned = [];
    private long _minute;
    private int _reported;

    /// <param name="plant">What the floor knows beyond the plan. Without it, the plan's own sequence stands for precedence.</param>
    public SimulatedFloor(Plan first, FloorOptions options, SyntheticPlant? plant = null)
    {
        _shop = first.Shop;
        _options = options;
        _luck = new Luck(options.Seed);
        Calendar = WorkCalendar.For(first.TimeZone, first.Calendar);
        _hours = new FloorHours(first);
        _state = new FloorState(Calendar, _hours.Axis) { Equipment = plant?.Setup.Equipment };
        _clockWork = new ClockWork(_state);
        foreach (var order in plant?.Orders ?? [])
        {
            _state.Learn(order);
        }

        Follow(first);
        foreach (var (place, worker) in first.Workers.Index())
        {
            ScheduleAbsence(worker.Worker, 0, place, _minute);
        }
    }

    public WorkCalendar Calendar { get; }

    /// <summary>The time of the last report or plan.</summary>
    public Instant Now { get; private set; }

    /// <summary>When the next news comes, if the plan stays. Null where nothing runs, can start or is still to be ordered.</summary>
    public Instant? NextAt =>
        new[] { NextMinute() is { } minute ? _hours.Axis.StartAt(minute) : (Instant?)null, _clockWork.NextAt(Now) }.Min();

    public void PlaceAt(Instant at, OrderSpec order) => _orders.Enqueue(order, (Up(at), _orders.Count));

    /// <summary>Takes up a plan, and with it any start, delay or completion that others have reported.</summary>
    public void Follow(Plan plan)
    {
        Now = Instant.Max(Now, plan.AsOf);
        _minute = Math.Max(_minute, Up(plan.AsOf));
        _hours.Follow(plan);
        foreach (var row in plan.Tasks.Where(row => row.Status != TaskState.Planned))
        {
            var key = row.Key();
            if (row.Status == TaskState.Done)
            {
                _state.Complete(key, row.End);
            }
            else if (_state.RunsOnClock(row))
            {
                continue;
            }
            else if (_state.Running.TryGetValue(key, out var job) && (job.Surplus is not null || _hours.FollowsCrews(row)))
            {
                // The plan may have found a stand-in, or another crew for the late shift. Once the task is due, its end is only a guess.
                var isCurrent = job.Start == Up(row.Start) && Math.Min(job.Expected, job.End) > _minute && row.End > Now
                    && !plan.Warnings.Any(
                        warning => (warning.Code, warning.Order, warning.Task) == (WarningCodes.Overrun, row.Order, row.Task));
                _state.Running[key] = isCurrent
                    ? _hours.JobOf(row, job.Start, Now, _hours.MinutesLeft(row, Now), job.Surplus ?? job.End - job.Expected)
                    : job;
            }
            else if (job is not null)
            {
                var delay = job.Start == Up(row.Start) && job.Expected > _minute ? Math.Max(0, Up(row.End) - job.Expected) : 0;
                _state.Running[key] = job with { Expected = job.Expected + delay, End = job.End + delay };
            }
            else if (!_state.Done.ContainsKey(key) && !(_state.Paused.TryGetValue(key, out var pause) && pause.At >= Up(row.Start)))
            {
                _state.Start(new Job(row, Up(row.Start), Up(row.End), Up(row.End)), row.Start);
            }
        }

        _state.Follow(plan);
        _clockWork.Follow(plan);
        _planned =
        [
            .. plan.Tasks
                .Where(row => row.Status == TaskState.Planned && !_state.RunsOnClock(row))
                .Select(row => (Row: row, Start: Up(row.Start)))
                .OrderBy(task => task.Start),
        ];
    }

    /// <summary>
    /// The events of the next instant with news; none where <see cref="NextAt"/> is null. Starts come in a step of their own, so that the
    /// plan can first answer what else happened then.
    /// </summary>
    public IReadOnlyList<ShopEvent> Step() =>
        [.. News().Select(data => new ShopEvent(new EventKey(_options.Source, $"{++_reported:D8}"), _shop, Moment.Of(Now), data))];

    private List<EventData> News()
    {
        // Between two shifts, one working minute is the end of the first and the start of the second.
        var minute = NextMinute();
        var hasEnds = _state.Running.Values.Any(job => Math.Min(job.Expected, job.End) <= minute);
        var at = minute is not { } next ? Instant.MaxValue : hasEnds ? _hours.Axis.EndAt(next) : _hours.Axis.StartAt(next);
        if (_clockWork.NextAt(Now) is { } clock && (hasEnds ? clock < at : clock <= at))
        {
            Now = clock;
            _minute = Math.Max(_minute, Up(clock));
            return _clockWork.Step(Now);
        }

        if (minute is null)
        {
            return [];
        }

        Now = Instant.Max(Now, at);
        _minute = minute.Value;
        return hasEnds ? EndsAndDelays() : OrdersAndAbsences() is [_, ..] news ? news : Starts();
    }

    private long? NextMinute()
    {
        var next = _state.Running.Values.Min(job => (long?)Math.Min(job.Expected, job.End)) ?? long.MaxValue;
        next = _orders.TryPeek(out _, out var order) ? Math.Min(next, order.At) : next;
        foreach (var (row, start) in _planned.TakeWhile(task => task.Start < next))
        {
            next = Math.Min(next, EarliestStart(row, start) ?? next);
        }

        // Absences alone do not keep an idle floor going.
        return next == long.MaxValue
            ? null
            : Math.Max(_minute, _absences.TryPeek(out _, out var absence) ? Math.Min(next, absence.At) : next);
    }

    private long? EarliestStart(PlanTask row, long planned)
    {
        var key = row.Key();
        if (_state.LinksAllow(key, toStart: true) is not { } linked || !_state.IsFree(row, Instant.Max(Now, row.Start)))
        {
            return null;
        }

        // Work resumes a minute later at the soonest, which tells its rows in later plans from those before the pause.
        var resumed = _state.Paused.TryGetValue(key, out var pause) ? pause.At + 1 : planned;
        planned = linked > Now ? Math.Max(planned, Up(linked)) : planned;
        var ready = row.Workers.Select(worker => _state.AbsentUntil.GetValueOrDefault(worker)).Append(resumed).Append(planned).Max();
        return _hours.NextAtWork(row, Math.Max(ready, _minute));
    }

    private List<EventData> Starts()
    {
        var news = new List<EventData>();
        foreach (
            var (row, start) in _planned
                .TakeWhile(task => task.Start <= _minute)
                .Where(task => EarliestStart(task.Row, task.Start) <= _minute))
        {
            var minutes = Math.Max(1, _hours.FollowsCrews(row) ? _hours.MinutesLeft(row, row.Start) : Up(row.End) - start);
            var real = Math.Max(1, (long)Math.Round(minutes * _options.Bias * _luck.Stretch(row.Key(), _options.Sigma)));
            var end = _state.LinksAllow(row.Key(), toStart: false) is { } linked && linked > Now ? Up(linked) : _minute;
            var job = new Job(row, _minute, _minute + minutes, Math.Max(end, _minute + real));
            if (_hours.FollowsCrews(row))
            {
                var untilLinked = end > _minute ? _hours.MinutesLeft(row with { End = _hours.Axis.EndAt(end) }, Now) : 0;
                job = _hours.JobOf(row, _minute, Now, minutes, Math.Max(real, untilLinked) - minutes);
            }

            _state.Start(job, Now);
            news.Add(new TaskStarted(row.Order, row.Task, row.Mode, row.Workers));
        }

        return news;
    }

    private List<EventData> EndsAndDelays()
    {
        var news = new List<EventData>();
        foreach (var (key, job) in _state.Running.Where(pair => Math.Min(pair.Value.Expected, pair.Value.End) <= _minute).ToList())
        {
            if (job.End > _minute)
            {
                _state.Running[key] = job.Surplus is { } surplus
                    ? _hours.JobOf(job.Row, job.Start, Now, surplus, 0)
                    : job with { Expected = job.End };
                news.Add(
                    new TaskDelayed(
                        key.Order,
                        key.Task,
                        (job.Surplus ?? job.End - job.Expected) / 60.0,
                        Reason: _luck.Pick(Mishaps, "mishap", key.Order, key.Task)));
                continue;
            }

            _state.Complete(key, Now);
            news.Add(new TaskCompleted(key.Order, key.Task));
            if (_luck.Uniform("rework", key.Order, key.Task) < _options.ReworkChance && _state.SpecOf(key) is { } spec)
            {
                var rework = LinkedTurbines.Scaled(spec, 0.5) with
                {
                    Id = $"{spec.Id}-rework",
                    Name = $"Rework: {spec.Name ?? spec.Id}",
                    After = [spec.Id],
                    Links = [],
                };
                news.Add(new TaskAdded(key.Order, rework, _state.InsertAfter(key, rework)));
            }
            else if (_luck.Uniform("revision", key.Order, key.Task) < _options.RevisionChance && RevisionAfter(key) is { } revised)
            {
                news.Add(revised);
            }
        }

        return news;
    }

    private OrderRevised? RevisionAfter(TaskKey key)
    {
        var tasks = _state.Untouched(key.Order)
            .Where(task =>
                !task.Modes.Any(mode => mode.Elapsed) && _state.SpecOf(key with { Task = LinkedTurbines.ModificationOf(task.Id) }) is null)
            .ToList();
        if (tasks.Count == 0)
        {
            return null;
        }

        var order = LinkedTurbines.Revised(_state.OrderOf(key), _luck.Pick(tasks, "revised task", key.Order, key.Task));
        _state.Learn(order);

        // Someone may have changed the order's own fields meanwhile, so they are left out.
        return OrderRevised.Of(new OrderSpec { Id = order.Id, Tasks = order.Tasks });
    }

    private List<EventData> OrdersAndAbsences()
    {
        var news = new List<EventData>();
        while (_orders.TryPeek(out var order, out var when) && when.At <= _minute)
        {
            _state.Learn(_orders.Dequeue());
            news.Add(new OrderPlaced(order));
        }

        while (_absences.TryPeek(out var absence, out var when) && when.At <= _minute)
        {
            var (worker, number) = _absences.Dequeue();
            var until = _hours.Later(worker, _minute, 60 * _luck.Pick([8, 8, 16, 24], "absence", worker, $"{number}"));
            _state.AbsentUntil[worker] = until;
            ScheduleAbsence(absence.Worker, number + 1, when.Place, until);
            news.Add(new WorkerAbsent(worker, Moment.Of(Now), Moment.Of(_hours.Axis.EndAt(until))));

            // For a task that follows its crews' hours, the plan decides between a stand-in and standing still.
            news.AddRange(
                _state.Running.Values.Where(job => job.Surplus is null && job.Row.Workers.Contains(worker)).ToList().Select(Pause));
        }

        return news;
    }

    private TaskPaused Pause(Job job)
    {
        var key = job.Row.Key();
        var left = (_state.Paused.TryGetValue(key, out var earlier) ? earlier.ShareLeft : 1) * (job.End - _minute) / (job.End - job.Start);
        var percentDone = Math.Clamp(Math.Round(100 * (1 - left)), 0, 99);
        _state.Running.Remove(key);
        _state.Paused[key] = (_minute, 1 - (percentDone / 100));
        return new TaskPaused(key.Order, key.Task, percentDone);
    }

    private void ScheduleAbsence(string worker, int number, int place, long after)
    {
        if (_options.HoursBetweenAbsences is { } mean)
        {
            var healthy = 1 + (long)(-60 * mean * Math.Log(_luck.Uniform("health", worker, $"{number}")));
            _absences.Enqueue((worker, number), (_hours.Later(worker, after, healthy), place));
        }
    }

    private long Up(Instant instant) => _hours.Up(instant);
}
