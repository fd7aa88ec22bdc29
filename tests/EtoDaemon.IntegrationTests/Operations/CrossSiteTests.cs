using System.Net;

namespace EtoDaemon.IntegrationTests.Operations;

/// <summary>A daemon without tokens trusts its machine, but not the web pages that are open on it.</summary>
public sealed class CrossSiteTests(CrossSiteTests.BehindProxy shared) : IClassFixture<CrossSiteTests.BehindProxy>, IDisposable
{
    public void Dispose() => shared.Daemon.ShowLog();

    [Theory]
    [InlineData(null, null, true)]
    [InlineData("http://localhost:5080", "same-origin", true)]
    [InlineData("http://localhost:5080", null, true)]
    [InlineData("https://eto.plant.example", "same-origin", true)]
    [InlineData("http://other.example", "cross-site", false)]
    [InlineData("http://localhost:3000", "same-site", false)]
    [InlineData(null, "cross-site", false)]
    [InlineData("http://other.example", null, false)]
    [InlineData("http://localhost:3000", null, false)]
    [InlineData("null", null, false)]
    public async Task Only_its_own_pages_and_programs_can_send_events(string? origin, string? site, bool allowed)
    {
        var shop = $"shop-{Guid.NewGuid():N}";
        using var request = new HttpRequestMessage(HttpMethod.Post, "/api/events");
        request.Content = new StringContent(SharedDaemon.SmallShop(shop));
        request.Headers.Host = "localhost:5080";
        foreach (var (name, value) in new[] { ("Origin", origin), ("Sec-Fetch-Site", site) }.Where(header => header.Item2 is not null))
        {
            request.Headers.Add(name, value);
        }

        using var response = await shared.Daemon.Http.SendAsync(request);

        Assert.Equal(allowed ? HttpStatusCode.Accepted : HttpStatusCode.Forbidden, response.StatusCode);
        using var stored = await shared.Daemon.Http.GetAsync($"/api/shops/{shop}/events");
        Assert.Equal(allowed ? HttpStatusCode.OK : HttpStatusCode.NotFound, stored.StatusCode);
    }

    [Theory]
    [InlineData("localhost:5080", 200)]
    [InlineData("127.0.0.1", 200)]
    [InlineData("[::1]:5080", 200)]
    [InlineData("ETO.plant.example", 200)]
    [InlineData("rebound.example:5080", 403)]
    [InlineData("localhost.rebound.example", 403)]
    [InlineData("127.0.0.1.rebound.example", 403)]
    public async Task A_name_that_another_site_points_at_loopback_reads_nothing(string host, int status)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "/api/shops") { Headers = { Host = host } };

        using var response = await shared.Daemon.Http.SendAsync(request);

        Assert.Equal(status, (int)response.StatusCode);
    }

    [Theory]
    [InlineData("/")]
    [InlineData("/api/shops")]
    [InlineData("/api/shops/unknown/plan")]
    [InlineData("/no/such/route")]
    public async Task Every_response_has_the_security_headers(string path)
    {
        using var response = await shared.Daemon.Http.GetAsync(path);

        var policy = response.Headers.GetValues("Content-Security-Policy").Single();
        Assert.StartsWith("default-src 'none'", policy, StringComparison.Ordinal);
        Assert.Contains("frame-ancestors 'none'", policy, StringComparison.Ordinal);
        Assert.DoesNotContain("unsafe", policy, StringComparison.Ordinal);
        Assert.Equal("nosniff", response.Headers.GetValues("X-Content-Type-Options").Single());
    }

    public sealed class BehindProxy : SharedDaemon
    {
        protected override (string, string?)[] Settings => [("Eto__AllowedHosts", "eto.plant.example")];
    }
}
