using System.Text;
using EtoDaemon.Formats.Sheets;
using EtoDaemon.Formats.Text;
using static EtoDaemon.Formats.Tests.Samples;

namespace EtoDaemon.Formats.Tests.Sheets;

public class CsvSheetTests
{
    private const string Clean = "Order,Task,After,Hours,junior,crane\nT,Gehäuse,,1.5,2,1\nT,b,Gehäuse,2,1,\n";

    [Theory]
    [InlineData("Order;Task;After;Hours;junior;crane\r\nT;Gehäuse;;1,5;2;1\r\nT;b;Gehäuse;2;1;\r\n")]
    [InlineData("sep=;\nOrder;Task;After;Hours;junior;crane\nT;Gehäuse;;1.5;2;1\nT;b\0\0;Gehäuse;2;1")]
    [InlineData("Order\tTask\tAfter\tHours\tjunior\tcrane\rT\tGehäuse\t\t1:30\t2\tx\rT\tb\tGEHÄUSE\t2 h\t1.0\t0\r\u001a")]
    [InlineData("Orders, week 3\n\n,,,,,\n CRANE ,Juniors,hours (h),Predecessors,task_id,ORDER\n1,2,\"1,5\",-,Gehäuse\u00A0,T\n,,,,,\n-,1,2,Gehäuse,b,T\n")]
    [InlineData(",Order, Task, After, Hours, junior, crane,\n0,T, \"Gehäuse\", , 1.5, 2, 1,\n1,T, b, \"Gehäuse\", 2, 1, ,\n")]
    [InlineData("Order,Task,After,Hours,junior,crane\nT,Gehäuse,,1.5,2,1\nOrder,Task,After,Hours,junior,crane\nT,b,Gehäuse,2,1,\nTotal,,,3.5,3,1\nPrinted on Monday\n")]
    public void A_sheet_as_people_save_it_reads_like_a_clean_one(string csv) =>
        Assert.Equal(AsJson(Orders(Sheet(Clean))), AsJson(Orders(Sheet(csv))));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_byte_order_mark_settles_the_encoding_whatever_is_stated(string name)
    {
        var encoding = Encoding.GetEncoding(name);

        var sheet = OrderSheet.Read(
            (byte[])[.. encoding.Preamble, .. encoding.GetBytes(Clean)], new() { Setup = Shop, Encoding = TextEncodings.Find("gbk") });

        Assert.Equal("Gehäuse", Orders(sheet)[0].Tasks[0].Id);
    }

    [Theory]
    [InlineData("cp1252", "windows-1252", "pièce")]
    [InlineData("GBK", "gb18030", "密封")]
    [InlineData("EUC-KR", "euc-kr", "조립")]
    public void A_code_page_in_doubt_is_offered_and_a_setting_settles_it(string name, string offered, string task)
    {
        var encoding = TextEncodings.Find(name)!;
        var bytes = encoding.GetBytes(Clean.Replace("Gehäuse", task));

        var doubt = Assert.Single(OrderSheet.Read(bytes, new() { Setup = Shop }).Doubts);

        Assert.Equal(Doubt.Encoding, doubt.Setting);
        Assert.Contains(new Reading(offered, task), doubt.Readings);
        Assert.Equal(task, Orders(OrderSheet.Read(bytes, new() { Setup = Shop, Encoding = encoding }))[0].Tasks[0].Id);
    }

    [Theory]
    [InlineData("2027-06-30", "2027-06-30T23:59:00")]
    [InlineData("2027-06-30T17:00:00+08:00", "2027-06-30T17:00:00+08:00")]
    [InlineData("2027/6/30 17:00", "2027-06-30T17:00:00")]
    [InlineData("2027年6月30日", "2027-06-30T23:59:00")]
    [InlineData("30/06/2027 17:00", "2027-06-30T17:00:00")]
    [InlineData("6/30/2027 5:00:00 PM", "2027-06-30T17:00:00")]
    [InlineData("30.06.27", "2027-06-30T23:59:00")]
    [InlineData("03.04.2027", "2027-04-03T23:59:00")]
    [InlineData("06/06/2027", "2027-06-06T23:59:00")]
    [InlineData("30-Jun-27", "2027-06-30T23:59:00")]
    [InlineData("Wednesday, June 30th, 2027 12:30 am", "2027-06-30T00:30:00")]
    [InlineData("1 Sept 2027", "2027-09-01T23:59:00")]
    [InlineData("46568.5", "2027-06-30T12:00:00")]
    public void A_due_date_is_read_in_common_spellings(string written, string expected) =>
        Assert.Equal(expected, TimeText.Format(Orders(Sheet($"Order;Task;Work hours;Due\nT;a;1;{written}"))[0].Due!.Value));

    [Fact]
    public void An_ambiguous_date_is_settled_by_another_date_or_a_setting_and_otherwise_refused()
    {
        const string Csv = "Order,Task,Work hours,Due\nT,a,1,03/04/2027\n";
        static int Month(SheetResult sheet) => Orders(sheet)[0].Due!.Value.Local.Month;

        Assert.Equal([new("dmy", "3 April 2027"), new Reading("mdy", "4 March 2027")], Assert.Single(Sheet(Csv).Doubts).Readings);
        Assert.Equal(4, Month(Sheet(Csv, new() { DateOrder = DateOrder.Dmy })));
        Assert.Equal(3, Month(Sheet(Csv + "U,a,1,06/30/2027")));
        Assert.Single(Sheet(Csv + "U,a,1,06/30/2027\nV,a,1,30/06/2027").Doubts);
        Assert.Contains("was read as 3 April 2027", Assert.Single(Sheet(Csv.Replace('/', '.')).Warnings).Message);
    }

    [Fact]
    public void An_ambiguous_number_is_settled_by_another_number_or_a_setting_and_otherwise_refused()
    {
        const string Csv = "Order;Task;Work hours\nT;a;1.250\n";
        static double? Hours(SheetResult sheet) => Orders(sheet)[0].Tasks[0].WorkHours;

        Assert.Equal(Doubt.DecimalMark, Assert.Single(Sheet(Csv).Doubts).Setting);
        Assert.Equal(1250, Hours(Sheet(Csv + "T;b;0,5")));
        Assert.Equal(1.25, Hours(Sheet(Csv, new() { DecimalMark = DecimalMark.Point })));
        Assert.Equal(1.25, Hours(Sheet(Csv.Replace(';', ','))));
    }

    [Theory]
    [InlineData("fit rotor", "fit rotor")]
    [InlineData("fit, rotor", "fit|rotor")]
    [InlineData("rotor fit rotor;cut, drill", "rotor|fit rotor|cut, drill")]
    [InlineData("Fit  Rotor\nfit", "fit rotor|fit")]
    public void Ids_that_contain_separators_are_matched_first(string after, string expected)
    {
        var sheet = Sheet($"Order,Task,After,Work hours\nT,z,\"{after}\",1\nT,fit,,1\nT,rotor,,1\nT,fit rotor,,1\nT,\"cut, drill\",,1");

        Assert.Equal(expected.Split('|'), Orders(sheet)[0].Tasks[0].After);
    }

    [Fact]
    public void Further_rows_add_modes_and_an_orders_values_may_stand_on_any_row()
    {
        var sheet = Sheet("""
            Order,Task,Hours,senior,Work hours,Max crew,Name,Weight
            T,a,3,2,,,,
            U,2" pipe,,1,8,3,,
            T,a,5,1,,,660 MW,2
            """);

        Assert.Equal(
            """
            {"shop":"hall","orders":[{"order":"T","name":"660 MW","weight":2,"tasks":[
            {"task":"a","after":[],"modes":[{"hours":3,"crew":{"senior":2}},{"hours":5,"crew":{"senior":1}}]}]},
            {"order":"U","tasks":[{"task":"2\" pipe","after":[],"workHours":8,"maxCrew":3,"needs":{"senior":1}}]}]}
            """.ReplaceLineEndings(""),
            AsJson(Orders(sheet)));
    }

    [Fact]
    public void Names_that_differ_within_an_order_are_the_tasks_names()
    {
        var order = Orders(Sheet("Order,Task,Name,Work hours\nT,a,Casing,1\nT,b,Rotor,1"))[0];

        Assert.Null(order.Name);
        Assert.Equal(["Casing", "Rotor"], order.Tasks.Select(task => task.Name));
    }

    [Fact]
    public void A_cycle_is_blamed_on_a_cell_that_is_part_of_it() => Assert.StartsWith(
        "row 4, column After (C): \"b\" closes a cycle",
        Assert.Single(Sheet("Order,Task,After,Hours,junior\nT,x,,1,1\nT,a,x,2,1\nT,a,b,1,2\nT,b,a,1,1\n").Errors).ToString());

    [Fact]
    public void All_errors_come_at_once_by_row_and_column_and_no_order_comes_with_them()
    {
        var sheet = Sheet("""
            Title

            Order,Task,After,Hours,junior,Due
            T,casing,,six,1.5,2027-06-30

            T,"two
            lines",casng,-2,1,2027-07-01
            U,,,1,1,
            U,a,b,,1,someday
            U,b,a,1,5,1,2027-06-30
            Sound,a,,1,1,
            """);

        Assert.Empty(sheet.Orders);
        Assert.Equal(
            [
                "row 4, column Hours (D): \"six\" is not a number",
                "row 4, column junior (E): \"1.5\" must be a whole number",
                "row 6, column Hours (D): \"-2\" must be 0 or more",
                "row 6, column After (C): \"casng\" is not a task of order \"T\"; did you mean \"casing\"?",
                "row 6, column Due (F): \"2027-07-01\" differs from \"2027-06-30\" in row 4",
                "row 7, column Task (B): the task is missing",
                "row 8, column Hours (D): task \"a\" needs Hours or Work hours",
                "row 8, column After (C): \"b\" closes a cycle in order \"U\": \"a\" after \"b\" after \"a\"",
                "row 8, column Due (F): \"someday\" is not a date; write it like 2027-06-30 or 2027-06-30 17:00",
                "row 9, column G: \"2027-06-30\" lies beyond the last header; put quotes around any cell that contains \",\"",
                "row 9, column Due (F): \"1\" is not a date; write it like 2027-06-30 or 2027-06-30 17:00",
            ],
            sheet.Errors.Select(error => error.ToString()));
    }

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("Lot,Task,Hours\n1,a,1", "needs the headers Order and Task, and this row has \"Lot\", \"Task\", \"Hours\"")]
    [InlineData("Order,Task,Hours,junior\n", "has a header but no tasks")]
    [InlineData("Order,Task,Hours,junior\n,a,1,1", "the order is missing")]
    [InlineData("Order,Task,junior\nT,a,1", "neither Hours nor Work hours")]
    [InlineData("Order,Task,Hours,fitters\nT,a,1,1", "no column is named after one of the shop's grades")]
    [InlineData("Order,Task,Hours,junior,Senoir\nT,a,1,1,1", "did you mean \"senior\"?")]
    [InlineData("Order,Task,Hours,hours,junior\nT,a,1,2,1", "means the same as column Hours (C)")]
    [InlineData("Order,Task,Hours,Work hours\nT,a,1,2", "give one of the two")]
    [InlineData("Order,Task,Work hours\nT,a,1\nT,a,2", "a task with Work hours has one row")]
    [InlineData("Order,Task,Work hours,Name\nT,a,1,\"open\nT,b,2,x\nT,c,2,y", "row 2: a quote opens a cell and is not closed")]
    public void A_sheet_that_cannot_be_trusted_is_refused_with_its_cause(string csv, string error) =>
        Assert.Contains(error, Assert.Single(Sheet(csv).Errors).ToString());

    [Theory]
    [InlineData("CASING", "letter case")]
    [InlineData("casing.", "letter width or a full stop")]
    [InlineData("ｃａｓｉｎｇ", "letter width or a full stop")]
    public void A_task_that_looks_like_another_is_one_of_its_own_with_a_warning(string id, string difference)
    {
        var sheet = Sheet($"Order,Task,Hours,junior\nT,casing,4,1\nT,{id},2,2");

        Assert.Equal(["casing", id], Orders(sheet)[0].Tasks.Select(task => task.Id));
        Assert.Contains($"differs from \"casing\" only in {difference},", Assert.Single(sheet.Warnings).Message);
    }

    [Fact]
    public void An_unknown_column_is_ignored_with_a_warning()
    {
        var sheet = Sheet("Order,Task,Work hours,Wieght,Customer\nT,a,1,2,x");

        Assert.Equal(1, Orders(sheet)[0].Weight);
        Assert.Collection(sheet.Warnings, first => Assert.EndsWith("did you mean \"Weight\"?", first.Message), second =>
            Assert.Equal("Customer (E)", second.Column));
    }

    [Fact]
    public void The_example_template_is_the_template_of_the_example_shop() =>
        Assert.Equal(
            Encoding.UTF8.GetString(SheetTemplate.Csv(Shop)).TrimEnd(), Encoding.UTF8.GetString(Example("template.csv")).TrimEnd());
}
