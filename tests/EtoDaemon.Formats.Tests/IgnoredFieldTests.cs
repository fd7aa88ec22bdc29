using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Events;
using static EtoDaemon.Formats.Tests.Samples;

namespace EtoDaemon.Formats.Tests;

public class IgnoredFieldTests
{
    private const string Order = """{"order":"T","tasks":[{"task":"a","workHours":8}]}""";

    private static readonly string History = $"{Event("shop.configured", "{}", "1")}\n{Event("order.placed", Order, "2")}\n";

    [Fact]
    public void A_shop_file_names_each_ignored_field_once_however_often_it_recurs()
    {
        var tasks = string.Join(',', Enumerable.Range(0, 300).Select(task => $$"""{"task":{{task}},"workHours":1,"colour":"red"}"""));

        var input = InputFile.Read("a.json", Utf8($$"""{"$schema":"s","site":1,"orders":[{"order":"T","tasks":[{{tasks}}]}]}"""));

        Assert.Equal(
            [
                "a.json: site is not a known field and was ignored",
                "a.json: orders[0].tasks[0].colour is not a known field and was ignored (one of 300 places)",
            ],
            input.Warnings);
    }

    [Fact]
    public void A_file_of_events_names_a_field_once_for_all_its_lines()
    {
        var text = History + string.Join(
            '\n',
            Event("task.started", """{"order":"T","task":"a","badge":7}""", "3"),
            Event("task.completed", """{"order":"T","task":"a","Badge":7}""", "4"));

        Assert.Equal(
            "a.jsonl: line 3: data.badge is not a known field and was ignored (one of 2 places)",
            Assert.Single(InputFile.Read("a.jsonl", Utf8(text)).Warnings));
    }

    [Fact]
    public void The_attributes_of_CloudEvents_and_the_envelope_of_MassTransit_are_not_named()
    {
        var full = """{"specversion":"1.0","datacontenttype":"a/b","dataschema":"s","tracestate":"t","""
            + Event("replan.requested", "{}")[1..];

        Assert.Empty(ReadOne($$"""{"messageId":"m","host":{},"message":{{full}}}""").Warnings);
    }

    [Fact]
    public void Fields_past_the_listed_ones_are_counted()
    {
        var fields = string.Join(',', Enumerable.Range(0, Limits.ListedFindings + 7).Select(number => $"\"own{number}\":1"));

        var warnings = ReadOne(Event("replan.requested", $"{{{fields}}}")).Warnings;

        Assert.EndsWith("data.own198, data.own199 are not known fields and were ignored", warnings[0]);
        Assert.Equal("and 7 more warnings", warnings[1]);
    }

    [Theory]
    [InlineData("task.delayed", """{"order":"T","task":"a","lateBy":6}""", "data.lateBy")]
    [InlineData("task.delayed", """{"order":"T","task":"a","badge":1,"extraHour":6}""", "data.extraHour, data.badge")]
    [InlineData("task.delayed", """{"order":"T","task":"a"},"extraHours":6""", "extraHours")]
    [InlineData("order.changed", """{"order":"T","tasks":[]}""", "data.tasks")]
    [InlineData("order.placed", """{"order":"T","tasks":[{"task":"a","workHours":8,"lag":4}]}""", "data.tasks.lag")]
    [InlineData("shop.configured", """{"holidays":["2027-01-05"]}""", "data.holidays")]
    [InlineData("shop.configured", $$"""{"orders":[{{Order}}]}""", "data.orders")]
    public void An_event_that_changes_nothing_because_of_ignored_fields_applies_with_a_note(string type, string data, string fields) =>
        Assert.Equal($"{IgnoredFieldsNote.Beginning}{fields}. The rest of the event says nothing new.", NoteOn(type, data));

    [Theory]
    [InlineData("task.delayed", """{"order":"T","task":"a","extraHours":1,"badge":7}""")]
    [InlineData("task.unpinned", """{"order":"T","task":"a","badge":7}""")]
    [InlineData("replan.requested", """{"badge":7}""")]
    [InlineData("order.placed", Order + ""","partitionkey":"p" """)]
    public void An_event_whose_effect_does_not_hang_on_its_ignored_fields_has_no_note(string type, string data) =>
        Assert.Null(NoteOn(type, data));

    [Fact]
    public void A_plan_names_its_ignored_fields_too()
    {
        var findings = new Findings();

        PlanJson.ReadLast(
            Utf8("""{"asOf":"2027-01-04","tasks":[{"order":1,"task":1,"start":"2027-01-04","end":"2027-01-05","crew":[]}]}"""),
            findings);

        Assert.Equal("tasks[0].crew is not a known field and was ignored; did you mean \"workers\"?", Assert.Single(findings.Warnings));
    }

    private static string? NoteOn(string type, string data)
    {
        var outcomes = InputFile.Read("a.jsonl", Utf8(History + Event(type, data, "3"))).Shops["hall"].Outcomes;
        var outcome = outcomes.Single(each => each.Key.Id == "3");
        Assert.Equal(EventStatus.Applied, outcome.Status);
        return outcome.Reason;
    }
}
