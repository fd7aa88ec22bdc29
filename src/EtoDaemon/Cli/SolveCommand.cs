using System.CommandLine;
using EtoDaemon.Board;
using EtoDaemon.Formats.Exports;
using EtoDaemon.Formats.MsProject.Writing;
using EtoDaemon.Planning.Forecasting;

namespace EtoDaemon.Cli;

/// <summary>One plan for a file's final facts, without any service.</summary>
internal sealed class SolveCommand : Command
{
    private readonly InputFlags _input = new();
    private readonly SearchFlags _search = new();
    private readonly Option<bool> _json = new("--json") { Description = "Print the plan as one line of JSON instead of a summary." };

    // Lambdas, so that a library is loaded only where its output is asked for.
    private readonly (Flag Flag, Func<Plan, Facts, byte[]> Render)[] _exports =
    [
        (new("--csv", "FILE", "Also write the tasks as CSV. - is standard output."), (plan, _) => PlanCsv.ToBytes(plan)),
        (new("--xlsx", "FILE", "Also write the plan as a workbook."), (plan, _) => PlanWorkbook.ToBytes(plan)),
        (new("--html", "FILE", "Also write the plan as one page with its Gantt chart."), (plan, _) =>
            Encoding.UTF8.GetBytes(PlanPage.Render(plan))),
        (new("--ms-project", "FILE", "Also write the plan as MS Project XML."), (plan, facts) => ProjectWriter.ToBytes(plan, facts)),
    ];

    public SolveCommand()
        : base("solve", "Makes one plan from a file, without any service.")
    {
        Add(_input.File);
        this.AddOptions([_json, .. _exports.Select(export => export.Flag), .. _search.All, .. _input.All, _input.SkipRejected]);
        SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), CancellationToken.None));
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        var options = _search.Read(parsed);
        WarmUp.Expect(options.Search);
        var outputs = Outputs(parsed);
        var loaded = _input.Load(parsed, _input.Read(parsed));
        var clock = Stopwatch.StartNew();
        var plan = Solve(loaded, options, cancellation);
        var elapsed = clock.Elapsed;
        if (parsed.GetValue(_json))
        {
            Files.Write(Files.StandardStream, [.. PlanJson.ToBytes(plan), (byte)'\n']);
        }
        else if (outputs.TrueForAll(output => output.Path != Files.StandardStream))
        {
            PlanSummary.Print(plan, loaded, elapsed);
        }

        foreach (var (path, render) in outputs)
        {
            Files.Write(path, render(plan, loaded.Shops[plan.Shop].Facts));
        }

        if (plan.Unplanned.Count > 0 && parsed.GetValue(_json))
        {
            CommandLine.Warn($"{plan.Unplanned.Count} of the tasks cannot be planned; \"unplanned\" says why");
        }

        return CommandLine.Success;
    }

    private static Plan Solve(LoadedInput loaded, PlanningOptions options, CancellationToken cancellation)
    {
        var shop = InputFlags.OnlyShop(loaded);
        var update = loaded.Shops[shop];
        if (update.Facts.Setup is null)
        {
            throw new InputException($"{loaded.Name}: no {EventTypes.ShopConfigured} event sets up shop {shop}");
        }

        // The flags set the time here, not a request somewhere in the history.
        var cause = update.Applied.Where(applied => applied.Data is not ReplanRequested).ToList();
        using var progress = Console.IsErrorRedirected ? null : new ProgressLine(options.Search.Time);
        options = progress is null ? options : options with { Search = options.Search with { Progress = progress.Report } };
        var plan = Planner.Replan(new PlanningState(shop), update.Facts, update.Now, cause, options, cancellation).Plan!;

        // Ctrl-C ends only the search.
        return Forecaster.Add(plan, update.Facts, options, CancellationToken.None);
    }

    // Checked before the search, which may be long.
    private List<(string Path, Func<Plan, Facts, byte[]> Render)> Outputs(ParseResult parsed)
    {
        var outputs = new List<(string, Func<Plan, Facts, byte[]>)>();
        HashSet<string> taken = parsed.GetValue(_json) ? [Files.StandardStream] : [];
        taken.UnionWith(_input.FilesRead(parsed).Where(path => path.Length > 0 && path != Files.StandardStream).Select(Path.GetFullPath));
        foreach (var (flag, render) in _exports)
        {
            if (flag.Text(parsed) is not { } path)
            {
                continue;
            }

            var isFile = path != Files.StandardStream;
            var fault = isFile && (path.Length == 0 || path.StartsWith("--", StringComparison.Ordinal)) ? "is not a file's name"
                : !taken.Add(isFile ? Path.GetFullPath(path) : path) ? "is already the input or another output"
                : isFile && Directory.Exists(path) ? "is a folder"
                : isFile && !Directory.Exists(InputFile.FolderOf(path)) ? "is in a folder that does not exist"
                : null;
            outputs.Add(fault is null ? (path, render) : throw flag.Refusal(path, fault));
        }

        return outputs;
    }
}
