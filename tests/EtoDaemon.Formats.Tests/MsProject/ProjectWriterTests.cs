using System.Xml.Linq;
using EtoDaemon.Formats.MsProject.Writing;
using EtoDaemon.Formats.Sheets;
using EtoDaemon.Planning.Plans;
using static EtoDaemon.Formats.Tests.MsProject.ProjectSamples;

namespace EtoDaemon.Formats.Tests.MsProject;

public class ProjectWriterTests
{
    private const string Days = """{"shifts":[{"days":"mon-fri","from":"07:00","to":"15:30"}],"holidays":["2027-01-07"]}""";
    private const string Nights = """{"shifts":[{"days":"mon-fri","from":"22:00","to":"06:00"}],"holidays":["2027-01-06","2027-01-07"]}""";
    private const string ThreeShifts = """{"shifts":[{"days":"mon-fri","from":"06:00","to":"06:00"}],"holidays":["2027-01-06"]}""";

    private const string Rota = """
        {"cycle":{"start":"2027-01-04","days":8},"shifts":[{"days":"1-4","from":"06:00","to":"18:00"}],"holidays":["2027-01-06"]}
        """;

    private const string NightsWithBreak = """
        {"shifts":[{"days":"mon-fri","from":"22:00","to":"02:00"},{"days":"tue-sat","from":"02:30","to":"06:00"}],"holidays":["2027-01-06"]}
        """;

    // Wednesday is free from midnight to midnight, which cuts two nights in half.
    private const string HalfNights = """
        {"shifts":[{"days":"mon-fri","from":"22:00","to":"00:00"},{"days":"tue-sat","from":"00:30","to":"06:00"},
                   {"dates":["2027-01-05"],"from":"22:00","to":"00:00"},{"dates":["2027-01-07"],"from":"00:30","to":"06:00"}],
         "holidays":["2027-01-05","2027-01-06"]}
        """;

    private const string OddDays = """
        {"shifts":[{"days":"mon-fri","from":"20:00","to":"04:00"},{"dates":["2027-01-06","2027-01-09"],"from":"22:00","to":"02:00"}],
         "holidays":["2027-01-06"]}
        """;

    // The elements that are written, in the order of the sequences in mspdi_pj12.xsd. A star marks those that it requires.
    private static readonly Dictionary<string, string> Sequences = new()
    {
        ["Project"] = "SaveVersion* Name Title Subject ScheduleFromStart StartDate FinishDate CurrencyCode* CalendarUID MinutesPerDay "
            + "MinutesPerWeek DefaultTaskType DurationFormat StatusDate ExtendedAttributes Calendars Tasks Resources Assignments",
        ["ExtendedAttribute"] = "FieldID FieldName Alias Value",
        ["Calendar"] = "UID* Name IsBaseCalendar BaseCalendarUID WeekDays Exceptions",
        ["WeekDay"] = "DayType* DayWorking WorkingTimes",
        ["WorkingTime"] = "FromTime ToTime",
        ["Exception"] = "EnteredByOccurrences TimePeriod Occurrences Name Type DayWorking WorkingTimes",
        ["TimePeriod"] = "FromDate ToDate",
        ["Task"] = "UID* ID Name Type OutlineLevel Start Finish Duration DurationFormat Work EffortDriven Estimated Milestone Summary "
            + "PercentComplete ActualStart ActualFinish ActualDuration RemainingDuration ConstraintType CalendarUID ConstraintDate "
            + "Deadline Notes PredecessorLink ExtendedAttribute",
        ["PredecessorLink"] = "PredecessorUID Type CrossProject LinkLag LagFormat",
        ["Resource"] = "UID* ID Name Type Group MaxUnits CalendarUID ExtendedAttribute",
        ["Assignment"] = "UID* TaskUID ResourceUID PercentWorkComplete ActualFinish ActualStart ActualWork Delay Finish "
            + "RemainingWork Start Units Work",
    };

    [Theory]
    [InlineData(Days)]
    [InlineData(Nights)]
    [InlineData(NightsWithBreak)]
    [InlineData(HalfNights)]
    [InlineData(ThreeShifts)]
    [InlineData(Rota)]
    [InlineData(OddDays)]
    [InlineData("null")]
    public void A_written_plan_reads_back_with_the_same_times_states_crews_and_links(string calendar)
    {
        var (input, plan, bytes) = Written(calendar);
        var back = InputFile.Read("a.xml", bytes, new InputOptions { TimeZone = "Asia/Shanghai" });
        Assert.Equal([TaskState.Planned, TaskState.Running, TaskState.Done], plan.Tasks.Select(task => task.Status).Distinct().Order());
        Assert.Equal(Rows(plan), Rows(PlanOf(back)));
        Assert.Equal((plan.AsOf, plan.End), (PlanOf(back).AsOf, PlanOf(back).End));
        Assert.Equal(Links(input), Links(back));
        Assert.Empty(back.Warnings);

        var inShop = InputFile.Read("a.xml", bytes, new InputOptions
        {
            Now = plan.AsOf,
            Sheet = new SheetOptions { Setup = StateOf(input).Facts.Setup },
        });
        Assert.Equal(Rows(plan, withCrews: false), Rows(PlanOf(inShop), withCrews: false));
    }

    [Fact]
    public void Elements_come_in_the_schemas_order()
    {
        byte[][] files = [Written(Nights).Bytes, ProjectTeamTests.Written()];
        foreach (var parent in files.SelectMany(bytes => Parse(bytes).Descendants()).Where(element => element.HasElements))
        {
            var listed = Sequences.GetValueOrDefault(parent.Name.LocalName, parent.Name.LocalName[..^1]).Split(' ');
            var names = parent.Elements().Select(child => child.Name.LocalName).ToList();
            var places = names.ConvertAll(name => Array.FindIndex(listed, other => other.TrimEnd('*') == name));
            Assert.DoesNotContain(-1, places);
            Assert.Equal(places.Order(), places);
            Assert.Empty(listed.Where(name => name.EndsWith('*')).Select(name => name[..^1]).Except(names));
        }
    }

    [Fact]
    public void An_order_from_MS_Project_keeps_its_id_and_its_UIDs()
    {
        var input = InputFile.Read("project.xml", Samples.Example("project.xml"));
        var back = OrderOf(InputFile.Read("a.xml", ProjectWriter.ToBytes(PlanOf(input), StateOf(input).Facts)));
        Assert.Equal(("T-9", OrderOf(input).Name, OrderOf(input).Due), (back.Id, back.Name, back.Due));
        Assert.Equal(OrderOf(input).Tasks.Select(task => (task.Id, task.Name)), back.Tasks.Select(task => (task.Id, task.Name)).Order());
    }

    [Fact]
    public void Text_stays_text_and_an_unplanned_task_is_told_of()
    {
        var input = InputFile.Read("a.json", Samples.Utf8("""
            {"start":"2027-01-04T08:00","timeZone":"Europe/Berlin","orders":[{"order":"</Name>","tasks":[
              {"task":"a","name":"<b>&amp;]]>\r\n😀\u0007\uffff","modes":[{"hours":1}]},{"task":"b","modes":[{"hours":1,"crew":{"x":1}}]}]}]}
            """));
        var bytes = ProjectWriter.ToBytes(PlanOf(input), StateOf(input).Facts);
        var back = InputFile.Read("a.xml", bytes);
        Assert.Equal(("</Name>", "<b>&amp;]]>\r\n😀\\u0007\\uffff"), (OrderOf(back).Id, Assert.Single(OrderOf(back).Tasks).Name));
        Assert.Contains("b is not planned: needs the grade or skill x", Parse(bytes).Root!.Value, StringComparison.OrdinalIgnoreCase);
        Assert.Contains(back.Warnings, warning => warning.Contains("written in Europe/Berlin", StringComparison.Ordinal));
    }

    [Fact]
    public void A_day_with_more_breaks_than_the_format_holds_keeps_the_dates()
    {
        var shifts = Enumerable.Range(10, 7).Select(hour => $$"""{"days":"mon-sun","from":"{{hour}}:00","to":"{{hour}}:5{{hour % 10}}"}""");
        var input = InputFile.Read("a.json", Samples.Utf8($$"""
            {"start":"2027-01-04T08:00","calendar":{"shifts":[{{string.Join(',', shifts)}}]},
             "orders":[{"order":"A","tasks":[{"task":"a","name":"a","modes":[{"hours":15}]}]}]}
            """));
        var bytes = ProjectWriter.ToBytes(PlanOf(input), StateOf(input).Facts);
        Assert.Equal(7 * 5, Parse(bytes).Descendants().Count(element => element.Name.LocalName == "WorkingTime"));
        Assert.Equal(Rows(PlanOf(input)), Rows(PlanOf(InputFile.Read("a.xml", bytes))));
    }

    private static XDocument Parse(byte[] bytes) => XDocument.Load(new MemoryStream(bytes));

    private static List<string> Rows(Plan plan, bool withCrews = true) => [.. plan.Tasks
        .Select(task => $"{task.Name ?? task.Task} {task.Status} {task.Start} {task.End} {task.Pinned} "
            + (withCrews ? string.Join(',', task.Workers.Order()) : task.Workers.Count))
        .Order()];

    private static List<string> Links(LoadedInput input)
    {
        var tasks = StateOf(input).Facts.Orders.SelectMany(order => order.Tasks).Select(task => task.Spec).ToDictionary(task => task.Id);
        return [.. tasks.Values
            .SelectMany(task => task.AllLinks.Select(link =>
                $"{task.Name ?? task.Id} {link with { Order = null, Task = tasks[link.Task].Name ?? link.Task }}"))
            .Order()];
    }

    private static (LoadedInput Input, Plan Plan, byte[] Bytes) Written(string calendar)
    {
        (string Time, string Type, string Data)[] events =
        [
            ("04T06:00", "shop.configured", $$$"""
                {"timeZone":"Asia/Shanghai","calendar":{{{calendar}}},"grades":["junior","senior"],"equipment":{"crane":1,"furnace":1},
                 "workers":[{"worker":"j1","grade":"junior","name":"Fitter"},{"worker":"j2","grade":"junior","name":"Fitter"},
                            {"worker":"j3","grade":"junior"},{"worker":"s1","grade":"senior"}],"gradeSpeed":{"senior":1.3}}
                """),
            ("04T06:00", "order.placed", """
                {"order":"R","tasks":[{"task":"stack","modes":[{"hours":5,"crew":{"junior":1}}]},
                  {"task":"weld","after":"stack","modes":[{"hours":31.1,"crew":{"junior":1}}]},
                  {"task":"anneal","after":"weld","modes":[{"hours":20,"elapsed":true,"equipment":{"furnace":1}}]},
                  {"task":"balance","after":"anneal","workHours":17,"maxCrew":2,"equipment":{"crane":1}}]}
                """),
            ("04T06:00", "order.placed", """
                {"order":"T","due":"2027-03-01","equipment":{"jig":1},"tasks":[
                  {"task":"grout","modes":[{"hours":6,"crew":{"junior":2},"equipment":{"crane":1,"jig":1}}]},
                  {"task":"pipe","after":{"task":"grout","type":"start-start","lagHours":2},"modes":[{"hours":9,"crew":{"junior":1}}]},
                  {"task":"wire","after":{"task":"pipe","type":"finish-finish","lagHours":-1.5},"modes":[{"hours":3,"crew":{"senior":1}}]},
                  {"task":"inspect","modes":[{"hours":2,"crew":{"senior":1}}]},
                  {"task":"align","after":[{"task":"grout","lagHours":48,"elapsed":true},{"order":"R","task":"balance"},"wire"],
                   "modes":[{"hours":6,"crew":{"senior":1,"junior":1}}]},
                  {"task":"ready","after":"align","modes":[{"hours":0}]}]}
                """),
            ("04T07:00", "task.started", """{"order":"R","task":"stack","workers":["j1"]}"""),
            ("04T23:10", "task.completed", """{"order":"R","task":"stack"}"""),
            ("04T23:10", "task.started", """{"order":"R","task":"weld","workers":["j2"]}"""),
            ("05T09:17", "task.pinned", """{"order":"T","task":"inspect","start":"PIN"}""".Replace(
                "PIN",
                calendar is Nights or NightsWithBreak or HalfNights or OddDays ? "2027-01-12T23:00" : "2027-01-12T09:00",
                StringComparison.Ordinal)),
        ];
        var input = InputFile.Read("a.jsonl", Samples.Utf8(string.Join('\n', events.Select((each, id) =>
            $$"""{"id":"{{id}}","subject":"hall","time":"2027-01-{{each.Time}}+08:00","type":"eto.{{each.Type}}","data":{{each.Data}}}"""
                .ReplaceLineEndings(" ")))));
        var plan = PlanOf(input);
        Assert.Empty(plan.Unplanned);
        return (input, plan, ProjectWriter.ToBytes(plan, StateOf(input).Facts));
    }
}
