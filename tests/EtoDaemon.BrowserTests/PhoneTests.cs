using System.Net;
using EtoDaemon.Access;
using EtoDaemon.Board;
using EtoDaemon.Shared;
using Microsoft.Extensions.Configuration;
using Microsoft.Playwright;
using ZXing;

namespace EtoDaemon.BrowserTests;

public sealed class PhoneTests(Site site) : BrowserTest(site)
{
    private const string Read = "read-token-for-this-test-only";
    private const string Write = "write-token-for-this-test-only";

    [Fact]
    public async Task The_code_on_the_wall_takes_a_phone_to_a_fitters_tasks_and_opens_nothing_else()
    {
        RequestsMayFail = true;
        var daemon = await UseOwnDaemonAsync(
            ("Eto__Clock", "events"), ("Eto__ReadToken", Read), ("Eto__WriteToken", Write),
            ("Eto__PhoneAddress", "https://eto.example"), ("Eto__PhonePassDays", "7"));
        daemon.Http.DefaultRequestHeaders.Authorization = new("Bearer", Read);
        await Shop.SetUpAsync(workers: TestShop.NamedWorkers);
        await OpenDisplayAsync($"?view=people&token={Write}");

        var scanned = new Uri(await ScanAsync());
        Assert.Matches($@"^https://eto\.example/display/{Shop.Id}\?view=people&pass={Shop.Id}\.\d+\.[\w-]{{22}}$", scanned.AbsoluteUri);
        await Page.Context.ClearCookiesAsync();
        await Page.SetViewportSizeAsync(360, 740);
        await Page.GotoAsync(Shop.UrlOf(scanned.PathAndQuery));
        await Expect(Page.Locator("#people .name")).ToHaveCountAsync(3);
        await Page.GetByLabel("Find a name").FillAsync("fit");
        await Page.ExpectAccessibleAsync();
        await Page.Locator("#people .name").ClickAsync();
        await Expect(Page.Locator("#next .what")).ToHaveTextAsync("T-7 Lower the rotor");
        await Expect(Page.Locator("#shifts")).ToHaveTextAsync("Shift: 08:00–17:00, Tue 08:00–17:00");
        await Page.ExpectAccessibleAsync();

        string[] closed =
        [
            "/api/shops", "/api/shops/other/plan/stream", "/display/other", $"/api/shops/{Shop.Id}/events", $"/api/shops/{Shop.Id}/plans/1",
            $"/display/{Shop.Id}/phone.svg", $"/day/{Shop.Id}", $"/board/{Shop.Id}", "/metrics",
        ];
        foreach (var path in closed)
        {
            Assert.Equal((path, 401), (path, (await Page.APIRequest.GetAsync(Shop.UrlOf(path + scanned.Query))).Status));
        }

        Assert.Equal(401, (await Page.APIRequest.PostAsync(Shop.UrlOf($"/api/events{scanned.Query}"), new() { Data = "[]" })).Status);
        await Page.Context.ClearCookiesAsync();
        await OpenDisplayAsync($"?lang=de&pass={Shop.Id}.1.old");
        await Expect(Page.Locator("body")).ToContainTextAsync("scannen Sie den Code");

        await OpenDayListAsync($"?token={Read}");
        await Page.GetByRole(AriaRole.Button, new() { Name = "Start" }).First.ClickAsync();
        await Expect(Page.Locator("#outcome")).ToContainTextAsync("needs a write token");

        await PressAsync("Enter a write token");
        await Dialog.GetByLabel("Token", new() { Exact = true }).FillAsync(Write);
        await PressAsync("Use this token");
        await Expect(Page.Locator("#outcome")).ToBeEmptyAsync();
        await Page.GetByRole(AriaRole.Button, new() { Name = "Start" }).First.ClickAsync();
        await Expect(Page.Locator("#outcome")).ToContainTextAsync("Reported");
    }

    [Fact]
    public async Task Without_a_setting_the_code_holds_the_walls_own_address_unless_that_is_loopback()
    {
        await Shop.SetUpAsync();
        await OpenDisplayAsync();
        await Expect(Page.Locator("#phone-code")).ToHaveTextAsync("No QR code on localhost");

        // The request still goes to this daemon on loopback; only its Host header is that of a wall on the shop's network.
        using var request = new HttpRequestMessage(HttpMethod.Get, $"/display/{Shop.Id}/phone.svg?order=T+7%26&token=secret");
        request.Headers.Host = "192.0.2.7:5080";
        using var response = await Shop.Daemon.Http.SendAsync(request, TestContext.Current.CancellationToken);
        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        var svg = await response.Content.ReadAsStringAsync(TestContext.Current.CancellationToken);
        await Page.RouteAsync("**/phone.svg*", route => route.FulfillAsync(new() { Body = svg, ContentType = "image/svg+xml" }));
        await Page.ReloadAsync();

        Assert.Equal($"http://192.0.2.7:5080/display/{Shop.Id}?order=T%207%26&view=people", await ScanAsync());
    }

    [Fact]
    public void A_pass_ends_with_its_days_its_token_or_the_setting_and_cannot_be_altered()
    {
        var now = new DateTimeOffset(2027, 1, 4, 23, 0, 0, TimeSpan.Zero);
        var pass = Passes(Read, "7").Issue("hall", now)!;

        Assert.True(Passes($"{Read},new-{Read}", "7").Opens(pass, "hall", now.AddDays(7)));
        Assert.False(Passes(Read, "7").Opens(pass, "hall", now.AddDays(7).AddHours(1)));
        Assert.False(Passes($"new-{Read}", "7").Opens(pass, "hall", now));
        Assert.False(Passes(Read, null).Opens(pass, "hall", now));
        Assert.False(Passes(Read, "7").Opens($"s{pass}", "shall", now));
        Assert.False(Passes(Read, "7").Opens(pass.Replace("hall.", "hall.9", StringComparison.Ordinal), "hall", now));
        Assert.Null(Passes(Read, null).Issue("hall", now));
    }

    [Theory]
    [InlineData("eto.example:5080")]
    [InlineData("http://eto.example/?token=secret")]
    [InlineData("http://eto:secret@eto.example")]
    public void An_address_for_phones_that_is_more_or_less_than_an_origin_is_refused_without_repeating_it(string address)
    {
        var read = new SettingsReader(new ConfigurationBuilder().AddInMemoryCollection([new("Eto:PhoneAddress", address)]).Build());
        _ = new PhoneCode(read, Passes(Read, null));

        var message = Assert.Throws<SettingException>(read.ThrowIfWrong).Message;
        Assert.StartsWith("Eto__PhoneAddress must be", message, StringComparison.Ordinal);
        Assert.DoesNotContain("secret", message, StringComparison.Ordinal);
    }

    private static PhonePasses Passes(string readTokens, string? days)
    {
        var configuration = new ConfigurationBuilder()
            .AddInMemoryCollection([new("Eto:ReadToken", readTokens), new("Eto:WriteToken", Write), new("Eto:PhonePassDays", days)])
            .Build();
        var read = new SettingsReader(configuration);
        return new PhonePasses(read, new AccessSettings(read, configuration));
    }

    /// <summary>Decodes the code from a screenshot, as a camera sees it.</summary>
    private async Task<string> ScanAsync()
    {
        const int Size = 300;
        var image = Page.Locator("#phone-code img");
        await image.EvaluateAsync("image => image.decode()");
        var brightness = await Page.EvaluateAsync<string>("""
            async ({ png, size }) => {
              const canvas = new OffscreenCanvas(size, size).getContext('2d');
              canvas.drawImage(await createImageBitmap(new Blob([Uint8Array.from(atob(png), letter => letter.charCodeAt(0))])), 0, 0);
              return btoa([...canvas.getImageData(0, 0, size, size).data].filter((_, index) => index % 4 === 0)
                .map(red => String.fromCharCode(red)).join(''));
            }
            """, new { png = Convert.ToBase64String(await image.ScreenshotAsync()), size = Size });
        var source = new RGBLuminanceSource(Convert.FromBase64String(brightness), Size, Size, RGBLuminanceSource.BitmapFormat.Gray8);
        return new BarcodeReaderGeneric { Options = { PossibleFormats = [BarcodeFormat.QR_CODE] } }.Decode(source)?.Text ?? "unreadable";
    }
}
