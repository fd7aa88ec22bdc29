namespace EtoDaemon.Formats.Sheets;

/// <summary>The orders and tasks that an After cell may name: the sheet's, and the shop's where it is at hand.</summary>
internal sealed class KnownIds
{
    private readonly Dictionary<string, IdIndex> _tasks;

    public KnownIds(List<IGrouping<string, OrderRow>> orders, ILookup<string, string>? ofShop)
    {
        _tasks = orders.ToDictionary(order => order.Key, order => new IdIndex(
            order.Where(row => row.Task.Length > 0).DistinctBy(row => row.Task).Select(row => row[Heading.Task]!.Cell!)));
        foreach (var order in (ofShop ?? Enumerable.Empty<IGrouping<string, string>>()).Where(order => !_tasks.ContainsKey(order.Key)))
        {
            _tasks[order.Key] = new IdIndex(order.Select(task => new Cell(task)));
        }

        Orders = new IdIndex(_tasks.Keys.Select(order => new Cell(order)));
        MostWords = Orders.MostWords + _tasks.Values.Select(tasks => tasks.MostWords).DefaultIfEmpty().Max();
    }

    public IdIndex Orders { get; }

    /// <summary>Of an order's id and a task's together.</summary>
    public int MostWords { get; }

    public IdIndex? TasksOf(string order) => _tasks.GetValueOrDefault(order);

    /// <summary>A question that names the nearest task of an order, or nothing.</summary>
    public string Hint(string order, string task) => Spelling.Hint(task, TasksOf(order)?.Ids ?? []);
}
