using Microsoft.EntityFrameworkCore;

namespace EtoDaemon.Storage;

/// <summary>
/// One replica's connections to PostgreSQL. Every write is a single statement, so no lock is held while the server waits for the replica.
/// </summary>
internal sealed class Database : IAsyncDisposable
{
    /// <summary>Followed by the replica's id, it names each connection, so that others can end those of a frozen replica.</summary>
    public const string ApplicationPrefix = "eto ";

    private readonly DbContextOptions<EtoContext> _options;

    public Database(string connectionString)
    {
        var settings = new NpgsqlConnectionStringBuilder(connectionString) { ApplicationName = ApplicationPrefix + Replica };
        SetUnlessGiven(settings, "Maximum Pool Size", Math.Max(8, settings.MinPoolSize));
        SetUnlessGiven(settings, "Timeout", 10);
        SetUnlessGiven(settings, "GSS Encryption Mode", GssEncryptionMode.Disable);
        Address = $"{settings.Host}:{settings.Port}";
        Work = NpgsqlDataSource.Create(settings);
        Reads = NpgsqlDataSource.Create(settings);
        settings.Pooling = false;
        Sessions = NpgsqlDataSource.Create(settings);
        Encoding = new DatabaseEncoding(Reads);
        _options = EtoContext.Options(Reads);
    }

    /// <summary>New at each start.</summary>
    public Guid Replica { get; } = Guid.NewGuid();

    public string Address { get; }

    public DatabaseEncoding Encoding { get; }

    /// <summary>For intake, replanning and publishing.</summary>
    public NpgsqlDataSource Work { get; }

    /// <summary>For HTTP requests and pruning, which therefore cannot use up the connections of <see cref="Work"/>.</summary>
    public NpgsqlDataSource Reads { get; }

    /// <summary>For the lease and the listener. A pooled session would keep its advisory lock after it is disposed.</summary>
    public NpgsqlDataSource Sessions { get; }

    /// <summary>
    /// Whether a statement failed for its values, so that it would fail again: a data exception, a constraint, a program limit, an
    /// exception that a trigger raised, or a value that Npgsql cannot send. An outage, a full disk or a missing right can pass.
    /// </summary>
    public static bool IsRefusal(Exception error) => error is PostgresException { SqlState: var state }
        ? state[..2] is "22" or "23" or "54" or "P0"
        : error is ArgumentException or InvalidCastException or OverflowException;

    public EtoContext NewContext() => new(_options);

    /// <summary>
    /// Creates the database where it is missing. Replicas take turns; one that loses a race fails, and finds it done at its next
    /// try.
    /// </summary>
    public async Task MigrateAsync(CancellationToken cancellation)
    {
        await using var context = NewContext();
        if ((await context.Database.GetPendingMigrationsAsync(cancellation)).Any())
        {
            context.Database.SetCommandTimeout(TimeSpan.FromHours(1));
            await context.Database.MigrateAsync(cancellation);
        }

        await Encoding.LearnAsync(cancellation);
    }

    /// <summary>After an outage, the idle connections are dead without knowing it.</summary>
    public void DropIdleConnections()
    {
        Work.Clear();
        Reads.Clear();
    }

    public async ValueTask DisposeAsync()
    {
        await Work.DisposeAsync();
        await Reads.DisposeAsync();
        await Sessions.DisposeAsync();
    }

    private static void SetUnlessGiven(NpgsqlConnectionStringBuilder settings, string key, object value)
    {
        if (!settings.ShouldSerialize(key))
        {
            settings[key] = value;
        }
    }
}
