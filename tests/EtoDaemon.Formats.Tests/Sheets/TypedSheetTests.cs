using System.IO.Compression;
using System.Text;
using EtoDaemon.Formats.Sheets;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Calendars;
using static EtoDaemon.Formats.Tests.Samples;
using static EtoDaemon.Formats.Tests.Sheets.SheetSamples;

namespace EtoDaemon.Formats.Tests.Sheets;

/// <summary>What people ordinarily type is read, and a file of another kind is named.</summary>
public class TypedSheetTests
{
    [Theory]
    [InlineData("90min", 1.5)]
    [InlineData("1h30", 1.5)]
    [InlineData("1 hour, 30 minutes", 1.5)]
    [InlineData("1,5 Std.", 1.5)]
    [InlineData("1小时30分钟", 1.5)]
    [InlineData("１．５ｈ", 1.5)]
    [InlineData("1 1/2", 1.5)]
    [InlineData("1½ h", 1.5)]
    [InlineData("1:30:00", 1.5)]
    [InlineData("PT1H30M0S", 1.5)]
    [InlineData("P1DT4H", 12)]
    [InlineData("2 days?", 16)]
    [InlineData("0.5天", 4)]
    [InlineData("1 wk 1 d", 44)]
    [InlineData("1e1", 10)]
    public void Hours_may_have_units(string written, double hours) =>
        Assert.Equal($"A/a={hours}", Tasks(Read($"Order;Task;Work hours\nA;a;{written}")));

    [Theory]
    [InlineData("2 mo", "is not a number")]
    [InlineData("P1M", "is not a number")]
    [InlineData("2 edays", "round the clock")]
    [InlineData("4h 2h", "is not a number")]
    [InlineData("4-6 h", "is not a number")]
    [InlineData("8/2", "is not a number")]
    [InlineData("1d 30", "is not a number")]
    [InlineData("2h -30m", "must be 0 or more")]
    [InlineData("1.250 min", "is ambiguous")]
    [InlineData("20000 d", "100000 hours or less")]
    public void A_duration_that_is_unclear_is_refused(string written, string error) =>
        Assert.Contains(error, Assert.Single(Read($"Order;Task;Work hours\nA;a;{written}").Errors).Message);

    [Fact]
    public void A_day_is_the_calendars_usual_one_and_an_error_without_a_calendar()
    {
        const string Csv = $"{Head}A,a,,1d,1";
        static string Under(params Shift[] shifts) =>
            Tasks(OrderSheet.Read(Utf8(Csv), new() { Setup = Shop with { Calendar = new(shifts, []) } }));

        Assert.Equal("A/a=9", Under(Shift(5, 21, 6)));
        Assert.Equal("A/a=16", Under(Shift(6, 6, 15), Shift(5, 14, 22)));
        Assert.Contains("the shop has no calendar", Assert.Single(Sheet(Csv).Errors).Message);
    }

    [Theory]
    [InlineData("Auftrag;Vorgang;Vorgänger;Dauer [h];junior;Liefertermin", "8", "Mi. 30. Juni 2027")]
    [InlineData("订单号;工序;紧前工序;工时（分钟）;junior;交货期", "480", "2027年6月30日 星期三")]
    [InlineData("訂單;任務;前置任務;工期(天);junior;交貨期", "1", "2027/6/30")]
    [InlineData("Work Order;Operation;Predecessors;Duration in days;junior;Delivery date", "1", "Wed 6/30/2027")]
    [InlineData("Project ID;Activity ID;Preds;Original Duration;junior;Deadline", "1d", "30 Jun 2027")]
    [InlineData("订单 Order;工序 (Task);After;Hours;junior;Due", "8", "2027-06-30")]
    [InlineData("Job;Task Name;After;duration_min;junior;Due", "480", "2027-06-30")]
    public void Headers_may_be_in_other_words(string header, string hours, string due)
    {
        var sheet = Read($"{header}\nA;a;无;{hours};1;{due}\nA;b;a;4 h;1;");

        Assert.Equal("A/a=8 A/b=4<a", Tasks(sheet));
        Assert.Equal("2027-06-30T23:59:00", TimeText.Format(sheet.Orders[0].Due!.Value));
        AssertWarns(sheet);
    }

    [Fact]
    public void A_duration_takes_its_unit_from_a_column_and_without_any_is_hours_with_a_warning()
    {
        Assert.Equal("A/a=1.5 A/b=2", Tasks(Read("Auftrag,Vorgang,Dauer,Einheit,junior\nA,a,90,MIN,1\nA,b,2,STD,1")));
        AssertWarns(
            Read("Order,Task,Duration,junior\nA,a,8,1\nA,b,2,1"), "Duration (C) names no unit, so its bare numbers were read as hours");
    }

    [Fact]
    public void A_borrowed_word_takes_nothing_from_a_sheet_in_the_products_own_words()
    {
        var sheet = Read("Project,Order,Operation,Task,Duration,Hours,Description,junior\nP,A,10,a,1d,4,Weld,1");

        Assert.Equal(AsJson(Orders(Read($"{Head}A,a,,4,1"))), AsJson(Orders(sheet)));
        AssertWarns(sheet, "Order (B) is read as Order", "Task (D) is read as Task", "Hours (F) is read as Hours", "call it \"Task name\"");
    }

    [Theory]
    [InlineData("A,a,,8,1,2027-06-30\n,b,a,4,1\nB,a,,3,1")]
    [InlineData("A,a,,8,1,2027-06-30\n〃,b,a,4,1\n\nB,a,,3,1")]
    [InlineData("A,,,,,2027-06-30\n,a,,8,1\n,b,a,4,1\nB\n,a,,3,1")]
    public void An_order_may_stand_on_its_first_row_only_or_on_a_row_of_its_own(string rows)
    {
        var sheet = Read($"Order,Task,After,Hours,junior,Due\n{rows}");

        Assert.Equal("A/a=8 A/b=4<a B/a=3", Tasks(sheet));
        Assert.Equal([true, false], sheet.Orders.Select(order => order.Due is not null));
        AssertWarns(sheet);
    }

    [Theory]
    [InlineData("windows-1252", "Gehäuse prüfen|Maß Ø 20 – außen")]
    [InlineData("windows-1252", "contrôle à chaud|pièce fraisée")]
    [InlineData("windows-1252", "inspeção|fundação")]
    [InlineData("windows-1250", "łożysko|montaż wału")]
    [InlineData("windows-1250", "těleso|svařování")]
    [InlineData("windows-1251", "Сборка ротора|сварка")]
    [InlineData("windows-1254", "gövde montajı|taşlama")]
    [InlineData("gb18030", "吊装转子|轴承找中")]
    [InlineData("big5", "吊裝轉子|軸承對中")]
    [InlineData("shift_jis", "組立|ケーシング据付")]
    public void A_code_page_that_clearly_fits_is_used_and_named(string page, string tasks)
    {
        var sheet = Read(InCodePage(page, tasks));

        Assert.Equal(tasks.Split('|'), Orders(sheet)[0].Tasks.Select(task => task.Id));
        AssertWarns(sheet, $"was read as {page}");
    }

    [Theory]
    [InlineData("windows-1252", "pièce")]
    [InlineData("windows-1253", "συγκόλληση|άξονας")]
    [InlineData("euc-kr", "조립|용접")]
    [InlineData("macroman", "Gehäuse prüfen")]
    [InlineData("cp850", "Gehäuse prüfen|Größe")]
    public void A_code_page_that_is_in_doubt_is_asked_for(string page, string tasks) =>
        Assert.Equal(Doubt.Encoding, Assert.Single(Read(InCodePage(page, tasks)).Doubts).Setting);

    [Fact]
    public void A_file_that_is_partly_UTF_8_is_not_guessed_at() =>
        Assert.Single(Read([.. InCodePage("gbk", "吊装转子|轴承找中"), .. Utf8("\nA,Größe,,1,1")]).Doubts);

    [Theory]
    [InlineData("ERMHDR\t19.12\t2027-01-04\tProject\n%T\tTASK\n%F\ttask_id\tproject_id\n%R\t1\tGehäuse", "Primavera P6 export (XER)")]
    [InlineData("<?xml version=\"1.0\"?>\n<APIBusinessObjects>", "Primavera P6 export (XML)")]
    [InlineData("<?xml version=\"1.0\"?>\n<Workbook xmlns=\"urn:schemas-microsoft-com:office:spreadsheet\">", "Excel 2003 XML")]
    [InlineData("MPX,Microsoft Project for Windows,4.0,ANSI", "MPX")]
    [InlineData("%PDF-1.7\n%âãÏÓ", "a PDF")]
    [InlineData("\n<html><table><tr><td>Order", "HTML")]
    [InlineData("{\\rtf1\\ansi", "RTF")]
    [InlineData("\u0089PNG\r\n", "a picture")]
    [InlineData("ÐÏ\u0011àP\0r\0o\0p\0s\01\04\0\0\0", ".mpp")]
    [InlineData("ÐÏ\u0011àE\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e\0\0\0", "has a password")]
    [InlineData("\u007fELF\u0002\u0001\u0001\0\0\0ÿ", "binary data")]
    public void A_file_of_another_kind_is_named_alike_in_an_upload_and_on_the_command_line(string start, string kind)
    {
        var bytes = Encoding.Latin1.GetBytes(start);

        var error = Assert.Single(Read(bytes).Errors).Message;

        Assert.Contains(kind, error);
        Assert.Equal($"a.csv: {error}", Assert.Throws<InputException>(() => InputFile.Read("a.csv", bytes)).Message);
    }

    [Theory]
    [InlineData("word/document.xml", "a Word document")]
    [InlineData("xl/workbook.bin", ".xlsb")]
    [InlineData("Index/Document.iwa", "Apple Numbers")]
    [InlineData("orders.csv", "a zip archive")]
    public void An_archive_that_is_no_workbook_is_named(string part, string kind)
    {
        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        {
            zip.CreateEntry(part);
        }

        Assert.Contains(kind, Assert.Single(Read(file.ToArray()).Errors).Message);
    }

    [Fact]
    public void An_old_workbook_and_a_shop_file_are_named_in_an_upload()
    {
        Assert.Contains("old .xls format", Assert.Single(Read(Saved("libreoffice.xls")).Errors).Message);
        Assert.Contains("is JSON", Assert.Single(Read(Example("shop.json")).Errors).Message);
    }

    private static byte[] InCodePage(string page, string tasks) =>
        TextEncodings.Find(page)!.GetBytes(Head + string.Join('\n', tasks.Split('|').Select(task => $"A,{task},,1,1")));
}
