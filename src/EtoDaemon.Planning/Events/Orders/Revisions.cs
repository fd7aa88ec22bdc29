using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Events;

/// <summary>The order as it should be now.</summary>
/// <param name="LeftOut">The fields that keep the value they have, whatever <paramref name="Order"/> says.</param>
internal sealed record OrderRevised(OrderSpec Order, OrderFields LeftOut = OrderFields.None) : EventData(EventTypes.OrderRevised)
{
    /// <summary>A revision that leaves out each field in which the order has no value of its own.</summary>
    public static OrderRevised Of(OrderSpec order) => new(
        order,
        (order.Name is null ? OrderFields.Name : 0)
        | (order.Release is null ? OrderFields.Release : 0)
        | (order.Due is null ? OrderFields.Due : 0)
        | (order.Weight == 1 ? OrderFields.Weight : 0)
        | (order.MaxParallel is null ? OrderFields.MaxParallel : 0)
        | (order.Equipment.Count == 0 ? OrderFields.Equipment : 0)
        | (order.Budgets.Count == 0 ? OrderFields.Budgets : 0));

    public bool Gives(OrderFields field) => !LeftOut.HasFlag(field);

    public OrderSpec AppliedTo(OrderSpec old) => Order with
    {
        Name = Gives(OrderFields.Name) ? Order.Name : old.Name,
        Release = Gives(OrderFields.Release) ? Order.Release : old.Release,
        Due = Gives(OrderFields.Due) ? Order.Due : old.Due,
        Weight = Gives(OrderFields.Weight) ? Order.Weight : old.Weight,
        MaxParallel = Gives(OrderFields.MaxParallel) ? Order.MaxParallel : old.MaxParallel,
        Equipment = Gives(OrderFields.Equipment) ? Order.Equipment : old.Equipment,
        Budgets = Gives(OrderFields.Budgets) ? Order.Budgets : old.Budgets,
    };
}

/// <summary>Replaces the <paramref name="Given"/> fields of the task that <paramref name="Values"/> names.</summary>
internal sealed record TaskChanged(string Order, TaskSpec Values, TaskFields Given) : EventData(EventTypes.TaskChanged)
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
}

internal sealed record TaskRemoved(string Order, string Task) : TaskEvent(EventTypes.TaskRemoved, Order, Task);

/// <summary>Named as in JSON, apart from the first letter.</summary>
[Flags]
internal enum OrderFields
{
    None = 0,
    Name = 1,
    Release = 2,
    Due = 4,
    Weight = 8,
    MaxParallel = 16,
    Equipment = 32,
    Budgets = 64,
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
