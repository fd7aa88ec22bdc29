using System.Text;
using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using NodaTime;
using static EtoDaemon.Formats.Tests.Samples;

namespace EtoDaemon.Formats.Tests;

/// <summary>What the docs allow is read, and what is read otherwise than it was written gets a warning.</summary>
public class JsonEdgeTests
{
    private static readonly string First = Event("shop.configured", """{"name":"a // b /* c # d"}""", "1");
    private static readonly string Second = Event("replan.requested", "{}", "2");

    [Theory]
    [InlineData("// one\n<1>\n  // two\n<2>\n// three", 4)]
    [InlineData("# one\r\n<1> # two\r\n<2>", 3)]
    [InlineData("/* one\n   <2>\n*/ <1> /* two\n three */\n/**/ /**/ <2> // four", 5)]
    [InlineData("<1>,\n<2>, // one\n", 2)]
    [InlineData("<1>\n\uFEFF// a second file\n<2>\u001a", 3)]
    [InlineData("// one\n[<1>,\n// two\n<2>,]\n\u001a", 4)]
    public void Comments_and_trailing_commas_between_events_are_skipped(string layout, int lineOfSecond)
    {
        var input = InputFile.Read("a.jsonl", Utf8(layout.Replace("<1>", First).Replace("<2>", Second)));

        Assert.Equal(["1", "2"], input.Events.Select(one => one.Key.Id));
        Assert.Equal("a // b /* c # d", input.Shops["hall"].Facts.Setup!.Name);
        Assert.Equal(lineOfSecond, input.Lines[("hall", new("mes", "2"))]);
        Assert.Empty(input.Warnings);
    }

    [Theory]
    [InlineData("<1>\n/* one\n<2>")]
    [InlineData("<1>\n<2>, <2>")]
    [InlineData("<1>\n<2> and more")]
    public void A_comment_that_never_ends_or_more_text_after_an_event_is_an_error(string layout) =>
        Assert.StartsWith(
            "a.jsonl: line 2: not valid JSON", Assert.Single(Errors("a.jsonl", layout.Replace("<1>", First).Replace("<2>", Second))));

    [Fact]
    public void The_last_plan_of_a_file_is_found_among_comments()
    {
        static string Plan(int version) => $$"""{"version":{{version}},"asOf":"2027-01-04","tasks":[]}""";

        Assert.Equal(2, PlanJson.ReadLast(Utf8($"{Plan(1)}\n// better:\n{Plan(2)}\n// the end\n")).Version);
    }

    [Fact]
    public void A_period_may_run_from_the_first_day_of_the_range_to_the_last_and_no_further()
    {
        const string Absence = """{"worker":"j1","from":"1970-01-01","until":"2199-12-31"}""";
        var read = ReadOne(Event("worker.absent", Absence)).Event!;

        Assert.Equal(new LocalDateTime(2200, 1, 1, 0, 0), Assert.IsType<WorkerAbsent>(read.Data).Until?.Local);
        Assert.Equal(read, EventReader.Read(EventWriter.ToBytes(read), Now)[0].Event);
        Assert.Contains("1970 to 2199", ReadOne(Event("worker.absent", Absence.Replace("2199-12-31", "2200-01-01"))).Reason);
        Assert.Contains("1970 to 2199", ReadOne(Event("worker.absent", Absence.Replace("1970-01-01", "1969-12-31"))).Reason);
    }

    [Fact]
    public void A_calendar_of_holidays_alone_works_round_the_clock_on_the_other_days()
    {
        var setup = Data<ShopConfigured>("shop.configured", """{"calendar":{"holidays":"2027-01-05"}}""").Setup;

        Assert.Equal(6 * 24, WorkCalendar.For("UTC", setup.Calendar).HoursBetween(Now, Now + Duration.FromDays(7)));
        Assert.Contains("data.calendar.shifts is missing", ReadOne(Event("shop.configured", """{"calendar":{"hours":[]}}""")).Reason);
    }

    [Fact]
    public void A_Windows_time_zone_is_read_in_any_letter_case() =>
        Assert.Equal("Asia/Shanghai", Data<ShopConfigured>("shop.configured", """{"timeZone":"china standard time"}""").Setup.TimeZone);

    [Theory]
    [InlineData("task.started", """{"order":"T","task":"a","workers":["j1","j1"]}""", "lists \"j1\" more than once")]
    [InlineData("task.started", """{"order":"Geh\uFFFDuse","task":"a"}""", "holds U+FFFD")]
    [InlineData("task.paused", """{"order":"T","task":"a","percentDone":0.4}""", "0.4 is less than 1%; for 40%")]
    [InlineData("task.delayed", """{"order":"T","task":"a","reason":"parts"}""", "names nothing to change")]
    [InlineData("task.delayed", """{"order":"T","task":"a","extraHours":1,"reason":"a\u0000"}""", "holds NUL")]
    [InlineData("task.pinned", """{"order":"T","task":"a","start":"2027-01-05 08:00-16:00"}""", "no time zone has that offset")]
    [InlineData("shop.configured", """{"grades":["a"],"gradeSpeed":{"a":1,"A":2}}""", "\"a\" and \"A\" differ only in letter case")]
    [InlineData("shop.configured", """{"calendar":{"holidays":["2027-02-07T16:00Z"]}}""", "has a time of day")]
    [InlineData(
        "order.placed",
        """{"order":"T","budgets":{"Cost":9},"tasks":{"task":"a","modes":{"hours":1,"spend":{"cost":10}}}}""",
        "caps \"Cost\", which no mode spends, and not \"cost\"")]
    [InlineData("replan.requested", """{},"data_base64":"e30=" """, "data_base64 was ignored")]
    [InlineData("replan.requested", """{},"specversion":"0.3" """, "specversion: \"0.3\" is not 1.0")]
    public void A_doubtful_value_still_applies_and_gets_a_warning(string type, string data, string warning)
    {
        var read = ReadOne(Event(type, data));

        Assert.Null(read.Reason);
        Assert.Contains(warning, Assert.Single(read.Warnings));
    }

    [Fact]
    public void A_name_is_cut_with_a_warning_only_past_the_limit()
    {
        static ReadEvent Named(int length) => ReadOne(Event("shop.configured", $$"""{"name":"{{new string('x', length)}}"}"""));

        Assert.Empty(Named(Limits.TextLength).Warnings);
        Assert.Contains("cut to the limit of 2000", Assert.Single(Named(Limits.TextLength + 1).Warnings));
    }

    [Fact]
    public void An_envelope_with_two_messages_says_that_one_was_not_read()
    {
        var read = ReadOne($$"""{"message":{{First}},"message":{{Second}}}""");

        Assert.Equal(("1", "message is given more than once, and only the first was read"), (read.Id, Assert.Single(read.Warnings)));
    }

    [Fact]
    public void An_element_that_outgrows_the_limit_in_UTF_8_is_rejected_since_it_could_not_be_read_again()
    {
        var large = Event("replan.requested", $$"""{"own":"{{new string('界', Limits.MessageBytes / 3)}}"}""");

        var read = EventReader.Read(Encoding.Unicode.GetBytes($"[{large},{Second}]"), Now);

        Assert.Contains("the limit is 16 MiB", read[0].Reason);
        Assert.NotNull(read[1].Event);
    }

    [Fact]
    public void A_file_has_its_own_limit_on_events_whatever_its_layout()
    {
        var oneLine = $"[{string.Join(',', Enumerable.Repeat(Second, Limits.EventsPerMessage + 1))}]";
        var lines = string.Join('\n', Enumerable.Repeat("{}", Limits.EventsPerFile + 1));

        Assert.Equal(Limits.EventsPerMessage + 1, EventFile.Messages(Utf8(oneLine)).Count());
        Assert.Contains("limit of 2000000", Assert.Single(Errors("a.jsonl", lines)));
    }

    [Fact]
    public void An_indented_event_goes_on_one_line_with_its_values_as_they_were_written() =>
        Assert.Equal(
            """{"a":["\ud83d",1.10]}""",
            Encoding.UTF8.GetString(JsonText.OnOneLine(Utf8("{ // note\n \"a\": [\"\\ud83d\", 1.10,]\n}"))));
}
