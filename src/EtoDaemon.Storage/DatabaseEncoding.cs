using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using EtoDaemon.Formats.Text;

namespace EtoDaemon.Storage;

/// <summary>The database's encoding. One that is not UTF-8 lacks characters, and refuses any statement that holds one.</summary>
internal sealed class DatabaseEncoding(NpgsqlDataSource source)
{
    private const string Utf8 = "UTF8";

    private readonly ConcurrentDictionary<char, bool> _has = new();

    /// <summary>Known once the database is migrated.</summary>
    public string Name { get; private set; } = Utf8;

    public bool IsUtf8 => Name == Utf8;

    public async Task LearnAsync(CancellationToken cancellation) =>
        Name = (await source.CreateCommand("SHOW server_encoding").ListAsync(row => row.GetString(0), cancellation))[0];

    /// <summary>Users' text for a <c>text</c> column. <see cref="StoredText.Unescape"/> gives it back.</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public string? Escape(string? text) => IsUtf8 ? StoredText.Escape(text) : StoredText.EscapeToAscii(text);

    /// <summary>Why a shop's id cannot be stored, or null where it can. It is every table's key, and is not escaped.</summary>
    public async ValueTask<string?> ShopIdFaultAsync(string shop, CancellationToken cancellation)
    {
        foreach (var letter in IsUtf8 ? [] : shop.Where(letter => !char.IsAscii(letter)))
        {
            if (!(_has.TryGetValue(letter, out var has) ? has : _has[letter] = await HasAsync(letter, cancellation)))
            {
                return $"holds {UserText.Quote($"{letter}")}, which the database's encoding, {Name}, lacks";
            }
        }

        return null;
    }

    private async Task<bool> HasAsync(char letter, CancellationToken cancellation)
    {
        try
        {
            var echo = await source.CreateCommand("SELECT $1").With($"{letter}").ListAsync(row => row.GetString(0), cancellation);
            return echo[0] == $"{letter}";
        }
        catch (PostgresException refusal) when (Database.IsRefusal(refusal))
        {
            return false;
        }
    }
}
