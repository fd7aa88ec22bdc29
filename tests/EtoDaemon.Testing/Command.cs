using System.Diagnostics;
using System.Runtime.InteropServices;

namespace EtoDaemon.Testing;

internal sealed record CommandResult(int ExitCode, string Output, string Error)
{
    public CommandResult EnsureSuccess() =>
        ExitCode == 0 ? this : throw new InvalidOperationException($"The command exited with {ExitCode}:\n{Output}\n{Error}");
}

/// <summary>Runs other programs, without a shell and without the settings of whoever runs the tests.</summary>
internal static class Command
{
    /// <summary>The product: <c>ETO_PROGRAM</c>, which ./run sets to its published build, or the copy beside the tests.</summary>
    public static string Eto { get; } =
        Environment.GetEnvironmentVariable("ETO_PROGRAM") is { Length: > 0 } path ? path : Path.Combine(AppContext.BaseDirectory, "eto");

    private static readonly string[] SettingPrefixes = ["Eto_", "ConnectionStrings__", "ASPNETCORE_", "OTEL_"];

    public static async Task<CommandResult> RunAsync(
        string program, IEnumerable<string> arguments, IReadOnlyDictionary<string, string?>? environment = null, TimeSpan? timeout = null)
    {
        using var process = Process.Start(Describe(program, arguments, environment))!;
        process.StandardInput.Close();
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        try
        {
            await process.WaitForExitAsync().WaitAsync(timeout ?? Eventually.Patience);
        }
        catch (TimeoutException)
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"{program} did not end:\n{await output}\n{await error}");
        }

        return new CommandResult(process.ExitCode, await output, await error);
    }

    /// <summary>A null value in <paramref name="environment"/> removes the variable.</summary>
    public static ProcessStartInfo Describe(
        string program, IEnumerable<string> arguments, IReadOnlyDictionary<string, string?>? environment)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var name in start.Environment.Keys.Where(IsSetting).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["DOTNET_ROOT"] = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."));
        foreach (var (name, value) in environment ?? new Dictionary<string, string?>())
        {
            if (value is null)
            {
                start.Environment.Remove(name);
            }
            else
            {
                start.Environment[name] = value;
            }
        }

        return start;
    }

    private static bool IsSetting(string name) =>
        SettingPrefixes.Any(prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
}
