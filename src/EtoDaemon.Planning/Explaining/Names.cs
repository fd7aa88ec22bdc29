using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Explaining;

/// <summary>How messages call workers and tasks: by name where there is one, with the id where two share it.</summary>
internal sealed class Names(ShopSetup setup)
{
    private readonly Dictionary<string, Dictionary<string, string>> _tasksOf = [];

    private Dictionary<string, string> Workers => field ??= Distinct(setup.Workers, worker => (worker.Id, worker.Name), "");

    public string OfWorker(string id) => Workers.GetValueOrDefault(id, id);

    /// <summary>For a message about the same order.</summary>
    public string OfTask(OrderFacts order, string id) => TasksOf(order).GetValueOrDefault(id, id);

    /// <summary>With its order: <c>T-7 "Balance rotor"</c>, or <c>T-7/balance</c> where it has no name.</summary>
    public string InFull(OrderFacts order, string id) =>
        TasksOf(order).TryGetValue(id, out var name) ? $"{order.Id} {name}" : $"{order.Id}/{id}";

    public string InFull(NetworkTask task) => InFull(task.Order, task.Row.Task);

    private static Dictionary<string, string> Distinct<T>(IEnumerable<T> all, Func<T, (string Id, string? Name)> identity, string quote)
    {
        var names = new Dictionary<string, string>();
        var firstWith = new Dictionary<string, string>();
        foreach (var (id, name) in all.Select(identity))
        {
            // Someone without a name goes by their id, which may be another's name.
            var isNamed = !string.IsNullOrWhiteSpace(name);
            if (isNamed)
            {
                names[id] = $"{quote}{name}{quote}";
            }

            if ((isNamed || quote.Length == 0) && !firstWith.TryAdd(isNamed ? name! : id, id))
            {
                var shared = isNamed ? name! : id;
                foreach (var namesake in new[] { firstWith[shared], id }.Where(names.ContainsKey))
                {
                    names[namesake] = $"{quote}{shared}{quote} ({namesake})";
                }
            }
        }

        return names;
    }

    private Dictionary<string, string> TasksOf(OrderFacts order) => _tasksOf.TryGetValue(order.Id, out var names)
        ? names
        : _tasksOf[order.Id] = Distinct(order.Tasks, task => (task.Id, task.Spec.Name), "\"");
}
