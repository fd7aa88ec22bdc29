using System.CommandLine;
using System.Globalization;
using EtoDaemon.Testing;
using Command = System.CommandLine.Command;

namespace EtoDaemon.Benchmarks.Load;

/// <summary>One row of the table. <paramref name="Met"/> is null where there is no target.</summary>
internal sealed record Figure(string What, string Measured, string Target = "", bool? Met = null);

/// <summary>
/// The real daemon under load, on real servers, seen from outside. Each measurement gets an empty database and a new process.
/// </summary>
internal static class LoadCommand
{
    private static readonly (string Name, Func<Servers, double, IAsyncEnumerable<Figure>> Run)[] Measurements =
    [
        ("intake", IntakeLoad.MeasureAsync),
        ("latency", LatencyLoad.MeasureAsync),
        ("memory", MemoryLoad.MeasureAsync),
        ("history", HistoryLoad.MeasureAsync),
        ("stop", (servers, _) => StopLoad.MeasureAsync(servers)),
    ];

    public static Command Create()
    {
        var only = new Option<string[]>("--only")
        {
            Description = "The measurements to take; all by default.",
            AllowMultipleArgumentsPerToken = true,
        };
        only.AcceptOnlyFromAmong([.. Measurements.Select(measurement => measurement.Name)]);
        var size = new Option<double>("--size")
        {
            Description = "Scales the numbers of events; 0.05 is a quick trial.",
            DefaultValueFactory = _ => 1,
        };
        var command = new Command(
            "load", "Measures the daemon's intake, latency, memory and start. Without connection strings it starts its own servers.")
        {
            only, size,
        };
        command.SetAction(async (parsed, _) =>
        {
            var given = Environment.GetEnvironmentVariable("ConnectionStrings__Postgres") is { Length: > 0 };
            await using var own = given ? null : await PrivateServers.StartNewAsync();
            var wanted = parsed.GetValue(only) ?? [];
            var figures = new List<Figure>();
            foreach (var (name, run) in Measurements.Where(measurement => wanted.Length == 0 || wanted.Contains(measurement.Name)))
            {
                await Console.Error.WriteLineAsync($"Measuring {name}");
                await foreach (var figure in run(own?.Addresses ?? Servers.Shared, parsed.GetValue(size)))
                {
                    await Console.Error.WriteLineAsync($"  {figure.What}: {figure.Measured}");
                    figures.Add(figure);
                }
            }

            Print(figures);
        });
        return command;
    }

    private static void Print(List<Figure> figures)
    {
        Console.WriteLine(string.Create(
            CultureInfo.InvariantCulture,
            $"Synthetic plants on {Environment.ProcessorCount} cores, shared by the daemon and the load generator.\n"));
        Console.WriteLine("| Measurement | Result | Target | Met |\n|---|---|---|---|");
        foreach (var figure in figures)
        {
            Console.WriteLine(
                $"| {figure.What} | {figure.Measured} | {figure.Target} "
                + $"| {figure.Met switch { true => "yes", false => "no", null => "" }} |");
        }
    }
}
