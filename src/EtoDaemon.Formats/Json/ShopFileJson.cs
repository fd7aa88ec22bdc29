namespace EtoDaemon.Formats.Json;

/// <summary>A shop file: a shop's set-up with its id, a start and its orders.</summary>
internal static class ShopFileJson
{
    /// <param name="defaultShop">The shop's id where the file gives none.</param>
    /// <exception cref="InputException">With every error in the file.</exception>
    public static ShopFile Read(
        ReadOnlyMemory<byte> bytes, string defaultShop, Findings findings) => JsonText.ReadFile(bytes, findings, root =>
    {
        var file = root.Object([.. ShopSetupJson.Fields, "shop", "start", "orders", "$schema"], ShopSetupJson.Lenient);
        var seen = new HashSet<string>();
        var stated = new Dictionary<string, OrderFields>();
        OrderSpec ReadOrder(Field field)
        {
            var members = field.Object(OrderSpecJson.Fields, OrderSpecJson.Lenient);
            var order = OrderSpecJson.Read(members, seen);
            stated[order.Id] = RevisionJson.FieldsOf<OrderFields>(members, areSent: true);
            return order;
        }

        var hasSetup = ShopSetupJson.Fields.Except(ShopSetupJson.Lenient).Any(name => name != "name" && file[name] is not null);
        if (!hasSetup && file["orders"] is null && file["shop"] is null)
        {
            root.Refuse("is not a shop file: it has no shop, workers or orders");
        }

        foreach (var name in hasSetup ? [] : ShopSetupJson.Lenient.Prepend("name"))
        {
            file[name]?.Ignore("was ignored: it is part of a set-up, and the file has none");
        }

        return new ShopFile(
            file["shop"] is { } shop ? ReadShopId(shop) : defaultShop,
            file["start"]?.Time(),
            hasSetup ? ShopSetupJson.Read(file) : null,
            file["orders"]?.List(ReadOrder, Limits.OrdersPerFile) ?? [])
        {
            StatedFields = stated,
        };
    });

    public static byte[] ToBytes(ShopFile file, bool indented = false) => JsonText.Write(
        json =>
        {
            json.WriteStartObject();
            json.Put("shop", file.Shop);
            json.Put("start", file.Start is { } start ? TimeText.Format(start) : null);
            if (file.Setup is not null)
            {
                ShopSetupJson.WriteMembers(json, file.Setup);
            }

            json.WriteStartArray("orders");
            file.Orders.ToList().ForEach(order => OrderSpecJson.Write(json, order));
            json.WriteEndArray();
            json.WriteEndObject();
        },
        indented);

    public static string ReadShopId(Field field)
    {
        var shop = field.Text().Trim();
        field.RefuseIf(UserText.ShopIdFault(shop));
        return shop;
    }
}
