using System.Globalization;

namespace EtoDaemon.Testing;

internal enum Server
{
    Both,
    Postgres,
    RabbitMq,
}

/// <summary>Servers of a test's own, to stop, crash and freeze. They keep their ports and data, and end with the test process.</summary>
internal sealed class PrivateServers : IAsyncDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("eto-servers-").FullName;
    private readonly Dictionary<string, string?> environment = new()
    {
        ["ETO_OWNER_PID"] = Environment.ProcessId.ToString(CultureInfo.InvariantCulture),
        ["ETO_THROW_AWAY"] = "1",
    };

    private PrivateServers()
    {
    }

    /// <summary>
    /// Known before they start. For only one private server: <c>Servers.Shared with { RabbitMq = own.Addresses.RabbitMq }</c>.
    /// </summary>
    public Servers Addresses { get; private set; } = null!;

    public int MqttPort => int.Parse(File.ReadAllText(Path.Combine(folder, "mqtt.port")), CultureInfo.InvariantCulture);

    /// <summary>Chooses ports and starts nothing.</summary>
    public static async Task<PrivateServers> PrepareAsync(bool mqtt = false)
    {
        var servers = new PrivateServers();
        servers.environment["ETO_MQTT"] = mqtt ? "1" : null;
        var exports = (await servers.RunAsync("env", Server.Both)).Output.Split('\n');
        string ValueOf(string name) => exports.Single(line => line.Contains(name, StringComparison.Ordinal)).Split('\'')[1];
        servers.Addresses = new Servers(ValueOf("__Postgres="), ValueOf("__RabbitMq="));
        return servers;
    }

    public static async Task<PrivateServers> StartNewAsync(Server which = Server.Both, bool mqtt = false)
    {
        var servers = await PrepareAsync(mqtt);
        await servers.StartAsync(which);
        return servers;
    }

    /// <summary>Starts what is not running, and waits until it is ready.</summary>
    public Task StartAsync(Server which = Server.Both) => RunAsync("start", which);

    public Task StopAsync(Server which = Server.Both) => RunAsync("stop", which);

    public Task RestartAsync(Server which = Server.Both) => RunAsync("restart", which);

    public Task KillAsync(Server which = Server.Both) => RunAsync("kill", which);

    public Task FreezeAsync(Server which = Server.Both) => RunAsync("freeze", which);

    public Task ThawAsync(Server which = Server.Both) => RunAsync("thaw", which);

    /// <summary>Runs rabbitmqctl on this broker, and returns what it prints.</summary>
    public async Task<string> ControlRabbitMqAsync(params string[] arguments)
    {
        // The one on Debian's PATH is a wrapper that insists on the system's user and folders.
        const string Unwrapped = "/usr/lib/rabbitmq/bin/rabbitmqctl";
        var reach = new Dictionary<string, string?>
        {
            ["HOME"] = Path.Combine(folder, "rabbitmq"),
            ["LC_ALL"] = "C.UTF-8",
            ["ERL_EPMD_PORT"] = (await File.ReadAllTextAsync(Path.Combine(folder, "epmd.port"))).Trim(),
            ["ERL_AFLAGS"] = "-start_epmd false -kernel inet_dist_use_interface {127,0,0,1} +sbwt none",
        };
        var program = File.Exists(Unwrapped) ? Unwrapped : "rabbitmqctl";
        return (await Command.RunAsync(program, ["--quiet", "--node", "eto@localhost", .. arguments], reach)).EnsureSuccess().Output;
    }

    public async ValueTask DisposeAsync() => await RunAsync("remove", Server.Both);

    private async Task<CommandResult> RunAsync(string command, Server which)
    {
        string[] arguments = [command, folder, which.ToString().ToLowerInvariant()];
        var result = await Command.RunAsync(Repository.PathOf("deploy/local/servers"), arguments, environment, TimeSpan.FromMinutes(5));
        return result.EnsureSuccess();
    }
}
