using EtoDaemon.Planning.Plans;

namespace EtoDaemon.Planning.Explaining;

/// <param name="Skill">For a worker: the skill for which the waiting task needs them.</param>
internal sealed record Block(Occupancy Resource, Holding Hold, string? Skill, int Weight);

/// <summary>For each planned task, the hold on a resource that stands in its way in its last chance before its start.</summary>
internal sealed class Blocks
{
    private readonly PlanNetwork _network;
    private readonly Block?[] _blocks;

    public Blocks(PlanNetwork network)
    {
        _network = network;
        _blocks = new Block?[network.Tasks.Count];
        foreach (var resource in network.Occupancies)
        {
            FindBlocked(resource);
        }
    }

    public Block? Of(NetworkTask task) => _blocks[task.Number];

    private void FindBlocked(Occupancy resource)
    {
        var starts = resource.HoldsByStart;
        var ends = resource.Holds.OrderBy(hold => hold.End).ToArray();
        var begun = 0;
        var ended = 0;
        var load = 0L;

        // For each minute at which holds end: the first of them, and the load just before.
        var releases = new List<Release>();
        foreach (var hold in starts)
        {
            for (; ended < ends.Length && ends[ended].End <= hold.Start; load -= ends[ended++].Units)
            {
                for (; begun < starts.Length && starts[begun].Start < ends[ended].End; begun++)
                {
                    load += starts[begun].Units;
                }

                if (releases.Count == 0 || releases[^1].Hold.End < ends[ended].End)
                {
                    releases.Add(new Release(ends[ended], load));
                }
            }

            if (hold.Task is { IsPlanned: true } task && LastBlock(resource, hold, releases) is { } last && last.Task != task)
            {
                var skill = resource.Kind == WaitKind.Crew ? SkillOf(resource.Name, hold) : null;
                if (Weight(resource, hold, last, skill) is var weight && !(_blocks[task.Number]?.Weight >= weight))
                {
                    _blocks[task.Number] = new Block(resource, last, skill, weight);
                }
            }
        }
    }

    /// <summary>A task that starts with a shift is also held back by whatever ends since the shift before.</summary>
    private Holding? LastBlock(Occupancy resource, Holding hold, List<Release> releases)
    {
        var isSameTime = resource.Calendar == _network.Calendar && !hold.Task!.HasOwnTime;
        var since = isSameTime || hold.Crew > 0 ? hold.Start : resource.Up(_network.LastChanceOf(hold.Task!));
        for (var k = releases.Count - 1; k >= 0 && releases[k].Hold.End >= since; k--)
        {
            var other = releases[k].Hold;
            var isUntouched = other.Task is null && resource.Kind != WaitKind.Crew
                && !_network.WouldWork(hold.Task!, other.From, other.Until);
            if (releases[k].Load + hold.Units > resource.Capacity && !isUntouched)
            {
                return other;
            }
        }

        return null;
    }

    /// <summary>The skill whose place would stay open if the worker lacked it.</summary>
    private string? SkillOf(string id, Holding hold)
    {
        var task = hold.Task!;
        if (_network.Workers.GetValueOrDefault(id) is not { Skills.Count: > 0 } worker)
        {
            return null;
        }

        var places = task.Mode?.Crew ?? task.Facts.Spec.Needs;
        var crew = (task.Row.Crews?[hold.Crew].Workers ?? task.Row.Workers).Select(_network.Workers.GetValueOrDefault)
            .OfType<Shops.Worker>();
        return worker.Skills.FirstOrDefault(skill => places.GetValueOrDefault(skill) > 0 && Seating.Unfilled(
            places, crew.Select(one => one.Id == id ? one with { Skills = [.. one.Skills.Except([skill])] } : one), _network.Setup) > 0);
    }

    /// <summary>
    /// Of several reasons the telling one: another worker might step in, less so for a skill, but nothing stands in for the crane or the
    /// floor.
    /// A crew that takes over later tells least.
    /// </summary>
    private static int Weight(Occupancy resource, Holding own, Holding other, string? skill) =>
        (resource.Kind switch { WaitKind.Equipment => 8, WaitKind.FloorSpace => 6, _ => skill is null ? 0 : 2 })
        + (other.Task is null ? 1 : 0) - (own.Crew > 0 ? 4 : 0);

    private sealed record Release(Holding Hold, long Load);
}
