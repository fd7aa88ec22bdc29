using System.Collections.ObjectModel;
using System.Text.Json;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Formats.Json;

/// <summary>An order and its tasks, in events and in a shop file.</summary>
internal static class OrderJson
{
    public static readonly string[] Fields = ["order", "name", "release", "due", "weight", "maxParallel", "equipment", "budgets", "tasks"];

    public static readonly string[] TaskFields =
        ["task", "name", "after", "modes", "workHours", "minCrew", "maxCrew", "needs", "equipment", "handover"];

    public static readonly string[] LenientTaskFields = ["handover"];

    private static readonly string[] ModeFields = ["hours", "crew", "equipment", "spend", "elapsed"];
    private static readonly string[] LenientModeFields = ["elapsed"];

    /// <param name="seen">The ids of the orders before it in the same file.</param>
    public static OrderSpec Read(Field field, HashSet<string> seen) => Read(field.Object(Fields), seen);

    public static OrderSpec Read(Members order, HashSet<string> seen)
    {
        var id = ShopJson.UniqueId(order.Required("order"), seen);
        var (taskIds, readMode) = (new HashSet<string>(), ModeReader());
        var listed = order.Required("tasks");
        var tasks = listed.List(
            task => ReadTask(task, task.Object(TaskFields, LenientTaskFields), taskIds, readMode), Limits.TasksPerOrder);
        listed.RefuseIf(tasks.Count == 0 ? "needs at least one task" : null);
        var spec = new OrderSpec
        {
            Id = id,
            Name = order["name"]?.Remark(),
            Release = order["release"]?.Time(),
            Due = order["due"]?.Time(BareDate.LastMinute),
            Weight = order["weight"] is { } weight ? ReadWeight(weight) : 1,
            MaxParallel = order["maxParallel"] is { } most ? ReadMaxParallel(most) : null,
            Equipment = ReadUnits(order["equipment"], Limits.Units),
            Budgets = ReadAmounts(order["budgets"]),
            Tasks = tasks.ConvertAll(task => task.Within(id, taskIds.Contains)),
        };
        order["budgets"]?.WarnIf(BudgetMismatch(spec));
        return spec;
    }

    /// <param name="isWhole">False for some fields of a task, which need not say how much work it is.</param>
    public static TaskSpec ReadTask(
        Field field, Members task, HashSet<string> seen, Func<Field, ModeSpec>? readMode = null, bool isWhole = true)
    {
        var errors = field.Findings.ErrorCount;
        var id = ShopJson.UniqueId(task.Required("task"), seen);
        var (after, links) = LinkJson.Read(task["after"]);
        var spec = new TaskSpec
        {
            Id = id,
            Name = task["name"]?.Remark(),
            After = after,
            Links = links,
            Modes = task["modes"]?.List(readMode ?? ModeReader(), Limits.ModesPerTask) ?? [],
            WorkHours = task["workHours"]?.Hours(),
            MinCrew = task["minCrew"]?.Count(0, Limits.Crew),
            MaxCrew = task["maxCrew"]?.Count(0, Limits.Crew),
            Needs = ReadUnits(task["needs"], Limits.Crew),
            Equipment = ReadUnits(task["equipment"], Limits.Units),
            Handover = isWhole ? task["handover"]?.Leniently<bool?>(flag => flag.Flag()) : task["handover"]?.Flag(),
        };
        if (field.Findings.ErrorCount == errors && (isWhole || spec.Modes.Count > 0 || spec.WorkHours is not null))
        {
            CheckTask(field, task, spec);
        }

        return spec;
    }

    public static double ReadWeight(Field field)
    {
        var weight = field.Number(most: Limits.Weight);
        field.RefuseIf(weight > 0 ? null : "must be more than 0");
        return weight;
    }

    public static int ReadMaxParallel(Field field) => field.Count(1, Limits.TasksPerOrder);

    public static IReadOnlyDictionary<string, int> ReadUnits(Field? field, int most) =>
        field is null ? ReadOnlyDictionary<string, int>.Empty : field.Map(units => units.Count(0, most));

    public static void WriteMembers(Utf8JsonWriter json, OrderSpec order)
    {
        json.Put("order", order.Id);
        json.Put("name", order.Name);
        json.Put("release", order.Release);
        json.Put("due", order.Due);
        json.Put("weight", order.Weight == 1 ? null : order.Weight);
        json.Put("maxParallel", order.MaxParallel);
        json.PutMap("equipment", order.Equipment, json.WriteNumber);
        json.PutMap("budgets", order.Budgets, json.WriteNumber);
        json.PutObjects("tasks", order.Tasks, WriteTaskMembers);
    }

    public static void WriteTaskMembers(Utf8JsonWriter json, TaskSpec task)
    {
        json.Put("task", task.Id);
        json.Put("name", task.Name);
        LinkJson.Write(json, task.After, task.Links);
        json.Put("workHours", task.WorkHours);
        json.Put("minCrew", task.MinCrew);
        json.Put("maxCrew", task.MaxCrew);
        json.PutMap("needs", task.Needs, json.WriteNumber);
        json.PutMap("equipment", task.Equipment, json.WriteNumber);
        json.Put("handover", task.Handover);
        json.PutObjects("modes", task.Modes.Count > 0 ? task.Modes : null, (_, mode) =>
        {
            json.Put("hours", mode.Hours);
            json.PutIfTrue("elapsed", mode.Elapsed);
            json.PutMap("crew", mode.Crew, json.WriteNumber);
            json.PutMap("equipment", mode.Equipment, json.WriteNumber);
            json.PutMap("spend", mode.Spend, json.WriteNumber);
        });
    }

    // Either alone is ordinary. Together they suggest one name in two spellings, and so a cap that holds nothing.
    private static string? BudgetMismatch(OrderSpec order)
    {
        var spent = order.Tasks.SelectMany(task => task.Modes).SelectMany(mode => mode.Spend.Keys).ToHashSet();
        return order.Budgets.Keys.FirstOrDefault(name => !spent.Contains(name)) is { } unused
            && spent.FirstOrDefault(name => !order.Budgets.ContainsKey(name)) is { } uncapped
            ? $"caps {UserText.Quote(unused)}, which no mode spends, and not {UserText.Quote(uncapped)}, which one does"
            : null;
    }

    private static void CheckTask(Field field, Members task, TaskSpec spec)
    {
        if ((spec.Modes.Count > 0) == spec.WorkHours.HasValue)
        {
            var fault = spec.WorkHours is null ? "needs modes or workHours" : "has both modes and workHours; give one";
            field.Findings.Error($"{field.Path}: task {UserText.Quote(spec.Id)} {fault}");
        }
        else if (spec.WorkHours is null)
        {
            (spec.Needs.Count > 0 ? task["needs"] : null)?.Ignore("was ignored: a task with modes gives each mode a crew");
            (spec.Equipment.Count > 0 ? task["equipment"] : null)?.Ignore("was ignored: a task with modes gives each mode its equipment");
        }
        else
        {
            const string Fault = "must be 1 or more for a task with workHours";
            task["minCrew"]?.RefuseIf(spec.MinCrew == 0 ? Fault : null);
            task["maxCrew"]?.RefuseIf(spec.MaxCrew == 0 ? Fault : null);
        }

        task["maxCrew"]?.RefuseIf(spec.MaxCrew < spec.MinCrew ? $"is less than minCrew {spec.MinCrew}" : null);
    }

    private static Func<Field, ModeSpec> ModeReader()
    {
        var (crews, equipment) = (new UnitMaps(Limits.Crew), new UnitMaps(Limits.Units));
        return field =>
        {
            var mode = field.Object(ModeFields, LenientModeFields);
            var spec = new ModeSpec
            {
                Hours = mode.Required("hours").Hours(),
                Crew = crews.Read(mode["crew"]),
                Equipment = equipment.Read(mode["equipment"]),
                Spend = ReadAmounts(mode["spend"]),
            };
            return mode["elapsed"] is { } elapsed ? spec with { Elapsed = ReadElapsed(elapsed, spec) } : spec;
        };
    }

    private static bool ReadElapsed(Field field, ModeSpec mode)
    {
        var (isElapsed, hasCrew) = (field.Leniently(flag => flag.Flag()), mode.Crew.Values.Any(places => places > 0));
        field.WarnIf(isElapsed && hasCrew ? "was ignored: a mode with a crew runs in working time. Make the wait a task of its own" : null);
        return isElapsed && !hasCrew;
    }

    private static IReadOnlyDictionary<string, decimal> ReadAmounts(Field? field) =>
        field is null ? ReadOnlyDictionary<string, decimal>.Empty : field.Map(amount => amount.Amount());
}
