using System.Globalization;
using EtoDaemon.Formats.Json;
using EtoDaemon.Formats.Sheets;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;
using static EtoDaemon.Formats.Tests.Sheets.SheetSamples;

namespace EtoDaemon.Formats.Tests.Sheets;

public sealed class LinkCellTests
{
    private static readonly string[] Ids =
        ["grout", "pipe", "3", "7", "0010", "final check", "weld/grind", "wait-2h", "PRESS", "30m", "焊接"];
    private static readonly Dictionary<LinkType, string[]> Types = new()
    {
        [LinkType.FinishStart] = ["FS", "EA"],
        [LinkType.StartStart] = ["SS", "AA"],
        [LinkType.FinishFinish] = ["FF", "EE"],
        [LinkType.StartFinish] = ["SF", "AE"],
    };

    [Theory]
    [InlineData("grout+48eh", "grout FS 48e")]
    [InlineData("pipeSS+2h", "pipe SS 2")]
    [InlineData("3FF", "3 FF 0")]
    [InlineData("7FS-1d", "7 FS -8")]
    [InlineData("R-12/balance", "R-12/balance FS 0")]
    [InlineData("r-12 / Balance SF + 2 edays", "R-12/balance SF 48e")]
    [InlineData("2027/3/fit SS", "2027/3/fit SS 0")]
    [InlineData("T/grout, 3FS, 7+0eh, grout", "grout|3|7")]
    [InlineData("3FS+1,5h,7", "7|3 FS 1.5")]
    [InlineData("3,7+2h", "3|7 FS 2")]
    [InlineData("3EA+2 Tage;7AA-1,5 Std.;10EE+2 fTage", "3 FS 16|7 SS -1.5|0010 FF 48e")]
    [InlineData("3ae+1t; 7+1ft; pipe+3 Kalendertage", "3 SF 8|7 FS 24e|pipe FS 72e")]
    [InlineData("焊接ＳＳ＋２小时，3FS+1 个工作日、7+2自然日", "焊接 SS 2|3 FS 8|7 FS 48e")]
    [InlineData("final check ss+1h 15min, 3ff", "final check SS 1.25|3 FF 0")]
    [InlineData("grout+1:30 3−90 min 7+1ew", "grout FS 1.5|3 FS -1.5|7 FS 168e")]
    [InlineData("pipeSS pipeFF+1h", "pipe SS 0|pipe FF 1")]
    [InlineData("wait-2h, weld/grind, PRESS", "wait-2h|weld/grind|PRESS")]
    [InlineData("wait-2h+1h, weld/grindSS, PRESSSS", "wait-2h FS 1|weld/grind SS 0|PRESS SS 0")]
    [InlineData("grout+1h 30m", "30m|grout FS 1")]
    public void A_link_is_read_as_people_type_it_and_ids_are_matched_first(string cell, string links)
    {
        var sheet = WithAfter(cell);

        Assert.Equal(links, LinksOf(sheet));
        AssertWarns(sheet);
    }

    [Theory]
    [InlineData("Q-1/test", "Q-1/test FS 0")]
    [InlineData("Q-1/step-2", "Q-1/step-2 FS 0")]
    [InlineData("Q-1/testSS+2h", "Q-1/test SS 2")]
    [InlineData("Q-1/40 FF", "Q-1/40 FF 0")]
    [InlineData("Q-1/BYPASS", "Q-1/BYPASS FS 0")]
    [InlineData("Q-1/press+4eh", "Q-1/press FS 4e")]
    public void A_link_to_an_order_that_is_not_in_the_sheet_says_how_it_was_read(string cell, string links)
    {
        var sheet = WithAfter(cell);

        Assert.Equal(links, LinksOf(sheet));
        AssertWarns(sheet, "of order \"Q-1\", which is not in the sheet");
    }

    [Fact]
    public void The_shops_own_ids_are_matched_where_it_is_at_hand()
    {
        var options = new SheetOptions { Setup = DayShop, ShopTasks = Ids.ToLookup(_ => "Q 1") };

        var sheet = OrderSheet.Read(Samples.Utf8($"{Head}T,last,q 1/wait-2h;Q 1/final checkFF,1,1"), options);

        Assert.Equal("Q 1/wait-2h FS 0|Q 1/final check FF 0", LinksOf(sheet));
        AssertWarns(sheet);
    }

    [Fact]
    public void An_id_that_ends_like_a_type_is_taken_whole_and_the_other_reading_is_named()
    {
        var sheet = Read($"{Head}T,pipe,,1,1\nT,pipeSS,,1,1\nT,last,pipeSS+2h,1,1");

        Assert.Equal("pipeSS FS 2", LinksOf(sheet));
        AssertWarns(sheet, "\"pipeSS+2h\" was read as waiting for \"pipeSS\"; for \"pipe\", put a space before SS");
    }

    [Theory]
    [InlineData("3FS+2", "lacks a unit; write +2h or +2d")]
    [InlineData("3-7", "separate tasks with commas")]
    [InlineData("7, 3FS+50%", "names \"3FS+50%\", which has a lag in percent")]
    [InlineData("3+2 mons", "a unit that is not known")]
    [InlineData("3+1,250h", "its mark could separate decimals or thousands")]
    [InlineData("3+999999h", "hours or less")]
    [InlineData("groot+48eh", "is not a task of order \"T\"; did you mean \"grout\"?")]
    [InlineData("groutff", "is not a task of order \"T\"")]
    [InlineData("R-12/balanse+2h", "is not a task of order \"R-12\"; did you mean \"balance\"?")]
    [InlineData("weld/grnd", "did you mean \"weld/grind\"?")]
    [InlineData("3/7", "a slash follows an order, and \"3\" is a task")]
    [InlineData("A/B/C", "several slashes")]
    [InlineData("Q-1/test+2", "lacks a unit")]
    [InlineData("lastSS+1h", "closes a cycle")]
    public void A_link_that_cannot_be_read_is_refused_with_its_place_and_cause(string cell, string cause)
    {
        var error = Assert.Single(WithAfter(cell).Errors).ToString();

        Assert.StartsWith($"row {Ids.Length + 4}, column After (C): \"{cell}\" ", error);
        Assert.Contains(cause, error);
    }

    [Fact]
    public void Without_a_calendar_a_lag_in_days_must_be_elapsed()
    {
        SheetResult With(string cell) =>
            OrderSheet.Read(Samples.Utf8($"{Head}T,a,,1,1\nT,last,{cell},1,1"), new() { Setup = DayShop with { Calendar = null } });

        Assert.Equal("a FS 48e", LinksOf(With("a+2ed")));
        Assert.Contains("the shop has no calendar", Assert.Single(With("a+2d").Errors).Message);
    }

    [Fact]
    public void Random_links_in_random_spellings_are_read_back_as_they_were_meant()
    {
        (string Word, double Hours, bool Elapsed)[] units =
            [("h", 1, false), ("Std.", 1, false), ("小时", 1, false), ("days", 8, false), ("t", 8, false), ("eh", 1, true),
                ("fTage", 24, true)];
        for (var seed = 0; seed < 1_000; seed++)
        {
            var pick = new Mutator(seed);
            string Gap() => pick.Pick(["", " "]);
            var (meant, written) = (new HashSet<Link>(), new List<string>());
            for (var count = pick.Pick([1, 2, 5]); count > 0; count--)
            {
                var (order, task) = pick.Pick([(null, pick.Pick(Ids)), (null, pick.Pick(Ids)), ((string?)"R-12", "balance")]);
                var (type, unit, amount) = (pick.Pick([.. Types.Keys]), pick.Pick(units), pick.Pick([0, 0, 2, -1, 0.5, -12.25]));
                var number = Math.Abs(amount).ToString(CultureInfo.InvariantCulture).Replace('.', pick.Pick(['.', ',']));
                meant.Add(new Link(task, order, type, amount * unit.Hours, unit.Elapsed && amount != 0));
                written.Add($"{order}{(order is null ? "" : "/")}{task}"
                    + (type == LinkType.FinishStart && pick.Pick([true, false]) ? "" : Gap() + pick.Pick(Types[type]))
                    + (amount == 0 ? "" : $"{Gap()}{(amount < 0 ? '-' : '+')}{Gap()}{number}{Gap()}{unit.Word}"));
            }

            var cell = string.Join(pick.Pick([",", ", ", ";", " ", "，"]), written);
            var sheet = WithAfter(cell);
            Assert.True(sheet.Errors.Count == 0 && meant.SetEquals(Last(sheet).AllLinks), $"seed {seed}: {cell}");
        }
    }

    [Fact]
    public void A_jumble_of_link_parts_is_refused_at_its_cell_or_gives_an_order_that_the_daemon_can_read()
    {
        string[] parts =
        [
            .. Ids, "R-12", "balance", "Q", "/", "/", "／", "+", "+", "-", "−", "SS", "ff", "AE", "2", "1,5", "1.000", "1e9", ".", "h", "eh",
            "d", "ft", "%", "?", ":", "30", " ", " ", ",", ";", "😀", "٣", "\t", "\u0001", new('9', 30), new('x', 300),
        ];
        var accepted = 0;
        for (var seed = 0; seed < 2_000; seed++)
        {
            var pick = new Mutator(seed);
            var sheet = WithAfter(string.Concat(Enumerable.Range(0, 2 + (seed % 6)).Select(_ => pick.Pick(parts))));

            Assert.All(sheet.Errors, error => Assert.Equal((Ids.Length + 4, "After (C)"), (error.Row, error.Column)));
            if (sheet.Errors.Count == 0)
            {
                var json = ShopFileJson.ToBytes(new ShopFile("hall", null, null, sheet.Orders));
                Assert.Equal(Last(sheet).AllLinks, ShopFileJson.Read(json, "hall", new Findings()).Orders[^1].Tasks[^1].AllLinks);
                accepted++;
            }
        }

        Assert.InRange(accepted, 20, 1_000);
    }

    private static SheetResult WithAfter(string cell) => Read(
        $"{Head.Replace(',', ';')}R-12;balance;;1;1\n2027/3;fit;;1;1\n{string.Concat(Ids.Select(id => $"T;{id};;1;1\n"))}T;last;\"{cell}\";1;1");

    private static TaskSpec Last(SheetResult sheet) => Samples.Orders(sheet)[^1].Tasks[^1];

    private static string LinksOf(SheetResult sheet) => string.Join('|', Last(sheet).After.Concat(Last(sheet).Links.Select(link =>
        $"{link.Order}{(link.Order is null ? "" : "/")}{link.Task} {Types[link.Type][0]} {link.LagHours}{(link.Elapsed ? "e" : "")}")));
}
