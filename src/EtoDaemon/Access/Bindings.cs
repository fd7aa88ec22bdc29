using System.Net;

namespace EtoDaemon.Access;

/// <summary>Reads where Kestrel is going to listen, before it does.</summary>
internal static class Bindings
{
    private static readonly string[] PortSettings = [WebHostDefaults.HttpPortsKey, WebHostDefaults.HttpsPortsKey];

    /// <summary>Whether any of the settings that Kestrel takes an address from is set.</summary>
    public static bool AreConfigured(IConfiguration configuration) => Configured(configuration).Any();

    public static (string Setting, string Value)? FirstBeyondLoopback(IConfiguration configuration) =>
        Configured(configuration).Where(binding => !IsLocal(binding.Url))
            .Select(binding => ((string, string)?)(binding.Setting, binding.Value)).FirstOrDefault();

    private static IEnumerable<(string Setting, string Value, string Url)> Configured(IConfiguration configuration)
    {
        var urls = Split(configuration[WebHostDefaults.ServerUrlsKey]);
        foreach (var url in urls)
        {
            yield return ("ASPNETCORE_URLS", url, url);
        }

        // Bare ports mean every interface. URLs override them.
        foreach (var key in urls.Length == 0 ? PortSettings : [])
        {
            foreach (var port in Split(configuration[key]))
            {
                yield return ($"ASPNETCORE_{key.ToUpperInvariant()}", port, $"http://*:{port}");
            }
        }

        foreach (var endpoint in configuration.GetSection("Kestrel:Endpoints").GetChildren())
        {
            if (endpoint["Url"] is { } url)
            {
                yield return ($"Kestrel__Endpoints__{endpoint.Key}__Url", url, url);
            }
        }
    }

    private static string[] Split(string? list) =>
        list?.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    // Kestrel takes any host that is neither localhost nor an address to mean every interface.
    private static bool IsLocal(string url)
    {
        try
        {
            var address = BindingAddress.Parse(url);
            return address.IsUnixPipe
                || address.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
                || (IPAddress.TryParse(address.Host, out var ip) && IPAddress.IsLoopback(ip));
        }
        catch (FormatException)
        {
            // Kestrel reads it the same way, and stops the start with a message of its own.
            return true;
        }
    }
}
