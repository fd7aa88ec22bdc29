using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using EtoDaemon.Benchmarks.Solving;
using Command = System.CommandLine.Command;

namespace EtoDaemon.Benchmarks.Sheets;

/// <summary>Large order sheets through <c>eto import --dry-run</c>, each in a new process, seen from outside.</summary>
internal static class SheetsCommand
{
    private static readonly Trial[] Trials =
    [
        new("xlsx", 20_000, 0, null, null),
        new("xlsx", 200_000, 0, 10, 400),
        new("csv", 200_000, 0, 10, 400),
        new("xlsx", 100, 1_000_000, 3, null),
    ];

    public static Command Create()
    {
        var docs = new Option<string>("--docs") { Description = "The folder of benchmarks.md, to rewrite its table." };
        var command = new Command("sheets", "Measures the time and memory that large order sheets take to read.") { docs };
        command.SetAction(async (parsed, _) =>
        {
            var folder = Directory.CreateTempSubdirectory("eto-sheets-");
            try
            {
                var report = new Report().Table("sheet", "seconds", "CPU seconds", "peak MB", "target", "met");
                foreach (var trial in Trials)
                {
                    report.Row(await MeasureAsync(trial, Path.Combine(folder.FullName, $"{trial.Rows}.{trial.Kind}")));
                }

                report.Publish("sheets", parsed.GetValue(docs));
            }
            finally
            {
                folder.Delete(recursive: true);
            }
        });
        return command;
    }

    private static async Task<string[]> MeasureAsync(Trial trial, string path)
    {
        if (trial.Kind == "csv")
        {
            SyntheticSheets.WriteCsv(path, trial.Rows);
        }
        else
        {
            SyntheticSheets.WriteXlsx(path, trial.Rows, trial.EmptyRows);
        }

        var (seconds, cpu, megabytes, events) = await ImportAsync(path);
        if (CountTasks(events) is var tasks && tasks != trial.Rows)
        {
            throw new InvalidOperationException($"{tasks} tasks were read from {trial.Rows} rows.");
        }

        return
        [
            $"{trial.Rows:N0} rows{(trial.EmptyRows > 0 ? $" and {trial.EmptyRows:N0} formatted empty rows" : "")}, {trial.Kind}",
            Report.Number(seconds, "0.0"),
            Report.Number(cpu, "0.0"),
            Report.Number(megabytes, "0"),
            trial.Seconds is null ? "" : $"{trial.Seconds} s{(trial.Megabytes is null ? "" : $", {trial.Megabytes} MB")}",
            trial.Seconds is null ? "" : seconds > trial.Seconds || megabytes > trial.Megabytes ? "**no**" : "yes",
        ];
    }

    private static async Task<(double Seconds, double Cpu, double Megabytes, byte[] Events)> ImportAsync(string path)
    {
        var clock = Stopwatch.StartNew();
        using var eto = Process.Start(new ProcessStartInfo(
            Testing.Command.Eto, ["import", path, "--workers", "junior=9,senior=6", "--dry-run"])
        { RedirectStandardOutput = true })!;
        using var output = new MemoryStream();
        var copying = eto.StandardOutput.BaseStream.CopyToAsync(output);
        var (cpu, peak) = (TimeSpan.Zero, 0L);
        while (!eto.WaitForExit(TimeSpan.FromMilliseconds(20)))
        {
            try
            {
                eto.Refresh();
                (cpu, peak) = (eto.TotalProcessorTime, Math.Max(peak, eto.PeakWorkingSet64));
            }
            catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                // It ended between the two looks, and the last figures stand.
            }
        }

        await copying;
        return eto.ExitCode == 0
            ? (clock.Elapsed.TotalSeconds, cpu.TotalSeconds, peak / 1e6, output.ToArray())
            : throw new InvalidOperationException($"eto import ended with {eto.ExitCode}.");
    }

    private static int CountTasks(byte[] events)
    {
        var json = new Utf8JsonReader(events, new JsonReaderOptions { AllowMultipleValues = true });
        var tasks = 0;
        while (json.Read())
        {
            tasks += json.TokenType == JsonTokenType.PropertyName && json.ValueTextEquals("task"u8) ? 1 : 0;
        }

        return tasks;
    }

    private sealed record Trial(string Kind, int Rows, int EmptyRows, int? Seconds, int? Megabytes);
}
