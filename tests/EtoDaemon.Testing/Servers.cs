namespace EtoDaemon.Testing;

/// <summary>Where a PostgreSQL and a RabbitMQ are.</summary>
internal sealed record Servers(string Postgres, string RabbitMq)
{
    /// <summary>The pair that all tests share. A test that stops or freezes a server uses <see cref="PrivateServers"/>.</summary>
    public static Servers Shared => new(Required("ConnectionStrings__Postgres"), Required("ConnectionStrings__RabbitMq"));

    private static string Required(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value
        ? value
        : throw new InvalidOperationException($"{name} is not set. These tests need real servers: run them with ./run test, or set it.");
}
