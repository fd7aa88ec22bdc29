using System.Net;
using System.Net.Http.Headers;
using System.Text.Json;

namespace EtoDaemon.Cli.Importing;

/// <summary>Posts JSON to the daemon's API.</summary>
internal sealed class DaemonClient : IDisposable
{
    private const string EventsRoute = "/api/events";

    private readonly HttpClient _client;
    private readonly string _root;

    public DaemonClient(Uri url, string? token)
    {
        if (token?.All(c => c is > ' ' and <= '~') == false)
        {
            throw new InputException("the token has a space or another character that no token has");
        }

        _client = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false });
        _client.DefaultRequestHeaders.Authorization = token is null ? null : new AuthenticationHeaderValue("Bearer", token);
        var path = url.GetLeftPart(UriPartial.Path).TrimEnd('/');
        _root = path.EndsWith(EventsRoute, StringComparison.Ordinal) ? path[..^EventsRoute.Length] : path;
        Authority = url.Authority;
    }

    public string Authority { get; }

    /// <param name="read">Gives null for a body that is not the daemon's.</param>
    public async Task<T> PostAsync<T>(string route, byte[] json, Func<byte[], T?> read, CancellationToken cancellation)
        where T : class
    {
        try
        {
            using var content = new ByteArrayContent(json) { Headers = { ContentType = new("application/json") } };
            using var response = await _client.PostAsync(new Uri($"{_root}/api/{route}"), content, cancellation);
            var body = await response.Content.ReadAsByteArrayAsync(cancellation);
            var hint = response.StatusCode == HttpStatusCode.Unauthorized ? " Give --token or set ETO_TOKEN." : "";
            return (response.IsSuccessStatusCode ? IfJson(body, read) : null) ?? throw new DaemonException(
                $"{Authority} answered {(int)response.StatusCode}: {IfJson(body, Detail) ?? "it does not look like the daemon."}{hint}");
        }
        catch (HttpRequestException error)
        {
            throw new DaemonException($"the daemon at {Authority} cannot be reached: {error.GetBaseException().Message}");
        }
    }

    public void Dispose() => _client.Dispose();

    private static string? Detail(byte[] body)
    {
        using var document = JsonText.Parse(body);
        var problem = Field.Root(document.RootElement, new Findings()).Object("detail", "title");
        return (problem["detail"] ?? problem["title"])?.Text();
    }

    private static T? IfJson<T>(byte[] body, Func<byte[], T?> read)
        where T : class
    {
        try
        {
            return read(body);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
