using EtoDaemon.Planning.Contracts;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>Replaces the fields that it names, and null clears one. A running task keeps its start and crew.</summary>
[Event("eto.task.changed")]
internal sealed record TaskChanged(string Order, [Revised(typeof(TaskFields))] TaskSpec Values, [NotInJson] TaskFields Given)
    : OrderEvent(Order)
{
    public bool Gives(TaskFields field) => Given.HasFlag(field);

    /// <summary>Modes take the place of work content, with its needs and equipment, and the other way round.</summary>
    public TaskSpec AppliedTo(TaskSpec old)
    {
        if (Values.Modes.Count > 0)
        {
            old = old with { WorkHours = null, Needs = Values.Needs, Equipment = Values.Equipment };
        }

        return old with
        {
            Name = Gives(TaskFields.Name) ? Values.Name : old.Name,
            After = Gives(TaskFields.After) ? Values.After : old.After,
            Links = Gives(TaskFields.After) ? Values.Links : old.Links,
            Modes = Gives(TaskFields.Modes) || Values.WorkHours is not null ? Values.Modes : old.Modes,
            WorkHours = Gives(TaskFields.WorkHours) ? Values.WorkHours : old.WorkHours,
            MinCrew = Gives(TaskFields.MinCrew) ? Values.MinCrew : old.MinCrew,
            MaxCrew = Gives(TaskFields.MaxCrew) ? Values.MaxCrew : old.MaxCrew,
            Needs = Gives(TaskFields.Needs) ? Values.Needs : old.Needs,
            Equipment = Gives(TaskFields.Equipment) ? Values.Equipment : old.Equipment,
            Handover = Gives(TaskFields.Handover) ? Values.Handover : old.Handover,
        };
    }

    public override bool SaysNothing() => Given == TaskFields.None;

    public override string Tell(EventWords words) => $"{words.Task(Order, Values.Id)} changed" + EventWords.Listed(
        Gives(TaskFields.Name) ? "name" : null,
        Gives(TaskFields.After) ? "predecessors" : null,
        (Values.Modes is [var only] ? only.Hours : Values.WorkHours) is { } hours
            ? $"{Words.Hours(hours)}{(Values.WorkHours is null ? "" : " of work")}"
            : null,
        Values.Modes.Count > 1 ? Words.Count(Values.Modes.Count, "mode") : null,
        Gives(TaskFields.MinCrew) || Gives(TaskFields.MaxCrew) || Gives(TaskFields.Needs) ? "crew" : null,
        Gives(TaskFields.Equipment) ? "equipment" : null,
        Gives(TaskFields.Handover) ? $"handover {EventWords.Handover(Values) ?? EventWords.ByTheShop}" : null);

    public override CauseDetail About(DateTimeZone zone) => new() { Order = Order, Task = Values.Id };

    protected override FoldStep ApplyTo(OrderFacts order, ShopState state, LedgerEntry entry) =>
        TaskChangeFold.Apply(state, order, this, entry);
}

/// <inheritdoc cref="OrderFields"/>
[Flags]
internal enum TaskFields
{
    None = 0,
    Name = 1,
    After = 2,
    Modes = 4,
    WorkHours = 8,
    MinCrew = 16,
    MaxCrew = 32,
    Needs = 64,
    Equipment = 128,
    Handover = 256,
}
