using System.Text;
using EtoDaemon.Formats.Sheets;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;
using NodaTime;
using static EtoDaemon.Formats.Tests.MsProject.ProjectSamples;

namespace EtoDaemon.Formats.Tests.MsProject;

public class ProjectReaderTests
{
    [Theory]
    [InlineData(0, 9600, 7, LinkType.FinishFinish, 16, false)]
    [InlineData(1, -4800, 5, LinkType.FinishStart, -8, false)]
    [InlineData(2, 24000, 9, LinkType.StartFinish, 40, false)]
    [InlineData(3, 14400, 8, LinkType.StartStart, 24, true)]
    [InlineData(1, 300, 36, LinkType.FinishStart, 0.5, true)]
    [InlineData(1, 25, 19, LinkType.FinishStart, 2, false)]
    [InlineData(1, -50, 52, LinkType.FinishStart, -4, true)]
    public void A_link_keeps_its_type_and_lag(int code, int lag, int format, object type, double hours, bool elapsed)
    {
        var task = OrderOf(Read(Project(Row(1) + Row(2, After(1, code, lag, format), hours: 3)))).Tasks[1];
        Assert.Equal(new Link("1", null, (LinkType)type, hours, elapsed), Assert.Single(task.AllLinks));
    }

    [Fact]
    public void A_summary_is_no_work_and_passes_its_links_and_its_earliest_start_to_the_tasks_under_it()
    {
        var xml = Project(
            Row(0, level: 0) + Row(1, Constrained(4, "01-05T08:00")) + Row(2, level: 2) + Row(3, After(2), level: 2) + Row(4, level: 2)
            + Row(5, After(1)) + Row(6, level: 2) + Row(7, level: 3) + Row(8, After(7), level: 2));
        Assert.Equal("2: 05 08:00, 3: 06 08:00, 4: 05 08:00, 7: 07 08:00, 8: 08 08:00", Starts(xml));
        Assert.Equal(["", "2", "", "3 4", "7"], OrderOf(Read(xml)).Tasks.Select(task => string.Join(' ', task.After)));
        Assert.Empty(Read(xml).Warnings);
    }

    [Fact]
    public void A_link_from_a_summarys_start_counts_from_its_first_task() => Assert.Equal(
        new Link("2", Type: LinkType.StartStart),
        Assert.Single(OrderOf(Read(Project(Row(1) + Row(2, level: 2) + Row(3, After(2), level: 2) + Row(4, After(1, 3))))).Tasks[2].Links));

    [Fact]
    public void Successors_of_an_inactive_task_wait_for_its_predecessors_and_a_blank_row_is_no_task() => Assert.Equal(
        "1: 04 08:00, 3: 05 08:00",
        Starts(Project(Row(1) + Row(2, Tag("Active", 0) + After(1)) + Row(9, Tag("IsNull", 1)) + Row(3, After(2)))));

    [Theory]
    [InlineData(2, "01-06T10:00", "06 10:00", true)]
    [InlineData(3, "01-11T10:00", "08 10:00", true)]
    [InlineData(4, "01-09T08:00", "11 08:00", false)]
    [InlineData(6, "01-07T17:00", "07 08:00", false)]
    public void A_constraint_pins_a_task_or_holds_it_back(int type, string date, string start, bool isPinned)
    {
        var xml = Project(Row(1, Constrained(type, date)));
        Assert.Equal(($"1: {start}", isPinned), (Starts(xml), PlanOf(Read(xml)).Tasks[0].Pinned is not null));
    }

    [Fact]
    public void A_manual_task_without_links_keeps_its_date() =>
        Assert.Equal("1: 07 09:00", Starts(Project(Row(1, Tag("Manual", 1) + Tag("Start", "2027-01-07T09:00:00")))));

    [Fact]
    public void The_example_gives_its_calendar_its_due_date_its_progress_and_its_crews()
    {
        var input = InputFile.Read("project.xml", Samples.Example("project.xml"), new InputOptions { TimeZone = "Europe/Berlin" });
        var plan = PlanOf(input);
        Assert.Empty(input.Warnings);
        Assert.Equal(("T-9", "Turbine für Werk 2"), (plan.Orders[0].Order, plan.Orders[0].Name));
        Assert.Equal((Instant.FromUtc(2027, 1, 5, 11, 0), Instant.FromUtc(2027, 1, 15, 11, 0)), (plan.AsOf, plan.Orders[0].Due));
        Assert.Equal(
            ["2 Done 04 07:00 04 16:00 senior", "3 Running 05 07:00 07 11:00 junior #1,junior #2"],
            plan.Tasks.Where(task => task.Status != TaskState.Planned)
                .Select(task => $"{task.Task} {task.Status} {task.Start:dd HH:mm} {task.End:dd HH:mm} {string.Join(',', task.Workers)}"));
        var annealing = OrderOf(input).Tasks.Single(task => task.Id == "4").Modes[0];
        Assert.Equal((true, 0, 1), (annealing.Elapsed, annealing.Crew.Count, annealing.Equipment["furnace"]));
    }

    [Fact]
    public void Work_that_resumes_later_is_paused_and_a_percentage_alone_shortens_a_task()
    {
        var split = Tag("ActualStart", "2027-01-04T08:00:00") + Tag("Stop", "2027-01-04T10:00:00") + Tag("Resume", "2027-01-07T08:00:00");
        var plan = PlanOf(Read(Project(Row(1, split + Tag("PercentComplete", 25)) + Row(2, Tag("PercentComplete", 50)))));
        Assert.Equal(
            ["1 07 08:00 07 15:00", "2 04 10:00 04 15:00"],
            plan.Tasks.Select(task => $"{task.Task} {task.Start:dd HH:mm} {task.End:dd HH:mm}").Order());
    }

    [Theory]
    [InlineData("01-07", "01-11", "<Type>1</Type>", "01-07 01-08 01-11")]
    [InlineData("01-04", "01-12", "<Type>7</Type><Period>4</Period>", "01-04 01-08 01-12")]
    [InlineData("01-04", "02-02", "<Type>6</Type><Period>2</Period><DaysOfWeek>34</DaysOfWeek>", "01-04 01-08 01-18 01-22 02-01")]
    [InlineData("01-04", "05-31", "<Type>4</Type><Period>2</Period><MonthDay>12</MonthDay>", "01-12 03-12 05-12")]
    [InlineData("01-04", "02-28", "<Type>5</Type><MonthItem>8</MonthItem><MonthPosition>4</MonthPosition>", "01-29 02-26")]
    [InlineData("01-04", "12-31", "<Type>3</Type><MonthItem>7</MonthItem><MonthPosition>3</MonthPosition><Month>10</Month>", "11-25")]
    [InlineData("01-04", "12-31", "<Type>2</Type><Month>11</Month><MonthDay>24</MonthDay>", "12-24")]
    public void An_exception_gives_holidays_as_it_recurs(string from, string to, string rule, string holidays)
    {
        var calendar = Read(Project(Row(1), calendar: Exception($"2027-{from}", $"2027-{to}", rule))).File!.Setup!.Calendar!;
        Assert.Equal(holidays, string.Join(' ', calendar.Holidays.Select(day => $"{day:MM-dd}")));
    }

    [Fact]
    public void A_resource_does_one_task_at_a_time_and_none_on_its_days_off()
    {
        var own = Tag("Calendar", Tag("UID", 2) + Tag("BaseCalendarUID", 1) + Exception("2027-01-04", "2027-01-05"));
        var staff = Staffed(Resource(1, "fitter", Tag("CalendarUID", 2)), Assigned(1, 1) + Assigned(2, 1) + Assigned(2, -65535));
        var plan = PlanOf(Read(Project(Row(1) + Row(2), tail: staff, calendars: own)));
        Assert.Equal(["06 08:00 fitter", "07 08:00 fitter"], plan.Tasks.Select(task => $"{task.Start:dd HH:mm} {task.Workers[0]}").Order());
    }

    [Fact]
    public void In_a_given_shop_resources_are_its_grades_workers_and_equipment_and_the_rest_belongs_to_the_order()
    {
        var shop = new ShopSetup
        {
            Grades = ["junior", "senior"],
            Workers = [new("j1", "junior"), new("s1", "senior", "Foreman")],
            Equipment = new Dictionary<string, int> { ["crane"] = 1 },
        };
        var staff = Staffed(
            Resource(1, "Junior", Tag("MaxUnits", 5)) + Resource(2, "foreman") + Resource(3, "Crane") + Resource(4, "Laser")
            + Resource(5, "temp", Tag("Group", "junior")),
            Assigned(1, 1, "2") + Assigned(1, 2) + Assigned(1, 3) + Assigned(1, 4) + Assigned(1, 5));
        var input = Read(Project(Row(1), tail: staff), new InputOptions { Now = Samples.Now, Sheet = new SheetOptions { Setup = shop } });
        var order = OrderOf(input);
        Assert.Equal(new Dictionary<string, int> { ["junior"] = 3, ["senior"] = 1 }, order.Tasks[0].Modes[0].Crew);
        Assert.Equal(["crane", "Laser"], order.Tasks[0].Modes[0].Equipment.Keys);
        Assert.Equal(["Laser"], order.Equipment.Keys);
        Assert.Null(input.File!.Setup!.Calendar);
        Assert.Equal(new Moment(new LocalDateTime(2027, 1, 4, 8, 0), null), order.Release);
        Assert.Contains(input.Warnings, warning => warning.Contains("own equipment: resource \"Laser\"", StringComparison.Ordinal));
        Assert.Contains(input.Warnings, warning => warning.Contains("the shop's calendar is used", StringComparison.Ordinal));
    }

    public static TheoryData<string, string> Omitted => new()
    {
        { Project(Row(1, Constrained(1, "01-05T08:00"))), "\"as late as possible\" counts as \"as soon as possible\": task 1 (line 3)" },
        { Project(Row(1, Constrained(5, "01-05T08:00"))), "start no later than" },
        { Project(Row(1, Tag("Deadline", "2027-01-05T08:00:00")) + Row(2, After(1))), "only for the end of the project: task 1" },
        { Project(Row(1) + Row(2, Tag("Active", 0) + Tag("Name", "Spare"))), "task 2 \"Spare\" (line 4)" },
        { Project(Row(1, Tag("PredecessorLink", Tag("CrossProject", 1) + Tag("CrossProjectName", "b.mpp")))), "task 1 after \"b.mpp\"" },
        { Project(Row(1), Tag("ScheduleFromStart", 0)), "back from its finish date" },
        { Project(Row(1, Tag("CalendarUID", 2)), calendars: Tag("Calendar", Tag("UID", 2))), "a task's own calendar" },
        { Project(Row(1), tail: Staffed(Resource(1, "a"), Assigned(1, 1, "0.5"))), "a share of a resource" },
        { Project(Row(1), tail: Staffed(Resource(1, "a"), Assigned(1, 1, "2"))), "maximum units are raised" },
        { Project(Row(1), tail: Staffed(Resource(1, "a"), Assigned(1, 1, more: Tag("Delay", 600)))), "delay or contour" },
        { Project(Row(1), tail: Staffed(Resource(1, "oil", Tag("Type", 0)), Assigned(1, 1))), "resource \"oil\"" },
        { Project(string.Concat(Enumerable.Range(1, 9).Select(uid => Row(uid, Tag("Notes", "x"))))), "task 5 (line 7) and 4 more" },
    };

    [Theory]
    [MemberData(nameof(Omitted))]
    public void What_is_not_carried_over_is_named(string xml, string warning) =>
        Assert.Contains(warning, Assert.Single(Read(xml).Warnings));

    public static TheoryData<string, string> Faulty => new()
    {
        { Project(Tag("Task", Tag("UID", 1) + Tag("Duration", "2 days"))), "line 3: <Duration> \"2 days\" is not a duration" },
        { Project(Row(1, Tag("Duration", "PT9H"))), "line 3: <Duration> \"PT9H\" contradicts" },
        { Project(Row(1, hours: 100_001)), "over the limit of 100,000 hours" },
        { Project(Tag("Task", Tag("UID", 1))), "line 3: task 1 has no <Duration>" },
        { Project(Tag("Task", Tag("Name", "a"))), "line 3: <Task> has no <UID>" },
        { Project(Row(1) + Row(1)), "line 4: <UID> \"1\" is also that of the task on line 3" },
        { Project(Row(1, After(7))), "line 3: <PredecessorUID> \"7\" of task 1 is not among" },
        { Project(Row(1) + Row(2, After(1, type: 4))), "line 4: <Type> \"4\"" },
        { Project(Row(1) + Row(2, After(1, format: 14))), "line 4: <LagFormat> \"14\"" },
        { Project(Row(1) + Row(2, After(1, lag: int.MaxValue))), "line 4: <LinkLag> \"2147483647\"" },
        { Project(Row(1, After(2, 3)) + Row(2, After(1))), "line 3: task 1 waits for itself: \"1\" after \"2\" after \"1\"" },
        { Project(Row(1, Tag("Deadline", "31.1.27"))), "line 3: <Deadline> \"31.1.27\" is not a time" },
        { Project(Row(1, Tag("PercentComplete", 101))), "line 3: <PercentComplete> \"101\"" },
        { Project(Row(1), tail: Staffed("", Assigned(1, 4))), "line 4: <ResourceUID> \"4\" is not among" },
        { Project(Row(1), Tag("CalendarUID", 5)), "line 2: <CalendarUID> \"5\" is not among" },
        { Project(Row(1), calendar: Exception("2027-02-01", "2027-01-01")), "line 2: <ToDate>" },
        { Project(Row(1, Tag("Summary", 1))), "has no tasks" },
        { "<?xml version=\"1.0\"\n?>\n" + Project(Row(1, "<Name>a & b</Name>")), "line 5: the XML is broken" },
        { Project(Row(1))[..^12], "line 4: the XML is broken" },
        { Project(Row(1)) + Project(Row(2)), "line 4: the XML is broken" },
        { "\n<!DOCTYPE Project [<!ENTITY a \"b\">]>" + Project(Row(1, "<Name>&a;</Name>")), "line 2: <!DOCTYPE> is not allowed" },
        { "<!DOCTYPE Project SYSTEM \"other.dtd\">" + Project(Row(1)), "line 1: <!DOCTYPE> is not allowed" },
        { Project(Row(1, string.Concat(Enumerable.Repeat("<a>", 70)))), "line 3: the XML is nested deeper than the limit of 64" },
    };

    [Theory]
    [MemberData(nameof(Faulty))]
    public void An_error_names_the_line_and_the_value(string xml, string error) => Assert.Contains(error, Samples.Errors("a.xml", xml)[0]);

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        string Rows(int first, int count) => string.Concat(Enumerable.Range(first, count).Select(uid => Row(uid, level: 2)));
        string Refusal(string xml) => Samples.Errors("a.xml", xml)[0];
        Assert.Contains("limit of 500,000", Refusal(Project(Row(1) + Rows(10, 800) + Row(2, After(1)) + Rows(1000, 800))));
        Assert.Contains("limit is 30,000", Refusal(Project(Rows(1, Limits.TasksPerOrder + 1))));
        Assert.Contains("limit of 4 MiB", Refusal(Project(Row(1, Tag("Notes", new string('x', 5 << 20))))));
        var centuries = string.Concat(Enumerable.Repeat(Exception("1970-01-01", "2199-01-01", Tag("Type", 2)), 20));
        Assert.Contains("limit of 1,000,000 days", Refusal(Project(Row(1), calendar: centuries)));
    }

    [Theory]
    [InlineData("utf-16", "UTF-8")]
    [InlineData("utf-8", "UTF-16")]
    [InlineData("windows-1252", "windows-1252")]
    public void The_file_reads_the_same_however_it_was_saved(string saved, string declared)
    {
        var text =
            $"\r\n<?xml version=\"1.0\" encoding=\"{declared}\"?>\r\n{Project(Row(1, Tag("Name", " Gehäuse&#x1;<![CDATA[<&>]]> ")))}";
        var encoding = TextEncodings.Find(saved)!;
        var input = InputFile.Read("a.txt", (byte[])[.. encoding.GetPreamble(), .. encoding.GetBytes(text)]);
        Assert.Equal("Gehäuse\u0001<&>", OrderOf(input).Tasks[0].Name);
    }

    [Fact]
    public void A_code_page_that_is_not_declared_is_asked_for() => Assert.Contains(
        "--encoding",
        Assert.Throws<InputException>(
            () => InputFile.Read("a.xml", Encoding.Latin1.GetBytes(Project(Row(1, Tag("Name", "Gehäuse")))))).Message);
}
