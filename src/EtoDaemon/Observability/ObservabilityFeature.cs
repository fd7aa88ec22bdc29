using System.Diagnostics.Metrics;
using EtoDaemon.Publishing;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace EtoDaemon.Observability;

/// <summary>Prometheus metrics and OTLP traces.</summary>
internal static class ObservabilityFeature
{
    private static readonly string[] CollectorSettings = ["OTEL_EXPORTER_OTLP_ENDPOINT", "OTEL_EXPORTER_OTLP_TRACES_ENDPOINT"];
    private static readonly string[] ProtocolSettings = ["OTEL_EXPORTER_OTLP_PROTOCOL", "OTEL_EXPORTER_OTLP_TRACES_PROTOCOL"];

    public static void AddObservability(this WebApplicationBuilder builder, SettingsReader read)
    {
        var telemetry = builder.Services.AddOpenTelemetry()
            // The environment comes last, so that OTEL_SERVICE_NAME wins.
            .ConfigureResource(resource => resource.AddService("eto").AddEnvironmentVariableDetector())
            .WithMetrics(metrics => metrics
                .AddMeter(Telemetry.Name, "System.Runtime")
                .AddPrometheusExporter(exporter => exporter.ScrapeResponseCacheDurationMilliseconds = 0));

        // Left to itself, the exporter would send to a default address.
        if (HasCollector(builder.Configuration, read))
        {
            telemetry.WithTracing(traces => traces.AddSource(Telemetry.Name).AddOtlpExporter());
        }
    }

    public static void UseObservability(this WebApplication app)
    {
        var readiness = app.Services.GetRequiredService<Readiness>();
        var broker = app.Services.GetRequiredService<Broker>();
        Telemetry.Meter.CreateObservableGauge(
            "eto.broker.blocked", () => broker.IsBlocked ? 1 : 0, description: "1 while RabbitMQ blocks publishers.");
        Telemetry.Meter.CreateObservableGauge<int>(
            "eto.server.up",
            () => [Up("postgres", readiness.Postgres), Up("rabbitmq", readiness.RabbitMq)],
            description: "1 while the server is in reach.");
        Telemetry.CountFromZero();

        // ASP.NET Core's own activity is not exported, and a span under it would be dropped with it.
        app.Use((context, next) =>
        {
            Activity.Current = null;
            return next(context);
        });
    }

    private static Measurement<int> Up(string server, bool up) => new(up ? 1 : 0, new KeyValuePair<string, object?>("server", server));

    // The exporter ignores values that it cannot read. No message repeats a URL, which may hold a password.
    private static bool HasCollector(ConfigurationManager configuration, SettingsReader read)
    {
        bool IsSet(string name) => !string.IsNullOrWhiteSpace(configuration[name]);

        foreach (var name in CollectorSettings.Where(IsSet))
        {
            if (!Uri.TryCreate(configuration[name], UriKind.Absolute, out var url) || url.Scheme is not ("http" or "https"))
            {
                read.Refuse($"{name} cannot be read; it must look like http://collector:4317.");
            }
        }

        foreach (var name in ProtocolSettings.Where(name => IsSet(name) && configuration[name]!.Trim() is not ("grpc" or "http/protobuf")))
        {
            read.Refuse($"{name} is '{LogText.Line(configuration[name])}'; it must be grpc or http/protobuf.");
        }

        return CollectorSettings.Any(IsSet);
    }
}
