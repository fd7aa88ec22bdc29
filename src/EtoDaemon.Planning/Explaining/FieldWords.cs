using System.Globalization;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Explaining;

/// <summary>A field of an order or a task in words. Values that differ in their effect have different words.</summary>
/// <param name="Field">Its name for programs.</param>
/// <param name="Value">Null where it has none, or the usual one.</param>
internal sealed record FieldWords(string Field, string Label, string? Value, string Usual = "none")
{
    public const string PercentDone = "percentDone";

    public string Shown => Value ?? Usual;

    public static List<FieldWords> Of(OrderFacts order, DateTimeZone zone) =>
    [
        new("name", "name", Quoted(order.Placed.Name)),
        new("release", "release", Time(order.Release, zone)),
        new("due", "due", Time(order.Due, zone)),
        new("weight", "weight", order.Weight == 1 ? null : Exact(order.Weight), "1"),
        new("maxParallel", "max parallel", Exact(order.MaxParallel)),
        new("equipment", "own equipment", Amounts(order.Placed.Equipment)),
        new("budgets", "budgets", Amounts(order.Placed.Budgets)),
        new("hold", "hold", order.Hold is not { } hold ? null : $"until {Time(hold.Until, zone) ?? "it is resumed"}"),
    ];

    public static List<FieldWords> Of(TaskFacts task, DateTimeZone zone) =>
    [
        new("name", "name", Quoted(task.Spec.Name)),
        new("work", "work", Work(task.Spec)),
        new("minCrew", "min crew", Exact(task.Spec.MinCrew)),
        new("maxCrew", "max crew", Exact(task.Spec.MaxCrew)),
        new("handover", "handover", EventWords.Handover(task.Spec), EventWords.ByTheShop),
        new("after", "after", Joined(task.Spec.AllLinks.Select(AsInSheet).Distinct().Order(StringComparer.Ordinal))),
        new("status", "status", Status(task), "not started"),
        new(PercentDone, "progress", task.ShareLeft == 1 ? null : Percent(task), "0%"),
        new("delay", "reported", Delay(task, zone), "no delay"),
        new("pin", "pin", task.Pin is not { } pin ? null : Time(pin.Start, zone) + (pin.Mode is { } mode ? $" in mode {mode}" : "")),
    ];

    public static string Percent(TaskFacts task) => $"{Exact(100 * (1 - task.ShareLeft))}%";

    private static string? Status(TaskFacts task) =>
        task.Completed is not null ? "done" : task.Started is not null ? "running" : task.Paused is not null ? "paused" : null;

    private static string? Delay(TaskFacts task, DateTimeZone zone) => Joined(
    [
        task.Remaining is { } remaining ? $"{Words.Number(remaining.Minutes / 60.0)} h left" : null,
        task.ExtraMinutes == 0 ? null : $"{Words.Number(task.ExtraMinutes / 60.0)} h extra",
        task.NotBefore is null ? null : $"not before {Time(task.NotBefore, zone)}",
    ]);

    private static string Work(TaskSpec task) => task.WorkHours is { } hours
        ? $"{Exact(hours)} work hours{Part(" with at least ", Amounts(task.Needs))}{Part(", holding ", Amounts(task.Equipment))}"
        : string.Join(", or ", task.Modes.Select(mode => $"{Exact(mode.Hours)} h{(mode.Elapsed ? " round the clock" : "")}"
            + $"{Part(" with ", Amounts(mode.Crew))}{Part(", holding ", Amounts(mode.Equipment))}"
            + $"{Part(", spending ", Amounts(mode.Spend))}"));

    private static string AsInSheet(Link link) => (link.Order is null ? link.Task : $"{link.Order}/{link.Task}")
        + (link.Type == LinkType.FinishStart ? "" : $" {(link.IsFromStart ? 'S' : 'F')}{(link.IsToStart ? 'S' : 'F')}")
        + (link.LagHours == 0 ? "" : $"{(link.LagHours > 0 ? "+" : "")}{Exact(link.LagHours)}{(link.Elapsed ? "eh" : "h")}");

    private static string? Amounts<T>(IReadOnlyDictionary<string, T> amounts)
        where T : IFormattable => Joined(amounts.OrderBy(each => each.Key, StringComparer.Ordinal)
            .Select(each => $"{each.Value.ToString("0.######", CultureInfo.InvariantCulture)} {each.Key}"));

    private static string? Time(Instant? time, DateTimeZone zone) => time is { } known ? Words.Time(known, zone) : null;

    private static string? Exact(double? number) => number?.ToString("0.####", CultureInfo.InvariantCulture);

    private static string? Quoted(string? name) => name is null ? null : $"\"{name}\"";

    private static string Part(string lead, string? text) => text is null ? "" : lead + text;

    private static string? Joined(IEnumerable<string?> parts) => string.Join(", ", parts.OfType<string>()) is [_, ..] text ? text : null;
}
