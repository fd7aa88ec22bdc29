using System.Collections.Immutable;

namespace EtoDaemon.Planning.Shops;

/// <summary>How a task's links were led round removed tasks. Each link here names its order.</summary>
/// <param name="Stated">The links before the first removal.</param>
/// <param name="Feeders">Oldest first. Of a task that was removed more than once, the last entry counts.</param>
internal sealed record Detour(IReadOnlyList<Link> Stated, ImmutableList<RemovedFeeder> Feeders)
{
    /// <summary>The stated links, with its stand-ins in place of each task that is gone.</summary>
    public List<Link> Links()
    {
        var gone = Latest().Where(feeder => !feeder.IsBack).ToDictionary(feeder => ((string?)feeder.Order, feeder.Task));
        var unused = gone.Keys.ToHashSet();
        var links = new List<Link>();
        for (var unvisited = new Queue<Link>(Stated); unvisited.TryDequeue(out var link);)
        {
            if (!gone.TryGetValue((link.Order, link.Task), out var feeder))
            {
                links.Add(link);
            }
            else if (unused.Remove((link.Order, link.Task)))
            {
                feeder.StandIns.ToList().ForEach(unvisited.Enqueue);
            }
        }

        return links;
    }

    /// <summary>The same instance where none of those tasks changes.</summary>
    public Detour With(string order, IReadOnlyCollection<string> tasks, bool areBack)
    {
        bool Changes(RemovedFeeder feeder) => feeder.IsBack != areBack && feeder.Order == order && tasks.Contains(feeder.Task);
        return Latest().Any(Changes)
            ? this with { Feeders = [.. Latest().Select(feeder => Changes(feeder) ? feeder with { IsBack = areBack } : feeder)] }
            : this;
    }

    private IEnumerable<RemovedFeeder> Latest() => Feeders.Reverse().DistinctBy(feeder => (feeder.Order, feeder.Task)).Reverse();
}

/// <param name="StandIns">What it passed on to the tasks that waited for it.</param>
internal sealed record RemovedFeeder(string Order, string Task, IReadOnlyList<Link> StandIns, bool IsBack = false);
