using System.Text.Json;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Formats.Json;

/// <summary>A revised order, a changed task or worker. A field that is left out keeps its value, and one that is null loses it.</summary>
internal static class RevisionJson
{
    public static OrderRevised ReadOrder(Field field)
    {
        var order = field.Object(OrderJson.Fields);
        return new OrderRevised(OrderJson.Read(order, []), FieldsOf(order, areSent: false));
    }

    public static OrderFields FieldsOf(Members order, bool areSent) =>
        Each<OrderFields>().Where(one => order.Sent(NameOf(one)) is not null == areSent)
            .Aggregate(OrderFields.None, (all, one) => all | one);

    public static TaskChanged ReadTask(Field field)
    {
        var task = field.Object([.. OrderJson.TaskFields, "order"]);
        var values = OrderJson.ReadTask(field, task, [], isWhole: false);
        var given = Sent<TaskFields>(task).Aggregate(TaskFields.None, (all, one) => all | one);

        // Beside modes they were ignored.
        var none = new TaskSpec { Id = values.Id };
        return new TaskChanged(
            task.Required("order").Id(),
            values.Modes.Count > 0 ? values with { Needs = none.Needs, Equipment = none.Equipment } : values,
            given);
    }

    public static WorkerChanged ReadWorker(Field field)
    {
        var worker = field.Object(WorkerJson.Fields);
        worker.Sent("grade")?.RefuseIf(worker["grade"] is null ? "is empty, but a worker needs a grade; leave it out to keep it" : null);
        var values = new Worker(worker.Required("worker").Id(), worker["grade"]?.Id() ?? "", worker["name"]?.Remark())
        {
            Calendar = worker["calendar"]?.Id(),
            Skills = worker["skills"] is { } skills ? WorkerJson.ReadSkills(skills) : [],
        };
        return new WorkerChanged(values, Sent<WorkerFields>(worker).Aggregate(WorkerFields.None, (all, one) => all | one));
    }

    public static void Write(Utf8JsonWriter json, WorkerChanged changed) =>
        WriteOnly<WorkerFields>(json, inner => WorkerJson.WriteMembers(inner, changed.Values), changed.Gives);

    public static void Write(Utf8JsonWriter json, OrderRevised revised) =>
        WriteOnly<OrderFields>(json, inner => OrderJson.WriteMembers(inner, revised.Order), revised.Gives);

    public static void Write(Utf8JsonWriter json, TaskChanged changed)
    {
        json.Put("order", changed.Order);
        WriteOnly<TaskFields>(json, inner => OrderJson.WriteTaskMembers(inner, changed.Values), changed.Gives);
    }

    /// <summary>Writes the members without the optional ones that are not given, and a null for each given one that they lack.</summary>
    private static void WriteOnly<T>(Utf8JsonWriter json, Action<Utf8JsonWriter> writeMembers, Func<T, bool> isGiven)
        where T : struct, Enum
    {
        using var whole = JsonDocument.Parse(JsonText.Write(inner =>
        {
            inner.WriteStartObject();
            writeMembers(inner);
            inner.WriteEndObject();
        }));
        var unwritten = new OrderedDictionary<string, bool>(Each<T>().Select(one => KeyValuePair.Create(NameOf(one), isGiven(one))));
        foreach (var member in whole.RootElement.EnumerateObject())
        {
            if (!unwritten.Remove(member.Name, out var given) || given)
            {
                member.WriteTo(json);
            }
        }

        foreach (var (name, _) in unwritten.Where(field => field.Value))
        {
            json.WriteNull(name);
        }
    }

    private static IEnumerable<T> Sent<T>(Members members)
        where T : struct, Enum => Each<T>().Where(one => members.Sent(NameOf(one)) is not null);

    private static IEnumerable<T> Each<T>()
        where T : struct, Enum => Enum.GetValues<T>().Skip(1);

    private static string NameOf<T>(T field)
        where T : struct, Enum => JsonNamingPolicy.CamelCase.ConvertName(field.ToString());
}
