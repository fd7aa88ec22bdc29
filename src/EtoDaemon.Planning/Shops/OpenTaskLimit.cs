namespace EtoDaemon.Planning.Shops;

/// <summary>Bounds a shop's unfinished tasks, and with them the memory for planning and the size of a plan.</summary>
internal static class OpenTaskLimit
{
    public const int Default = 100_000;

    /// <summary>For a file, which has limits of its own and whose plan goes to no broker.</summary>
    public const int None = int.MaxValue;

    // Of the default, this is still room for the largest order.
    private const decimal ShareWhenFarPast = 0.3m;

    public static int OpenTasksOf(OrderFacts order) => order.Finished is null ? order.Tasks.Count(task => task.Completed is null) : 0;

    /// <summary>
    /// For a shop that took on more before there was a limit: the orders that a plan leaves out. Those on which work has begun get their
    /// place first, and then the oldest.
    /// </summary>
    public static HashSet<string> OrdersLeftOut(Facts facts)
    {
        var leftOut = new HashSet<string>();
        var room = facts.MaxOpenTasks;
        if (facts.Orders.Sum(order => (long)order.Tasks.Count) <= room)
        {
            return leftOut;
        }

        // Far past the limit, the facts take the memory that a full plan would need.
        room = facts.Orders.Sum(order => (long)OpenTasksOf(order)) > 2L * room ? (int)(room * ShareWhenFarPast) : room;
        foreach (var order in facts.Orders.OrderByDescending(order => order.Tasks.Exists(task => task.HasBegun)))
        {
            if (OpenTasksOf(order) is var open && open <= room)
            {
                room -= open;
            }
            else
            {
                leftOut.Add(order.Id);
            }
        }

        return leftOut;
    }
}
