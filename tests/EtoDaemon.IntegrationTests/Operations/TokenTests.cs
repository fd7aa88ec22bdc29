using System.Net;
using EtoDaemon.Testing;

namespace EtoDaemon.IntegrationTests.Operations;

public sealed class TokenTests(TokenTests.WithTokens shared) : IClassFixture<TokenTests.WithTokens>, IDisposable
{
    private const string Read = "read+token/0123456789=";
    private const string Write = "write-token-0123456789";
    private const string NextWrite = "next-write-token-0123456789";

    private DaemonProcess Daemon => shared.Daemon;

    public void Dispose() => shared.Daemon.ShowLog();

    [Theory]
    [InlineData("GET", "/health/live", null, 200)]
    [InlineData("HEAD", "/health/ready", null, 200)]
    [InlineData("GET", "/openapi.json", null, 200)]
    [InlineData("GET", "/api/shops", null, 401)]
    [InlineData("GET", "/API/shops/", null, 401)]
    [InlineData("GET", "/api/shops/hall/plan/stream", null, 401)]
    [InlineData("GET", "/metrics", null, 401)]
    [InlineData("GET", "/display/hall", null, 401)]
    [InlineData("GET", "/no/such/route", null, 401)]
    [InlineData("GET", "/api/shops", "", 401)]
    [InlineData("GET", "/api/shops", Write + "0", 401)]
    [InlineData("GET", "/api/shops", "write-token-012345678", 401)]
    [InlineData("GET", "/api/shops", Write + "," + NextWrite, 401)]
    [InlineData("GET", "/api/shops", Read, 200)]
    [InlineData("GET", "/metrics", Read, 200)]
    [InlineData("GET", "/api/shops", Write, 200)]
    [InlineData("POST", "/api/events", null, 401)]
    [InlineData("POST", "/api/events", Read, 403)]
    [InlineData("POST", "/api/shops/hall/what-if", Read, 403)]
    [InlineData("POST", "/api/shops/hall/remedies", Read, 403)]
    [InlineData("POST", "/api/events", Write, 202)]
    [InlineData("POST", "/api/events", NextWrite, 202)]
    [InlineData("POST", "/api/events?token=" + Write, null, 202)]
    public async Task Each_route_needs_its_token(string method, string path, string? token, int status)
    {
        using var response = await SendAsync(method, path, token is null ? [] : [("Authorization", $"Bearer {token}")]);

        Assert.Equal(status, (int)response.StatusCode);
    }

    [Fact]
    public async Task A_display_trades_the_token_in_its_url_for_a_cookie_that_opens_the_stream()
    {
        using var opened = await SendAsync("GET", $"/display/hall?worker=f1&token={Read}", ("Accept", "text/html"));

        Assert.Equal("/display/hall?worker=f1", opened.Headers.Location?.OriginalString);
        var cookie = opened.Headers.GetValues("Set-Cookie").Single();
        Assert.Contains("httponly", cookie, StringComparison.Ordinal);
        Assert.Contains("samesite=lax", cookie, StringComparison.Ordinal);
        using var stream = await SendAsync("GET", "/api/shops/hall/plan/stream", ("Cookie", cookie.Split(';')[0]));
        Assert.Equal("text/event-stream", stream.Content.Headers.ContentType?.MediaType);
        using var posted = await SendAsync("POST", "/api/events", ("Cookie", cookie.Split(';')[0]));
        Assert.Equal(HttpStatusCode.Forbidden, posted.StatusCode);
    }

    [Fact]
    public async Task A_planners_cookie_sends_events_from_the_board_but_not_from_another_site()
    {
        using var opened = await SendAsync("GET", $"/?token={Write}", ("Accept", "text/html"));
        var cookie = ("Cookie", opened.Headers.GetValues("Set-Cookie").Single().Split(';')[0]);

        using var own = await SendAsync("POST", "/api/events", cookie, ("Origin", Daemon.Url.GetLeftPart(UriPartial.Authority)));
        using var other = await SendAsync("POST", "/api/events", cookie, ("Origin", "http://other.example"));

        Assert.Equal((HttpStatusCode.Accepted, HttpStatusCode.Forbidden), (own.StatusCode, other.StatusCode));
    }

    [Fact]
    public async Task Signing_in_never_redirects_to_another_site()
    {
        using var opened = await SendAsync("GET", $"{Daemon.Url}/other.example/?token={Read}", ("Accept", "text/html"));

        Assert.Equal("/other.example/", opened.Headers.Location?.OriginalString);
    }

    [Fact]
    public async Task A_page_with_a_wrong_token_asks_for_one_and_keeps_its_other_parameters_as_text()
    {
        using var response = await SendAsync("GET", "/display/hall?token=mistyped&order=%22%3E%3Cb%3E", ("Accept", "text/html"));

        var page = await response.Content.ReadAsStringAsync();
        Assert.Equal(HttpStatusCode.Unauthorized, response.StatusCode);
        Assert.False(response.Headers.Contains("Set-Cookie"));
        Assert.Contains("""name="order" value="&quot;&gt;&lt;b&gt;">""", page, StringComparison.Ordinal);
        Assert.DoesNotContain("mistyped", page, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_most_verbose_log_and_the_metrics_hold_no_token_or_password()
    {
        (await SendAsync("GET", $"/display/hall?token={Write}", ("Accept", "text/html"))).Dispose();
        (await SendAsync("POST", $"/api/events?token={Write}", ("Authorization", $"Bearer {NextWrite}"))).Dispose();
        await Daemon.WaitForLogAsync("Cause:");

        var shown = Daemon.Log + await Daemon.Http.GetStringAsync($"/metrics?token={Write}");

        string[] secrets = [Write, NextWrite, $"{new Uri(shared.Sandbox.RabbitMq).UserInfo}@", "Password="];
        Assert.All(secrets.Where(secret => secret != "@"), secret => Assert.DoesNotContain(secret, shown, StringComparison.Ordinal));
    }

    private async Task<HttpResponseMessage> SendAsync(string method, string path, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), path);
        request.Content = method == "POST" ? new StringContent(SharedDaemon.SmallShop("hall")) : null;
        foreach (var (name, value) in headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        return await Daemon.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
    }

    public sealed class WithTokens : SharedDaemon
    {
        protected override (string, string?)[] Settings =>
            [("Eto__ReadToken", Read), ("Eto__WriteToken", $"{Write}, {NextWrite}"), ("Eto__LogLevel", "verbose")];
    }
}
