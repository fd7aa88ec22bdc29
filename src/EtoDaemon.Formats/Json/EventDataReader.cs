using System.Text.Json;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using NodaTime;

namespace EtoDaemon.Formats.Json;

/// <summary>Reads the <c>data</c> of each type of event.</summary>
internal static class EventDataReader
{
    // The second argument is the event's own source.
    private static readonly Dictionary<string, Func<Field, string, EventData>> Readers = new(StringComparer.OrdinalIgnoreCase)
    {
        [EventTypes.ShopConfigured] = (data, _) => Configured(data),
        [EventTypes.OrderPlaced] = (data, _) => new OrderPlaced(OrderJson.Read(data, [])),
        [EventTypes.OrderChanged] = (data, _) => Changed(data.Object("order", "release", "due", "weight", "maxParallel")),
        [EventTypes.OrderRevised] = (data, _) => RevisionJson.ReadOrder(data),
        [EventTypes.OrderHeld] = (data, _) => Held(data.Object("order", "until", "reason")),
        [EventTypes.OrderResumed] = (data, _) => new OrderResumed(Order(data.Object("order"))),
        [EventTypes.OrderCancelled] = (data, _) => new OrderCancelled(Order(data.Object("order"))),
        [EventTypes.TaskStarted] = (data, _) => Started(data.Object("order", "task", "mode", "workers")),
        [EventTypes.TaskDelayed] = (data, _) =>
            Delayed(data.Object("order", "task", "extraHours", "remainingHours", "notBefore", "reason")),
        [EventTypes.TaskProgressed] = (data, _) => Progressed(data.Object("order", "task", "percentDone", "imported")),
        [EventTypes.TaskPaused] = (data, _) => Paused(data.Object("order", "task", "percentDone", "notBefore")),
        [EventTypes.TaskCompleted] = (data, _) => OfTask(data, (order, task) => new TaskCompleted(order, task)),
        [EventTypes.TaskAdded] = (data, _) => Added(data),
        [EventTypes.TaskChanged] = (data, _) => RevisionJson.ReadTask(data),
        [EventTypes.TaskRemoved] = (data, _) => OfTask(data, (order, task) => new TaskRemoved(order, task)),
        [EventTypes.TaskPinned] = (data, _) => Pinned(data.Object("order", "task", "start", "mode", "workers")),
        [EventTypes.TaskUnpinned] = (data, _) => OfTask(data, (order, task) => new TaskUnpinned(order, task)),
        [EventTypes.WorkerChanged] = (data, _) => RevisionJson.ReadWorker(data),
        [EventTypes.WorkerLeft] = (data, _) => new WorkerLeft(data.Object("worker").Required("worker").Id()),
        [EventTypes.WorkerOvertime] = (data, _) => Overtime(data.Object("worker", "from", "until")),
        [EventTypes.WorkerAbsent] = (data, _) => Absent(data.Object("worker", "from", "until")),
        [EventTypes.WorkerReturned] = (data, _) => new WorkerReturned(data.Object("worker").Required("worker").Id()),
        [EventTypes.EquipmentDown] = (data, _) => Down(data.Object("equipment", "from", "until", "units")),
        [EventTypes.EquipmentRestored] = (data, _) => new EquipmentRestored(data.Object("equipment").Required("equipment").Id()),
        [EventTypes.EventRetracted] = (data, source) => Retracted(data.Object("id", "source"), source),
        [EventTypes.ReplanRequested] = (data, _) =>
            new ReplanRequested(data.IsBlank ? null : data.Object("seconds")["seconds"]?.Number(0, Limits.ReplanSeconds)),
    };

    public static EventData? Read(Field type, Field data, string source)
    {
        var name = type.Id().Trim();
        if (Readers.TryGetValue(name, out var read))
        {
            var content = read(data, source);
            data.WarnIf(SaysNothing(content) && data.Findings.IgnoredFields.Count == 0 ? "names nothing to change" : null);
            return content;
        }

        var prefixed = name.StartsWith("eto", StringComparison.OrdinalIgnoreCase) ? name : $"eto.{name}";
        type.Refuse($"is not a known type of event{Spelling.Hint(prefixed, Readers.Keys)}");
        return null;
    }

    /// <summary>Whether it has none of the optional fields that give it an effect.</summary>
    public static bool SaysNothing(EventData? data) => data
        is TaskDelayed { ExtraHours: null, RemainingHours: null, NotBefore: null }
        or TaskChanged { Given: TaskFields.None }
        or WorkerChanged { Given: WorkerFields.None }
        or OrderChanged { Release: null, Due: null, Weight: null, MaxParallel: null };

    private static string Order(Members data) => data.Required("order").Id();

    private static string Task(Members data) => data.Required("task").Id();

    private static int? Mode(Members data) => data["mode"]?.Count(1, Limits.ModesPerTask);

    // A scanner that knows no names sends an empty list, which is as good as none.
    private static List<string>? Workers(Members data) =>
        data["workers"]?.DistinctIds(Limits.Crew) is { Count: > 0 } workers ? workers : null;

    private static ShopConfigured Configured(Field field)
    {
        var shop = field.Object([.. ShopJson.Fields, "orders"], ShopJson.LenientFields);
        shop["orders"]?.Ignore($"was ignored: send each order as {EventTypes.OrderPlaced}");
        return new ShopConfigured(ShopJson.Read(shop));
    }

    private static TaskEvent OfTask(Field field, Func<string, string, TaskEvent> create)
    {
        var data = field.Object("order", "task");
        return create(Order(data), Task(data));
    }

    private static OrderChanged Changed(Members data)
    {
        return new OrderChanged(Order(data))
        {
            Release = Read("release", field => field.Time()),
            Due = Read("due", field => field.Time(BareDate.LastMinute)),
            Weight = Read("weight", OrderJson.ReadWeight),
            MaxParallel = Read("maxParallel", OrderJson.ReadMaxParallel),
        };

        Change<T>? Read<T>(string name, Func<Field, T> read)
            where T : struct => data.Sent(name) is { } field ? new Change<T>(field.IsBlank ? null : read(field)) : null;
    }

    private static OrderHeld Held(Members data) => new(Order(data), data["until"]?.Time(), data["reason"]?.Remark());

    private static TaskStarted Started(Members data) => new(Order(data), Task(data), Mode(data), Workers(data));

    private static TaskDelayed Delayed(Members data) => new(
        Order(data),
        Task(data),
        data["extraHours"]?.Hours(),
        data["remainingHours"]?.Hours(),
        data["notBefore"]?.Time(),
        data["reason"]?.Remark());

    private static TaskProgressed Progressed(Members data) =>
        new(Order(data), Task(data), Percent(data.Required("percentDone")), data["imported"]?.Flag() ?? false);

    private static TaskPaused Paused(Members data) =>
        new(Order(data), Task(data), Percent(data.Required("percentDone")), data["notBefore"]?.Time());

    private static double Percent(Field field)
    {
        var percent = field.Number(0, 100);
        field.WarnIf(percent is > 0 and < 1 ? $"is less than 1%; for {NumberText.Format(percent * 100)}%, write that number" : null);
        return percent;
    }

    private static TaskAdded Added(Field field)
    {
        var data = field.Object([.. OrderJson.TaskFields, "order", "before"], OrderJson.LenientTaskFields);
        return new TaskAdded(Order(data), OrderJson.ReadTask(field, data, []), data["before"]?.DistinctIds(Limits.TasksPerOrder) ?? []);
    }

    private static TaskPinned Pinned(Members data) =>
        new(Order(data), Task(data), data.Required("start").Time(), Mode(data), Workers(data));

    private static WorkerAbsent Absent(Members data)
    {
        var worker = data.Required("worker").Id();
        var (from, until) = Period(data);
        return new WorkerAbsent(worker, from, until) { FromIsDate = IsDate(data["from"]), UntilIsDate = IsDate(data["until"]) };
    }

    private static WorkerOvertime Overtime(Members data)
    {
        var (worker, start, end) = (data.Required("worker").Id(), data.Required("from"), data.Required("until"));
        const string Fault = "is a date; overtime needs a time of day";
        start.RefuseIf(IsDate(start) ? Fault : null);
        end.RefuseIf(IsDate(end) ? Fault : null);
        var (from, until) = (Period(data).From, end.Time());
        var hours = start.IsRefused ? 0 : (until.In(DateTimeZone.Utc) - from.In(DateTimeZone.Utc)).TotalHours;
        end.RefuseIf(hours > Limits.OvertimeHours ? $"is more than the limit of {Limits.OvertimeHours} hours after from" : null);
        end.WarnIf(hours > NodaConstants.HoursPerDay ? "is more than a day after from; all of it is working time, nights too" : null);
        return new WorkerOvertime(worker, from, until);
    }

    private static bool IsDate(Field? time) =>
        time is { Value.ValueKind: JsonValueKind.String } text && TimeText.IsDateAlone(text.Text());

    private static EquipmentDown Down(Members data)
    {
        var equipment = data.Required("equipment").Id();
        var (from, until) = Period(data);
        return new EquipmentDown(equipment, from, until, data["units"]?.Count(1, Limits.Units));
    }

    private static EventRetracted Retracted(Members data, string source) =>
        new(new EventKey(data.Sent("source") is { IsNull: false } ? data["source"]?.Id() ?? "" : source, data.Required("id").Id()));

    private static (Moment From, Moment? Until) Period(Members data)
    {
        var from = data.Required("from").Time();
        if (data["until"] is not { } end)
        {
            return (from, null);
        }

        var until = end.Time(BareDate.End);

        // Where only one of the two has an offset, their order depends on the shop's zone, which is at most a day from UTC.
        var doubt = from.Offset.HasValue == until.Offset.HasValue ? Duration.Zero : Duration.FromDays(1);
        if (until.In(DateTimeZone.Utc) + doubt <= from.In(DateTimeZone.Utc))
        {
            end.Refuse($"must be after from, {TimeText.Format(from)}");
        }

        return (from, until);
    }
}
