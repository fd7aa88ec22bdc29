using EtoDaemon.Planning.Contracts;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>
/// The order as it should be now. Tasks keep their progress. A field that is left out keeps its value, and null clears it.
/// </summary>
/// <param name="LeftOut">The fields that keep the value they have, whatever <paramref name="Order"/> says.</param>
[Event("eto.order.revised")]
internal sealed record OrderRevised([Revised(typeof(OrderFields))] OrderSpec Order, [NotInJson] OrderFields LeftOut = OrderFields.None)
    : EventData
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

    public override FoldStep Apply(ShopState state, LedgerEntry entry) => RevisionFold.Revise(state, this, entry);

    public override Rank RankAt(ShopState before) => Rank.Revising;

    public override string Tell(EventWords words) => $"order {Order.Id} revised, listing {Words.Count(Order.Tasks.Count, "task")}";

    public override CauseDetail About(DateTimeZone zone) => new() { Order = Order.Id };
}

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
