using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Explaining;

public sealed class PinConflictTests
{
    private static string Conflict(Story story) =>
        Assert.Single(Replay.Of(story.Events).Warnings, warning => warning.Code == WarningCodes.PinConflict).Message;

    private static Story Pinned(string pin, params string[] shop) => Shop(shop).Order("T", Job("a", 4)).Task(0, "pinned", "T/a", pin);

    [Fact]
    public void A_missed_pin_names_its_predecessor() => Assert.Equal(
        "T/b is pinned to Mon 4 Jan 2027 11:00, but it cannot start then; it is planned for Mon 4 Jan 2027 16:00. "
        + "It waits for a, which must be finished first.",
        Conflict(Shop().Order("T", Job("a", 8), Job("b", 2, "a")).Task(0, "pinned", "T/b", "'start':@3")));

    [Fact]
    public void A_missed_pin_names_the_absence() => Assert.EndsWith(
        "It waits for j1, who is absent from Mon 4 Jan 2027 09:00 until Mon 4 Jan 2027 17:00.",
        Conflict(Pinned("'start':@3,'workers':['j1']").At(0, "worker.absent", "'worker':'j1','from':@1,'until':@9")));

    [Fact]
    public void A_missed_pin_names_the_pin_that_took_its_place() => Assert.EndsWith(
        "It waits for j1 to finish T/a. T/a is pinned to Mon 4 Jan 2027 10:00.",
        Conflict(Pinned("'start':@2", OneWorker).Order("U", Job("b", 4)).Task(0, "pinned", "U/b", "'start':@3")));

    [Fact]
    public void A_pinned_worker_who_has_left_is_named() =>
        Assert.EndsWith("but the shop's set-up does not list j2.", Conflict(Pinned("'start':@2,'workers':['j2']").Setup(1, OneWorker)));

    [Fact]
    public void A_pin_that_misses_both_crew_and_time_gives_both() =>
        Assert.Contains("does not list visitor, and that has passed", Conflict(Pinned("'start':@-2,'workers':['visitor']")));

    [Fact]
    public void A_pin_sent_after_a_pause_for_a_time_before_it_has_passed() => Assert.EndsWith(
        "but that has passed; it is planned for Mon 4 Jan 2027 13:00.",
        Conflict(Pinned("'start':@1").Task(4, "paused", "T/a", "'percentDone':40").Task(5, "pinned", "T/a", "'start':@2")));

    [Theory]
    [InlineData("2027-01-09T10:00:00Z", "the shop does not work then; it is planned for Mon 11 Jan 2027 08:00.")]
    [InlineData("2027-01-09", "the shop does not work then; it is planned for Mon 11 Jan 2027 08:00.")]
    [InlineData("2027-01-05T06:00:00Z", "the shop does not work then; it is planned for Tue 5 Jan 2027 08:00.")]
    [InlineData("2027-01-04T10:00:30Z", "plans count whole minutes; it is planned for Mon 4 Jan 2027 10:01.")]
    public void A_pin_to_a_time_at_which_no_task_can_start_is_flagged(string start, string ending) =>
        Assert.EndsWith(ending, Conflict(Pinned($"'start':'{start}'", DayShift)));

    [Theory]
    [InlineData("2027-01-04T16:00:00Z")]
    [InlineData("2027-01-05")]
    [InlineData("2027-01-05T08:00:00Z")]
    public void A_pin_to_the_close_of_a_shift_or_to_a_date_means_the_next_shift(string start)
    {
        var plan = Replay.Of(Pinned($"'start':'{start}'", DayShift).Events);

        Assert.Equal(("24-28", 0), (plan.Span("T/a"), plan.Warnings.Count));
    }
}
