using EtoDaemon.Shared;
using EtoDaemon.Storage;

namespace EtoDaemon.Hosting;

internal static class ServeStorage
{
    public static void AddStorage(this WebApplicationBuilder builder) =>
        builder.Services
            .AddSingleton(services => new Database(services.GetRequiredService<ServeSettings>().Postgres))
            .AddHostedService<Migrator>();

    /// <summary>In the background, so that the daemon is live, though not ready, while PostgreSQL is still starting.</summary>
    private sealed class Migrator(Database database, Readiness readiness, ILogger<Migrator> log) : BackgroundService
    {
        protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
            new Retrier(log, $"Preparing the database at {database.Address}").RunAsync(
                async () =>
                {
                    await database.MigrateAsync(stoppingToken);
                    readiness.MarkMigrated();
                },
                stoppingToken);
    }
}
