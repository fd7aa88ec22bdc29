using System.Text.Json;

namespace EtoDaemon.Formats.Json;

/// <summary>A revised order, a changed task or worker. A field that is left out keeps its value, and one that is null loses it.</summary>
internal static class RevisionJson
{
    /// <summary>Those of the enum's fields that were sent, or those that were not.</summary>
    public static T FieldsOf<T>(Members members, bool areSent)
        where T : struct, Enum => (T)(object)Each<T>().Where(one => members.Sent(NameOf(one)) is not null == areSent)
            .Sum(one => (int)(object)one);

    /// <summary>Writes the members without the optional ones that are not given, and a null for each given one that they lack.</summary>
    public static void WriteOnly<T>(Utf8JsonWriter json, Action<Utf8JsonWriter> writeWhole, Func<T, bool> isGiven)
        where T : struct, Enum
    {
        using var whole = JsonDocument.Parse(JsonText.Write(writeWhole));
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

    private static IEnumerable<T> Each<T>()
        where T : struct, Enum => Enum.GetValues<T>().Skip(1);

    private static string NameOf<T>(T field)
        where T : struct, Enum => JsonNamingPolicy.CamelCase.ConvertName(field.ToString());
}

internal static partial class OrderRevisedJson
{
    public static OrderRevised Read(Members order) =>
        new(OrderSpecJson.Read(order), RevisionJson.FieldsOf<OrderFields>(order, areSent: false));

    public static void WriteMembers(Utf8JsonWriter json, OrderRevised revised) =>
        RevisionJson.WriteOnly<OrderFields>(json, whole => OrderSpecJson.Write(whole, revised.Order), revised.Gives);
}

internal static partial class TaskChangedJson
{
    public static TaskChanged Read(Field field)
    {
        // This type is no older than handover, so no release ignored it here.
        var task = field.Object(Fields, [.. Lenient.Except(["handover"])]);
        var values = TaskSpecJson.Read(task, isWhole: false);

        // Beside modes they were ignored.
        var none = TaskSpecJson.Usual;
        return new TaskChanged(
            task.Required("order").Id(),
            values.Modes.Count > 0 ? values with { Needs = none.Needs, Equipment = none.Equipment } : values,
            RevisionJson.FieldsOf<TaskFields>(task, areSent: true));
    }

    public static void WriteMembers(Utf8JsonWriter json, TaskChanged changed)
    {
        json.Put("order", changed.Order);
        RevisionJson.WriteOnly<TaskFields>(json, whole => TaskSpecJson.Write(whole, changed.Values), changed.Gives);
    }
}

internal static partial class WorkerChangedJson
{
    public static WorkerChanged Read(Field field)
    {
        // This type is no older than those two fields, so no release ignored them here.
        var worker = field.Object(Fields, [.. Lenient.Except(["calendar", "skills"])]);
        worker.Sent("grade")?.RefuseIf(worker["grade"] is null ? "is empty, but a worker needs a grade; leave it out to keep it" : null);
        return new WorkerChanged(WorkerJson.ReadChange(worker), RevisionJson.FieldsOf<WorkerFields>(worker, areSent: true));
    }

    public static void WriteMembers(Utf8JsonWriter json, WorkerChanged changed) =>
        RevisionJson.WriteOnly<WorkerFields>(json, whole => WorkerJson.Write(whole, changed.Values), changed.Gives);
}
