using System.Net;
using System.Text;
using EtoDaemon.Formats.Text;
using Microsoft.Playwright;

namespace EtoDaemon.BrowserTests;

public sealed class UploadTests(Site site) : BrowserTest(site)
{
    private const string Header = "Order,Task,After,Hours,Junior,Senior,Due\n";

    [Fact]
    public async Task A_sheet_is_tried_as_a_what_if_and_then_goes_in_as_events()
    {
        await OpenUploadAsync();
        await ChooseAsync(Header + "P-1,seal,,4,0,1,2027-01-04 12:00\nP-2,bolt,,2,1,0,\nP-2,paint,bolt,2,1,0,\n");
        await Expect(Dialog).ToContainTextAsync("Ready to import: 2 orders with 3 tasks");

        await PressAsync("Try as what-if");
        await Expect(Panel.Locator("section", new() { HasText = "New orders" })).ToContainTextAsync("Could be delivered Mon 4 Jan 12:00");
        Assert.Empty(await Shop.BoardEventsAsync());

        await PressAsync("Apply");
        await Expect(Page.Locator("#outcomes")).ToContainTextAsync("Applied: 2 orders from orders.csv");
        await Shop.ExpectAsync("seal", "end", "2027-01-04T04:00:00Z");
        Assert.Equal(["eto.order.placed", "eto.order.placed"], await Shop.BoardEventsAsync());
    }

    [Fact]
    public async Task What_was_assumed_about_a_sheet_is_shown_before_it_is_imported()
    {
        await OpenUploadAsync();
        await ChooseAsync(Encoding.Latin1.GetBytes("Auftrag;Vorgang;Stunden;Junior\nP-1;Gehäuse;90 min;1\n;prüfen;2;1\n;Summe;3,5;2\n"));

        await Expect(Dialog).ToContainTextAsync("Ready to import: 1 order with 2 tasks");
        await Expect(Dialog.Locator("tbody td")).ToContainTextAsync(["read as windows-1252", "4", "\"Summe\" is a total"]);
    }

    [Fact]
    public async Task All_errors_come_at_once_by_row_and_column_and_nothing_is_half_imported()
    {
        await OpenUploadAsync();
        await ChooseAsync(Header + "P-1,seal,,4,0,1,\nP-2,bolt,,<b>many</b>,1,0,\nP-3,paint,prime,2,1,0,\n");
        await Expect(Dialog.Locator("tbody td")).ToContainTextAsync(["3", "Hours", "<b>many</b>", "4", "After", "prime"]);
        await PressAsync("Import orders");
        await Expect(Dialog.GetByRole(AriaRole.Alert)).ToContainTextAsync("nothing to import");

        await ChooseAsync(Header + "P-1,seal,,4,0,1,\nT-7,other,,2,1,0,\n");
        await Expect(Dialog).ToContainTextAsync("is already in the shop with other content");
        await PressAsync("Import orders");
        await Expect(Dialog.GetByRole(AriaRole.Alert)).ToContainTextAsync("nothing to import");
        Assert.Empty(await Shop.BoardEventsAsync());
    }

    [Fact]
    public async Task An_order_that_someone_else_placed_meanwhile_is_shown_as_rejected_with_the_reason()
    {
        await OpenUploadAsync();
        await ChooseAsync(Header + "P-1,seal,,4,0,1,\n");
        await Expect(Dialog).ToContainTextAsync("Ready to import");
        await Shop.SendAsync("order.placed", """{"order":"P-1", "tasks":[{"task":"other", "workHours":1}]}""");
        await Shop.ExpectAsync("other", "status", "planned");

        await PressAsync("Import orders");
        await Expect(Page.Locator("#outcomes")).ToContainTextAsync("Rejected: 1 order from orders.csv");
        await Expect(Page.Locator("#outcomes")).ToContainTextAsync("already placed");
    }

    [Fact]
    public async Task An_ambiguous_encoding_and_date_are_asked_about_and_a_second_upload_adds_nothing()
    {
        var sheet = TextEncodings.Find("gb18030")!.GetBytes(Header + "风机,密封,,4,0,1,03/04/2027\n");
        await OpenUploadAsync();
        await ChooseAndAnswerAsync();
        await PressAsync("Import orders");
        await Shop.PlanAsync(plan => plan["orders"]!.AsArray().Any(order =>
            (string?)order!["order"] == "风机" && ((string)order["due"]!).StartsWith("2027-04-03", StringComparison.Ordinal)));

        await PressAsync("Upload orders");
        await ChooseAndAnswerAsync();
        await Expect(Dialog).ToContainTextAsync("The sheet has no new orders.");

        async Task ChooseAndAnswerAsync()
        {
            await ChooseAsync(sheet);
            await Dialog.GetByLabel("风机").CheckAsync();
            await Dialog.GetByLabel("dmy").CheckAsync();
            await Expect(Dialog.Locator("strong")).ToBeVisibleAsync();
        }
    }

    [Fact]
    public async Task The_template_has_the_shops_grades_and_the_live_plan_can_be_downloaded()
    {
        await OpenUploadAsync();
        Assert.Contains("Hours,junior,senior,", await DownloadAsync("CSV template"));
        Assert.StartsWith("PK", await DownloadAsync("Excel template"));
        await PressAsync("Cancel");
        Assert.Contains("Lower the rotor", await DownloadAsync("CSV"));
        Assert.StartsWith("PK", await DownloadAsync("Excel"));
    }

    [Theory]
    [InlineData("?encoding=klingon", 1, HttpStatusCode.BadRequest, "klingon")]
    [InlineData("?date-order=sideways", 1, HttpStatusCode.BadRequest, "dmy or mdy or ymd")]
    [InlineData("", 0, HttpStatusCode.OK, "the file is empty")]
    [InlineData("", (16 * 1024 * 1024) + 1, HttpStatusCode.RequestEntityTooLarge, "16 MiB")]
    public async Task The_route_says_what_is_wrong_with_a_request(string query, int bytes, HttpStatusCode status, string words)
    {
        await Shop.SetUpAsync();
        using var content = new ByteArrayContent(new byte[bytes]);
        using var response = await Shop.Daemon.Http.PostAsync($"/api/shops/{Shop.Id}/order-sheet{query}", content);

        Assert.Equal(status, response.StatusCode);
        Assert.Contains(words, await response.Content.ReadAsStringAsync());
    }

    private async Task OpenUploadAsync()
    {
        await Shop.SetUpAsync();
        await OpenBoardAsync();
        await PressAsync("Upload orders");
    }

    private Task ChooseAsync(string sheet) => ChooseAsync(Encoding.UTF8.GetBytes(sheet));

    private Task ChooseAsync(byte[] sheet) =>
        Dialog.GetByLabel("Order sheet").SetInputFilesAsync(new FilePayload { Name = "orders.csv", MimeType = "text/csv", Buffer = sheet });

    private async Task<string> DownloadAsync(string link)
    {
        var download = await Page.RunAndWaitForDownloadAsync(
            () => Page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).ClickAsync());
        return await File.ReadAllTextAsync(await download.PathAsync());
    }
}
