// Reports a delay with MassTransit, in its own envelope. The daemon finds the event under "message".
// Usage: dotnet run --project examples/producers/masstransit -- SHOP ORDER TASK HOURS
using System.Globalization;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using ReportDelay;

if (args is not [var shop, var order, var task, var hours]
    || Environment.GetEnvironmentVariable("ConnectionStrings__RabbitMq") is not { } url)
{
    await Console.Error.WriteLineAsync("Usage: ReportDelay SHOP ORDER TASK HOURS, with an amqp:// URL in ConnectionStrings__RabbitMq");
    return 2;
}

var prefix = Environment.GetEnvironmentVariable("Eto__BrokerPrefix") ?? "eto";
await using var services = new ServiceCollection()
    .AddLogging()
    .AddMassTransit(transit =>
    {
        transit.DisableUsageTelemetry();
        transit.UsingRabbitMq((_, rabbit) =>
        {
            rabbit.Host(new Uri(url));
            rabbit.Message<FloorEvent>(message => message.SetEntityName($"{prefix}.events"));

            // The daemon declares the exchange. Leaving it out here needs no permission but to write.
            rabbit.Publish<FloorEvent>(exchange => exchange.Exclude = true);
        });
    })
    .BuildServiceProvider();

// Without a time-out, MassTransit keeps trying for hours while the broker is away.
using var timeout = new CancellationTokenSource(TimeSpan.FromSeconds(60));
var bus = services.GetRequiredService<IBusControl>();
await bus.StartAsync(timeout.Token);
var delay = new Delay(order, task, decimal.Parse(hours, CultureInfo.InvariantCulture));
await bus.Publish(
    new FloorEvent(Guid.NewGuid().ToString(), "masstransit", "eto.task.delayed", shop, DateTimeOffset.UtcNow, delay),
    context => context.Mandatory = true,
    timeout.Token);
await bus.StopAsync(timeout.Token);
return 0;

namespace ReportDelay
{
    public sealed record FloorEvent(string Id, string Source, string Type, string Subject, DateTimeOffset Time, Delay Data);

    public sealed record Delay(string Order, string Task, decimal ExtraHours);
}
