using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Tests.Stories;

namespace EtoDaemon.Planning.Tests.Explaining;

public sealed class CausesTests
{
    [Theory]
    [InlineData(
        "task.delayed",
        "'order':'T-7','task':'rotor','extraHours':6,'reason':'shim out of tolerance'",
        "T-7/rotor delayed 6 h (shim out of tolerance)"
    )]
    [InlineData("task.delayed", "'order':'T','task':'a','notBefore':@24", "T/a waits for parts until Tue 5 Jan 2027 16:00")]
    [InlineData(
        "task.delayed",
        @"'order':'T','task':'a','remainingHours':1.5,'reason':'one\ntwo\u001b[2J'",
        "T/a needs 1.5 h more (one two [2J)"
    )]
    [InlineData("task.started", "'order':'T','task':'a','workers':['j1','j2','s1']", "T/a started with j1, j2 and s1")]
    [InlineData("task.paused", "'order':'T','task':'a','percentDone':40", "T/a paused at 40%")]
    [InlineData("order.changed", "'order':'T','due':null,'weight':2", "order T changed: no due date, weight 2")]
    [InlineData("worker.absent", "'worker':'s1','from':@0,'until':@1", "s1 absent from Mon 4 Jan 2027 16:00 until Mon 4 Jan 2027 17:00")]
    public void One_event_is_told_in_one_line(string type, string data, string summary) =>
        Assert.Equal(summary, Causes.Of(new Story().At(0, type, data).Events, WorkCalendar.ZoneOf("Asia/Shanghai")).Summary);

    [Fact]
    public void A_burst_leads_with_what_is_not_routine_and_counts_the_rest()
    {
        var story = new Story();
        for (var k = 0; k < 30; k++)
        {
            story.Task(0, k < 20 ? "completed" : "started", $"T/t{k}");
        }

        var cause = Causes.Of(story.At(0, "order.cancelled", "'order':'U'").Events);

        Assert.Equal(
            ("order U cancelled; 20 tasks completed and 10 tasks started", 31, 10),
            (cause.Summary, cause.EventCount, cause.Events.Count));
    }
}
