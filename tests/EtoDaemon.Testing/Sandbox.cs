using Npgsql;

namespace EtoDaemon.Testing;

/// <summary>
/// One test's share of the servers: an empty database, and exchanges and queues under a prefix of its own.
/// Disposing it ends the daemons and clients that it made and deletes its data.
/// </summary>
internal sealed class Sandbox : IAsyncDisposable
{
    private readonly Servers servers;
    private readonly bool ownsData;
    private readonly List<IAsyncDisposable> owned = [];

    private Sandbox(Servers servers, string postgres, string prefix, bool ownsData)
    {
        this.servers = servers;
        this.ownsData = ownsData;
        Postgres = postgres;
        Prefix = prefix;
    }

    public string Postgres { get; }

    public string RabbitMq => servers.RabbitMq;

    public string Prefix { get; }

    /// <summary>The environment that points <c>eto</c> at this sandbox.</summary>
    public Dictionary<string, string?> Settings => new()
    {
        ["ConnectionStrings__Postgres"] = Postgres,
        ["ConnectionStrings__RabbitMq"] = RabbitMq,
        ["Eto__BrokerPrefix"] = Prefix,
    };

    /// <summary>On the shared servers, unless others are given. They must be up.</summary>
    public static async Task<Sandbox> CreateAsync(Servers? servers = null, string? encoding = null)
    {
        servers ??= Servers.Shared;
        var name = $"eto_test_{Guid.NewGuid():N}"[..21];
        var options = encoding is null ? "" : $" TEMPLATE template0 ENCODING '{encoding}' LOCALE 'C'";
        await ExecuteAsync(servers.Postgres, $"CREATE DATABASE {name}{options}");
        var postgres = new NpgsqlConnectionStringBuilder(servers.Postgres) { Database = name }.ConnectionString;
        return new Sandbox(servers, postgres, name, ownsData: true);
    }

    /// <summary>The whole of a private pair, under the product's default names. The servers need not be up.</summary>
    public static Sandbox On(PrivateServers servers) => new(servers.Addresses, servers.Addresses.Postgres, "eto", ownsData: false);

    /// <summary>A daemon that is not started yet. Settings are environment variables; a null value removes one.</summary>
    public DaemonProcess NewDaemon(params (string Name, string? Value)[] settings)
    {
        var daemon = Own(new DaemonProcess(Settings));
        foreach (var (name, value) in settings)
        {
            daemon.Settings[name] = value;
        }

        return daemon;
    }

    /// <summary>A daemon that is ready. Call it again for a replica.</summary>
    public async Task<DaemonProcess> StartDaemonAsync(params (string Name, string? Value)[] settings)
    {
        var daemon = NewDaemon(settings);
        await daemon.StartAsync();
        return daemon;
    }

    /// <summary>A plain AMQP client that collects every plan published from now on.</summary>
    public async Task<AmqpClient> ConnectAsync(bool collectPlans = true) =>
        Own(await AmqpClient.ConnectAsync(RabbitMq, Prefix, collectPlans));

    /// <summary>Runs SQL in this sandbox's database and returns the first value.</summary>
    public async Task<T> QueryAsync<T>(string sql) => (T)(await ExecuteAsync(Postgres, sql))!;

    public Task ExecuteAsync(string sql) => ExecuteAsync(Postgres, sql);

    public async ValueTask DisposeAsync()
    {
        foreach (var item in owned)
        {
            await item.DisposeAsync();
        }

        if (ownsData)
        {
            await ExecuteAsync(servers.Postgres, $"DROP DATABASE IF EXISTS {Prefix} WITH (FORCE)");
            await AmqpClient.DeleteTopologyAsync(RabbitMq, Prefix);
        }
    }

    private T Own<T>(T item)
        where T : IAsyncDisposable
    {
        lock (owned)
        {
            owned.Add(item);
        }

        return item;
    }

    private static async Task<object?> ExecuteAsync(string connectionString, string sql)
    {
        // Unpooled, because a pooled connection dies with a restart of the server.
        var settings = new NpgsqlConnectionStringBuilder(connectionString) { Pooling = false, Timeout = 60, CommandTimeout = 300 };
        await using var connection = new NpgsqlConnection(settings.ConnectionString);
        await connection.OpenAsync();
        await using var command = new NpgsqlCommand(sql, connection);
        return await command.ExecuteScalarAsync();
    }
}
