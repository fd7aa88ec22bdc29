using System.Diagnostics;
using System.Globalization;
using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Plans;

namespace EtoDaemon.Benchmarks.Solving;

/// <param name="Wall">From starting the process to its exit.</param>
internal sealed record ProductRun(Plan Plan, double Value, TimeSpan Wall, long PeakBytes);

/// <summary>Runs <c>eto solve</c> as users do, a new process each time, so that compiling and warming up count against it.</summary>
internal static class Product
{
    public static ProductRun Solve(Instance instance, double seconds, int seed, string algorithm = "pso-ts", bool watchMemory = false)
    {
        string[] arguments =
        [
            "solve", instance.Path, "--json", "--algorithm", algorithm, "--objective", instance.Objective.ToString().ToLowerInvariant(),
            "--seconds", seconds.ToString(CultureInfo.InvariantCulture), "--seed", seed.ToString(CultureInfo.InvariantCulture),
        ];
        using var output = new MemoryStream();
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(new ProcessStartInfo(Testing.Command.Eto, arguments) { RedirectStandardOutput = true })!;
        var copied = process.StandardOutput.BaseStream.CopyToAsync(output);
        long peak = 0;
        while (!process.WaitForExit(watchMemory ? 3 : Timeout.Infinite))
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        var wall = clock.Elapsed;
        copied.Wait();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"eto {string.Join(' ', arguments)} exited with {process.ExitCode}.");
        }

        var plan = PlanJson.Read(output.ToArray());
        return new ProductRun(plan, instance.Measure(plan), wall, peak);
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just exited.
            return 0;
        }
    }
}
