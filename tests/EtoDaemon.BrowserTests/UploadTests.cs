using System.Net;
using System.Text;
using EtoDaemon.Formats.Text;
using Microsoft.Playwright;

namespace EtoDaemon.BrowserTests;

public sealed class UploadTests(Site site) : BoardTest(site)
{
    private const string Header = "Order,Task,After,Hours,Junior,Senior,Due\n";

    [Fact]
    public async Task A_sheet_is_tried_as_a_what_if_and_then_goes_in_as_events()
    {
        await OpenUploadAsync();
        await ChooseAsync(Header + "P-1,seal,,4,0,1,2027-01-04 12:00\nP-2,bolt,,2,1,0,\nP-2,paint,bolt,2,1,0,\n");
        await Expect(Dialog).ToContainTextAsync("Adds 2 orders with 3 tasks.");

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

        await Expect(Dialog).ToContainTextAsync("Adds 1 order with 2 tasks.");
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
        Assert.Empty(await Shop.BoardEventsAsync());
    }

    [Fact]
    public async Task A_change_by_someone_else_since_the_preview_stops_the_import_until_it_has_been_seen()
    {
        await OpenUploadAsync();
        await ChooseAsync(Header + "P-1,seal,,4,0,1,\n");
        await Expect(Dialog).ToContainTextAsync("Adds 1 order");
        await Shop.SendAsync("order.placed", """{"order":"P-1", "tasks":[{"task":"other", "workHours":1}]}""");
        await Shop.ExpectAsync("other", "status", "planned");

        await PressAsync("Import orders");
        await Expect(Dialog.GetByRole(AriaRole.Alert)).ToContainTextAsync("The shop has changed since the preview");
        await Expect(Dialog).ToContainTextAsync("Revises 1 order: 1 task added and 1 task removed.");
        Assert.Empty(await Shop.BoardEventsAsync());

        await PressAsync("Import orders");
        await Shop.ExpectAsync("seal", "status", "planned");
    }

    [Fact]
    public async Task An_edited_sheet_shows_its_differences_and_then_revises_the_order_around_the_floors_work()
    {
        await OpenUploadAsync();
        await Shop.SendAsync("task.added", """{"order":"T-7", "task":"<i>shim</i>", "before":["rotor"], "workHours":1}""");
        await Shop.SendAsync("order.placed", """{"order":"P-9", "tasks":[{"task":"other", "workHours":1}]}""");
        await Shop.SendAsync("task.started", """{"order":"T-7", "task":"casing"}""");
        await Shop.ExpectAsync("casing", "status", "running");
        const string Edited = "Order,Task,Task name,After,Hours,Junior,Senior,Due,Percent done\n"
            + "T-7,rotor,Lower the rotor,,6,0,1,,25%\nT-7,align,,rotor+48eh,2,0,1,,\nP-1,seal,,T-7/alignSS,4,1,0,2027-01-15,\n";

        await ChooseAsync(Edited);
        await Expect(Dialog.Locator("tbody tr")).ToHaveTextAsync(
        [
            "ChangedT-7due: Wed 6 Jan 2027 17:00 → none",
            "ChangedT-7rotorwork: 8 h with 1 senior → 6 h with 1 senior",
            "ChangedT-7rotorafter: <i>shim</i>, casing → <i>shim</i>",
            "ChangedT-7rotorprogress: 0% → 25%",
            "AddedT-7alignwork 2 h with 1 senior; after rotor+48eh",
            "RemovedT-7covername \"Close the cover\"; work 4 h with 2 junior; after rotor",
            "StaysT-7casingnot in the file, but it is running",
            "StaysT-7<i>shim</i>not in the file, but it is rework",
            "AddedP-11 task; due Fri 15 Jan 2027 23:59",
        ]);
        await Expect(Dialog).ToContainTextAsync("Not in the file, and left as they are: P-9.");
        await PressAsync("Import orders");

        await Expect(Page.Locator("#outcomes")).ToContainTextAsync("Applied: 2 orders from orders.csv");
        var plan = await Shop.PlanAsync(plan => plan["tasks"]!.AsArray().Any(task => (string?)task!["task"] == "align"));
        Assert.Equal(
            ["<i>shim</i> planned", "align planned", "casing running", "other planned", "rotor planned", "seal planned"],
            plan["tasks"]!.AsArray().Select(task => $"{task!["task"]} {task["status"]}").Order(StringComparer.Ordinal));

        await PickAsync("Add orders", "Upload a sheet");
        await ChooseAsync(Edited);
        await Expect(Dialog).ToContainTextAsync("No order changes.");
        await PressAsync("Import orders");
        await Expect(Dialog.GetByRole(AriaRole.Alert)).ToContainTextAsync("nothing to import");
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

        await PickAsync("Add orders", "Upload a sheet");
        await ChooseAndAnswerAsync();
        await Expect(Dialog).ToContainTextAsync("No order changes.");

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
        await PressAsync("Export");
        Assert.Contains("Lower the rotor", await DownloadAsync("CSV"));
        await PressAsync("Export");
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
        await PickAsync("Add orders", "Upload a sheet");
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
