namespace EtoDaemon.Formats.Sheets;

/// <summary>Finds rows that can be read but may not mean it: two things with one id, one with two, and sums taken for work.</summary>
internal sealed partial class RowDoubts(SheetReport report)
{
    /// <summary>Compares the ids of the orders, or of one order's tasks.</summary>
    public void CheckIds(List<IGrouping<string, OrderRow>> groups, Heading heading)
    {
        // An order's first row is missing here where it was at fault.
        groups = groups.FindAll(group => group.First()[heading]?.Text == group.Key);
        var entries = groups.ConvertAll(group => group.First()[heading]!);
        foreach (var alike in entries.GroupBy(entry => Spelling.AsHeard(entry.Text), StringComparer.OrdinalIgnoreCase))
        {
            var first = alike.First().Text;
            foreach (var other in alike.Skip(1))
            {
                var how = first.Equals(other.Text, StringComparison.OrdinalIgnoreCase) ? "letter case" : "letter width or a full stop";
                report.Warn(other, $"differs from {UserText.Quote(first)} only in {how}, and counts as another id");
            }
        }

        // The tasks 1.1 and 1.10 are as a rule two, but 7 and 007 are not.
        foreach (var alike in entries.Where(entry => entry.Cell!.Number is { } number
            && (heading == Heading.Order || double.IsInteger(number)))
            .GroupBy(entry => entry.Cell!.Number))
        {
            alike.Skip(1).ToList().ForEach(other => report.Warn(
                other, $"differs from {UserText.Quote(alike.First().Text)} only in its number format, and counts as another id"));
        }

        foreach (var (group, first) in groups.Zip(entries))
        {
            if (first.Cell!.Number is { } number && group.Select(row => row[heading])
                .FirstOrDefault(entry => entry?.Cell!.Number is { } own && Cell.Digits(own) != Cell.Digits(number)) is { } other)
            {
                report.Error(other, $"holds {Cell.Digits(other.Cell!.Number!.Value)} but shows the same as the {Cell.Digits(number)} "
                    + $"in row {first.Row.Number}; format the column to show all digits");
            }
            else if (first.Cell.Number is null && Rounded().IsMatch(first.Text))
            {
                report.Warn(first, "looks like a long number that a spreadsheet has rounded, so that several ids may have become one");
            }
        }
    }

    public void CheckOrderNames(IGrouping<string, OrderRow> order)
    {
        if (Differing(order, Heading.OrderName) is var (first, other))
        {
            report.Warn(other, $"differs from {UserText.Quote(first.Text)} in row {first.Row.Number}, yet both rows were read as "
                + $"order {UserText.Quote(order.Key)}; if they are two orders, give each its own id");
        }
    }

    /// <summary>Rows with one task's id are its modes, of which only one is worked. So each sign that they are two steps is told.</summary>
    /// <param name="rowsOfOrder">The place of each of the order's rows among them.</param>
    public void CheckModes(IGrouping<string, OrderRow> task, Dictionary<Row, int> rowsOfOrder, Func<Entry, List<string>> after)
    {
        var rows = task.Take(Limits.ModesPerTask).ToList();
        if (rows.Count == 1)
        {
            return;
        }

        var traits = rows.ConvertAll(row => new Traits(
            row.Stated(Heading.TaskName)?.Text,
            row.Stated(Heading.Name)?.Text,
            row.Stated(Heading.After) is { } entry ? string.Join('\0', after(entry).Distinct().Order(StringComparer.Ordinal)) : null,
            Resources(row)));
        for (var at = 1; at < rows.Count; at++)
        {
            var row = rows[at];
            var own = traits[at];
            var (earlier, sign) = rows.Take(at).Zip(traits, (other, its) => (other, Sign: own.SignOfAnotherStep(its)))
                .FirstOrDefault(each => each.Sign is not null);
            if (sign is null && rowsOfOrder[row.Row] != rowsOfOrder[rows[at - 1].Row] + 1)
            {
                earlier = rows[at - 1];
                sign = "other tasks in between";
            }

            if (sign is not null && earlier.Row.Sheet == row.Row.Sheet)
            {
                report.Warn(row[Heading.Task]!, $"repeats the task of row {earlier.Row.Number} with {sign}. The rows were read as two ways "
                    + "to do one task, of which one is planned; if both are to be done, give each its own id");
            }
        }
    }

    /// <summary>Warns of an order's tasks that were read as work and may be the sum of others.</summary>
    public void CheckSummaries(List<IGrouping<string, OrderRow>> tasks)
    {
        for (var at = 0; at < tasks.Count; at++)
        {
            var row = tasks[at].First();
            var id = tasks[at].Key;
            var isFree = row.Stated(Heading.After) is null;
            var sign = HoursOf(row)?.Cell is { SumsItsColumn: true } || (isFree && at > 1 && at == tasks.Count - 1 && AddsUp(row, tasks))
                    ? "has the sum of other rows as its hours"
                : TotalRows.IsLabel(id) || TotalRows.IsLabel(row[Heading.TaskName]?.Text ?? "")
                    || (isFree && (TotalRows.HasLabel(id) || (tasks.Count == 1 && TotalRows.HasLabel(row.Order)))) ? "is called a total"
                : at + 1 < tasks.Count && tasks[at + 1].Key == $"{id}.1" ? "stands above its parts like a summary"
                : null;
            if (sign is not null)
            {
                report.WarnAlike(sign, row.Row, () =>
                    $"task {UserText.Quote(id)} {sign}, and was read as work of its own; delete the row if it is none");
            }
        }
    }

    private static Entry? HoursOf(OrderRow row) => row[Heading.Hours] ?? row[Heading.WorkHours];

    // Hours alone add up by chance too often, so the crews must as well.
    private static bool AddsUp(OrderRow last, List<IGrouping<string, OrderRow>> tasks)
    {
        bool IsSum(Func<OrderRow, Entry?> entry) =>
            TotalRows.IsNear(
                TotalRows.NumberIn(entry(last)), tasks.SkipLast(1).SelectMany(task => task).Sum(row => TotalRows.NumberIn(entry(row))));
        return TotalRows.NumberIn(HoursOf(last)) > 0 && IsSum(HoursOf)
            && last.Header.Places.Keys.All(grade => IsSum(row => row.Row[row.Header.Places.GetValueOrDefault(grade)]));
    }

    private static string Resources(OrderRow row) => string.Join('\0', row.Header.Places.Concat(row.Header.Equipment)
        .Select(each => (each.Key, Entry: row.Row.At(each.Value))).Where(each => !each.Entry.SaysNothing && each.Entry.Text != "0")
        .Select(each => $"{each.Key}={each.Entry.Text}").Order(StringComparer.Ordinal));

    private static (Entry First, Entry Other)? Differing(IEnumerable<OrderRow> rows, Heading heading) =>
        rows.Select(row => row[heading]).OfType<Entry>().DistinctBy(entry => entry.Text, StringComparer.OrdinalIgnoreCase).Take(2).ToList()
            is [var first, var other] ? (first, other) : null;

    [GeneratedRegex(@"^[0-9][.,][0-9]+E\+[0-9]{2}$")]
    private static partial Regex Rounded();

    private sealed record Traits(string? TaskName, string? Name, string? After, string Resources)
    {
        public string? SignOfAnotherStep(Traits other) =>
            Differ(TaskName, other.TaskName) || Differ(Name, other.Name) ? "another name"
            : Differ(After, other.After) ? "other predecessors"
            : Resources == other.Resources ? "the same crew and equipment"
            : null;

        private static bool Differ(string? a, string? b) =>
            a is not null && b is not null && !a.Equals(b, StringComparison.OrdinalIgnoreCase);
    }
}
