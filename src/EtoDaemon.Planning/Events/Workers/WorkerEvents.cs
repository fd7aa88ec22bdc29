using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Contracts;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>Replaces the fields that it names, and null clears one. An unknown worker joins the shop, and needs a grade.</summary>
[Event("eto.worker.changed")]
internal sealed record WorkerChanged([Revised(typeof(WorkerFields))] Worker Values, [NotInJson] WorkerFields Given) : EventData
{
    public bool Gives(WorkerFields field) => Given.HasFlag(field);

    public override bool SaysNothing() => Given == WorkerFields.None;

    public override FoldStep Apply(ShopState state, LedgerEntry entry) => WorkerFold.Change(state, this, entry.At);

    public override string Tell(EventWords words) => $"worker {words.Worker(Values.Id)} changed" + EventWords.Listed(
        Gives(WorkerFields.Name) ? "name" : null,
        Gives(WorkerFields.Grade) ? $"grade {Values.Grade}" : null,
        Gives(WorkerFields.Calendar) ? Values.Calendar is { } name ? $"calendar {name}" : "the shop's calendar" : null,
        Gives(WorkerFields.Skills) ? Values.Skills.Count > 0 ? $"skills {Words.List(Values.Skills)}" : "no skills" : null);

    public override CauseDetail About(DateTimeZone zone) => new() { Worker = Values.Id };

    public override IReadOnlyList<string> NamedWorkers() => [Values.Id];
}

/// <inheritdoc cref="OrderFields"/>
[Flags]
internal enum WorkerFields
{
    None = 0,
    Name = 1,
    Grade = 2,
    Calendar = 4,
    Skills = 8,
}

/// <summary>The worker leaves the shop and gets no more work.</summary>
[Event("eto.worker.left")]
internal sealed record WorkerLeft(string Worker) : WorkerEvent(Worker)
{
    public override FoldStep Apply(ShopState state, LedgerEntry entry) => WorkerFold.Leave(state, Worker, entry.At);

    public override string Tell(EventWords words) => $"{Worker} left the shop";
}

/// <summary>More working time for one worker.</summary>
/// <param name="From">With a time of day.</param>
/// <param name="Until">With a time of day.</param>
[Event("eto.worker.overtime")]
internal sealed record WorkerOvertime(string Worker, Moment From, Moment Until) : WorkerEvent(Worker)
{
    public override FoldStep Apply(ShopState state, LedgerEntry entry) => OvertimeFold.Add(state, this, entry.At);

    public override string Tell(EventWords words) => $"{words.Worker(Worker)} works overtime from {words.Time(From)} {words.Until(Until)}";

    public override string TellMany(int count) => Words.Count(count, "overtime report");

    public override CauseDetail About(DateTimeZone zone) => base.About(zone) with { From = From.In(zone), Until = Until.In(zone) };
}

/// <summary>A worker is away.</summary>
/// <param name="Until">Without it, each plan assumes 24 more hours, and warns.</param>
[Event("eto.worker.absent")]
internal sealed record WorkerAbsent(string Worker, Moment From, [EndTime] Moment? Until) : WorkerEvent(Worker)
{
    /// <summary>Whether <see cref="From"/> came without a time of day. It is then that day's midnight.</summary>
    [NotInJson]
    public bool FromIsDate { get; init; }

    /// <summary>Whether <see cref="Until"/> came without a time of day. It is then the midnight after that day.</summary>
    [NotInJson]
    public bool UntilIsDate { get; init; }

    public override FoldStep Apply(ShopState state, LedgerEntry entry) => AbsenceFold.Add(state, this, entry.At);

    public override string Tell(EventWords words)
    {
        var from = FromIsDate ? Words.Date(From.Local.Date) : words.Time(From);
        var until = UntilIsDate && Until is { } back ? $"to {Words.Date(back.Local.Date.PlusDays(-1))}" : words.Until(Until);
        return $"{words.Worker(Worker)} absent from {from} {until}";
    }

    public override string TellMany(int count) => Words.Count(count, "absence");

    public override CauseDetail About(DateTimeZone zone) => base.About(zone) with { From = From.In(zone), Until = Until?.In(zone) };
}

/// <summary>Ends, at the event's time, each absence of the worker that has begun.</summary>
[Event("eto.worker.returned")]
internal sealed record WorkerReturned(string Worker) : WorkerEvent(Worker)
{
    public override FoldStep Apply(ShopState state, LedgerEntry entry) => AbsenceFold.Return(state, Worker, entry.At);

    public override string Tell(EventWords words) => $"{words.Worker(Worker)} returned";
}
