using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Xunit;

namespace EtoDaemon.Testing;

/// <summary>The real <c>eto serve</c> on a loopback port that it keeps across restarts. Its log is shown when a test fails.</summary>
internal sealed class DaemonProcess : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> lines = new();
    private Process? process;

    public DaemonProcess(Dictionary<string, string?> settings)
    {
        Url = new Uri($"http://127.0.0.1:{FreePort.Next()}");
        Http = new HttpClient(new SocketsHttpHandler { UseProxy = false, UseCookies = false, AllowAutoRedirect = false })
        {
            BaseAddress = Url,
            Timeout = Eventually.Patience,
        };
        Settings = new(settings) { ["ASPNETCORE_URLS"] = Url.GetLeftPart(UriPartial.Authority) };
        AppDomain.CurrentDomain.ProcessExit += KillOnExit;
    }

    public Uri Url { get; }

    public HttpClient Http { get; }

    /// <summary>Its environment. A change counts from the next start.</summary>
    public Dictionary<string, string?> Settings { get; }

    /// <summary>Standard output and error of all its runs.</summary>
    public string Log => string.Join('\n', lines);

    public Process Process => process ?? throw new InvalidOperationException("The daemon was never started.");

    public bool IsRunning => process is { HasExited: false };

    public Task StartAsync()
    {
        Launch();
        return WaitUntilReadyAsync();
    }

    /// <summary>Starts it without waiting.</summary>
    public void Launch()
    {
        if (IsRunning)
        {
            throw new InvalidOperationException("The daemon is already running.");
        }

        process?.Dispose();
        process = Process.Start(Command.Describe(Command.Eto, ["serve"], Settings))!;
        process.OutputDataReceived += Record;
        process.ErrorDataReceived += Record;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public async Task WaitUntilReadyAsync()
    {
        await Eventually.TrueAsync(async () => !IsRunning || await IsReadyAsync(), "the daemon to be ready");
        if (!IsRunning)
        {
            throw new InvalidOperationException($"The daemon exited with {await WaitForExitAsync()}:\n{Log}");
        }
    }

    public async Task<int> WaitForExitAsync()
    {
        await Process.WaitForExitAsync().WaitAsync(Eventually.Patience);
        return Process.ExitCode;
    }

    public Task WaitForLogAsync(string text) =>
        Eventually.TrueAsync(() => lines.Any(line => line.Contains(text, StringComparison.Ordinal)), $"'{text}' in the daemon's log");

    /// <summary>kill -9.</summary>
    public async Task KillAsync()
    {
        Process.Kill();
        await WaitForExitAsync();
    }

    /// <summary>SIGTERM. Returns the exit code.</summary>
    public async Task<int> TerminateAsync()
    {
        await SignalAsync("TERM");
        return await WaitForExitAsync();
    }

    public Task FreezeAsync() => SignalAsync("STOP");

    public Task ThawAsync() => SignalAsync("CONT");

    /// <summary>kill -9, then start again.</summary>
    public async Task RestartAsync()
    {
        await KillAsync();
        await StartAsync();
    }

    public async Task<JsonNode> GetJsonAsync(string path) => JsonNode.Parse(await Http.GetStringAsync(path))!;

    public async Task<HttpResponseMessage> PostJsonAsync(string path, string json)
    {
        using var content = new StringContent(json, Encoding.UTF8, "application/json");
        return await Http.PostAsync(path, content);
    }

    /// <summary>Asks for the shop's plan until there is one that satisfies the condition.</summary>
    public Task<JsonNode> WaitForPlanAsync(string shop, Func<JsonNode, bool>? accept = null) =>
        Eventually.GetAsync(() => GetJsonAsync($"/api/shops/{shop}/plan"), accept ?? (_ => true), $"the expected plan of {shop}");

    /// <summary>Adds the end of the log to the current test's output, which xunit shows only when the test fails.</summary>
    public void ShowLog() =>
        TestContext.Current.TestOutputHelper?.WriteLine($"Log of the daemon at {Url}:\n{string.Join('\n', lines.TakeLast(150))}");

    public async ValueTask DisposeAsync()
    {
        AppDomain.CurrentDomain.ProcessExit -= KillOnExit;
        if (IsRunning)
        {
            await KillAsync();
        }

        ShowLog();
        process?.Dispose();
        process = null;
        Http.Dispose();
    }

    private async Task<bool> IsReadyAsync()
    {
        using var response = await Http.GetAsync("/health/ready");
        return response.IsSuccessStatusCode;
    }

    private async Task SignalAsync(string signal) =>
        (await Command.RunAsync("kill", [$"-{signal}", Process.Id.ToString(CultureInfo.InvariantCulture)])).EnsureSuccess();

    private void Record(object sender, DataReceivedEventArgs line)
    {
        if (line.Data is not null)
        {
            lines.Enqueue(line.Data);
        }
    }

    private void KillOnExit(object? sender, EventArgs e) => process?.Kill();
}
