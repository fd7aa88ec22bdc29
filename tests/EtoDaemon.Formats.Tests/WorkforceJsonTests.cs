using System.Text.Json.Nodes;
using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Events;
using NodaTime;
using static EtoDaemon.Formats.Tests.Samples;

namespace EtoDaemon.Formats.Tests;

public class WorkforceJsonTests
{
    private const string Times = "'from':'06:00','to':'14:00'";
    private const string Fitter = "'grades':['junior'],'workers':[{'worker':'j1','grade':'junior'";

    [Theory]
    [InlineData("'handover':'sometimes'", "data.handover: \"sometimes\" must be true or false; it was ignored")]
    [InlineData("'calendars':['a']", "data.calendars: [\"a\"] must be an object; it was ignored")]
    [InlineData("'calendars':{'a':{'holidays':[]}}", "data.calendars.a.shifts is missing; that calendar was ignored")]
    [InlineData($"'calendars':{{'a':{{'shifts':[{{'days':[1],{Times}}}]}}}}", "or give the calendar a cycle; that calendar was ignored")]
    [InlineData($"'calendar':{{'cycle':7,'shifts':[{{'days':'mon',{Times}}}]}}", "calendar.cycle: 7 must be an object; it was ignored")]
    [InlineData($"'calendar':{{'cycle':{{'start':'2027-01-04','days':7}},'shifts':[{{'days':'mon',{Times}}}]}}", "has no shift whose days")]
    [InlineData($"'calendar':{{'shifts':[{{'days':'mon','dates':'soon',{Times}}}]}}", "shifts[0].dates: \"soon\" is not a time")]
    [InlineData(Fitter + ",'calendar':'late'}]", "\"late\" is not in calendars []; \"j1\" follows the shop's calendar")]
    [InlineData(Fitter + ",'skills':['weld','JUNIOR']}]", "has \"JUNIOR\", which is the name of a grade; that skill was ignored")]
    [InlineData(Fitter + ",'skills':{'weld':3}}]", "data.workers[0].skills: {\"weld\":3} must be text; it was ignored")]
    public void A_bad_value_in_a_field_that_the_first_release_ignored_is_named_and_rejects_nothing(string fields, string warning)
    {
        var read = Read("shop.configured", fields);

        Assert.Contains(warning, Assert.Single(read.Warnings));
        Assert.Contains(warning, read.Event!.IgnoredValues);
    }

    [Theory]
    [InlineData("shop.configured", "'handover':true,'handover':false,'calendars':1,'calendars':2")]
    [InlineData("shop.configured", Fitter + ",'skills':1,'skills':2,'calendar':1,'calendar':2}]")]
    [InlineData("order.placed", "'order':'T','tasks':[{'task':'a','workHours':1,'handover':'2027-06-30','handover':1}]")]
    [InlineData("task.added", "'order':'T','task':'a','workHours':1,'handover':[],'handover':1")]
    public void Nor_does_such_a_field_that_is_given_twice(string type, string fields) => Assert.Null(Read(type, fields).Reason);

    [Theory]
    [InlineData("shop.configured", $"'calendar':{{'shifts':[{{'dates':['2027-01-09'],{Times}}}]}}", "working time would run out")]
    [InlineData(
        "shop.configured", $"'calendar':{{'cycle':{{'start':'2027-01-04','days':7}},'shifts':[{{'days':[8],{Times}}}]}}", "days 1 to 7")]
    [InlineData("worker.changed", "'worker':'j1','grade':null", "a worker needs a grade")]
    [InlineData("worker.overtime", "'worker':'j1','from':'2027-01-09T08:00'", "data.until is missing")]
    [InlineData("worker.overtime", "'worker':'j1','from':'2027-01-09','until':'2027-01-09'", "overtime needs a time of day")]
    [InlineData("worker.overtime", "'worker':'j1','from':'2027-01-09T22:00','until':'2027-01-09T02:00'", "must be after from")]
    [InlineData("worker.overtime", "'worker':'j1','from':'2027-01-09T08:00','until':'2028-01-09T12:00'", "the limit of 744 hours")]
    public void What_the_first_release_refused_too_is_refused_with_its_cause(string type, string fields, string reason) =>
        Assert.Contains(reason, Read(type, fields).Reason);

    [Fact]
    public void The_days_of_a_cycle_may_be_runs_and_stand_beside_weekdays_and_dates()
    {
        var read = Read("shop.configured", "'calendar':{'cycle':{'start':'2027-01-04','days':'14'},"
            + $"'shifts':[{{'days':['1-3, 8',14,'sat'],'dates':'2027-01-10',{Times}}}]}}");

        var shift = Assert.Single(Assert.IsType<ShopConfigured>(read.Event!.Data).Setup.Calendar!.Shifts);
        Assert.Equal([1, 2, 3, 8, 14], shift.CycleDays);
        Assert.Equal((IsoDayOfWeek.Saturday, new LocalDate(2027, 1, 10)), (Assert.Single(shift.Days), Assert.Single(shift.Dates)));
    }

    [Fact]
    public void A_file_takes_the_shops_spelling_of_a_skill_and_warns_once_of_a_bad_value()
    {
        var input = InputFile.Read("a.json", Utf8(("{" + Fitter + ",'skills':['Weld'],'calendar':'late'}],"
            + "'orders':[{'order':'T','tasks':[{'task':'a','workHours':1,'needs':{'WELD':1}}]}]}").Replace('\'', '"')));

        Assert.Equal(["Weld"], input.File!.Orders[0].Tasks[0].Needs.Keys);
        Assert.Single(input.Warnings);
    }

    [Fact]
    public void The_example_is_clean_and_is_written_as_it_was_read()
    {
        var input = InputFile.Read("workforce.json", Example("workforce.json"));
        var (given, written) = (JsonNode.Parse(Example("workforce.json"))!, JsonNode.Parse(ShopFileJson.ToBytes(input.File!))!);

        Assert.Empty(input.Warnings);
        Assert.True(JsonNode.DeepEquals(given["calendar"], written["calendar"]));
        Assert.True(JsonNode.DeepEquals(given["workers"], written["workers"]));
        Assert.True(JsonNode.DeepEquals(given["calendars"]!["rota"]!["shifts"], written["calendars"]!["rota"]!["shifts"]));
    }

    private static ReadEvent Read(string type, string fields) => ReadOne(Event(type, $"{{{fields.Replace('\'', '"')}}}"));
}
