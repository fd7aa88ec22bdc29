using EtoDaemon.Solver;

namespace EtoDaemon.Formats.Sheets;

/// <summary>Turns the After cells of one order into its tasks' links, and reports what is wrong or doubtful in them.</summary>
internal sealed class Predecessors(string order, KnownIds known, SheetNumbers numbers, Durations durations, SheetReport report)
{
    /// <summary>The fault of a link whose order is known and has no such task.</summary>
    public const string NoSuchTask = "is not a task of order";

    private const int MostHints = 50;

    private readonly AfterList _list = new(order, known);

    /// <summary>What can be read in a cell. It reports nothing.</summary>
    public List<Predecessor> In(Entry entry) => FaultOf(entry) is null ? _list.Split(entry).Known : [];

    public TaskSpec AddTo(TaskSpec task, IEnumerable<Entry> cells)
    {
        var links = new List<Link>();
        foreach (var entry in cells.Where(entry => report.Passes(entry, FaultOf(entry))))
        {
            var (read, unknown) = _list.Split(entry);
            links.AddRange(read.Select(predecessor => ToLink(entry, predecessor)).OfType<Link>());
            if (unknown.Count > 0)
            {
                var hint = Hint(order, unknown[0]) is { Length: > 0 } near ? near : Hint(order, LinkReader.IdIn(unknown[0]));
                report.Error(entry, $"{Naming(entry, unknown)}{NoSuchTask} {UserText.Quote(order)}{hint}");
            }
        }

        var byPlain = links.Distinct().ToLookup(link => link is { Order: null, Type: LinkType.FinishStart, LagHours: 0 });
        return task with { After = [.. byPlain[true].Select(link => link.Task)], Links = [.. byPlain[false]] };
    }

    private static string? FaultOf(Entry entry) =>
        entry.Text.Length > Limits.AfterLength ? $"is longer than the limit of {Limits.AfterLength} characters"
        : entry.Cell is { Fault: null, Date: null } ? null
        : OrderRow.IdFault(entry, "task");

    // A message begins with the whole cell, which needs no repeating.
    private static string Naming(Entry entry, List<string> parts) =>
        parts is [var only] && only == entry.Text ? "" : $"names {string.Join(", ", parts.Take(5).Select(UserText.Quote))}, which ";

    private string Hint(string ofOrder, string task) => report.ErrorCount < MostHints ? known.Hint(ofOrder, task) : "";

    private Link? ToLink(Entry entry, Predecessor read)
    {
        if (read.Fault is { } fault)
        {
            var rest = fault == NoSuchTask ? $" {UserText.Quote(read.Order!)}{Hint(read.Order!, read.Task)}" : "";
            report.Error(entry, $"{Naming(entry, [read.Written])}{fault}{rest}");
            return null;
        }

        if (read.Doubt is { } doubt)
        {
            report.Warn(entry, $"{Naming(entry, [read.Written])}{doubt}");
        }

        if (read.Order is { } other && known.TasksOf(other) is null)
        {
            report.WarnAlike($"order {other}", entry.Row, () =>
                $"{UserText.Quote(read.Written)} was read as task {UserText.Quote(read.Task)} of order {UserText.Quote(other)}, which is "
                + "not in the sheet; what waits for it is unplanned until the shop has it");
        }

        if (read.Lag is null)
        {
            return new Link(read.Task, read.Order, read.Type);
        }

        var (parts, isElapsed) = Durations.OfLag(read.Lag);
        return numbers.Hours(entry, parts, isElapsed ? Durations.OnTheClock : durations) is { } hours
            ? new Link(read.Task, read.Order, read.Type, read.Lag[0] == '-' && hours > 0 ? -hours : hours, isElapsed && hours > 0)
            : null;
    }
}
