using System.Text;
using EtoDaemon.Formats.Json;
using EtoDaemon.Formats.Sheets;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using NodaTime;
using static EtoDaemon.Formats.Tests.Samples;

namespace EtoDaemon.Formats.Tests;

public class InputFileTests
{
    private static readonly string Configured = Event("shop.configured", "{}", "c");

    [Theory]
    [InlineData("shop.json", "ShopFile", 3)]
    [InlineData("events.jsonl", "Events", 8)]
    [InlineData("orders.xlsx", "Sheet", 3)]
    public void The_kind_of_a_file_comes_from_its_content_and_the_examples_are_clean(string example, string kind, int events)
    {
        var input = InputFile.Read("misnamed.csv", Example(example));

        Assert.Equal((kind, events), (input.Kind.ToString(), input.Events.Count));
        Assert.Empty(input.Warnings);
    }

    [Fact]
    public void The_example_sheets_say_the_same_as_the_example_shop_file()
    {
        var shop = InputFile.Load(ExamplePath("shop.json")).File!;
        var expected = AsJson(shop.Orders).Replace("+08:00", "");

        Assert.Equal(expected, AsJson(Orders(OrderSheet.Read(Example("orders.csv"), new() { Setup = shop.Setup }))));
        Assert.Equal(expected, AsJson(InputFile.Load(ExamplePath("orders.xlsx")).File!.Orders));
    }

    [Fact]
    public void A_shop_file_is_written_as_it_was_read()
    {
        var written = ShopFileJson.ToBytes(InputFile.Load(ExamplePath("shop.json")).File!, indented: true);

        Assert.Equal(written, ShopFileJson.ToBytes(InputFile.Read("again.json", written).File!, indented: true));
    }

    [Fact]
    public void A_shop_file_without_an_id_or_a_start_takes_its_name_and_now_and_the_shops_spelling_of_grades()
    {
        var input = InputFile.Read("dir/Halle Süd.json", Utf8("""
            // Comments and trailing commas are common in files that people edit.
            {"grades":["junior"],"orders":[{"order":"T","tasks":[{"task":"a","modes":{"hours":1,"crew":{"JUNIOR":1}}},]}]}
            """), new() { Now = Now });

        Assert.Equal(("Halle-Süd", Moment.Of(Now)), (input.Events[0].Shop, input.Events[0].Time));
        Assert.Equal(["junior"], input.File!.Orders[0].Tasks[0].Modes[0].Crew.Keys);
    }

    [Fact]
    public void A_shop_file_lists_all_its_errors()
    {
        var errors = Errors(
            "a.json", """{"shop":"a b","timeZone":"Mars","orders":[{"order":"T","weight":"x","tasks":[{"task":"a","workHours":-1}]}]}""");

        Assert.Equal(
            ["shop", "timeZone", "orders[0].tasks[0].workHours", "orders[0].weight"], errors.Select(error => error.Split(": ")[1]));
    }

    [Fact]
    public void A_fault_that_recurs_is_named_in_each_place()
    {
        const string Mode = """{"hours":1,"crew":{"junior":-1}}""";

        var errors = Errors("a.json", $$"""{"orders":[{"order":"T","tasks":[{"task":"a","modes":[{{Mode}},{{Mode}}]}]}]}""");

        Assert.Equal(
            ["orders[0].tasks[0].modes[0].crew.junior", "orders[0].tasks[0].modes[1].crew.junior"],
            errors.Select(error => error.Split(": ")[1]));
    }

    [Fact]
    public void Unreadable_lines_and_those_that_the_fold_rejects_are_listed_together()
    {
        var cycle = Event("order.placed", """{"order":"T","tasks":[{"task":"a","after":"a","workHours":1}]}""");
        var text = $"{Configured}\r\n\r\n{{broken\r\n{cycle}\r\n";

        var errors = Errors("a.jsonl", text);

        Assert.StartsWith("a.jsonl: line 3: not valid JSON", errors[0]);
        Assert.Matches("^a.jsonl: line 4: .*cycle", errors[1]);
        Assert.Equal(2, InputFile.Read("a.jsonl", Utf8(text), new() { SkipRejected = true }).Warnings.Count);
    }

    [Fact]
    public void A_JSON_file_in_a_code_page_names_the_flag_that_reads_it()
    {
        var bytes = Encoding.Latin1.GetBytes("""{"name":"Gehäuse","grades":[]}""");

        Assert.Contains("--encoding windows-1252 (Gehäuse)", Assert.Throws<InputException>(() => InputFile.Read("a.json", bytes)).Message);
        Assert.Equal("Gehäuse", InputFile.Read("a.json", bytes, new() { Sheet = new() { Encoding = Encoding.Latin1 } }).File!.Setup!.Name);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    [InlineData(40)]
    public void A_broken_first_line_does_not_hide_the_others(int length) =>
        Assert.Equal(["line 1", "line 3"], Errors("a.jsonl", $"{Configured[..length]}\n{Configured}\nnonsense")
            .Select(error => error.Split(": ")[1]));

    [Fact]
    public void An_event_that_waits_or_reuses_an_id_is_a_warning()
    {
        var lines = string.Join(
            '\n', Configured, Configured, Event("order.cancelled", """{"order":"X"}"""), Event("replan.requested", "{}"));

        var warnings = InputFile.Read("a.jsonl", Utf8(lines)).Warnings;

        Assert.Collection(warnings, first => Assert.Contains("line 4: id \"1\" was used in line 3", first), second =>
            Assert.Contains("line 3: waiting", second));
    }

    [Theory]
    [InlineData("[\n  A,\n  B\n]\n")]
    [InlineData("[A,B]")]
    [InlineData("A\nB")]
    [InlineData("A\rB\r")]
    public void Events_may_be_an_array_or_lines_and_indented_or_not(string layout)
    {
        var undated = """{"id":"r","type":"eto.replan.requested","subject":"hall"}""";
        foreach (var first in new[] { Configured, Configured.Replace(",", ",\n ") })
        {
            var events = InputFile.Read("a.json", Utf8(layout.Replace("A", first).Replace("B", undated))).Events;

            Assert.Equal([("c", Moment.Of(Now)), ("r", Moment.Of(Now))], events.Select(one => (one.Key.Id, one.Time)));
        }
    }

    [Fact]
    public void Lines_are_split_the_same_however_a_pipe_hands_over_UTF_16()
    {
        using var stream = new Trickle([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("\r\n汽😀\r\n \r\nb")]);

        Assert.Equal([(2, "汽😀"), (4, "b")], JsonLines.Read(stream).Select(line => (line.Number, Encoding.UTF8.GetString(line.Bytes))));
    }

    [Fact]
    public void Import_ids_depend_on_the_content_and_not_on_the_time_or_the_other_orders()
    {
        var file = InputFile.Load(ExamplePath("shop.json")).File!;
        List<EventKey> Keys(ShopFile of, int day, string edition = "") =>
            of.ToImportEvents(Moment.Of(Now + Duration.FromDays(day)), edition).ConvertAll(one => one.Key);

        var changed = file with { Orders = [file.Orders[1], file.Orders[0] with { Weight = 9 }] };

        Assert.Equal(Keys(file, 0), Keys(file, 1));
        Assert.Equal([Keys(file, 0)[0], Keys(file, 0)[2]], Keys(file, 0).Intersect(Keys(changed, 0)));
        Assert.Empty(Keys(file, 0).Intersect(Keys(file, 0, "again")));
    }

    private sealed class Trickle(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(Span<byte> buffer) => base.Read(buffer[..1]);
    }
}
