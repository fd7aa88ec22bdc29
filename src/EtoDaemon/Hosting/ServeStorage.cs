namespace EtoDaemon.Hosting;

internal static partial class ServeStorage
{
    public static void AddStorage(this WebApplicationBuilder builder) =>
        builder.Services
            .AddSingleton(services => new Database(services.GetRequiredService<ServeSettings>().Postgres))
            .AddHostedService<Migrator>();

    [LoggerMessage(LogLevel.Warning,
        "The database at {Address} has the encoding {Encoding}, not UTF-8. Events are stored whole, but a shop whose id has a character "
        + "that it lacks is rejected. To lift that, restore a dump into a database that was created with ENCODING 'UTF8'")]
    private static partial void LogEncoding(ILogger log, string address, string encoding);

    /// <summary>In the background, so that the daemon is live, though not ready, while PostgreSQL is still starting.</summary>
    private sealed class Migrator(Database database, Readiness readiness, ILogger<Migrator> log) : BackgroundService
    {
        protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
            new Retrier(log, $"Preparing the database at {database.Address}").RunAsync(
                async () =>
                {
                    await database.MigrateAsync(stoppingToken);
                    if (!database.Encoding.IsUtf8)
                    {
                        LogEncoding(log, database.Address, database.Encoding.Name);
                    }

                    readiness.MarkMigrated();
                },
                stoppingToken);
    }
}
