using System.Text;
using EtoDaemon.Formats.Instances;
using EtoDaemon.Formats.Json;
using EtoDaemon.Formats.Sheets;
using EtoDaemon.Formats.Tests.Sheets;
using static EtoDaemon.Formats.Tests.Samples;

namespace EtoDaemon.Formats.Tests;

/// <summary>Damaged input is read or refused, and never crashes, hangs or runs away. ETO_FUZZ_SCALE multiplies the rounds.</summary>
public class FuzzTests
{
    private const int HangMilliseconds = 600_000;
    private const long MostBytesAllocated = 100_000_000;

    private static readonly int Scale = int.TryParse(Environment.GetEnvironmentVariable("ETO_FUZZ_SCALE"), out var scale) ? scale : 1;

    [Fact(Timeout = HangMilliseconds)]
    public Task The_message_reader_never_throws_and_what_it_accepts_can_be_written_and_read_again()
    {
        string[] lines =
        [
            .. File.ReadAllLines(ExamplePath("events.jsonl")),
            Event("order.revised", """{"order":"T","due":null,"weight":2,"tasks":[{"task":"a","workHours":4,"maxCrew":2}]}"""),
            Event("task.changed", """{"order":"T","task":"a","name":null,"after":["b"],"modes":[{"hours":2}],"needs":{"j":1}}"""),
            Event("order.held", """{"order":"T","until":"2027-01-09","reason":"drawing"}"""),
            Event("worker.changed", """{"worker":"w1","grade":"junior","name":null,"calendar":"late","skills":["weld"]}"""),
            Event("worker.overtime", """{"worker":"w1","from":"2027-01-09T08:00","until":"2027-01-09T12:00+01:00"}"""),
            Event("shop.configured", File.ReadAllText(ExamplePath("workforce.json")).Split(",\n  \"orders\"")[0] + "}"),
        ];
        return Fuzz(3_000, mutator => mutator.Mutate(Utf8(mutator.Pick([.. lines, $"[{lines[3]},{lines[4]}]"]))), message =>
        {
            var events = Assert.IsType<IReadOnlyList<ReadEvent>>(Unrefused(() => EventReader.Read(message, Now)), exactMatch: false);
            foreach (var read in events)
            {
                var labels = string.Concat([read.Reason, read.Shop, read.Source, read.Id, read.Type, .. read.Warnings]);
                Assert.Equal(labels, Encoding.UTF8.GetString(Utf8(labels.Replace('\0', '?'))));
                Assert.NotEqual(read.Event is null, read.Reason is null);
                if (read.Event is not null)
                {
                    var written = EventWriter.ToBytes(read.Event);
                    Assert.Equal(written, EventWriter.ToBytes(EventReader.Read(written, Now)[0].Event!));
                }
            }

            return events.All(read => read.Event is not null);
        });
    }

    [Theory(Timeout = HangMilliseconds)]
    [InlineData("shop.json")]
    [InlineData("workforce.json")]
    [InlineData("events.jsonl")]
    public Task A_damaged_JSON_file_is_read_or_refused(string example)
    {
        var sound = Example(example);
        return Fuzz(500, mutator => mutator.Mutate(sound), bytes => Unrefused(() => InputFile.Read(example, bytes)) is not null);
    }

    [Fact(Timeout = HangMilliseconds)]
    public Task A_damaged_MS_Project_file_is_read_or_refused_and_what_is_read_can_be_imported()
    {
        var sound = Example("project.xml");
        return Fuzz(2_000, mutator => mutator.MutateXml(sound), bytes =>
        {
            var input = Unrefused(() => InputFile.Read("a.xml", bytes));
            Assert.All(input?.Events ?? [], read => Assert.Null(EventReader.Read(EventWriter.ToBytes(read), Now)[0].Reason));
            return input is not null;
        });
    }

    [Fact(Timeout = HangMilliseconds)]
    public Task A_damaged_plan_is_read_or_refused() =>
        Fuzz(2_000, mutator => mutator.Mutate(PlanJson.ToBytes(PlanJsonTests.Full)), bytes =>
            Unrefused(() => PlanJson.ReadLast(bytes)) is not null);

    [Fact(Timeout = HangMilliseconds)]
    public Task A_damaged_PSPLIB_file_is_read_or_refused() =>
        Fuzz(2_000, mutator => mutator.Mutate(Utf8(Psplib)), bytes => Unrefused(() => InputFile.Read("a.mm", bytes)) is not null);

    [Fact(Timeout = HangMilliseconds)]
    public Task A_damaged_MISTA_file_is_read_or_refused() =>
        Fuzz(1_000, mutator => mutator.Mutate(Utf8(Mista)), bytes =>
            Unrefused(() => MistaReader.Read(Encoding.UTF8.GetString(bytes), "a", _ => Psplib).File) is not null);

    [Fact(Timeout = HangMilliseconds)]
    public Task A_damaged_CSV_sheet_gives_errors_or_orders_that_the_daemon_accepts()
    {
        var sound = Example("orders.csv");
        return Fuzz(800, mutator => mutator.Mutate(sound), bytes => IsAccepted(OrderSheet.Read(bytes, new() { Setup = Shop })));
    }

    [Fact(Timeout = HangMilliseconds)]
    public Task A_damaged_workbook_gives_errors_or_orders_that_the_daemon_accepts()
    {
        var sound = Example("orders.xlsx");
        return Fuzz(
            60,
            mutator => mutator.Pick([true, true, false]) ? WorkbookTests.WithSheetXml(mutator.SwapValue, sound) : mutator.Mutate(sound),
            bytes => IsAccepted(OrderSheet.Read(bytes, new())));
    }

    [Theory(Timeout = HangMilliseconds)]
    [InlineData("libreoffice.xlsx", "xl/worksheets/sheet1.xml")]
    [InlineData("libreoffice.xlsx", "xl/styles.xml")]
    [InlineData("libreoffice.ods", "content.xml")]
    public Task A_damaged_part_of_a_formatted_workbook_gives_errors_or_orders_that_the_daemon_accepts(string name, string part)
    {
        var sound = SheetSamples.Saved(name);
        return Fuzz(200, mutator => WorkbookTests.WithPart(part, mutator.SwapValue, sound), bytes => IsAccepted(SheetSamples.Read(bytes)));
    }

    [Theory(Timeout = HangMilliseconds)]
    [InlineData("utf-8")]
    [InlineData("windows-1252")]
    public Task A_damaged_sheet_with_units_totals_and_two_headers_gives_errors_or_orders_that_the_daemon_accepts(string encoding)
    {
        var sound = Text.TextEncodings.Find(encoding)!.GetBytes("""
            Auftrag;Vorgang;Vorgänger;Dauer;Einheit;junior;Termin
            A;;;;;;30. Juni 2027
            ;Gehäuse;;90;min;1;
            ;b;Gehäuse;1d 2h;;2;
            ;Summe;;12;;;
            Task;Order;Hours;junior
            a;B;PT8H;1
            a;;1 1/2;2
            """);
        return Fuzz(1_000, mutator => mutator.Mutate(sound), bytes => IsAccepted(SheetSamples.Read(bytes)));
    }

    private static bool IsAccepted(SheetResult sheet)
    {
        Assert.NotEqual(sheet.Errors.Count == 0, sheet.Orders.Count == 0);
        if (sheet.Errors.Count == 0)
        {
            Assert.Equal(sheet.Orders.Count, InputFile.Read(
                "a.json", ShopFileJson.ToBytes(new("a", null, sheet.Setup, sheet.Orders))).Shops["a"].Facts.Orders.Count);
        }

        return sheet.Errors.Count == 0;
    }

    private static T? Unrefused<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            Assert.NotEmpty(error.Errors);
            return null;
        }
    }

    // Some inputs must pass and some must not, or the damage is not reaching the reader's insides.
    private static Task Fuzz(int rounds, Func<Mutator, byte[]> damage, Func<byte[], bool> accepts) => Task.Run(() =>
    {
        var accepted = 0;
        for (var seed = 0; seed < rounds * Scale; seed++)
        {
            var input = damage(new Mutator(seed));
            var before = GC.GetAllocatedBytesForCurrentThread();
            var crash = Record.Exception(() => accepted += accepts(input) ? 1 : 0);
            Assert.True(crash is null, $"Seed {seed}: {crash}");
            Assert.True(GC.GetAllocatedBytesForCurrentThread() - before < MostBytesAllocated, $"Seed {seed} allocated too much.");
        }

        Assert.InRange(accepted, 1, (rounds * Scale) - 1);
    });
}
