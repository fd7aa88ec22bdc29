namespace EtoDaemon.Planning.Shops;

/// <summary>The units of one kind of equipment that an order draws on.</summary>
/// <param name="Owner">The order, or null for the shop's.</param>
internal readonly record struct EquipmentPool(string? Owner, string Name, int Units)
{
    /// <summary>An order's own equipment hides the shop's of the same name.</summary>
    public static EquipmentPool For(OrderFacts order, string name, ShopSetup setup) => order.Placed.Equipment.TryGetValue(name, out var own)
        ? new EquipmentPool(order.Id, name, own)
        : new EquipmentPool(null, name, setup.Equipment.GetValueOrDefault(name));
}
