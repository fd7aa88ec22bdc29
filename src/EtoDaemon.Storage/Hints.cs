namespace EtoDaemon.Storage;

/// <summary>Notifications among replicas. They only save time: whatever they say, the next poll finds too.</summary>
internal static class Hints
{
    public const string Channel = "eto";

    /// <summary>Followed by the shop.</summary>
    public const string Events = "events:";

    /// <summary>Followed by the version, a colon and the shop.</summary>
    public const string Plan = "plan:";

    public const string Roster = "roster";

    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(15);

    /// <summary>Ends only by failing or being cancelled.</summary>
    public static async Task ListenAsync(Database database, Action listening, Action<string> hear, CancellationToken cancellation)
    {
        await using var connection = await database.Sessions.OpenConnectionAsync(cancellation);
        connection.Notification += (_, notification) => hear(notification.Payload);
        while (true)
        {
            // Said again after a silence, which finds a connection that died unnoticed.
            await new NpgsqlCommand($"LISTEN {Channel}", connection).RunAsync(cancellation);
            listening();
            while (await connection.WaitAsync(Quiet, cancellation))
            {
            }
        }
    }
}
