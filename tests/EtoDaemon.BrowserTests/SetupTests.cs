using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Playwright;

namespace EtoDaemon.BrowserTests;

public sealed class SetupTests(Site site) : BoardTest(site)
{
    private const string Unusual = """
        {"name":"Hall <b>2</b>", "timeZone":"Asia/Shanghai", "grades":["junior","senior"], "substitution":false, "handover":true,
         "gradeSpeed":{"senior":1.125}, "objective":"flow", "calm":0.5, "equipment":{"crane":2},
         "calendar":{"holidays":["2027-02-06","2027-02-07","2027-02-08","2027-05-01"], "shifts":[
           {"days":["mon","tue","wed","thu","fri"], "from":"06:00", "to":"22:00"}, {"dates":["2027-01-09"], "from":"08:00", "to":"12:00"}]},
         "calendars":{"rota":{"cycle":{"start":"2026-12-21", "days":14}, "holidays":[], "shifts":[
           {"days":[1,2,3,4,5], "from":"06:00", "to":"14:00"}, {"days":[8,10,11], "from":"14:00", "to":"22:00"}]}},
         "workers":[{"worker":"j1", "name":"Li Wei", "grade":"junior", "calendar":"rota", "skills":["weld","crane driver"]},
                    {"worker":"j2", "name":"Li Wei", "grade":"junior"}, {"worker":"s1", "grade":"senior"}]}
        """;

    private ILocator Paste => Field("Paste workers from a spreadsheet");

    [Fact]
    public async Task A_two_shift_shop_goes_from_a_form_and_two_spreadsheets_to_its_first_plan()
    {
        await Page.GotoAsync(Shop.UrlOf($"/board/{Shop.Id}"));
        await PressAsync("Set up a shop");
        await Field("Shop name").FillAsync("Pump shop");
        await Field("Time zone").SelectOptionAsync("Europe/Berlin");
        await Field("Start from").SelectOptionAsync("Two shifts");
        await Field("Holidays").FillAsync("2027-12-24 to 2027-12-26\n1.5.2027");
        await Paste.FillAsync(
            "Schicht\tName\tQualifikation\tGrade\r\nEarly\t<i>Berg</i>, A\t\"weld\ncrane\"\tSenior\r\nlate\t王芳\t\tmaster\r\n");
        await PressAsync("Create shop");
        await Expect(Refusal).ToContainTextAsync("The pasted workers are not in the list yet");
        await PressAsync("Take 2 workers");
        await Expect(Dialog).ToContainTextAsync("2 workers added. New grades: master.");
        await Page.ExpectAccessibleAsync();
        await PressAsync("Create shop");

        await PressAsync("Upload a sheet");
        await Dialog.Locator("input[type=file]").SetInputFilesAsync(new FilePayload
        {
            Name = "orders.csv",
            MimeType = "text/csv",
            Buffer = Encoding.UTF8.GetBytes("Order,Task,Work hours\nP-1,frame,20\n"),
        });
        await Expect(Dialog).ToContainTextAsync("Adds 1 order");
        await SubmitAsync("Import orders");
        await Expect(Bar("frame")).ToBeVisibleAsync();

        var setup = (await GetAsync("setup"))["setup"]!;
        AssertSame("""
            [{"worker":"<i>Berg</i>, A", "name":"<i>Berg</i>, A", "grade":"senior", "calendar":"early", "skills":["weld","crane"]},
             {"worker":"王芳", "name":"王芳", "grade":"master", "calendar":"late"}]
            """, setup["workers"]);
        AssertSame("""["2027-12-24","2027-12-25","2027-12-26","2027-05-01"]""", setup["calendar"]!["holidays"]);
        AssertSame("""[{"days":["mon","tue","wed","thu","fri"], "from":"14:00", "to":"22:00"}]""", setup["calendars"]!["late"]!["shifts"]);
        Assert.Equal(("Europe/Berlin", true), ((string)setup["timeZone"]!, (bool)setup["handover"]!));
    }

    [Fact]
    public async Task An_edit_changes_only_what_was_typed_and_keeps_what_others_changed_meanwhile()
    {
        await OpenSetupAsync();
        var expected = (await GetAsync("setup"))["setup"]!;
        await PressAsync("Save set-up");
        await Expect(Refusal).ToHaveTextAsync("Nothing has been changed yet.");

        await Field("Team name", "Team 1").ClearAsync();
        await Field("Team name", "Team 1").FillAsync("rolling");
        await Field("Holidays").FillAsync("2027-05-01");
        await Field("Skills", "Worker 2").FillAsync("paint");
        await Shop.SendAsync("worker.changed", """{"worker":"s9", "grade":"senior"}""");
        await Shop.PlanAsync(plan => plan["workers"]!.AsArray().Count == 4);
        await SubmitAsync("Save set-up");

        expected = JsonNode.Parse(expected.ToJsonString().Replace("\"rota\"", "\"rolling\"", StringComparison.Ordinal))!;
        expected["calendar"]!["holidays"] = new JsonArray("2027-05-01");
        expected["workers"]![1]!["skills"] = new JsonArray("paint");
        expected["workers"]!.AsArray().Add(JsonNode.Parse("""{"worker":"s9", "grade":"senior"}"""));
        AssertSame(expected.ToJsonString(), (await GetAsync("setup"))["setup"]);
    }

    [Fact]
    public async Task A_change_by_someone_else_to_the_same_worker_is_named_before_it_can_be_replaced()
    {
        await OpenSetupAsync();
        await Field("Name", "Worker 3").FillAsync("Mine");
        await Shop.SendAsync("worker.changed", """{"worker":"s1", "name":"Theirs"}""");
        await Shop.PlanAsync(plan => plan["workers"]!.AsArray().Any(worker => (string?)worker!["name"] == "Theirs"));

        await PressAsync("Save set-up");
        await Expect(Refusal).ToContainTextAsync("Someone else has changed s1 since you opened the form");
        Assert.Empty(await Shop.BoardEventsAsync());

        await SubmitAsync("Save set-up");
        Assert.Equal("Mine", (string?)(await GetAsync("setup"))["setup"]!["workers"]![2]!["name"]);
    }

    [Fact]
    public async Task Bad_input_is_named_with_its_place_and_nothing_typed_is_lost()
    {
        await OpenSetupAsync();
        (string Label, string[] Rows, string Typed, string Message)[] cases =
        [
            ("Holidays", [], "03/04/2027", "Holidays: “03/04/2027” is not a date with the year first"),
            ("Holidays", [], "2027-02-30", "“2027-02-30” is not a date"),
            ("Days", ["Team 1", "Shift 2"], "8-15", "Team 1: Shift 2: Days: “8-15” is not within the rota"),
            ("Days", ["Team 1", "Shift 1"], "Mon-Fry", "“Mon-Fry” is not a day"),
            ("Skills", ["Worker 2"], "Senior", "Worker 2: “Senior” is a grade"),
            ("Grade name", ["Grade 2"], "junior", "Grade 2: “junior” is listed twice"),
            ("Units", ["Equipment 1"], "1.5", "Equipment 1: Units: “1.5” is not a whole number"),
        ];
        foreach (var (label, rows, typed, message) in cases)
        {
            var before = await Field(label, rows).InputValueAsync();
            await Field(label, rows).FillAsync(typed);
            await PressAsync("Save set-up");
            await Expect(Refusal).ToContainTextAsync(message);
            await Expect(Field(label, rows)).ToBeFocusedAsync();
            await Field(label, rows).FillAsync(before);
        }

        await Paste.FillAsync("Name\tTeam\nJo\tnight");
        await PressAsync("Take 1 worker");
        await Expect(Dialog).ToContainTextAsync("Row 1: there is no team “night”");
        await Paste.FillAsync("Li Wei\tsenior");
        await PressAsync("Take 1 worker");
        await Expect(Dialog).ToContainTextAsync("“Li Wei” could be more than one worker");
        await Page.Keyboard.PressAsync("Escape");
        await Expect(Refusal).ToContainTextAsync("not saved yet");

        await Paste.FillAsync("j2\tsenior\trota");
        await PressAsync("Take 1 worker");
        await SubmitAsync("Save set-up");
        AssertSame("""{"worker":"j2", "name":"Li Wei", "grade":"senior", "calendar":"rota"}""",
            (await GetAsync("setup"))["setup"]!["workers"]![1]);
    }

    [Fact]
    public async Task A_new_shop_never_replaces_one_with_the_same_id()
    {
        await Shop.SetUpAsync();
        await Page.GotoAsync(Shop.UrlOf("/?all"));
        await PressAsync("Set up another shop");
        await Field("Id in addresses").FillAsync(Shop.Id);
        await PressAsync("Create shop");

        await Expect(Refusal).ToContainTextAsync($"There is already a shop with the id “{Shop.Id}”");
        Assert.Empty(await Shop.BoardEventsAsync());
    }

    [Fact]
    public async Task A_first_set_up_that_is_refused_leaves_no_shop_behind()
    {
        RequestsMayFail = true;
        await Page.GotoAsync(Shop.UrlOf($"/board/{Shop.Id}"));
        await PressAsync("Set up a shop");
        await Field("Days", "Shift 1").FillAsync("2027-01-09");
        await PressAsync("Remove: Shift 2");

        await PressAsync("Create shop");

        await Expect(Refusal).ToContainTextAsync("days");
        Assert.DoesNotContain(Shop.Id, (await Shop.Daemon.GetJsonAsync("/api/shops")).ToJsonString(), StringComparison.Ordinal);
    }

    private async Task OpenSetupAsync()
    {
        await Shop.SendAsync("shop.configured", Unusual);
        await OpenBoardAsync();
        await PressAsync("Set-up");
        await Expect(Field("Shop name")).ToHaveValueAsync("Hall <b>2</b>");
    }
}
