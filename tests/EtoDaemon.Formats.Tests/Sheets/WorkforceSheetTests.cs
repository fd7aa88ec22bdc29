using System.Text;
using EtoDaemon.Formats.Sheets;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;
using static EtoDaemon.Formats.Tests.Samples;
using static EtoDaemon.Formats.Tests.Sheets.SheetSamples;

namespace EtoDaemon.Formats.Tests.Sheets;

public class WorkforceSheetTests
{
    private static readonly ShopSetup Skilled = Shop with { Workers = [new("j1", "junior") { Skills = ["weld", "crane", "due"] }] };

    [Theory]
    [InlineData("Order,Task,Hours,junior,Weld,Handover\nT,a,4,1,2,yes\nT,b,4,,x,no\nT,c,4,1,,")]
    [InlineData("Auftrag;Vorgang;Stunden;junior;weld (Fähigkeit);Übergabe\nT;a;4;1;2;ja\nT;b;4;;1;nein\nT;c;4;1;;-")]
    [InlineData("订单,工序,小时,junior,weld（技能）,交接班\nT,a,4,1,2,是\nT,b,4,,√,否\nT,c,4,1,,")]
    public void Skills_are_places_and_handover_is_yes_no_or_left_to_the_shop(string csv)
    {
        var sheet = InSkilled(csv);

        AssertWarns(sheet);
        Assert.Equal(["junior=1 weld=2 True", "weld=1 False", "junior=1 "], Orders(sheet)[0].Tasks.Select(
            task => $"{string.Join(' ', task.Modes[0].Crew.Select(place => $"{place.Key}={place.Value}"))} {task.Handover}"));
    }

    [Fact]
    public void A_handover_to_the_customer_is_ignored_with_one_warning() => AssertWarns(
        InSkilled("Order,Task,Hours,junior,Handover\nT,a,4,1,2027-06-30\nT,b,4,1,2027-07-30"),
        "neither yes nor no, and was ignored. Likewise");

    [Fact]
    public void A_misspelt_skill_is_an_error_and_one_that_nobody_has_gets_a_warning()
    {
        Assert.Contains("did you mean \"weld\"", Assert.Single(InSkilled("Order,Task,Hours,junior,wled\nT,a,4,1,1").Errors).Message);
        AssertWarns(InSkilled("Order,Task,Hours,junior,paint\nT,a,4,1,1"), "\"paint\" is not a known column, grade, skill or piece");
    }

    [Fact]
    public void A_skill_with_the_name_of_equipment_or_a_column_has_a_mark_in_its_header()
    {
        var header = Encoding.UTF8.GetString(SheetTemplate.Csv(Skilled)).TrimEnd();
        var sheet = InSkilled($"{header}\nT,a,,,4,,,1,2,3,1");

        Assert.Contains("weld,crane (skill),due (skill),crane,", header);
        AssertWarns(sheet);
        Assert.Equal([1, 2, 3, 1], Orders(sheet)[0].Tasks[0].Modes.SelectMany(mode => mode.Crew.Values.Concat(mode.Equipment.Values)));
        AssertWarns(InSkilled("Order,Task,Hours,junior,crane\nT,a,4,1,1"), "the equipment; the skill's column is \"crane (skill)\"");
    }

    [Theory]
    [InlineData("Workers", "Worker,Grade,Skills,Calendar\nj1,Junior,Weld; lift,Late\nj2,junior,weld,\nj3,junior,weld,-")]
    [InlineData("Mitarbeiter", "Mitarbeiter,Qualifikation,Fähigkeiten,Kalender\nj1,junior,Weld; lift,late\nj2,junior,Weld\nj3,junior,Weld")]
    [InlineData("人员", "等级,人数,技能,日历\njunior,1,Weld、lift,late\njunior,2,weld,")]
    public void A_Workers_sheet_staffs_a_shop_that_has_calendars_and_no_workers(string name, string workers)
    {
        var shop = Shop with { Workers = [], Calendars = new Dictionary<string, ShiftCalendar> { ["late"] = DayShop.Calendar! } };

        var sheet = OrderSheet.Read(WithWorkers(name, workers), new() { Setup = shop, MayAddWorkers = true });

        AssertWarns(sheet);
        Assert.Equal(["j1 junior Weld+lift late", "j2 junior Weld ", "j3 junior Weld "], Workers(sheet));
        Assert.Equal(1, Orders(sheet)[0].Tasks[0].Modes[0].Crew["Weld"]);
    }

    [Fact]
    public void An_unknown_calendar_and_a_skill_with_a_grades_name_are_named_and_ignored()
    {
        var sheet = OrderSheet.Read(
            WithWorkers("Workers", "Worker,Grade,Skills,Calendar\nj1,junior,weld;Junior,late\nj2,junior,,late"), new());

        AssertWarns(sheet, "has \"Junior\", which is the name of a grade", "\"late\" is not among the shop's calendars");
        Assert.Equal(["j1 junior weld ", "j2 junior  "], Workers(sheet));
    }

    [Fact]
    public void A_day_and_a_week_are_those_of_the_shops_cycle()
    {
        var fourOnFourOff = new ShiftCalendar([new([], new(6, 0), new(18, 0)) { CycleDays = [1, 2, 3, 4] }], [])
        {
            Cycle = new(new(2027, 1, 4), 8),
        };

        Assert.Equal("T/a=24 T/b=42", Tasks(
            OrderSheet.Read(Utf8($"{Head}T,a,,2d,1\nT,b,,1w,1"), new() { Setup = Shop with { Calendar = fourOnFourOff } })));
    }

    private static SheetResult InSkilled(string csv) => OrderSheet.Read(Utf8(csv), new() { Setup = Skilled });

    private static byte[] WithWorkers(string name, string workers) =>
        Book("Order,Task,Hours,weld\nT,a,4,1", orders => Fill(orders.Workbook.AddWorksheet(name), workers));

    private static IEnumerable<string> Workers(SheetResult sheet) =>
        sheet.Setup!.Workers.Select(worker => $"{worker.Id} {worker.Grade} {string.Join('+', worker.Skills)} {worker.Calendar}");
}
