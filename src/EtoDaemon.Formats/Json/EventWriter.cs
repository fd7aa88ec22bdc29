using System.Text.Json;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using NodaTime.Text;

namespace EtoDaemon.Formats.Json;

/// <summary>Writes events as CloudEvents JSON on one line.</summary>
internal static class EventWriter
{
    /// <param name="withTime">False leaves the time to the daemon.</param>
    public static byte[] ToBytes(ShopEvent shopEvent, bool withTime = true) => JsonText.Write(json => Write(json, shopEvent, withTime));

    /// <summary>Several events as one array.</summary>
    public static byte[] ToBytes(IEnumerable<ShopEvent> events) => JsonText.Write(json =>
    {
        json.WriteStartArray();
        foreach (var shopEvent in events)
        {
            Write(json, shopEvent);
        }

        json.WriteEndArray();
    });

    public static void Write(Utf8JsonWriter json, ShopEvent shopEvent, bool withTime = true)
    {
        json.WriteStartObject();
        json.Put("specversion", "1.0");
        json.Put("id", shopEvent.Key.Id);
        json.Put("source", shopEvent.Key.Source.Length > 0 ? shopEvent.Key.Source : null);
        json.Put("type", shopEvent.Data.Type);
        json.Put("subject", shopEvent.Shop);
        json.Put("time", withTime ? shopEvent.Time : (Moment?)null);
        json.PutObject("data", shopEvent.Data, WriteData);
        json.WriteEndObject();
    }

    private static void WriteData(Utf8JsonWriter json, EventData data)
    {
        switch (data)
        {
            case ShopConfigured configured:
                ShopJson.WriteMembers(json, configured.Setup);
                break;
            case OrderPlaced placed:
                OrderJson.WriteMembers(json, placed.Order);
                break;
            case OrderChanged changed:
                json.Put("order", changed.Order);
                WriteChange(json, "release", changed.Release, (name, to) => json.Put(name, to));
                WriteChange(json, "due", changed.Due, (name, to) => json.Put(name, to));
                WriteChange(json, "weight", changed.Weight, json.WriteNumber);
                WriteChange(json, "maxParallel", changed.MaxParallel, json.WriteNumber);
                break;
            case OrderRevised revised:
                RevisionJson.Write(json, revised);
                break;
            case OrderHeld held:
                json.Put("order", held.Order);
                json.Put("until", held.Until);
                json.Put("reason", held.Reason);
                break;
            case OrderResumed resumed:
                json.Put("order", resumed.Order);
                break;
            case OrderCancelled cancelled:
                json.Put("order", cancelled.Order);
                break;
            case TaskAdded added:
                json.Put("order", added.Order);
                OrderJson.WriteTaskMembers(json, added.Task);
                json.Put("before", added.Before);
                break;
            case TaskChanged changed:
                RevisionJson.Write(json, changed);
                break;
            case TaskEvent report:
                WriteTaskEvent(json, report);
                break;
            case WorkerChanged changed:
                RevisionJson.Write(json, changed);
                break;
            case WorkerLeft left:
                json.Put("worker", left.Worker);
                break;
            case WorkerOvertime overtime:
                json.Put("worker", overtime.Worker);
                json.Put("from", overtime.From);
                json.Put("until", overtime.Until);
                break;
            case WorkerAbsent absent:
                json.Put("worker", absent.Worker);
                json.Put("from", absent.FromIsDate ? DateOf(absent.From, 0) : TimeText.Format(absent.From));
                json.Put("until", absent.Until is not { } until ? null : absent.UntilIsDate ? DateOf(until, -1) : TimeText.Format(until));
                break;
            case WorkerReturned returned:
                json.Put("worker", returned.Worker);
                break;
            case EquipmentDown down:
                json.Put("equipment", down.Equipment);
                json.Put("from", down.From);
                json.Put("until", down.Until);
                json.Put("units", down.Units);
                break;
            case EquipmentRestored restored:
                json.Put("equipment", restored.Equipment);
                break;
            case EventRetracted retracted:
                json.Put("id", retracted.Target.Id);
                json.Put("source", retracted.Target.Source);
                break;
            case ReplanRequested requested:
                json.Put("seconds", requested.Seconds);
                break;
            default:
                throw new ArgumentException($"{data.Type} has no writer.", nameof(data));
        }
    }

    private static void WriteTaskEvent(Utf8JsonWriter json, TaskEvent report)
    {
        json.Put("order", report.Order);
        json.Put("task", report.Task);
        switch (report)
        {
            case TaskStarted started:
                json.Put("mode", started.Mode);
                json.Put("workers", started.Workers);
                break;
            case TaskDelayed delayed:
                json.Put("extraHours", delayed.ExtraHours);
                json.Put("remainingHours", delayed.RemainingHours);
                json.Put("notBefore", delayed.NotBefore);
                json.Put("reason", delayed.Reason);
                break;
            case TaskProgressed progressed:
                json.Put("percentDone", progressed.PercentDone);
                json.PutIfTrue("imported", progressed.IsImported);
                break;
            case TaskPaused paused:
                json.Put("percentDone", paused.PercentDone);
                json.Put("notBefore", paused.NotBefore);
                break;
            case TaskPinned pinned:
                json.Put("start", pinned.Start);
                json.Put("mode", pinned.Mode);
                json.Put("workers", pinned.Workers);
                break;
        }
    }

    private static string DateOf(Moment midnight, int plusDays) => LocalDatePattern.Iso.Format(midnight.Local.Date.PlusDays(plusDays));

    private static void WriteChange<T>(Utf8JsonWriter json, string name, Change<T>? change, Action<string, T> write)
        where T : struct
    {
        if (change?.To is { } to)
        {
            write(name, to);
        }
        else if (change is not null)
        {
            json.WriteNull(name);
        }
    }
}
