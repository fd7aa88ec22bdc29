using System.CommandLine;
using EtoDaemon.Api;

namespace EtoDaemon.Cli.Importing;

/// <summary>Sends a file to the running daemon, once all of it has been found sound.</summary>
internal sealed class ImportCommand : Command
{
    private static readonly TimeSpan PreviewPatience = TimeSpan.FromSeconds(30);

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
        Description = "Print the events instead of sending them and, where the daemon's URL is known, what they would change.",
    };

    private readonly Option<bool> _revise = new("--revise")
    {
        Description = "Make the orders that the daemon already has what the file says, and keep the floor's progress.",
    };

    public ImportCommand()
        : base("import", "Sends a file's shop and orders to the running daemon.")
    {
        Add(_input.File);
        this.AddOptions([_rabbitMq, _url, _token, _clock, _ordersOnly, _revise, _again, _dryRun, .. _input.All]);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        // To the whole second, so that an event that is stamped to the second right afterwards is not the earlier one.
        var started = SystemClock.Instance.GetCurrentInstant();
        var options = _input.Read(parsed) with { Now = Instant.FromUnixTimeSeconds(started.ToUnixTimeSeconds()), AddsToShop = true };
        var loaded = _input.Load(parsed, options);
        var daemon = DaemonAddress.Find(_rabbitMq.Text(parsed), _url.Text(parsed), _token.Text(parsed));
        var choices = new ImportChoices(
            _clock.Choice<ClockKind>(parsed) ?? daemon.Clock(),
            parsed.GetValue(_ordersOnly),
            parsed.GetValue(_again) ? $"{started.ToUnixTimeTicks()}" : "",
            parsed.GetValue(_revise) ? started : null)
        {
            RevisionTime = options.Start,
        };
        var batch = ImportBatch.Of(loaded, options, choices);
        ImportBatch AsPreviewed(PreviewReply? preview) => choices.RevisedAt is not null && preview?.Time is { } time
            ? ImportBatch.Of(loaded, options, choices with { RevisionTime = TimeText.Parse(time) })
            : batch;
        try
        {
            if (parsed.GetValue(_dryRun))
            {
                var preview = await PreviewIfPossibleAsync(daemon, batch, choices, cancellation);
                Files.Write(Files.StandardStream, AsPreviewed(preview).AsLines());
                return preview is null ? CommandLine.Success : ReportDryRun(preview, batch, choices);
            }

            if (daemon.Broker() is { } broker)
            {
                return await BrokerImport.SendAsync(broker, daemon.BrokerPrefix, batch, cancellation);
            }

            using var client = daemon.Client();
            if (choices.RevisedAt is not null && await HttpPreview.AskAsync(client, batch, cancellation) is { } effect)
            {
                HttpImport.FindingsOf(effect.Events!, batch, "would be").ThrowIfErrors();
                HttpPreview.Print(effect, Console.Out);
                batch = AsPreviewed(effect);
            }

            if (batch.CouldRevise && (choices.Clock == ClockKind.Events || options.Start is not null))
            {
                var orders = loaded with { File = loaded.File! with { Setup = null, Reports = [] } };
                await HttpPreview.RefuseReplacingAsync(client, ImportBatch.Of(orders, options, choices), cancellation);
            }

            return await HttpImport.SendAsync(client, batch, cancellation);
        }
        catch (OperationCanceledException)
        {
            return CommandLine.Fail(
                $"the import was {(cancellation.IsCancellationRequested ? "stopped" : "not answered in time")}; "
                + "running it again is harmless");
        }
    }

    // A dry run also converts a file to events, and that needs no daemon.
    private static async Task<PreviewReply?> PreviewIfPossibleAsync(
        DaemonAddress daemon, ImportBatch batch, ImportChoices choices, CancellationToken cancellation)
    {
        const string NotShown = "what the import would change is not shown";
        if (!daemon.HasUrl)
        {
            if (choices.RevisedAt is not null)
            {
                CommandLine.Warn($"{NotShown}, since only the daemon's HTTP address can tell; give --url or set ETO_URL");
            }

            return null;
        }

        try
        {
            using var client = daemon.Client();
            using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            patience.CancelAfter(PreviewPatience);
            return await HttpPreview.AskAsync(client, batch, patience.Token)
                ?? throw new DaemonException("it is for several shops, or takes several messages");
        }
        catch (Exception error) when (error is DaemonException or InputException or OperationCanceledException
            && !cancellation.IsCancellationRequested)
        {
            CommandLine.Warn($"{NotShown}: {(error is OperationCanceledException ? "the daemon did not answer in time" : error.Message)}");
            return null;
        }
    }

    // Standard output is the events'. A plain dry run succeeds for any sound file, whatever the daemon holds.
    private static int ReportDryRun(PreviewReply preview, ImportBatch batch, ImportChoices choices)
    {
        var findings = HttpImport.FindingsOf(preview.Events!, batch, "would be");
        if (choices.RevisedAt is not null)
        {
            findings.ThrowIfErrors();
        }

        findings.Errors.Concat(findings.Warnings).ToList().ForEach(CommandLine.Warn);
        HttpPreview.Print(preview, Console.Error);
        return CommandLine.Success;
    }
}
