namespace EtoDaemon.Publishing;

/// <summary>Counts each of a shop's publications, and logs every one that did not reach all subscribers whole.</summary>
internal sealed partial class DeliveryLog(string shop, ILogger log)
{
    private static readonly Delivery[] Faults = [.. Enum.GetValues<Delivery>().Except([Delivery.Pending, Delivery.Sent])];

    private bool _wasFaulty;

    /// <inheritdoc cref="Telemetry.CountFromZero()"/>
    public void CountFromZero()
    {
        Telemetry.CountFromZero(shop);
        Array.ForEach(Faults, fault => Count(fault, 0));
    }

    /// <param name="refusal">The broker's words, where it found the plan too large.</param>
    public void Note(long version, Delivery delivery, string? refusal)
    {
        if (delivery is Delivery.Sent or Delivery.ChangesOmitted)
        {
            Telemetry.PlansPublished.Add(1, Telemetry.Shop(shop));
        }

        if (delivery != Delivery.Sent)
        {
            Count(delivery, 1);
            LogFault(shop, version, Explain(delivery, refusal is null ? null : LogText.Line(refusal)));
        }
        else if (_wasFaulty)
        {
            LogRecovery(shop, version);
        }

        _wasFaulty = delivery != Delivery.Sent;
    }

    private string Explain(Delivery delivery, string? refusal) => delivery switch
    {
        Delivery.ChangesOmitted => $"is too large for RabbitMQ and went without its changes; HTTP serves it whole ({refusal})",
        Delivery.Oversize => $"is too large for RabbitMQ, so only a notice went to oversize.{shop}; HTTP serves it whole ({refusal})",
        Delivery.Unreadable => "is damaged in the database and was not published",
        Delivery.Unconfirmed => "was not confirmed by a subscriber's queue, which may be down. It is sent again while it is the newest",
        _ when refusal is not null => $"is too large for RabbitMQ, and what went in its place was refused ({refusal})",
        _ => "was refused by a subscriber's queue, which may be full. The other queues have it. It is sent again while it is the newest",
    };

    private void Count(Delivery fault, int count) =>
        Telemetry.DeliveryFaults.Add(count, Telemetry.Shop(shop), new("delivery", EnumText.Name(fault)));

    [LoggerMessage(LogLevel.Warning, "{Shop} v{Version} {Fault}")]
    private partial void LogFault(string shop, long version, string fault);

    [LoggerMessage(LogLevel.Information, "{Shop} v{Version} reached every subscriber's queue whole again")]
    private partial void LogRecovery(string shop, long version);
}
