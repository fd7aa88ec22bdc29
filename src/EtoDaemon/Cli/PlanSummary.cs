using Spectre.Console;
using static EtoDaemon.Cli.CommandLine;

namespace EtoDaemon.Cli;

/// <summary>A plan at a glance: its figures, its orders on a time line, the load on each grade, and its problems.</summary>
internal sealed class PlanSummary(Plan plan, IAnsiConsole console)
{
    private const int OrdersShown = 20;
    private const int ProblemsShown = 10;
    private const int BarWidth = 20;
    private const int RedirectedWidth = 200;
    private const int WidthForTimeline = 100;

    private readonly DateTimeZone _zone = WorkCalendar.ZoneOf(plan.TimeZone);

    public static void Print(Plan plan, LoadedInput input, TimeSpan elapsed)
    {
        var redirected = Console.IsOutputRedirected;
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Ansi = redirected ? AnsiSupport.No : AnsiSupport.Detect,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = redirected || console.Profile.Width <= 0 ? RedirectedWidth : console.Profile.Width;
        var summary = new PlanSummary(plan, console);
        summary.Figures(input, elapsed);
        summary.Orders();
        summary.Loads();
        summary.Problems("red", "Unplanned", [.. plan.Unplanned.Select(task => $"{task.Order}/{task.Task}: {task.Reason}")]);
        summary.Problems("yellow", "Warnings", [.. plan.Warnings.Select(warning => $"{warning.Code}: {warning.Message}")]);
    }

    private static string Shown(string text, int length = 40) => Markup.Escape(UserText.Printable(UserText.Shorten(text, length)));

    private static string InHours(double hours) => $"{hours:#,0.##} h";

    private static string LateBy(IReadOnlyList<PlanOrder> orders) =>
        orders.Sum(order => order.LateHours) is > 0 and var hours ? InHours(hours) : LateWords.LateBy(orders);

    private static string Bar(double from, double to, string colour)
    {
        var first = Math.Clamp((int)(from * BarWidth), 0, BarWidth);
        var last = Math.Clamp((int)Math.Ceiling(to * BarWidth), first, BarWidth);
        return $"[grey]{new string('·', first)}[/][{colour}]{new string('█', last - first)}[/][grey]{new string('·', BarWidth - last)}[/]";
    }

    private void Figures(LoadedInput input, TimeSpan elapsed)
    {
        var open = plan.Tasks.Count(task => task.Status != TaskState.Done);
        var late = plan.Orders.Count(order => order.IsLate());
        var gap = plan.MakespanHours <= plan.LowerBoundHours
            ? "[green]no plan is shorter[/]"
            : $"lower bound {InHours(plan.LowerBoundHours)}";
        console.MarkupLine(
            $"[bold]{Shown(plan.Name ?? plan.Shop)}[/]: {Counted(plan.Orders.Count, "order")}, "
            + $"{Counted(open, "task")} planned in {elapsed.TotalSeconds:0.0} s");
        console.MarkupLine($"Makespan  [bold]{InHours(plan.MakespanHours)}[/] ({gap})");
        console.MarkupLine($"From      {Local(plan.AsOf)} to {Local(plan.End)} ({Shown(plan.TimeZone)})");
        if (plan.Orders.Any(order => order.Due is not null))
        {
            var incomplete = plan.Orders.Count(order => order.Status == OrderState.Incomplete);
            var verdict = late > 0 ? $"[red]{Counted(late, "order")}, {LateBy(plan.Orders)} in all[/]"
                : incomplete > 0 ? "none"
                : "[green]none[/]";
            var caveat = incomplete > 0 ? $"; [red]{Counted(incomplete, "order")} not fully planned[/]" : "";
            console.MarkupLine($"Late      {verdict}{caveat}");
        }

        if (plan.Learnt is { } learnt && plan.Orders.Any(order => order.Forecast is not null))
        {
            console.MarkupLine($"Forecast  {Shown(learnt.Summary, 400)}");
        }

        if (input.CriticalPathHours.Count > 0)
        {
            var delay = plan.Orders.Sum(
                order => ((order.End ?? plan.End) - (order.Release ?? plan.AsOf)).TotalHours - input.CriticalPathHours[order.Order]);
            console.MarkupLine($"Delay     {InHours(delay)} (total project delay)");
        }
    }

    // The late ones and the last ones matter most where not all fit.
    private void Orders()
    {
        var shown = plan.Orders.OrderByDescending(order => (order.LateHours, order.LateDays, order.End)).Take(OrdersShown).ToHashSet();
        var starts = plan.Tasks.Where(task => task.Status != TaskState.Done).ToLookup(task => task.Order, task => task.Start);
        var hasDue = plan.Orders.Any(order => order.Due is not null);
        var hasTimeline = console.Profile.Width >= WidthForTimeline || !hasDue;
        var table = new Table().Border(TableBorder.Simple).BorderColor(Color.Grey)
            .AddColumns(["Order", "End", .. hasDue ? ["Due"] : Array.Empty<string>(), "Status"]);
        if (hasTimeline)
        {
            table.AddColumn("");
        }

        foreach (var order in plan.Orders.Where(shown.Contains))
        {
            var bar = starts.Contains(order.Order)
                ? Bar(Share(starts[order.Order].Min()), Share(order.End ?? plan.End), order.IsLate() ? "red" : "blue")
                : "";
            string?[] cells =
            [
                Shown(order.Order) + (order.Name is null ? "" : $" [grey]{Shown(order.Name, 24)}[/]"),
                Local(order.End),
                hasDue ? Local(order.Due) : null,
                Status(order),
                hasTimeline ? bar : null,
            ];
            table.AddRow([.. cells.OfType<string>()]);
        }

        if (shown.Count > 0)
        {
            console.Write(table);
            More(plan.Orders.Count - shown.Count);
            Forecasts([.. plan.Orders.Where(order => shown.Contains(order) && order.Forecast is not null)]);
        }
    }

    private void Forecasts(List<PlanOrder> orders)
    {
        var columns = orders.Exists(order => order.Due is not null) ? 5 : 4;
        string[] headers = ["Order", "50% sure by", "80% sure by", "95% sure by", "On time"];
        var table = new Table().Border(TableBorder.Simple).BorderColor(Color.Grey).AddColumns(headers[..columns]);
        foreach (var order in orders)
        {
            var (p50, p80, p95, onTime) = order.Forecast!;
            string[] cells = [Shown(order.Order), Local(p50), Local(p80), Local(p95), onTime is null ? "" : $"{onTime * 100:0}%"];
            table.AddRow(cells[..columns]);
        }

        if (orders.Count > 0)
        {
            console.Write(table);
        }
    }

    private static string Status(PlanOrder order) => order switch
    {
        { Status: OrderState.Incomplete } => "[red]incomplete[/]",
        { LateDays: > 0 } => $"[red]{LateBy([order])} late[/]",
        { Status: OrderState.Done } => "done",
        { SpareHours: { } spare } => $"[green]{InHours(Math.Floor(spare))} spare[/]",
        _ => "planned",
    };

    private void Loads()
    {
        var grid = new Spectre.Console.Grid().AddColumns(4);
        (string Name, int Workers, double Share)[] loads =
        [
            .. plan.Grades.Select(load => (load.Grade, load.Workers, load.Utilisation)),
            .. (plan.Skills ?? []).Select(load => ($"skill {load.Skill}", load.Workers, load.Utilisation)),
            .. (plan.Teams ?? []).Select(load => (load.Team is null ? "no team" : $"team {load.Team}", load.Workers, load.Utilisation)),
        ];
        foreach (var (name, workers, share) in loads)
        {
            grid.AddRow(Shown(name), Counted(workers, "worker"), Bar(0, share, "blue"), $"{share * 100:0}% busy");
        }

        if (plan.Grades.Count > 0)
        {
            console.Write(grid);
        }
    }

    private void Problems(string colour, string title, List<string> lines)
    {
        if (lines.Count > 0)
        {
            console.MarkupLine($"\n[bold {colour}]{title} ({lines.Count})[/]");
            lines.Take(ProblemsShown).ToList().ForEach(line => console.MarkupLine($"  {Shown(line, 400)}"));
            More(lines.Count - ProblemsShown);
        }
    }

    private void More(int count)
    {
        if (count > 0)
        {
            console.MarkupLine($"  [grey]and {count:N0} more; --json, --xlsx and --html have them all[/]");
        }
    }

    private double Share(Instant instant) => plan.End > plan.AsOf ? (instant - plan.AsOf) / (plan.End - plan.AsOf) : 0;

    private string Local(Instant? instant) =>
        instant?.InZone(_zone).LocalDateTime.ToString("uuuu-MM-dd HH:mm", CultureInfo.InvariantCulture) ?? "";
}
