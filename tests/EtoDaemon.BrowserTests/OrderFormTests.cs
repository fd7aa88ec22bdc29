namespace EtoDaemon.BrowserTests;

public sealed class OrderFormTests(Site site) : BoardTest(site)
{
    [Fact]
    public async Task A_typed_order_is_quoted_as_a_what_if_changed_there_and_then_placed()
    {
        await Shop.SetUpAsync();
        await OpenBoardAsync();
        await PickAsync("Add orders", "Type an order");
        await Field("Order id").FillAsync("P/1");
        await Field("Due").FillAsync("2027-01-15");
        await PressAsync("Add task");
        await Field("Task name", "Task 1").FillAsync("<b>Seal</b>");
        await Field("Work hours", "Task 1").FillAsync("2");
        await Field("senior", "Task 1").FillAsync("1");
        await Row("Task 1").GetByText("Add a task to wait for").ClickAsync();
        await Field("Of order", "Task 1").SelectOptionAsync("T-7");
        await Field("Waits for", "Task 1").SelectOptionAsync("cover");
        await Field("Task name", "Task 2").FillAsync("Paint");
        await Field("Given as", "Task 2").SelectOptionAsync("modes");
        await Field("Lag in hours", "Task 2").FillAsync("1,5");
        await PressAsync("Try as what-if");
        await Expect(Refusal).ToHaveTextAsync("Task 2: Mode 1: Hours is missing.");
        await Page.ExpectAccessibleAsync();

        await Field("Hours", "Task 2").FillAsync("1");
        await PressAsync("Try as what-if");
        await Expect(Refusal).ToHaveTextAsync("Task 2: Mode 1: Give its crew, or tick that it needs nobody.");
        await Field("junior", "Task 2", "Mode 1").FillAsync("1");
        await PressAsync("Try as what-if");
        await Expect(Section("New orders")).ToContainTextAsync("Could be delivered Thu 7 Jan 08:30");
        await PressAsync("Change");
        await Field("Hours", "Task 2").FillAsync("3");
        await PressAsync("Add to what-if");
        await Expect(Section("New orders")).ToContainTextAsync("Could be delivered Thu 7 Jan 10:30");
        await Page.ExpectAccessibleAsync();
        await PressAsync("Apply");

        await Expect(Outcome).ToContainTextAsync("Applied: Order P/1 with 2 tasks");
        AssertSame("""
            {"order":"P/1", "due":"2027-01-15T15:59:00Z", "tasks":[
              {"task":"<b>Seal</b>", "name":"<b>Seal</b>", "after":[{"order":"T-7", "task":"cover"}], "workHours":2, "needs":{"senior":1}},
              {"task":"Paint", "name":"Paint", "after":[{"task":"<b>Seal</b>", "lagHours":1.5}],
               "modes":[{"hours":3, "crew":{"junior":1}}]}]}
            """, (await GetAsync("order?id=P%2F1"))["order"]);
    }

    [Fact]
    public async Task An_edit_of_a_task_keeps_others_changes_and_a_rejected_one_keeps_the_form()
    {
        await Shop.SetUpAsync();
        await OpenBoardAsync();
        await Bar("Lower the rotor").ClickAsync();
        await Expect(Section("Work")).ToContainTextAsync("8 h with 1 senior");
        await Expect(Section("Links").Locator("dd")).ToHaveTextAsync(["T-7 Set the casing", "T-7 Close the cover"]);
        await PressAsync("Edit");
        await Field("Waits for").SelectOptionAsync("cover");
        await PressAsync("Save task");
        await Expect(Refusal).ToContainTextAsync("Rejected");

        await Field("Waits for").SelectOptionAsync("casing");
        await Field("How").SelectOptionAsync("start-start");
        await Shop.SendAsync("task.changed", """{"order":"T-7", "task":"rotor", "modes":[{"hours":6, "crew":{"senior":1}}]}""");
        await Shop.ExpectAsync("rotor", "end", "2027-01-05T07:00:00Z");
        await SubmitAsync("Save task");

        AssertSame("""
            {"task":"rotor", "name":"Lower the rotor", "after":[{"task":"casing", "type":"start-start"}],
             "modes":[{"hours":6, "crew":{"senior":1}}]}
            """, (await GetAsync("order?id=T-7"))["order"]!["tasks"]![1]);
        await Expect(Section("History").Locator(".said").First).ToHaveTextAsync("T-7 \"Lower the rotor\" changed: predecessors");
    }

    [Fact]
    public async Task Renaming_an_order_keeps_a_due_date_and_rework_that_came_meanwhile()
    {
        await Shop.SetUpAsync();
        await OpenBoardAsync();
        await SelectRowAsync("T-7");
        await PressAsync("Edit");
        await Field("Order name").FillAsync("1000 MW");
        await Shop.SendAsync("order.changed", """{"order":"T-7", "due":"2027-02-01T12:00:00Z"}""");
        await Shop.SendAsync("task.added", """{"order":"T-7", "task":"shim", "before":["rotor"], "workHours":1}""");
        await Shop.ExpectAsync("shim", "status", "planned");
        var expected = await GetAsync("order?id=T-7");
        await SubmitAsync("Save order");

        var stored = await GetAsync("order?id=T-7");
        expected["order"]!["name"] = "1000 MW";
        AssertSame(expected["order"]!.ToJsonString(), stored["order"]);
        AssertSame("""{"task":"shim", "rework":true}""", stored["progress"]![3]);
    }

    [Fact]
    public async Task Edits_of_an_order_and_of_its_task_in_one_what_if_both_count()
    {
        await Shop.SetUpAsync();
        await OpenBoardAsync();
        await Bar("Close the cover").ClickAsync();
        await PressAsync("Edit");
        await Field("Hours").FillAsync("6");
        await PressAsync("Try as what-if");
        await SelectRowAsync("T-7");
        await PressAsync("Edit");
        await Field("Order name").FillAsync("1000 MW");
        await PressAsync("Add to what-if");
        await Expect(Section("What if").Locator("li")).ToHaveCountAsync(2);
        await PressAsync("Apply");
        await Expect(Outcome).ToContainTextAsync("Applied");

        var order = (await GetAsync("order?id=T-7"))["order"]!;
        Assert.Equal(("1000 MW", 6), ((string)order["name"]!, (int)order["tasks"]![2]!["modes"]![0]!["hours"]!));
    }

    [Fact]
    public async Task A_task_that_cannot_be_planned_is_mended_where_it_is_listed()
    {
        await Shop.SetUpAsync();
        await Shop.SendAsync("task.added", """{"order":"T-7", "task":"lift", "modes":[{"hours":1, "crew":{"junior":5}}]}""");
        await OpenBoardAsync();
        await OpenTabAsync("Problems");
        await PressAsync("Edit task");
        await Field("junior", "Mode 1").FillAsync("2");
        await SubmitAsync("Save task");

        await Expect(Section("Unplanned tasks")).ToContainTextAsync("None.");
    }
}
