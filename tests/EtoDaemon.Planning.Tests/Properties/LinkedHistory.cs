using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;

namespace EtoDaemon.Planning.Tests.Properties;

/// <summary>
/// A <see cref="RandomHistory"/> whose tasks have links of every kind, also across orders, and modes that run on the clock.
/// </summary>
internal sealed class LinkedHistory(int seed, bool wild)
{
    private readonly Random _random = new(seed);
    private readonly List<OrderSpec> _orders = [];

    // Without elapsed time, the solver counts working minutes. That way has to be tried too.
    private readonly bool _usesClock = seed % 4 != 0;

    /// <param name="wild">Links may also lead to orders that come later, and so close cycles.</param>
    public static List<ShopEvent> Of(int seed, int length, bool wild)
    {
        var (events, history) = (RandomHistory.Of(seed, length, wild), new LinkedHistory(seed, wild));
        history._orders.AddRange(events.Select(one => one.Data).OfType<OrderPlaced>().Select(placed => placed.Order));
        return events.ConvertAll(one => one with { Data = history.Linked(one.Data) });
    }

    private EventData Linked(EventData data) => data switch
    {
        OrderPlaced placed => placed with { Order = Linked(placed.Order) },
        OrderRevised revised => revised with { Order = Linked(revised.Order) },
        TaskAdded added => added with { Task = Linked(added.Order, added.Task) },
        _ => data,
    };

    private OrderSpec Linked(OrderSpec order) => order with { Tasks = [.. order.Tasks.Select(task => Linked(order.Id, task))] };

    private TaskSpec Linked(string order, TaskSpec task)
    {
        var isLink = task.After.ToLookup(_ => Chance(0.6));
        var links = isLink[true].Select(id => AnyLink(id, null)).ToList();
        var feeders = (wild ? _orders : _orders.TakeWhile(other => other.Id != order)).Where(other => other.Id != order).ToList();
        if (feeders.Count > 0 && Chance(wild ? 0.12 : 0.3) && feeders[_random.Next(feeders.Count)] is var feeder)
        {
            links.Add(AnyLink(feeder.Tasks[_random.Next(feeder.Tasks.Count)].Id, feeder.Id));
        }

        var modes = task.Modes.Select(mode => _usesClock && Chance(0.25)
            ? mode with { Elapsed = true, Crew = new Dictionary<string, int>(), Hours = mode.Hours * _random.Next(1, 4) }
            : mode);
        return (task with { After = [.. isLink[false]], Links = links, Modes = [.. modes] }).Within(order, _ => true);
    }

    private Link AnyLink(string task, string? order) => new(
        task,
        order,
        Chance(0.4) ? LinkType.FinishStart : (LinkType)_random.Next(4),
        Chance(0.3) ? 0 : Chance(0.5) ? _random.Next(-8, 30) : Math.Round((_random.NextDouble() * 16) - 6, 2),
        _usesClock && Chance(0.4));

    private bool Chance(double chance) => _random.NextDouble() < chance;
}
