namespace EtoDaemon.Formats.Json;

internal static partial class OrderSpecJson
{
    /// <param name="seen">The ids of the orders before it in the same file.</param>
    public static OrderSpec Read(Members order, HashSet<string>? seen = null)
    {
        var id = order.Required("order").UniqueId(seen);
        var taskIds = new HashSet<string>();
        var readMode = ModeSpecJson.Reader();
        var listed = order.Required("tasks");
        var tasks = listed.List(
            task => TaskSpecJson.Read(task.Object(TaskSpecJson.Fields, TaskSpecJson.Lenient), taskIds, readMode), Limits.TasksPerOrder);
        listed.RefuseIf(tasks.Count == 0 ? "needs at least one task" : null);
        var spec = ReadRest(order, id, tasks.ConvertAll(task => task.Within(id, taskIds.Contains)));
        order["budgets"]?.WarnIf(BudgetMismatch(spec));
        return spec;
    }

    private static partial OrderSpec ReadRest(Members order, string id, IReadOnlyList<TaskSpec> tasks);

    // Either alone is ordinary. Together they suggest one name in two spellings, and so a cap that holds nothing.
    private static string? BudgetMismatch(OrderSpec order)
    {
        var spent = order.Tasks.SelectMany(task => task.Modes).SelectMany(mode => mode.Spend.Keys).ToHashSet();
        return order.Budgets.Keys.FirstOrDefault(name => !spent.Contains(name)) is { } unused
            && spent.FirstOrDefault(name => !order.Budgets.ContainsKey(name)) is { } uncapped
            ? $"caps {UserText.Quote(unused)}, which no mode spends, and not {UserText.Quote(uncapped)}, which one does"
            : null;
    }
}

internal static partial class ModeSpecJson
{
    /// <summary>For the modes of one order.</summary>
    public static Func<Field, ModeSpec> Reader()
    {
        Func<Field, IReadOnlyDictionary<string, int>> crew = new UnitMaps(Limits.Crew).Read;
        Func<Field, IReadOnlyDictionary<string, int>> equipment = new UnitMaps(Limits.Units).Read;
        return field =>
        {
            var members = field.Object(Fields, Lenient);
            var mode = ReadRest(members, crew, equipment);
            if (!mode.Elapsed || mode.Crew.Values.All(places => places == 0))
            {
                return mode;
            }

            members["elapsed"]!.WarnIf("was ignored: a mode with a crew runs in working time. Make the wait a task of its own");
            return mode with { Elapsed = false };
        };
    }

    private static partial ModeSpec ReadRest(
        Members mode, Func<Field, IReadOnlyDictionary<string, int>> crew, Func<Field, IReadOnlyDictionary<string, int>> equipment);
}
