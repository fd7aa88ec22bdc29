using System.Text.Json.Nodes;
using EtoDaemon.IntegrationTests.Operations;
using EtoDaemon.Testing;
using RabbitMQ.Client;

namespace EtoDaemon.IntegrationTests.Importing;

public sealed class ImportTests
{
    private const string Token = "a-write-token-for-this-test";

    [Fact]
    public async Task A_file_goes_in_by_either_route_once_and_an_edited_order_is_reported()
    {
        await using var sandbox = await Sandbox.CreateAsync();
        var daemon = await sandbox.StartDaemonAsync(("Eto__Clock", "events"), ("Eto__WriteToken", Token), ("Eto__SearchSeconds", "0"));
        daemon.Http.DefaultRequestHeaders.Authorization = new("Bearer", Token);
        string[] overHttp = ["--url", daemon.Url.ToString(), "--token", Token];

        (await ImportAsync(daemon.Settings, "shop.json")).EnsureSuccess();
        var plan = await daemon.WaitForPlanAsync("hall-1", plan => plan["tasks"]!.AsArray().Count == 10);
        var again = await ImportAsync(daemon.Settings, "shop.json", overHttp);
        var edited = await ImportAsync(daemon.Settings, "orders.xlsx", ["--shop-id", "hall-1", "--orders-only", .. overHttp]);
        var unknown = await ImportAsync(daemon.Settings, "shop.json", overHttp[..2]);

        Assert.Equal("2027-01-04T00:00:00Z", (string?)plan["asOf"]);
        Assert.EndsWith(": 3 imported before.\n", again.EnsureSuccess().Output);
        Assert.Equal((2, 1), (edited.ExitCode, unknown.ExitCode));
        Assert.Contains("\"T-7\" was already placed", edited.Error);
        Assert.Contains("--token", unknown.Error);
    }

    [Fact]
    public async Task On_the_wall_clock_a_start_stamped_to_the_second_may_follow_at_once()
    {
        await using var sandbox = await Sandbox.CreateAsync();
        var daemon = await sandbox.StartDaemonAsync(("Eto__SearchSeconds", "0"));

        (await ImportAsync(sandbox.Settings, "shop.json")).EnsureSuccess();
        using var posted = await daemon.PostJsonAsync("/api/events", $$$"""
            {"id":1,"type":"eto.task.started","subject":"hall-1","time":"{{{DateTime.UtcNow:s}}}Z","data":{"order":"T-7","task":"casing"}}
            """);

        static bool IsRunning(JsonNode? task) => (string?)task!["status"] == "running";
        var plan = await daemon.WaitForPlanAsync("hall-1", plan => plan["tasks"]!.AsArray().Any(IsRunning));
        Assert.Equal("casing", (string?)plan["tasks"]!.AsArray().Single(IsRunning)!["task"]);
    }

    [Fact]
    public async Task Without_a_daemons_queue_the_import_fails_whether_or_not_the_exchange_exists()
    {
        await using var sandbox = await Sandbox.CreateAsync();
        var withoutExchange = await ImportAsync(sandbox.Settings, "shop.json");
        await using var connection = await Publishing.Broker.Describe(new Uri(sandbox.RabbitMq)).CreateConnectionAsync();
        await using var channel = await connection.CreateChannelAsync();
        await channel.ExchangeDeclareAsync($"{sandbox.Prefix}.events", ExchangeType.Topic, durable: true);

        Assert.All([withoutExchange, await ImportAsync(sandbox.Settings, "shop.json")], result =>
        {
            Assert.Equal((1, ""), (result.ExitCode, result.Output));
            Assert.Contains("nothing was imported", result.Error);
        });
    }

    [Fact]
    public async Task A_certificate_for_another_name_and_a_wrong_password_are_refused_without_showing_the_password()
    {
        using var authority = TlsFront.NewAuthority();
        using var misnamed = TlsFront.Issue(authority, address: "127.0.0.2");
        await using var sandbox = await Sandbox.CreateAsync();
        using var front = new TlsFront(sandbox.RabbitMq) { Certificate = () => misnamed };
        var trusted = Path.GetTempFileName();
        await File.WriteAllTextAsync(trusted, authority.ExportCertificatePem());

        var untrusted = await ImportAsync(new() { ["SSL_CERT_FILE"] = trusted }, "shop.json", "--rabbitmq", front.Url);
        var refused = await ImportAsync(
            [], "shop.json", "--rabbitmq", new UriBuilder(sandbox.RabbitMq) { Password = "mistyped" }.ToString());
        File.Delete(trusted);

        Assert.Equal((1, 1), (untrusted.ExitCode, refused.ExitCode));
        Assert.Contains("certificate", untrusted.Error);
        Assert.Contains("refused the user or the password", refused.Error);
        Assert.DoesNotContain("mistyped", refused.Error);
    }

    private static Task<CommandResult> ImportAsync(Dictionary<string, string?> environment, string example, params string[] flags) =>
        Command.RunAsync(Command.Eto, ["import", Repository.PathOf($"examples/{example}"), .. flags], environment);
}
