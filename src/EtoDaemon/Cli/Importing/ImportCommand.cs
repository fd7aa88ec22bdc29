using System.CommandLine;
using EtoDaemon.Formats;
using EtoDaemon.Shared;
using NodaTime;

namespace EtoDaemon.Cli.Importing;

/// <summary>Sends a file to the running daemon, once all of it has been found sound.</summary>
internal sealed class ImportCommand
{
    private readonly InputFlags _input = new();
    private readonly Flag _rabbitMq = new("--rabbitmq", "URL", "Send through this broker. The default is ConnectionStrings__RabbitMq.");
    private readonly Flag _url = new(
        "--url",
        "URL",
        "Send to this daemon over HTTP, which also reports what became of each order. Without a broker, the default is ETO_URL.");
    private readonly Flag _token = new("--token", "TOKEN", "The write token for --url. The default is ETO_TOKEN.");
    private readonly Flag _clock = Flag.OneOf<ClockKind>(
        "--clock", "The daemon's clock: wall dates the file now, events at its start. The default is Eto__Clock.");
    private readonly Option<bool> _ordersOnly = new("--orders-only") { Description = "Leave the shop's set-up in the daemon as it is." };
    private readonly Option<bool> _again = new("--again") { Description = "Count the file as new even where it was imported before." };
    private readonly Option<bool> _dryRun = new("--dry-run")
    {
        Description = "Check the file and print its events, one a line, instead of sending them.",
    };

    public static Command Create()
    {
        var import = new ImportCommand();
        var command = CommandLine.Describe(
            "import",
            "Sends a file's shop and orders to the running daemon.",
            [import._input.File],
            [import._rabbitMq, import._url, import._token, import._clock, import._ordersOnly,
                import._again, import._dryRun, .. import._input.All]);
        command.SetAction(import.RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        // To the whole second, so that an event that is stamped to the second right afterwards is not the earlier one.
        var started = SystemClock.Instance.GetCurrentInstant();
        var options = _input.Read(parsed) with { Now = Instant.FromUnixTimeSeconds(started.ToUnixTimeSeconds()), AddsToShop = true };
        var loaded = _input.Load(parsed, options);
        var daemon = DaemonAddress.Find(_rabbitMq.Text(parsed), _url.Text(parsed), _token.Text(parsed));
        var batch = ImportBatch.Of(loaded, options, new ImportChoices(
            _clock.Choice<ClockKind>(parsed) ?? daemon.Clock(),
            parsed.GetValue(_ordersOnly),
            parsed.GetValue(_again) ? $"{started.ToUnixTimeTicks()}" : ""));
        if (parsed.GetValue(_dryRun))
        {
            Files.Write(Files.StandardStream, batch.AsLines());
            return CommandLine.Success;
        }

        try
        {
            return daemon.Broker() is { } broker
                ? await BrokerImport.SendAsync(broker, daemon.Setting("Eto__BrokerPrefix") ?? "eto", batch, cancellation)
                : await HttpImport.SendAsync(daemon.Http(), daemon.Setting(DaemonAddress.Token), batch, cancellation);
        }
        catch (OperationCanceledException)
        {
            return CommandLine.Fail(
                $"the import was {(cancellation.IsCancellationRequested ? "stopped" : "not answered in time")}; "
                + "running it again is harmless");
        }
    }
}
