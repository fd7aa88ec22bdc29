namespace EtoDaemon.Storage;

/// <summary>Shorthand for the statements on hot paths, which bypass EF Core.</summary>
internal static class Sql
{
    /// <summary>Binds the next positional parameter: <c>$1</c>, <c>$2</c> and so on.</summary>
    public static NpgsqlCommand With<T>(this NpgsqlCommand command, T value)
    {
        command.Parameters.Add(new NpgsqlParameter<T> { TypedValue = value });
        return command;
    }

    /// <summary>Binds a value that may be null, whose type PostgreSQL must therefore be told.</summary>
    public static NpgsqlCommand With(this NpgsqlCommand command, object? value, string type)
    {
        command.Parameters.Add(new NpgsqlParameter { Value = value ?? DBNull.Value, DataTypeName = type });
        return command;
    }

    public static async Task<List<T>> ListAsync<T>(
        this NpgsqlCommand command, Func<NpgsqlDataReader, T> map, CancellationToken cancellation)
    {
        await using (command)
        {
            await using var reader = await command.ExecuteReaderAsync(cancellation);
            var rows = new List<T>();
            while (await reader.ReadAsync(cancellation))
            {
                rows.Add(map(reader));
            }

            // The commit follows the last row, and can still fail.
            await reader.NextResultAsync(cancellation);
            return rows;
        }
    }

    public static async Task RunAsync(this NpgsqlCommand command, CancellationToken cancellation)
    {
        await using (command)
        {
            await command.ExecuteNonQueryAsync(cancellation);
        }
    }

    public static Instant ToInstant(this DateTime time) => Instant.FromDateTimeUtc(time);

    public static Instant? ToInstant(this DateTime? time) => time?.ToInstant();

    public static string? TextOrNull(this NpgsqlDataReader reader, int column) => reader.IsDBNull(column) ? null : reader.GetString(column);
}
