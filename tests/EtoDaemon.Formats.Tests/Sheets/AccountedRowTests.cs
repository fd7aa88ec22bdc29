using ClosedXML.Excel;
using EtoDaemon.Formats.Sheets;
using static EtoDaemon.Formats.Tests.Samples;
using static EtoDaemon.Formats.Tests.Sheets.SheetSamples;

namespace EtoDaemon.Formats.Tests.Sheets;

/// <summary>No row or sheet with data is dropped, merged with another or turned into work without a warning that names it.</summary>
public class AccountedRowTests
{
    private const string TwoTasks = $"{Head}A,a,,8,1\nA,b,a,4,1\n";

    [Theory]
    [InlineData("A,TOTAL:,,99,2", "TOTAL:")]
    [InlineData("A,Sub-total,,12,", "Sub-total")]
    [InlineData(",Summe,,12,2", "Summe")]
    [InlineData("A,合计,,12,2", "合计")]
    [InlineData("A,Total for A,,12,2", "Total for A")]
    [InlineData("A Total,,,12,2", "A Total")]
    [InlineData("A Ergebnis,,,12,", "A Ergebnis")]
    [InlineData("Grand Total,2,,12,2", "Grand Total")]
    [InlineData("A,,Total,12,", "Total")]
    [InlineData(",,,12,2", "12")]
    public void A_total_is_skipped_with_a_warning(string row, string label)
    {
        var sheet = Read(TwoTasks + row);

        Assert.Equal("A/a=8 A/b=4<a", Tasks(sheet));
        AssertWarns(sheet, $"row 4: \"{label}\" is a total");
    }

    [Theory]
    [InlineData("A,Total station survey,b,3,1", "A/Total station survey=3<b")]
    [InlineData("A,Gesamtmontage,,12,1", "A/Gesamtmontage=12")]
    [InlineData("Total,pump,,3,1\nTotal,fan,,3,1", "Total/pump=3 Total/fan=3")]
    [InlineData("Project,Operation,,3,1", "Project/Operation=3")]
    public void Work_that_only_sounds_like_a_total_or_a_header_is_work(string row, string task)
    {
        var sheet = Read(TwoTasks + row);

        Assert.Equal($"A/a=8 A/b=4<a {task}", Tasks(sheet));
        AssertWarns(sheet);
    }

    [Theory]
    [InlineData("A,sum,b,2,1", "A/sum=2<b", "is called a total")]
    [InlineData("A,sum,,2,1\nA,c,sum,1,1", "A/sum=2 A/c=1<sum", "is called a total")]
    [InlineData("A,Total A,,11,2", "A/Total A=11", "is called a total")]
    [InlineData("Total,2,,11,2", "Total/2=11", "is called a total")]
    [InlineData("A,all,,12,2", "A/all=12", "has the sum of other rows")]
    [InlineData("A,2,,5,1\nA,2.1,,5,1", "A/2=5 A/2.1=5", "like a summary")]
    [InlineData("A,c,,2,", "A/c=2", "task \"c\" has no crew")]
    [InlineData(",c,,2,1", "A/c=2", "task \"c\" names no order, and was put in the one above it, \"A\"")]
    [InlineData("Piping\n,c,,2,1", "Piping/c=2", "\"Piping\" was read as the order of the rows below it")]
    public void A_doubtful_row_is_work_with_a_warning(string rows, string tasks, string warning)
    {
        var sheet = Read(TwoTasks + rows);

        Assert.Equal($"A/a=8 A/b=4<a {tasks}", Tasks(sheet));
        Assert.Contains(sheet.Warnings, found => found.Row == 4 && found.Message.Contains(warning));
    }

    [Fact]
    public void A_task_whose_hours_add_up_its_column_gets_a_warning() => AssertWarns(
        Read(WorkbookTests.WithSheetXml(
            xml => xml.Replace("<x:v>12</x:v>", "<x:f>SUBTOTAL(9,D2:D3)</x:f><x:v>12</x:v>"), Book($"{TwoTasks}A,all,,12,1", _ => { }))),
        "row 4: task \"all\" has the sum of other rows as its hours");

    [Fact]
    public void A_crew_of_nobody_that_is_written_down_needs_no_warning() => AssertWarns(Read($"{Head}A,cure,,8,0\nA,dry,,8,-\nA,gate,,0,"));

    [Theory]
    [InlineData("A,w,Base,,8,1\nA,w,Cover,,2,2", "row 3", "another name")]
    [InlineData("A,a,,,1,1\nA,b,,,1,1\nA,w,,a,8,1\nA,w,,b,2,2", "row 5", "other predecessors")]
    [InlineData("A,w,,,8,1\nA,w,,,8,1", "row 3", "the same crew and equipment")]
    [InlineData("A,w,,,8,1\nA,a,,,1,1\nA,w,,,2,2", "row 4", "other tasks in between")]
    public void Two_steps_with_one_id_get_a_warning(string rows, string place, string sign)
    {
        var warning = Assert.Single(Read($"Order,Task,Task name,After,Hours,junior\n{rows}").Warnings).ToString();

        Assert.StartsWith($"{place}, column Task (B): \"w\" repeats the task of row", warning);
        Assert.Contains(sign, warning);
    }

    [Fact]
    public void Modes_that_agree_need_no_warning() =>
        AssertWarns(Read("Order,Task,Task name,After,Hours,junior\nA,a,,,1,1\nA,b,,,1,1\nA,w,Weld,a b,8,1\nA,w,weld,b;a,4,2\nA,w,,,3,3"));

    [Fact]
    public void Two_orders_with_one_id_get_a_warning() =>
        AssertWarns(Read("Order,Order name,Task,Work hours\nA,Pump,a,1\nA,Fan,b,1"), "\"Fan\" differs from \"Pump\" in row 2");

    [Fact]
    public void Each_header_counts_for_the_rows_under_it()
    {
        var sheet = Read($"{TwoTasks}Hours,senior,Task,Order,After,Due\n3,1,a,B,,\nOrder,Task,Comment\nA,a,check shims\n{Head}C,a,,2,1");

        Assert.Equal("A/a=8 A/b=4<a B/a=3 C/a=2", Tasks(sheet));
        AssertWarns(sheet, "row 6: this header has neither Hours nor Work hours, so the rows under it were skipped");
    }

    [Fact]
    public void Data_above_the_header_is_named_and_a_title_is_not() =>
        AssertWarns(Read($"Week 3\nZ,y,,2,1\nZ,z,,2,1\n{TwoTasks}"),
            "row 2: \"Z\" stands above the header, so the row was skipped. Likewise row 3");

    [Fact]
    public void Stray_quotes_that_swallow_a_row_are_named() =>
        Assert.Contains(Read($"{Head}A,a,,8,1\n\",b,,4,1\n\",c,,4,1").Warnings, warning => warning.Message.Contains("looks like rows"));

    [Fact]
    public void A_header_of_two_rows_with_merged_cells_is_one_header()
    {
        var sheet = Read(Book("Order,Task,Hours,Crew\n,,,junior,senior\nA,a,8,1,2", plan =>
            Array.ForEach(["A1:A2", "B1:B2", "C1:C2", "D1:E1"], range => plan.Range(range).Merge())));

        Assert.Equal(2, Orders(sheet)[0].Tasks[0].Modes[0].Crew["senior"]);
        AssertWarns(sheet);
    }

    [Fact]
    public void Rows_that_are_hidden_or_struck_through_count_and_one_warning_of_each_kind_names_them_all()
    {
        var sheet = Read(Book(Head + string.Join('\n', "abcdefg".Select(task => $"A,{task},,1,1")), plan =>
        {
            Array.ForEach([2, 4, 5, 6, 8], row => plan.Row(row).Hide());
            plan.Cell("D3").Style.Font.Strikethrough = true;
            plan.Cell("B7").GetRichText().SetStrikethrough();
        }));

        Assert.Equal(7, Orders(sheet)[0].Tasks.Count);
        Assert.Collection(
            sheet.Warnings.Select(warning => warning.ToString()),
            hidden => Assert.Matches("row 2: \"a\" is hidden.*Likewise rows 4 to 6, 8$", hidden),
            struck => Assert.Matches("row 3: \"1\" is struck through.*Likewise row 7$", struck));
    }

    [Theory]
    [InlineData("Ask about the shims", false, "lacks the headers Order and Task")]
    [InlineData("Order,Tsak,Hours,junior\nB,a,1,1", false, "lacks the headers Order and Task")]
    [InlineData("Project,Activity,Hours\nB,a,1", false, "neither the words Order and Task nor a grade")]
    [InlineData($"{Head}B,a,,1,1", true, "is hidden")]
    public void A_sheet_that_is_not_read_is_named(string other, bool isHidden, string cause)
    {
        var sheet = Read(Book(TwoTasks, plan =>
        {
            Fill(plan.Workbook.AddWorksheet("Other"), other).Visibility =
                isHidden ? XLWorksheetVisibility.Hidden : XLWorksheetVisibility.Visible;
            plan.Workbook.AddWorksheet("Empty");
        }));

        Assert.Equal("A/a=8 A/b=4<a", Tasks(sheet));
        AssertWarns(sheet, cause);
        Assert.Equal("Other", sheet.Warnings[0].Sheet);
    }

    [Fact]
    public void A_total_is_neither_a_grade_nor_a_piece_of_equipment()
    {
        var bytes = Book(TwoTasks, plan =>
        {
            Fill(plan.Workbook.AddWorksheet("Mitarbeiter"), "Qualifikation,Anzahl\njunior,2\nsenior,1\nSumme,3");
            Fill(plan.Workbook.AddWorksheet("Equipment"), "Equipment,Units\ncrane,1\nTotal,1");
        });

        var sheet = OrderSheet.Read(bytes, new());

        Assert.Equal((3, 1), (sheet.Setup!.Workers.Count, sheet.Setup.Equipment.Count));
        AssertWarns(sheet, "\"Summe\" is a total", "\"Total\" is a total");
        AssertWarns(Read(bytes), "the Mitarbeiter sheet was ignored", "the Equipment sheet was ignored");
    }
}
