using System.Net.Sockets;
using EtoDaemon.Access;
using EtoDaemon.Api;
using EtoDaemon.Board;
using EtoDaemon.Intake;
using EtoDaemon.Observability;
using EtoDaemon.Publishing;
using EtoDaemon.Replanning;

namespace EtoDaemon.Hosting;

/// <summary>The composition root of <c>eto serve</c>.</summary>
internal static partial class Daemon
{
    private const string DefaultUrl = "http://127.0.0.1:5080";

    // Nothing is lost by leaving early: events are acknowledged only once stored, and plans wait in the outbox.
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan ExitTimeout = TimeSpan.FromSeconds(3);

    /// <param name="arguments">Settings in ASP.NET Core's form, such as <c>--urls=…</c>, which override the environment's.</param>
    /// <returns>The exit code.</returns>
    public static async Task<int> RunAsync(string[] arguments, CancellationToken cancellation)
    {
        try
        {
            var app = Build(arguments);
            await StartAsync(app);
            await StopWhenAskedAsync(app, cancellation);
            return 0;
        }
        catch (SettingException error)
        {
            await Console.Error.WriteLineAsync(error.Message);
            return 2;
        }
        catch (IOException error)
        {
            await Console.Error.WriteLineAsync(error.Message);
            return 1;
        }
    }

    public static WebApplication Build(string[] arguments)
    {
        var builder = CreateBuilder(arguments);
        var read = new SettingsReader(builder.Configuration);
        var settings = new ServeSettings(read);
        builder.Services.AddSingleton(read).AddSingleton(settings).AddSingleton<Readiness>();

        builder.AddLogs(read);
        builder.AddStorage();
        builder.AddIntake();
        builder.AddReplanning(settings);
        builder.AddPublishing();
        builder.AddApi();
        builder.Services.AddSingleton(new PhoneCode(read, builder.AddAccess(read)));
        builder.AddObservability(read);
        read.RefuseUnknown(builder.Configuration);
        read.ThrowIfWrong();

        var app = builder.Build();
        app.UseAccess();
        app.MapApi();
        app.UseObservability();
        return app;
    }

    private static WebApplicationBuilder CreateBuilder(string[] arguments)
    {
        // The working directory is none of the daemon's business: it is neither read nor watched.
        var builder = WebApplication.CreateSlimBuilder(new WebApplicationOptions
        {
            Args = ["--hostBuilder:reloadConfigOnChange=false", .. arguments],
            ContentRootPath = AppContext.BaseDirectory,
        });
        if (!Bindings.AreConfigured(builder.Configuration))
        {
            builder.WebHost.UseUrls(DefaultUrl);
        }

        builder.WebHost.UseKestrelHttpsConfiguration();
        builder.Services.Configure<HostOptions>(host =>
        {
            host.ShutdownTimeout = StopTimeout;
            host.ServicesStopConcurrently = true;
        });
        return builder;
    }

    private static async Task StartAsync(WebApplication app)
    {
        try
        {
            await app.StartAsync();
        }
        catch (Exception error)
            when (error is IOException or SocketException or FormatException or InvalidOperationException or ArgumentException)
        {
            // A supervisor gives up on a wrong setting, and must not on a port that an earlier process still holds.
            var message = $"Cannot listen on ASPNETCORE_URLS '{app.Configuration[WebHostDefaults.ServerUrlsKey]}': {error.Message}";
            throw MayPass(error) ? new IOException(message, error) : new SettingException(message);
        }
        catch (OperationCanceledException) when (app.Lifetime.ApplicationStopping.IsCancellationRequested)
        {
            return;
        }

        var urls = string.Join(", ", app.Urls);
        LogListening(app.Logger, urls);
    }

    /// <summary>The port is busy, or the machine does not have the address yet.</summary>
    private static bool MayPass(Exception error) =>
        error.GetBaseException() is SocketException { SocketErrorCode: SocketError.AddressAlreadyInUse or SocketError.AddressNotAvailable };

    private static async Task StopWhenAskedAsync(WebApplication app, CancellationToken cancellation)
    {
        using var asked = CancellationTokenSource.CreateLinkedTokenSource(cancellation, app.Lifetime.ApplicationStopping);
        await Task.Delay(Timeout.Infinite, asked.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        LogStopping(app.Logger);

        // Closing a connection to a frozen server can hang, so the process does not wait for it.
        var stopped = Task.Run(
            async () =>
            {
                await app.StopAsync(CancellationToken.None);
                await app.DisposeAsync();
            },
            CancellationToken.None);
        await Task.WhenAny(stopped, Task.Delay(ExitTimeout, CancellationToken.None));
    }

    [LoggerMessage(LogLevel.Information, "Listening on {Urls}")]
    private static partial void LogListening(ILogger log, string urls);

    [LoggerMessage(LogLevel.Information, "Stopping")]
    private static partial void LogStopping(ILogger log);
}
