using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Explaining;

internal enum DifferenceKind
{
    Added,
    Changed,
    Removed,

    /// <summary>It stays as it is, although a revision does not list it or says otherwise.</summary>
    Kept,
}

/// <param name="Order">Null for the shop's set-up, an absence and overtime.</param>
/// <param name="Field">Null where it is about the whole order or task.</param>
internal sealed record Difference(DifferenceKind Kind, string? Order, string? Task, string? Field, string Text);

/// <summary>What some events did to a shop's orders, found by comparing the facts before them with the facts after.</summary>
internal sealed class Differences
{
    private const string Setup = "setup";
    private const string Absence = "absence";
    private const string Overtime = "overtime";

    private readonly List<Difference> _all = [];
    private readonly DateTimeZone _zone;
    private int _tasksOfNewOrders;

    /// <param name="repeats">Events that were sent along, but have been stored before.</param>
    public Differences(Facts before, Facts after, IReadOnlyList<EventData> events, IEnumerable<EventData>? repeats = null)
    {
        _zone = WorkCalendar.ZoneOf(after.Setup?.TimeZone ?? "UTC");
        if (after.Setup is { } setup && (before.Setup is null || Fingerprint.Of(before.Setup) != Fingerprint.Of(setup)))
        {
            var kind = before.Setup is null ? DifferenceKind.Added : DifferenceKind.Changed;
            _all.Add(new(kind, null, null, Setup, $"the shop's whole set-up, with {Words.Count(setup.Workers.Count, "worker")}"));
        }

        _all.AddRange(after.Absences.Except(before.Absences).Select(absence => new Difference(
            DifferenceKind.Added, null, null, Absence, $"{absence.Worker} is absent from {Words.Time(absence.From, _zone)}"
            + (absence.Until == OpenEnds.None ? "" : $" until {Words.Time(absence.Until, _zone)}"))));
        _all.AddRange(after.Overtimes.Except(before.Overtimes).Select(extra => new Difference(
            DifferenceKind.Added, null, null, Overtime,
            $"{extra.Worker} works overtime from {Words.Time(extra.From, _zone)} until {Words.Time(extra.Until, _zone)}")));
        var revisions = events.OfType<OrderRevised>().ToLookup(revised => revised.Order.Id, revised => revised.Order);
        var progress = events.OfType<TaskProgressed>().ToLookup(progressed => progressed.Order);
        var stated = events.Concat(repeats ?? []).OfType<TaskEvent>().ToLookup(report => report.Order);
        var earlier = before.Orders.ToDictionary(order => order.Id);
        foreach (var order in after.Orders)
        {
            if (earlier.Remove(order.Id, out var old))
            {
                Compare(old, order);
                AddKept(order, revisions[order.Id].LastOrDefault(), progress[order.Id]);
                _all.AddRange(revisions.Contains(order.Id) ? KeptConstraints.Of(order, stated[order.Id], _zone) : []);
            }
            else
            {
                AddNew(order, wasCancelled: before.Closed.ContainsKey(order.Id));
            }
        }

        // The others that have left were finished long ago.
        _all.AddRange(before.Orders.Where(order => earlier.ContainsKey(order.Id) && after.Closed.GetValueOrDefault(order.Id) is null)
            .Select(order => new Difference(DifferenceKind.Removed, order.Id, null, null, Words.Count(order.Tasks.Count, "task"))));
        var listed = events.OfType<OrderPlaced>().Select(placed => placed.Order.Id).Concat(revisions.Select(each => each.Key)).ToHashSet();
        Unlisted = [.. before.Orders.Where(order => listed.Count > 0 && order.Finished is null && !listed.Contains(order.Id))
            .Select(order => order.Id).Except(_all.Select(difference => difference.Order ?? ""))];
    }

    public IReadOnlyList<Difference> All => _all;

    /// <summary>Where the events list orders: the shop's other open orders, which stay as they are.</summary>
    public IReadOnlyList<string> Unlisted { get; }

    public IEnumerable<Difference> Effects => _all.Where(difference => difference.Kind != DifferenceKind.Kept);

    /// <summary>"Adds 1 order with 3 tasks. Revises 2 orders: 1 task added and 2 tasks changed."</summary>
    public string Summary()
    {
        var byWhole = Effects.Where(each => each.Order is not null).ToLookup(each => each is { Task: null, Field: null });
        var tasks = byWhole[false].Where(each => each.Task is not null).DistinctBy(each => (each.Order, each.Task))
            .CountBy(each => each.Kind).OrderBy(kind => kind.Key)
            .Select(kind => $"{Words.Count(kind.Value, "task")} {kind.Key.ToString().ToLowerInvariant()}").ToList();
        static string? Sentence(string verb, IEnumerable<Difference> differences, string more = "") =>
            differences.DistinctBy(each => each.Order).Count() is > 0 and var count ? $"{verb} {Words.Count(count, "order")}{more}." : null;
        string?[] sentences =
        [
            _all is [{ Field: Setup } setup, ..] ? setup.Kind == DifferenceKind.Added ? "Sets up the shop." : "Replaces the set-up." : null,
            Sentence(
                "Adds", byWhole[true].Where(each => each.Kind == DifferenceKind.Added), $" with {Words.Count(_tasksOfNewOrders, "task")}"),
            Sentence("Revises", byWhole[false], tasks.Count > 0 ? $": {Words.List(tasks)}" : ""),
            Sentence("Cancels", byWhole[true].Where(each => each.Kind == DifferenceKind.Removed)),
            _all.Count(each => each.Field == Absence) is > 0 and var absences ? $"Adds {Words.Count(absences, "absence")}." : null,
            _all.Exists(each => each.Field == Overtime) ? "Adds overtime." : null,
        ];
        return string.Join(' ', sentences.OfType<string>()) is [_, ..] summary ? summary : "No order changes.";
    }

    private void AddNew(OrderFacts order, bool wasCancelled)
    {
        var begun = order.Tasks.Count(task => task.HasBegun || task.ShareLeft < 1);
        string?[] parts =
        [
            Words.Count(order.Tasks.Count, "task"),
            begun > 0 ? $"{begun} with progress" : null,
            .. FieldWords.Of(order, _zone).Where(field => field.Value is not null).Select(field => $"{field.Label} {field.Value}"),
            wasCancelled ? "placed again after it was cancelled" : null,
        ];
        _all.Add(new(DifferenceKind.Added, order.Id, null, null, string.Join("; ", parts.OfType<string>())));
        _tasksOfNewOrders += order.Tasks.Count;
    }

    private void Compare(OrderFacts old, OrderFacts order)
    {
        if (ReferenceEquals(old, order))
        {
            return;
        }

        AddChanged(order.Id, null, FieldWords.Of(old, _zone), FieldWords.Of(order, _zone));
        var earlier = old.Tasks.ToDictionary(task => task.Id);
        foreach (var task in order.Tasks)
        {
            if (!earlier.Remove(task.Id, out var known))
            {
                AddWhole(DifferenceKind.Added, order.Id, task);
            }
            else if (!ReferenceEquals(known, task))
            {
                AddChanged(order.Id, task.Id, FieldWords.Of(known, _zone), FieldWords.Of(task, _zone));
            }
        }

        old.Tasks.Where(task => earlier.ContainsKey(task.Id)).ToList().ForEach(task => AddWhole(DifferenceKind.Removed, order.Id, task));
    }

    private void AddWhole(DifferenceKind kind, string order, TaskFacts task) => _all.Add(new(kind, order, task.Id, null, string.Join(
        "; ", FieldWords.Of(task, _zone).Where(field => field.Value is not null).Select(field => $"{field.Label} {field.Value}"))));

    private void AddChanged(string order, string? task, List<FieldWords> before, List<FieldWords> after) =>
        _all.AddRange(before.Zip(after).Where(pair => pair.First != pair.Second).Select(pair => new Difference(
            DifferenceKind.Changed, order, task, pair.First.Field, $"{pair.First.Label}: {pair.First.Shown} → {pair.Second.Shown}")));

    private void AddKept(OrderFacts order, OrderSpec? revision, IEnumerable<TaskProgressed> progress)
    {
        var listed = revision?.Tasks.Select(task => task.Id).ToHashSet();
        var stated = progress.ToLookup(progressed => progressed.Task, progressed => progressed.PercentDone);
        foreach (var task in listed is null && stated.Count == 0 ? [] : order.Tasks)
        {
            if (listed?.Contains(task.Id) == false)
            {
                var why = task.Completed is not null ? "done" : task.Started is not null ? "running" : "rework";
                _all.Add(new(DifferenceKind.Kept, order.Id, task.Id, null, $"not in the file, but it is {why}"));
            }
            else if (task.Completed is null && stated[task.Id].ToList() is [.., var percent] && task.ShareLeft != 1 - (percent / 100))
            {
                var text = $"progress {FieldWords.Percent(task)} as the floor reported it; the file says {Words.Number(percent)}%";
                _all.Add(new(DifferenceKind.Kept, order.Id, task.Id, FieldWords.PercentDone, text));
            }
        }
    }
}
