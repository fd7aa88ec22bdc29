using System.CommandLine;
using EtoDaemon.Formats;
using EtoDaemon.Serve;
using NodaTime;

namespace EtoDaemon.Cli.Importing;

/// <summary>Sends a file to the running daemon, once all of it has been found sound.</summary>
internal sealed class ImportCommand
{
    private readonly InputFlags input = new();
    private readonly Flag rabbitMq = new("--rabbitmq", "URL", "Send through this broker. The default is ConnectionStrings__RabbitMq.");
    private readonly Flag url = new("--url", "URL", "Send to this daemon over HTTP, which also reports what became of each order. Without a broker, the default is ETO_URL.");
    private readonly Flag token = new("--token", "TOKEN", "The write token for --url. The default is ETO_TOKEN.");
    private readonly Flag clock = Flag.OneOf<ClockKind>("--clock", "The daemon's clock: wall dates the file now, events at its start. The default is Eto__Clock.");
    private readonly Option<bool> ordersOnly = new("--orders-only") { Description = "Leave the shop's set-up in the daemon as it is." };
    private readonly Option<bool> again = new("--again") { Description = "Count the file as new even where it was imported before." };
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "Check the file and print its events, one a line, instead of sending them." };

    public static Command Create()
    {
        var import = new ImportCommand();
        var command = CommandLine.Describe(
            "import",
            "Sends a file's shop and orders to the running daemon.",
            [import.input.File],
            [import.rabbitMq, import.url, import.token, import.clock, import.ordersOnly, import.again, import.dryRun, .. import.input.All]);
        command.SetAction(import.RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        // To the whole second, so that an event that is stamped to the second right afterwards is not the earlier one.
        var started = SystemClock.Instance.GetCurrentInstant();
        var options = input.Read(parsed) with { Now = Instant.FromUnixTimeSeconds(started.ToUnixTimeSeconds()), AddsToShop = true };
        var loaded = input.Load(parsed, options);
        var daemon = DaemonAddress.Find(rabbitMq.Text(parsed), url.Text(parsed), token.Text(parsed));
        var batch = ImportBatch.Of(loaded, options, new ImportChoices(
            clock.Choice<ClockKind>(parsed) ?? daemon.Clock(), parsed.GetValue(ordersOnly), parsed.GetValue(again) ? $"{started.ToUnixTimeTicks()}" : ""));
        if (parsed.GetValue(dryRun))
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
            return CommandLine.Fail($"the import was {(cancellation.IsCancellationRequested ? "stopped" : "not answered in time")}; running it again is harmless");
        }
    }
}
