using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Events;

/// <summary>Finds what is wrong with an order's network of tasks. Nothing recurses, as a chain may be thousands long.</summary>
internal static class Precedence
{
    private const int MostNamed = 20;

    /// <summary>Null where the network is sound.</summary>
    public static string? FaultOf(OrderSpec order)
    {
        var tasks = new Dictionary<string, TaskSpec>(order.Tasks.Count);
        var repeated = order.Tasks.Where(task => !tasks.TryAdd(task.Id, task)).Select(task => $"\"{task.Id}\"").Distinct().ToList();
        if (repeated.Count > 0)
        {
            return $"data.tasks: order \"{order.Id}\" has more than one task {Join(", ", repeated)}. Give each task its own id.";
        }

        var unknown = order.Tasks
            .SelectMany(task => task.After.Where(id => !tasks.ContainsKey(id)).Select(id => $"\"{task.Id}\" is after \"{id}\""))
            .ToList();
        if (unknown.Count > 0)
        {
            return $"data.tasks.after: order \"{order.Id}\" names a predecessor that is not among its tasks: {Join(", ", unknown)}.";
        }

        IReadOnlyList<string> Before(string id) => tasks[id] is var task && task.Links.Count == 0
            ? task.After
            : [.. task.AllLinks.Where(link => (link.Order ?? order.Id) == order.Id).Select(link => link.Task).Where(tasks.ContainsKey)];

        return Cycle(order.Tasks.Select(task => task.Id), Before) is { } cycle
            ? $"data.tasks.after: order \"{order.Id}\" has a cycle, {cycle}. Remove one of these links."
            : null;
    }

    /// <summary>A cycle that can be reached from the given tasks, in words.</summary>
    public static string? Cycle(IEnumerable<string> from, Func<string, IReadOnlyList<string>> predecessors) =>
        Loop(from, predecessors) is { } loop ? InWords(loop) : null;

    public static string InWords<T>(List<T> loop) => Join(" after ", loop.ConvertAll(id => $"\"{id}\""));

    /// <summary>Each task of a cycle is followed by its predecessor, and the last is the first again.</summary>
    public static List<T>? Loop<T>(IEnumerable<T> from, Func<T, IReadOnlyList<T>> predecessors)
        where T : class
    {
        var onPath = new Dictionary<T, bool>();
        var path = new Stack<(T Task, IReadOnlyList<T> After, int Next)>();
        foreach (var first in from.Where(id => onPath.TryAdd(id, true)))
        {
            path.Push((first, predecessors(first), 0));
            while (path.TryPop(out var step))
            {
                if (step.Next == step.After.Count)
                {
                    onPath[step.Task] = false;
                    continue;
                }

                path.Push(step with { Next = step.Next + 1 });
                var earlier = step.After[step.Next];
                if (onPath.TryAdd(earlier, true))
                {
                    path.Push((earlier, predecessors(earlier), 0));
                }
                else if (onPath[earlier])
                {
                    return [.. path.Select(entry => entry.Task).Reverse().SkipWhile(id => !id.Equals(earlier)), earlier];
                }
            }
        }

        return null;
    }

    /// <summary>The first few tasks, and how many more there are.</summary>
    public static string List(IEnumerable<string> tasks) => Join(", ", [.. tasks]);

    private static string Join(string separator, List<string> parts) =>
        string.Join(separator, parts.Take(MostNamed)) + (parts.Count > MostNamed ? $" and {parts.Count - MostNamed} more" : "");
}
