using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using NodaTime;

namespace EtoDaemon.Planning.Explaining;

/// <summary>An event in one line, such as "T-7/rotor delayed 6 h (shim out of tolerance)".</summary>
internal static class EventSummary
{
    private const int MostLetters = 300;

    /// <param name="zone">The shop's. Without it, times read as they were sent, with their offset.</param>
    public static string Of(ShopEvent shopEvent, DateTimeZone? zone = null) => OneLine(Of(shopEvent.Data, zone));

    private static string Of(EventData data, DateTimeZone? zone) => data switch
    {
        ShopConfigured e => $"shop set up with {Words.Count(e.Setup.Workers.Count, "worker")}",
        OrderPlaced e => $"order {e.Order.Id} placed with {Words.Count(e.Order.Tasks.Count, "task")}",
        OrderChanged e => $"order {e.Order} changed{Terms(e, zone)}",
        OrderRevised e => $"order {e.Order.Id} revised, listing {Words.Count(e.Order.Tasks.Count, "task")}",
        OrderHeld e => $"order {e.Order} held {Until(e.Until, zone)}{Words.Because(e.Reason)}",
        OrderResumed e => $"order {e.Order} resumed",
        OrderCancelled e => $"order {e.Order} cancelled",
        TaskStarted e => $"{e.Order}/{e.Task} started{Crew(e.Workers)}",
        TaskDelayed e => $"{e.Order}/{e.Task} {Delay(e, zone)}{Words.Because(e.Reason)}",
        TaskProgressed e => $"{e.Order}/{e.Task} is {Words.Number(e.PercentDone)}% done",
        TaskPaused e =>
            $"{e.Order}/{e.Task} paused at {Words.Number(e.PercentDone)}%"
            + $"{(e.NotBefore is { } at ? $" until {Time(at, zone)}" : "")}",
        TaskCompleted e => $"{e.Order}/{e.Task} completed",
        TaskAdded e => $"{e.Order}/{e.Task.Id} added{(e.Before.Count > 0 ? $" before {Words.List(e.Before)}" : "")}",
        TaskChanged e => $"{e.Order}/{e.Values.Id} changed{Fields(e)}",
        TaskRemoved e => $"{e.Order}/{e.Task} removed",
        TaskPinned e => $"{e.Order}/{e.Task} pinned to {Time(e.Start, zone)}{Crew(e.Workers)}",
        TaskUnpinned e => $"{e.Order}/{e.Task} unpinned",
        WorkerChanged e => $"worker {e.Values.Id} changed{Fields(e)}",
        WorkerLeft e => $"{e.Worker} left the shop",
        WorkerOvertime e => $"{e.Worker} works overtime from {Time(e.From, zone)} {Until(e.Until, zone)}",
        WorkerAbsent e => $"{e.Worker} absent from {(e.FromIsDate ? Words.Date(e.From.Local.Date) : Time(e.From, zone))} "
            + (e is { UntilIsDate: true, Until: { } back } ? $"to {Words.Date(back.Local.Date.PlusDays(-1))}" : Until(e.Until, zone)),
        WorkerReturned e => $"{e.Worker} returned",
        EquipmentDown e => $"{e.Equipment} down{(e.Units is { } units ? $" ({Words.Count(units, "unit")})" : "")} "
            + $"from {Time(e.From, zone)} {Until(e.Until, zone)}",
        EquipmentRestored e => $"{e.Equipment} restored",
        EventRetracted e => $"event {e.Target.Id} retracted{(e.Undone is { } undone ? $" ({Of(undone, zone)})" : "")}",
        ReplanRequested => "replan requested",
        var other => other.Type,
    };

    private static string Delay(TaskDelayed delay, DateTimeZone? zone)
    {
        string?[] parts =
        [
            delay.RemainingHours is { } remaining ? $"needs {(remaining == 0 ? "no more time" : $"{Words.Hours(remaining)} more")}" : null,
            delay.ExtraHours is { } extra and not 0 ? $"{(extra < 0 ? "shortened" : "delayed")} {Words.Hours(Math.Abs(extra))}" : null,
            delay.NotBefore is { } at ? $"waits for parts until {Time(at, zone)}" : null,
        ];
        return Words.List(parts.OfType<string>().DefaultIfEmpty("reported without a delay"));
    }

    private static string Terms(OrderChanged change, DateTimeZone? zone)
    {
        string?[] parts =
        [
            change.Release is { } release ? release.To is { } from ? $"release {Time(from, zone)}" : "no release date" : null,
            change.Due is { } due ? due.To is { } by ? $"due {Time(by, zone)}" : "no due date" : null,
            change.Weight is { } weight ? $"weight {Words.Number(weight.To ?? 1)}" : null,
            change.MaxParallel is { } space
                ? space.To is { } most
                    ? $"{Words.Count(most, "task")} at once"
                    : "no limit on floor space"
                : null,
        ];
        return Listed(parts);
    }

    private static string Fields(TaskChanged change)
    {
        var task = change.Values;
        var hours = task.Modes is [var only] ? only.Hours : task.WorkHours;
        string?[] parts =
        [
            change.Gives(TaskFields.Name) ? "name" : null,
            change.Gives(TaskFields.After) ? "predecessors" : null,
            hours is { } whole ? $"{Words.Hours(whole)}{(task.WorkHours is null ? "" : " of work")}" : null,
            task.Modes.Count > 1 ? Words.Count(task.Modes.Count, "mode") : null,
            change.Gives(TaskFields.MinCrew) || change.Gives(TaskFields.MaxCrew) || change.Gives(TaskFields.Needs) ? "crew" : null,
            change.Gives(TaskFields.Equipment) ? "equipment" : null,
            change.Gives(TaskFields.Handover) ? $"handover {FieldWords.Handover(task) ?? FieldWords.ByTheShop}" : null,
        ];
        return Listed(parts);
    }

    private static string Fields(WorkerChanged change) => Listed(
    [
        change.Gives(WorkerFields.Name) ? "name" : null,
        change.Gives(WorkerFields.Grade) ? $"grade {change.Values.Grade}" : null,
        change.Gives(WorkerFields.Calendar) ? change.Values.Calendar is { } name ? $"calendar {name}" : "the shop's calendar" : null,
        change.Gives(WorkerFields.Skills) ? change.Values.Skills is [_, ..] skills ? $"skills {Words.List(skills)}" : "no skills" : null,
    ]);

    private static string Listed(string?[] parts) =>
        parts.Any(part => part is not null) ? $": {string.Join(", ", parts.OfType<string>())}" : "";

    private static string Until(Moment? end, DateTimeZone? zone) => end is { } at ? $"until {Time(at, zone)}" : "until further notice";

    private static string Crew(IReadOnlyList<string>? workers) => workers is { Count: > 0 } ? $" with {Words.List(workers)}" : "";

    private static string Time(Moment moment, DateTimeZone? zone) => (zone, moment.Offset) switch
    {
        ({ } shop, _) => Words.Time(moment.In(shop), shop),
        (_, { } offset) => $"{Words.Time(moment.Local)} UTC{(offset == Offset.Zero ? "" : offset.ToString())}",
        _ => Words.Time(moment.Local),
    };

    /// <summary>Summaries go to logs and terminals, where a sender's line breaks and escapes must not act.</summary>
    private static string OneLine(string text)
    {
        var cut =
            text.Length <= MostLetters ? text : $"{text[..(char.IsLowSurrogate(text[MostLetters]) ? MostLetters - 1 : MostLetters)]}…";
        return string.Concat(cut.Select(letter => char.IsControl(letter) || letter is '\u2028' or '\u2029' ? ' ' : letter));
    }
}
