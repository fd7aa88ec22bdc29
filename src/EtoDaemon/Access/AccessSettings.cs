using System.Security.Cryptography;

namespace EtoDaemon.Access;

internal enum Permission
{
    None,
    Read,
    Write,
}

/// <summary>Who may use HTTP. It keeps only hashes of the tokens.</summary>
internal sealed class AccessSettings
{
    private const int ShortestToken = 16;

    private readonly List<(byte[] Hash, Permission Grants)> _tokens = [];

    public AccessSettings(SettingsReader read, IConfiguration configuration)
    {
        AddTokens(read, "ReadToken", Permission.Read);
        AddTokens(read, "WriteToken", Permission.Write);
        AllowedHosts = ReadHosts(read);
        if (!NeedsToken && Bindings.FirstBeyondLoopback(configuration) is var (setting, value))
        {
            read.Refuse($"{setting} is '{LogText.Line(value)}', which other machines can reach, so tokens are needed. "
                + "Set Eto__WriteToken (planners, producers) and Eto__ReadToken (displays), or listen on 127.0.0.1.");
        }
    }

    public bool NeedsToken => _tokens.Count > 0;

    /// <summary>The names, besides localhost and addresses, under which a daemon without tokens answers.</summary>
    public IReadOnlySet<string> AllowedHosts { get; }

    /// <summary>For phone passes. The first is the last read token listed, which outlives a change from <c>old,new</c>.</summary>
    public IEnumerable<byte[]> SigningKeys => Enumerable.Reverse(_tokens).OrderBy(token => token.Grants).Select(token => token.Hash);

    /// <summary>Takes the same time whichever token matches, and however much of one.</summary>
    public Permission PermissionOf(string? token)
    {
        var hash = Hash(token ?? "");
        var permission = Permission.None;
        foreach (var known in _tokens)
        {
            permission = CryptographicOperations.FixedTimeEquals(hash, known.Hash) ? known.Grants : permission;
        }

        return permission;
    }

    private static byte[] Hash(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));

    private static HashSet<string> ReadHosts(SettingsReader read)
    {
        var hosts =
            read.Text("AllowedHosts")?.Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
        foreach (var host in hosts.Where(host => Uri.CheckHostName(host) == UriHostNameType.Unknown))
        {
            read.Refuse($"Eto__AllowedHosts has '{LogText.Line(host)}'; it must list host names, without scheme, port or wildcard.");
        }

        return new HashSet<string>(hosts, StringComparer.OrdinalIgnoreCase);
    }

    private void AddTokens(SettingsReader read, string name, Permission grants)
    {
        var tokens = read.Text(name)?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        if (tokens.Any(token => token.Length < ShortestToken || !token.All(letter => letter is > ' ' and <= '~')))
        {
            read.Refuse($"Eto__{name} must be one token, or several with commas between them, each of at least {ShortestToken} "
                + "ASCII characters without spaces. Make one with: openssl rand -hex 24");
        }
        else if (tokens.Any(token => PermissionOf(token) != Permission.None))
        {
            read.Refuse("Eto__WriteToken is the same as Eto__ReadToken, which would let every display send events.");
        }

        _tokens.AddRange(tokens.Select(token => (Hash(token), grants)));
    }
}
