using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Replanning;

public sealed class MilestoneTests
{
    private static Story Day() =>
        Shop(DayShift).Order("T", "'due':@9", Job("a", 8), Job("done", 0, "a", "'crew':{}"), Job("shipped", 0, "done", "'crew':{}"));

    [Fact]
    public void A_task_of_no_hours_ends_with_the_work_before_it()
    {
        var plan = Replay.Of(Day().Events);

        Assert.Equal(("8-8", "8-8", Hour(8)), (plan.Span("T/done"), plan.Span("T/shipped"), plan.Orders[0].End));
    }

    [Theory]
    [InlineData(0, "delayed", "T/done", "'notBefore':@10")]
    [InlineData(0, "pinned", "T/done", "'start':@10")]
    [InlineData(10, "completed", "T/a", "")]
    public void A_task_of_no_hours_still_keeps_to_its_parts_its_pin_and_now(double hour, string verb, string task, string fields)
    {
        var plan = Replay.Of(Day().Task(hour, verb, task, fields).Events);

        Assert.Equal(("10-10", "10-10", 0), (plan.Span("T/done"), plan.Span("T/shipped"), plan.Warnings.Count));
    }
}
