using System.Runtime.InteropServices;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Replanning;

internal static class Sequence
{
    /// <summary>Some of the orders' tasks, each after those that it waits for, and order by order unless links lead across.</summary>
    public static IEnumerable<(OrderFacts Order, TaskFacts Task)> Of(List<OrderFacts> orders, Func<TaskFacts, bool> isListed)
    {
        IEnumerable<(OrderFacts Order, TaskFacts Task)> Listed(OrderFacts order) =>
            order.Tasks.Where(isListed).Select(task => (order, task));

        var crossesOrders = orders.Exists(order => order.Tasks.Exists(task => task.Spec.Links.Any(link => link.Order is not null)));
        return crossesOrders ? Sort([.. orders.SelectMany(Listed)]) : orders.SelectMany(order => Sort([.. Listed(order)]));
    }

    private static List<(OrderFacts Order, TaskFacts Task)> Sort(List<(OrderFacts Order, TaskFacts Task)> tasks)
    {
        var placeOf = tasks.Index().ToDictionary(one => new TaskKey(one.Item.Order.Id, one.Item.Task.Id), one => one.Index);
        var waiting = new int[tasks.Count];
        var followers = new List<int>?[tasks.Count];
        for (var place = 0; place < tasks.Count; place++)
        {
            foreach (var link in tasks[place].Task.Spec.AllLinks)
            {
                if (placeOf.TryGetValue(new TaskKey(link.Order ?? tasks[place].Order.Id, link.Task), out var earlier))
                {
                    (followers[earlier] ??= []).Add(place);
                    waiting[place]++;
                }
            }
        }

        var sequence = Enumerable.Range(0, tasks.Count).Where(place => waiting[place] == 0).ToList();
        for (var next = 0; next < sequence.Count; next++)
        {
            foreach (var follower in CollectionsMarshal.AsSpan(followers[sequence[next]]))
            {
                if (--waiting[follower] == 0)
                {
                    sequence.Add(follower);
                }
            }
        }

        // The fold refuses cycles. Should one be there all the same, its tasks are listed, and so reported as unplanned.
        sequence.AddRange(Enumerable.Range(0, tasks.Count).Where(place => waiting[place] > 0));
        return sequence.ConvertAll(place => tasks[place]);
    }
}
