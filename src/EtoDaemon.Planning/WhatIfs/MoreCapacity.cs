using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.WhatIfs;

/// <summary>The remedies that add one of something that an order's tasks wait for: a person, a unit of equipment, a place.</summary>
/// <param name="tasks">Explained rows. One that is listed twice counts twice.</param>
internal sealed class MoreCapacity(IReadOnlyList<PlanTask> tasks, Facts facts)
{
    // Each remedy that is tried takes its share of the search.
    private const int MostOfAKind = 2;

    private readonly ShopSetup _setup = facts.Setup!;
    private readonly Dictionary<string, OrderFacts> _orders = facts.Orders.ToDictionary(order => order.Id);

    public IEnumerable<Remedy> Remedies() =>
    [
        .. Commonest(Waiting(WaitKind.Crew).SelectMany(task => RolesIn(task, [task.WaitsFor!.Resource!])))
            .Union(Commonest(tasks.Where(CanTakeMoreHands).SelectMany(task => RolesIn(task, task.Workers))))
            .Take(MostOfAKind).Select(OneMorePerson),
        .. Commonest(Waiting(WaitKind.Equipment).Select(task => EquipmentPool.For(_orders[task.Order], task.WaitsFor!.Resource!, _setup)))
            .Select(OneMoreUnit),
        .. Commonest(Waiting(WaitKind.FloorSpace).Select(task => task.Order)).Select(id => OneMorePlace(_orders[id])),
    ];

    private static IEnumerable<T> Commonest<T>(IEnumerable<T> items)
        where T : notnull =>
        items.CountBy(item => item).OrderByDescending(counted => counted.Value).Select(counted => counted.Key).Take(MostOfAKind);

    private static Remedy OneMorePlace(OrderFacts order) => new(
        RemedyKind.FloorSpace,
        $"Floor space for {order.MaxParallel + 1} tasks of {order.Id} at once, instead of {order.MaxParallel}",
        [new OrderChanged(order.Id) { MaxParallel = new(order.MaxParallel + 1) }]);

    private static Dictionary<string, int> WithOneMore(IReadOnlyDictionary<string, int> equipment, EquipmentPool pool) =>
        new(equipment) { [pool.Name] = pool.Units + 1 };

    /// <summary>A revision that changes the equipment alone. Rework stays unlisted, and so keeps its links and remains rework.</summary>
    private static OrderRevised WithOneMore(OrderFacts order, EquipmentPool pool)
    {
        var rework = order.Tasks.Where(task => task.AddedBefore is not null).Select(task => task.Id).ToHashSet();
        var listed = order.Tasks.Where(task => !rework.Contains(task.Id)).Select(task => task.Spec with
        {
            After = [.. task.Spec.After.Where(id => !rework.Contains(id))],
            Links = [.. task.Spec.Links.Where(link => link.Order is not null || !rework.Contains(link.Task))],
        });
        return OrderRevised.Of(new OrderSpec { Id = order.Id, Equipment = WithOneMore(order.Placed.Equipment, pool), Tasks = [.. listed] });
    }

    private IEnumerable<PlanTask> Waiting(WaitKind kind) =>
        tasks.Where(task => task.WaitsFor?.Kind == kind && (kind == WaitKind.FloorSpace || task.WaitsFor.Resource is not null));

    private TaskSpec SpecOf(PlanTask task) => _orders[task.Order].Tasks.Find(one => one.Id == task.Task)!.Spec;

    /// <summary>A task that waits for nobody may still be short of people: it runs with a small crew, or in a slow mode.</summary>
    private bool CanTakeMoreHands(PlanTask task) => task.Status == TaskState.Planned && SpecOf(task) is var spec
        && (task.Mode is { } mode ? spec.Modes.Any(other => other.Hours < spec.Modes[mode - 1].Hours) : spec.MaxCrew > task.Workers.Count);

    /// <summary>What makes those workers useful to the task.</summary>
    private IEnumerable<Role> RolesIn(PlanTask task, IReadOnlyList<string> workers)
    {
        var spec = SpecOf(task);
        var places = task.Mode is { } mode ? spec.Modes[mode - 1].Crew : spec.Needs;
        return _setup.Workers.Where(worker => workers.Contains(worker.Id)).Select(worker => new Role(
            worker.Grade, worker.Skills.FirstOrDefault(skill => places.GetValueOrDefault(skill) > 0), worker.Calendar));
    }

    private Remedy OneMorePerson(Role role)
    {
        var taken = _setup.Workers.Select(worker => worker.Id).Concat(facts.Leavers.Select(leaver => leaver.Worker)).ToHashSet();
        var id = Enumerable.Range(1, taken.Count + 1).Select(number => $"extra-{number}").First(free => !taken.Contains(free));
        var worker = new Worker(id, role.Grade) { Calendar = role.Calendar, Skills = role.Skill is null ? [] : [role.Skill] };
        var given = WorkerFields.Grade | (role.Skill is null ? 0 : WorkerFields.Skills)
            | (role.Calendar is null ? 0 : WorkerFields.Calendar);
        return new Remedy(
            RemedyKind.Worker,
            $"One more worker of grade {role.Grade}{(role.Skill is null ? "" : $" with the skill {role.Skill}")}"
            + (role.Calendar is null ? "" : $" in the team {role.Calendar}"),
            [new WorkerChanged(worker, given)]);
    }

    private Remedy OneMoreUnit(EquipmentPool pool) => new(
        RemedyKind.Equipment,
        $"One more {pool.Name}{(pool.Owner is null ? "" : $" for {pool.Owner}")}: {Words.Count(pool.Units + 1, "unit")} in all",
        [
            pool.Owner is null
                ? new ShopConfigured(_setup with { Equipment = WithOneMore(_setup.Equipment, pool) })
                : WithOneMore(_orders[pool.Owner], pool),
        ]);

    private sealed record Role(string Grade, string? Skill, string? Calendar);
}
