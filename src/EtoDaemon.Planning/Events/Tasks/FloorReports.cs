using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Contracts;
using EtoDaemon.Planning.Plans;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>Started at the event's time. What is left out is taken once from the published plan.</summary>
/// <param name="Mode">From 1.</param>
[Event("eto.task.started")]
internal sealed record TaskStarted(
    string Order, string Task, [Count(1, Limits.ModesPerTask)] int? Mode = null, [Crew] IReadOnlyList<string>? Workers = null)
    : TaskEvent(Order, Task)
{
    public override Rank RankAt(ShopState before) => Rank.Start;

    public override string Tell(EventWords words) => $"{words.Task(this)} started{words.With(Workers)}";

    public override IReadOnlyList<string> NamedWorkers() => Workers ?? [];
}

/// <summary>The task takes longer, or cannot start yet.</summary>
/// <param name="ExtraHours">Added to its duration.</param>
/// <param name="RemainingHours">For a running task: its end is this long after the event's time.</param>
/// <param name="NotBefore">When its parts arrive.</param>
[Event("eto.task.delayed")]
internal sealed record TaskDelayed(
    string Order, string Task, [Hours] double? ExtraHours = null, [Hours] double? RemainingHours = null, Moment? NotBefore = null,
    [Remark] string? Reason = null)
    : TaskEvent(Order, Task)
{
    /// <summary>The reason of a <see cref="NotBefore"/> that comes from a file.</summary>
    public const string FileConstraint = "constraint in MS Project";

    public override bool SaysNothing() => ExtraHours is null && RemainingHours is null && NotBefore is null;

    public override string Tell(EventWords words)
    {
        string?[] parts =
        [
            RemainingHours is { } remaining ? $"needs {(remaining == 0 ? "no more time" : $"{Words.Hours(remaining)} more")}" : null,
            ExtraHours is { } extra and not 0 ? $"{(extra < 0 ? "shortened" : "delayed")} {Words.Hours(Math.Abs(extra))}" : null,
            NotBefore is null ? null : $"waits for parts {words.Until(NotBefore)}",
        ];
        return $"{words.Task(this)} {Words.List(parts.OfType<string>().DefaultIfEmpty("reported without a delay"))}{Words.Because(Reason)}";
    }

    public override CauseDetail About(DateTimeZone zone) =>
        base.About(zone) with { ExtraHours = ExtraHours, Until = NotBefore?.In(zone), Reason = Reason };
}

/// <summary>From the event's time on, what is left is that share of its hours. A running task keeps its crew.</summary>
/// <param name="IsImported">It is from a file, and has no effect where it repeats the last such figure, or the floor is further.</param>
[Event("eto.task.progressed")]
internal sealed record TaskProgressed(string Order, string Task, [Percent] double PercentDone, [Named("imported")] bool IsImported = false)
    : TaskEvent(Order, Task)
{
    public override string Tell(EventWords words) => $"{words.Task(this)} is {Words.Number(PercentDone)}% done";

    public override string TellMany(int count) => Words.Count(count, "progress report");

    public override CauseDetail About(DateTimeZone zone) => base.About(zone) with { PercentDone = PercentDone };
}

/// <summary>Frees its crew. The rest of the task is planned again.</summary>
[Event("eto.task.paused")]
internal sealed record TaskPaused(string Order, string Task, [Percent] double PercentDone, Moment? NotBefore = null)
    : TaskEvent(Order, Task)
{
    public override Rank RankAt(ShopState before) =>
        before.Order(Order) is { } order && before.Task(order, Task)?.Started is not null ? Rank.PauseOfEarlierStart : Rank.Other;

    public override string Tell(EventWords words) =>
        $"{words.Task(this)} paused at {Words.Number(PercentDone)}%{(NotBefore is null ? "" : $" {words.Until(NotBefore)}")}";

    public override CauseDetail About(DateTimeZone zone) =>
        base.About(zone) with { PercentDone = PercentDone, Until = NotBefore?.In(zone) };
}

/// <summary>Done at the event's time, with or without a start.</summary>
[Event("eto.task.completed")]
internal sealed record TaskCompleted(string Order, string Task) : TaskEvent(Order, Task)
{
    public override Rank RankAt(ShopState before) => Rank.Completion;

    public override string Tell(EventWords words) => $"{words.Task(this)} completed";
}
