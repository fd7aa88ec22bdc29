using System.Collections.Frozen;
using System.Security.Cryptography;
using Microsoft.Net.Http.Headers;

namespace EtoDaemon.Board;

internal sealed record Asset(byte[] Bytes, string ContentType, EntityTagHeaderValue Tag)
{
    public string Text => Encoding.UTF8.GetString(Bytes);
}

/// <summary>The files under Web/, which are embedded so that the program needs nothing beside it.</summary>
internal static class Assets
{
    private const string Prefix = "Web/";

    /// <summary>By path, such as <c>gantt/rows.js</c>.</summary>
    public static FrozenDictionary<string, Asset> All { get; } = typeof(Assets).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        .ToFrozenDictionary(name => name[Prefix.Length..].Replace('\\', '/'), Load);

    private static Asset Load(string name)
    {
        using var stream = typeof(Assets).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return new Asset(
            bytes, ContentTypeOf(name), new EntityTagHeaderValue($"\"{Convert.ToHexStringLower(SHA256.HashData(bytes), 0, 8)}\""));
    }

    private static string ContentTypeOf(string name) => Path.GetExtension(name) switch
    {
        ".html" => "text/html; charset=utf-8",
        ".css" => "text/css; charset=utf-8",
        ".js" => "text/javascript; charset=utf-8",
        ".svg" => "image/svg+xml",
        ".woff2" => "font/woff2",
        _ => "text/plain; charset=utf-8",
    };
}
