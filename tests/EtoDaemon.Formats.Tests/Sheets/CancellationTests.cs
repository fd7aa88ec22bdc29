using System.Text;
using EtoDaemon.Formats.Sheets;

namespace EtoDaemon.Formats.Tests.Sheets;

public sealed class CancellationTests
{
    [Theory]
    [InlineData("orders.csv")]
    [InlineData("orders.xlsx")]
    [InlineData("project.xml")]
    [InlineData("events.jsonl")]
    public void Reading_a_file_that_nobody_waits_for_ends_without_a_result(string name)
    {
        var sheet = new SheetOptions
        {
            HeadCounts = name == "orders.csv" ? [("junior", 9), ("senior", 6)] : null,
            Cancellation = new CancellationToken(canceled: true),
        };

        Assert.Throws<OperationCanceledException>(
            () => InputFile.Load(Path.Combine(AppContext.BaseDirectory, "examples", name), new InputOptions { Sheet = sheet }));
    }

    [Fact]
    public void A_workbook_counts_as_long_as_it_unpacks_and_any_other_file_as_long_as_it_is()
    {
        var workbook = File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "examples", "orders.xlsx"));

        Assert.True(OrderSheet.UnpackedLength(workbook) > 2 * workbook.Length);
        Assert.Equal(100, OrderSheet.UnpackedLength(workbook.AsMemory(0, 100)));
        Assert.Equal(10, OrderSheet.UnpackedLength(Encoding.UTF8.GetBytes("Order,Task")));
    }
}
