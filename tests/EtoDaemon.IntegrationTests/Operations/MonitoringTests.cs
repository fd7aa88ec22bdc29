using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using EtoDaemon.Testing;
using RabbitMQ.Client;
using static EtoDaemon.IntegrationTests.Operations.Metrics;

namespace EtoDaemon.IntegrationTests.Operations;

public sealed partial class MonitoringTests
{
    [Fact]
    public async Task Metrics_and_json_logs_tell_of_events_rejections_plans_and_lateness()
    {
        await using var sandbox = await Sandbox.CreateAsync();
        var daemon = await sandbox.StartDaemonAsync(("Eto__LogFormat", "json"), ("Eto__Clock", "events"));
        var before = await daemon.ScrapeAsync();
        Assert.All(
            ["eto_events_rejected_total", "eto_replan_failures_total", "eto_publish_failures_total", "eto_delivery_faults_total"],
            counter => Assert.Equal(0, Sum(before, counter)));

        await daemon.PostJsonAsync("/api/events", SharedDaemon.SmallShop("hall"));
        await daemon.PostJsonAsync("/api/events", SharedDaemon.SmallShop("hall"));
        await daemon.PostJsonAsync("/api/events?wait=true", """
            [{"id":"due","type":"eto.order.changed","subject":"hall","data":{"order":"T-1","due":"2020-01-01T05:00:00Z"}},
             {"id":"early","type":"eto.task.started","subject":"hall","data":{"order":"T-2","task":"casing"}},
             {"id":"two\nlines","type":"eto.task.exploded","subject":"hall"}]
            """);

        var metrics = await Eventually.GetAsync(
            daemon.ScrapeAsync,
            text => Sum(text, "eto_plan_late_hours") == 3 && Sum(text, "eto_events_waiting") == 1
                && Sum(text, "eto_plans_published_total") >= 1 && Sum(text, "eto_plan_unsent_age_seconds") == 0,
            "lateness in the metrics");
        Assert.Equal(5, Sum(metrics, "eto_events_stored_total"));
        Assert.Equal(2, Sum(metrics, "eto_events_repeated_total"));
        Assert.Equal(1, Sum(metrics, "eto_events_rejected_total"));
        Assert.Equal(5, Sum(metrics, "eto_event_lag_seconds_count"));
        var documented = MetricInTable().Matches(await File.ReadAllTextAsync(Repository.PathOf("docs/operations.md")))
            .Select(match => match.Groups[1].Value);
        Assert.Equal(documented.Order(), MetricType().Matches(metrics).Select(match => match.Groups[1].Value).Order());
        Assert.All(
            ["eto_replan_failures_total", "eto_publish_failures_total", "eto_delivery_faults_total"],
            counter => Assert.Equal(0, Sum(metrics, counter, "shop=\"hall\"")));
        var alerted = MetricName().Matches(await File.ReadAllTextAsync(Repository.PathOf("deploy/prometheus/alerts.yml")));
        Assert.NotEmpty(alerted);
        Assert.All(alerted, name => Assert.NotNull(Sum(metrics, name.Value)));

        await daemon.TerminateAsync();
        var lines = daemon.Log.Split('\n').Select(line => JsonNode.Parse(line)!).ToList();
        Assert.Contains(lines, line => (string?)line["Shop"] == "hall" && (double?)line["MakespanAfter"] == 8);
        Assert.Contains(
            lines, line => (string?)line["@l"] == "Warning" && ((string)line["@m"]!).Contains("exploded", StringComparison.Ordinal));
    }

    [Fact]
    public async Task One_trace_leads_from_an_event_to_its_published_plan()
    {
        const string Trace = "4bf92f3577b34da6a3ce929d0e0e4736";
        await using var collector = await Collector.StartAsync();
        await using var sandbox = await Sandbox.CreateAsync();
        var daemon = await sandbox.StartDaemonAsync(
            ("OTEL_EXPORTER_OTLP_ENDPOINT", collector.Url), ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf"),
            ("OTEL_BSP_SCHEDULE_DELAY", "100"));
        var amqp = await sandbox.ConnectAsync();

        var traced =
            new BasicProperties { Headers = new Dictionary<string, object?> { ["traceparent"] = $"00-{Trace}-00f067aa0ba902b7-01" } };
        await amqp.PublishAsync(Encoding.UTF8.GetBytes(SharedDaemon.SmallShop("by-amqp")), traced);
        await daemon.PostJsonAsync("/api/events", SharedDaemon.SmallShop("by-http"));

        bool LeadsToPlan(ExportedSpan stored) => stored.Name == "store events" && collector.Spans.Any(repair =>
            repair is { Name: "repair plan" } && repair.Parent == stored.Id
            && collector.Spans.Any(publish => publish.Name == "publish plan" && publish.Parent == repair.Id));
        await Eventually.TrueAsync(
            () => collector.Spans.Any(span => span.Trace == Trace && LeadsToPlan(span)), "the producer's trace to go on");
        await Eventually.TrueAsync(
            () => collector.Spans.Any(span => span.Parent == "" && LeadsToPlan(span)), "a new trace for the untraced request");
        await amqp.WaitForPlanAsync("by-amqp");
        var header = amqp.Messages.First(message => message.RoutingKey == "plan.by-amqp").Properties.Headers!["traceparent"];
        Assert.Contains(Trace, Encoding.UTF8.GetString((byte[])header!), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Without_an_endpoint_nothing_is_traced()
    {
        await using var app = Hosting.Daemon.Build(StartUpTests.Arguments());

        Assert.Null(app.Services.GetService(typeof(OpenTelemetry.Trace.TracerProvider)));
    }

    [GeneratedRegex(@"^\| `(eto_\w+)`", RegexOptions.Multiline)]
    private static partial Regex MetricInTable();

    [GeneratedRegex(@"\beto_\w+")]
    private static partial Regex MetricName();

    [GeneratedRegex(@"^# TYPE (eto_\w+)", RegexOptions.Multiline)]
    private static partial Regex MetricType();
}
