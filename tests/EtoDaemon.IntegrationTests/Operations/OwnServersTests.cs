using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;
using EtoDaemon.Testing;

namespace EtoDaemon.IntegrationTests.Operations;

/// <summary>What needs servers of its own: freezing them, and RabbitMQ's MQTT plugin.</summary>
public sealed class OwnServersTests(OwnServersTests.Plant plant) : IClassFixture<OwnServersTests.Plant>, IDisposable
{
    public void Dispose() => plant.Daemon.ShowLog();

    [Theory]
    [InlineData("postgres", "rabbitMq")]
    [InlineData("rabbitMq", "postgres")]
    public async Task Readiness_names_a_frozen_server_while_the_daemon_stays_live(string frozen, string other)
    {
        var server = Enum.Parse<Server>(frozen, ignoreCase: true);
        await plant.Servers.FreezeAsync(server);
        try
        {
            await Eventually.TrueAsync(
                async () =>
                {
                    using var ready = await plant.Daemon.Http.GetAsync("/health/ready");
                    var state = JsonNode.Parse(await ready.Content.ReadAsStringAsync())!;
                    return ready.StatusCode == HttpStatusCode.ServiceUnavailable && !(bool)state[frozen]! && (bool)state[other]!;
                },
                $"readiness to blame {frozen}");
            Assert.Equal("live", (string?)(await plant.Daemon.GetJsonAsync("/health/live"))["status"]);
            Assert.NotEqual(0, await ImageHealthCheckAsync());
        }
        finally
        {
            await plant.Servers.ThawAsync(server);
        }

        await plant.Daemon.WaitUntilReadyAsync();
        Assert.Equal(0, await ImageHealthCheckAsync());
    }

    [Fact]
    public async Task The_mqtt_example_delays_a_task()
    {
        (await plant.Daemon.PostJsonAsync("/api/events", SharedDaemon.SmallShop("hall"))).EnsureSuccessStatusCode();
        var login = new Uri(plant.Servers.Addresses.RabbitMq).UserInfo.Split(':');

        var example = Repository.PathOf("examples/producers/mqtt.sh");
        var result = await Command.RunAsync(example, ["hall", "T-1", "casing", "2.5"], new Dictionary<string, string?>
        {
            ["MQTT_HOST"] = "127.0.0.1",
            ["MQTT_PORT"] = plant.Servers.MqttPort.ToString(CultureInfo.InvariantCulture),
            ["MQTT_USER"] = login[0],
            ["MQTT_PASSWORD"] = login[1],
        });

        result.EnsureSuccess();
        await plant.Daemon.WaitForPlanAsync("hall", SharedDaemon.Takes(10.5));
    }

    private async Task<int> ImageHealthCheckAsync() =>
        (await Command.RunAsync(
            Repository.PathOf("deploy/ready"), [plant.Daemon.Url.Port.ToString(CultureInfo.InvariantCulture)])).ExitCode;

    public sealed class Plant : IAsyncLifetime
    {
        private Sandbox? _sandbox;

        internal PrivateServers Servers { get; private set; } = null!;

        internal DaemonProcess Daemon { get; private set; } = null!;

        public async ValueTask InitializeAsync()
        {
            Servers = await PrivateServers.StartNewAsync(mqtt: true);
            _sandbox = Sandbox.On(Servers);
            Daemon = await _sandbox.StartDaemonAsync();
        }

        public async ValueTask DisposeAsync()
        {
            await (_sandbox?.DisposeAsync() ?? ValueTask.CompletedTask);
            await Servers.DisposeAsync();
        }
    }
}
