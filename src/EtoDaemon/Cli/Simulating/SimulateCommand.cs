using System.CommandLine;
using EtoDaemon.Cli.Importing;
using EtoDaemon.Simulation;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace EtoDaemon.Cli.Simulating;

/// <summary>Plays a shop floor against the running daemon, through RabbitMQ alone.</summary>
internal sealed class SimulateCommand : Command
{
    private const double RevisionChance = 0.05;

    private readonly Flag _shop = new(
        "--shop",
        "ID",
        "The shop to play. One that does not exist is set up as a synthetic turbine hall. The default is demo.");
    private readonly Flag _seed = new("--seed", "N", "Decides the plant and its luck. The default is 1.");
    private readonly Flag _seconds = new("--seconds", "S", "Stop after this long. The default is to run until stopped.");
    private readonly Flag _speed = new(
        "--speed",
        "HOURS",
        "Working hours of the shop for each second, as far as the daemon keeps up. The default is 2.");
    private readonly Flag _rabbitMq = new("--rabbitmq", "URL", "The daemon's broker. The default is ConnectionStrings__RabbitMq.");
    private readonly Option<bool> _noDisruptions = new("--no-disruptions")
    {
        Description = "Leave out absences, rework and revisions. Tasks still run long and short.",
    };

    public SimulateCommand()
        : base("simulate", "Plays a shop floor against the running daemon, which needs Eto__Clock=events.")
    {
        this.AddOptions(_shop, _seed, _seconds, _speed, _noDisruptions, _rabbitMq);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var shop = _shop.Text(parsed) ?? "demo";
        if (UserText.ShopIdFault(shop) is { } fault)
        {
            throw _shop.Refusal(shop, fault);
        }

        var floor = new FloorOptions
        {
            Seed = (int)(_seed.Whole(parsed, 0, int.MaxValue) ?? 1),
            Source = $"eto-simulate/{Guid.NewGuid():N}"[..21],
        };
        var speed = _speed.Number(parsed, 0.001, 1_000_000) ?? 2;
        var seconds = _seconds.Number(parsed, 0, 1_000_000);
        var daemon = DaemonAddress.Find(_rabbitMq.Text(parsed), null, null);
        var broker = daemon.Broker()
            ?? throw new InputException(
                "no daemon was found. Try ./run demo, or give --rabbitmq, or set ConnectionStrings__RabbitMq as the daemon has it");
        var address = $"{broker.HostName}:{broker.Endpoint.Port}";
        try
        {
            await using var connection = await broker.CreateConnectionAsync("eto simulate", cancellation);
            var link = await FloorLink.OpenAsync(connection, daemon.BrokerPrefix, shop, cancellation);
            var (plan, plant) = await ShopOpening.OpenAsync(link, floor, cancellation);
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            stop.CancelAfter(seconds is { } limit ? TimeSpan.FromSeconds(limit) : Timeout.InfiniteTimeSpan);
            floor = parsed.GetValue(_noDisruptions) ? floor : floor.WithDisruptions() with { RevisionChance = RevisionChance };
            await new FloorShow(link, plan, plant, floor).RunAsync(speed, stop.Token);
            return CommandLine.Success;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return CommandLine.Success;
        }
        catch (Exception error) when (
            error is PublishException { IsReturn: true } or OperationInterruptedException { ShutdownReason.ReplyCode: Constants.NotFound })
        {
            return CommandLine.Fail($"no daemon listens on {daemon.BrokerPrefix}.events at {address}; start eto serve first");
        }
        catch (Exception error) when (error is RabbitMQClientException or IOException or TimeoutException or OperationCanceledException)
        {
            return CommandLine.Fail($"RabbitMQ at {address} cannot be used: {error.GetBaseException().Message}");
        }
    }
}
