using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;

namespace EtoDaemon.Cli.Tests;

internal sealed record Outcome(int ExitCode, string Output, string Errors)
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The output of a run that succeeded, one JSON value a line.</summary>
    public List<JsonNode> Json()
    {
        Assert.True(ExitCode == 0, Errors);
        return [.. Lines.Select(line => JsonNode.Parse(line)!)];
    }
}

/// <summary>Runs the real executable in a folder of its own, which starts with the examples in it.</summary>
internal sealed class Eto : IDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("eto-cli-");

    public Eto()
    {
        foreach (var example in Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "examples")))
        {
            File.Copy(example, PathOf(Path.GetFileName(example)));
        }
    }

    public Dictionary<string, string> Environment { get; } = [];

    public static string Event(string id, string type, string data, string shop = "hall", string time = "08:00") =>
        $$"""{"id":"{{id}}","type":"eto.{{type}}","subject":"{{shop}}","time":"2027-01-04T{{time}}:00Z","data":{{data}}}""";

    public string PathOf(string name) => Path.Combine(_folder.FullName, name);

    public void Write(string name, params string[] lines) => File.WriteAllLines(PathOf(name), lines);

    /// <param name="arguments">Separated by spaces.</param>
    public Process Start(string arguments)
    {
        var start = new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "eto.exe" : "eto"), arguments)
        {
            WorkingDirectory = _folder.FullName,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(false),
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };

        // No test may reach a daemon that the developer's shell points to.
        start.Environment.Keys.Where(
            name => name.StartsWith("ETO_", StringComparison.OrdinalIgnoreCase)
                || name.StartsWith("ConnectionStrings", StringComparison.OrdinalIgnoreCase))
            .ToList().ForEach(name => start.Environment.Remove(name));
        Environment.ToList().ForEach(setting => start.Environment[setting.Key] = setting.Value);
        return Process.Start(start)!;
    }

    public async Task<Outcome> RunAsync(string arguments, string input = "")
    {
        using var process = Start(arguments);
        try
        {
            var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.StandardInput.WriteAsync(input);
            process.StandardInput.Close();
            await process.WaitForExitAsync().WaitAsync(Patience);
            Assert.DoesNotContain("   at ", await errors);
            return new Outcome(process.ExitCode, await output, await errors);
        }
        finally
        {
            process.Kill();
        }
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
