using System.Text.Json;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;

namespace EtoDaemon.Formats.Json;

/// <summary>A plan as it is published and stored.</summary>
internal static class PlanJson
{
    // A little over the usual, so that the buffer seldom has to grow.
    private const int BytesPerRow = 400;

    /// <summary>
    /// One line, unless indented. Markup in names is not escaped: for a page, pass a default writer to <see cref="Write"/>.
    /// </summary>
    public static byte[] ToBytes(Plan plan, bool indented = false) =>
        JsonText.Write(json => Write(json, plan), indented, expectedBytes: BytesPerRow * (1 + plan.Tasks.Count + (plan.Changes.Count / 2)));

    /// <exception cref="InputException">With every error in the plan.</exception>
    public static Plan Read(ReadOnlyMemory<byte> bytes) => JsonText.ReadFile(bytes, new Findings(), PlanReader.Read);

    /// <summary>Reads a file of one plan, or the last of a file with a plan on each line.</summary>
    public static Plan ReadLast(ReadOnlyMemory<byte> bytes, Findings? findings = null)
    {
        var utf8 = Unicode.ToUtf8(bytes);
        var (before, last) = (Array.Empty<byte>(), Array.Empty<byte>());
        foreach (var line in JsonLines.Read(utf8).Where(line => line.Bytes.Length > 0))
        {
            (before, last) = (last, line.Bytes);
        }

        var followsAnother = before.AsSpan().TrimEnd(" \t"u8).EndsWith("}"u8) && last.AsSpan().TrimStart(" \t"u8).StartsWith("{"u8);
        return JsonText.ReadFile(followsAnother ? last : utf8, findings ?? new Findings(), PlanReader.Read);
    }

    public static void Write(Utf8JsonWriter json, Plan plan)
    {
        json.WriteStartObject();
        json.Put("shop", plan.Shop);
        json.Put("name", plan.Name);
        json.WriteNumber("version", plan.Version);
        json.Put("asOf", plan.AsOf);
        json.Put("end", plan.End);
        json.Put("makespanHours", plan.MakespanHours);
        json.Put("lowerBoundHours", plan.LowerBoundHours);
        json.Put("lateHours", plan.LateHours);
        json.Put("objective", EnumText.Name(plan.Objective));
        json.Put("stage", EnumText.Name(plan.Stage));
        json.PutObject("cause", plan.Cause, WriteCause);
        json.PutObject("learnt", plan.Learnt, ForecastJson.Write);
        json.Put("timeZone", plan.TimeZone);
        json.PutObject("calendar", plan.Calendar, CalendarJson.WriteMembers);
        CalendarJson.WriteNamed(json, plan.Calendars);
        json.PutObjects("workers", plan.Workers, WriteWorker);
        json.PutObjects("grades", plan.Grades, (_, load) =>
            WriteLoad(json, ("grade", load.Grade), load.Workers, load.BusyHours, load.AvailableHours, load.Utilisation));
        json.PutObjects("skills", plan.Skills, (_, load) =>
            WriteLoad(json, ("skill", load.Skill), load.Workers, load.BusyHours, load.AvailableHours, load.Utilisation));
        json.PutObjects("teams", plan.Teams, (_, load) =>
            WriteLoad(json, ("team", load.Team), load.Workers, load.BusyHours, load.AvailableHours, load.Utilisation));
        json.PutObjects("orders", plan.Orders, WriteOrder);
        json.PutObjects("tasks", plan.Tasks, WriteTask);
        json.PutObjects("unplanned", plan.Unplanned, WriteUnplanned);
        json.PutObjects("warnings", plan.Warnings, WriteWarning);
        json.PutObjects("changes", plan.Changes, WriteChange);
        json.WriteEndObject();
    }

    private static void WriteCause(Utf8JsonWriter json, PlanCause cause)
    {
        json.Put("summary", cause.Summary);
        json.Put("eventCount", cause.EventCount);
        json.PutObjects("events", cause.Events, (_, behind) =>
        {
            json.Put("source", behind.Source);
            json.Put("id", behind.Id);
            json.Put("type", behind.Type);
            json.Put("summary", behind.Summary);
            json.PutObject("about", behind.About, WriteCauseDetail);
        });
    }

    private static void WriteCauseDetail(Utf8JsonWriter json, CauseDetail about)
    {
        json.Put("order", about.Order);
        json.Put("task", about.Task);
        json.Put("worker", about.Worker);
        json.Put("equipment", about.Equipment);
        json.Put("extraHours", about.ExtraHours);
        json.Put("percentDone", about.PercentDone);
        json.Put("from", about.From);
        json.Put("until", about.Until);
        json.Put("reason", about.Reason);
    }

    private static void WriteWorker(Utf8JsonWriter json, PlanWorker worker)
    {
        json.Put("worker", worker.Worker);
        json.Put("name", worker.Name);
        json.Put("grade", worker.Grade);
        json.Put("skills", worker.Skills);
        json.Put("calendar", worker.Calendar);
        json.PutObjects("absences", worker.Absences, (_, absence) =>
        {
            WritePeriod(json, new Period(absence.From, absence.Until));
            json.PutIfTrue("open", absence.Open);
        });
        json.PutObjects("overtime", worker.Overtime, WritePeriod);
    }

    private static void WritePeriod(Utf8JsonWriter json, Period period)
    {
        json.Put("from", period.From);
        json.Put("until", period.Until);
    }

    private static void WriteLoad(
        Utf8JsonWriter json, (string Field, string? Name) of, int workers, double busyHours, double availableHours, double utilisation)
    {
        json.Put(of.Field, of.Name);
        json.Put("workers", workers);
        json.Put("busyHours", busyHours);
        json.Put("availableHours", availableHours);
        json.Put("utilisation", utilisation);
    }

    private static void WriteOrder(Utf8JsonWriter json, PlanOrder order)
    {
        json.Put("order", order.Order);
        json.Put("name", order.Name);
        json.Put("status", EnumText.Name(order.Status));
        json.Put("release", order.Release);
        json.Put("end", order.End);
        json.Put("due", order.Due);
        json.Put("weight", order.Weight);
        json.Put("lateHours", order.LateHours);
        json.Put("lateDays", order.LateDays);
        json.Put("spareHours", order.SpareHours);
        json.PutObject("forecast", order.Forecast, ForecastJson.Write);
        json.PutObjects("chain", order.Chain, (_, link) => WriteKey(json, link.Order, link.Task));
    }

    private static void WriteTask(Utf8JsonWriter json, PlanTask task)
    {
        WriteKey(json, task.Order, task.Task);
        json.Put("name", task.Name);
        json.Put("status", EnumText.Name(task.Status));
        json.Put("start", task.Start);
        json.Put("end", task.End);
        json.Put("mode", task.Mode);
        json.PutIfTrue("elapsed", task.Elapsed);
        json.Put("workers", task.Workers);
        json.PutObjects("crews", task.Crews, WriteCrew);
        json.PutObjects("links", task.Links, WriteLink);
        json.PutObjects("earlierCrews", task.EarlierCrews, WriteEarlierCrew);
        json.Put("pinned", task.Pinned);
        json.PutObject("waitsFor", task.WaitsFor, WriteWait);
        json.PutObjects("standstills", task.Standstills, WriteStandstill);
        json.PutObjects("spans", task.Spans, WritePeriod);
        json.Put("slackHours", task.SlackHours);
    }

    private static void WriteCrew(Utf8JsonWriter json, PlanCrew crew)
    {
        json.Put("workers", crew.Workers);
        json.Put("start", crew.Start);
        json.Put("end", crew.End);
    }

    private static void WriteStandstill(Utf8JsonWriter json, Standstill standstill)
    {
        json.Put("worker", standstill.Worker);
        json.Put("from", standstill.From);
        json.Put("until", standstill.Until);
    }

    private static void WriteLink(Utf8JsonWriter json, PlanLink link)
    {
        LinkJson.WriteMembers(json, link.Link);
        json.Put("from", link.From);
        json.Put("until", link.Until);
    }

    private static void WriteEarlierCrew(Utf8JsonWriter json, EarlierCrew crew)
    {
        json.Put("start", crew.Start);
        json.Put("until", crew.Until);
        json.Put("mode", crew.Mode);
        json.Put("workers", crew.Workers);
        json.PutObjects("crews", crew.Crews, WriteCrew);
    }

    private static void WriteWait(Utf8JsonWriter json, Wait wait)
    {
        json.Put("kind", EnumText.Name(wait.Kind));
        WriteKey(json, wait.Order, wait.Task);
        json.Put("resource", wait.Resource);
        json.Put("skill", wait.Skill);
        json.Put("team", wait.Team);
        json.Put("until", wait.Until);
        json.Put("reason", wait.Reason);
        json.Put("message", wait.Message);
    }

    private static void WriteUnplanned(Utf8JsonWriter json, UnplannedTask task)
    {
        WriteKey(json, task.Order, task.Task);
        json.Put("reason", task.Reason);
        json.PutObjects("earlierCrews", task.EarlierCrews, WriteEarlierCrew);
    }

    private static void WriteWarning(Utf8JsonWriter json, PlanWarning warning)
    {
        json.Put("code", warning.Code);
        WriteKey(json, warning.Order, warning.Task);
        json.Put("message", warning.Message);
    }

    private static void WriteChange(Utf8JsonWriter json, PlanChange change)
    {
        json.Put("kind", EnumText.Name(change.Kind));
        WriteKey(json, change.Order, change.Task);
        json.Put("hours", change.Hours);
        json.Put("previousStart", change.PreviousStart);
        json.Put("previousEnd", change.PreviousEnd);
        json.Put("previousWorkers", change.PreviousWorkers);
    }

    private static void WriteKey(Utf8JsonWriter json, string? order, string? task)
    {
        json.Put("order", order);
        json.Put("task", task);
    }
}
