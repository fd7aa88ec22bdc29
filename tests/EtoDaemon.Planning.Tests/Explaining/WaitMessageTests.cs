using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Explaining;

public sealed class WaitMessageTests
{
    private static Story Lift() =>
        Shop(OneWorker, "'equipment':{'crane':1}").Order("T", Job("a", 6, "", "'crew':{'junior':1},'equipment':{'crane':1}"));

    private static string? WaitOf(Story story) => Replay.Of(story.Events).Row("T/a").WaitsFor?.Message;

    [Fact]
    public void Late_parts_keep_their_reason_through_another_delay() => Assert.Equal(
        "Waits for parts until Mon 4 Jan 2027 12:00 (bearing late).",
        WaitOf(Lift()
            .Task(0, "delayed", "T/a", "'notBefore':@4,'reason':'bearing late'")
            .Task(1, "delayed", "T/a", "'extraHours':2,'reason':'extra inspection'")));

    [Fact]
    public void Late_parts_do_not_borrow_the_reason_of_an_earlier_delay() => Assert.Equal(
        "Waits for parts until Mon 4 Jan 2027 12:00.",
        WaitOf(Lift().Task(0, "delayed", "T/a", "'extraHours':2,'reason':'inspection'").Task(1, "delayed", "T/a", "'notBefore':@4")));

    [Theory]
    [InlineData("worker.absent", "'worker':'j1'", "j1, who is absent")]
    [InlineData("equipment.down", "'equipment':'crane'", "crane, which is down")]
    public void A_task_that_does_not_fit_in_before_a_long_gap_says_so(string type, string data, string what) => Assert.Equal(
        $"Waits for {what} from Mon 4 Jan 2027 09:00 until Tue 5 Jan 2027 08:00. The task does not fit in before that.",
        WaitOf(Lift().At(0, type, $"{data},'from':@1,'until':@24")));

    [Fact]
    public void A_task_that_does_not_fit_in_before_a_pinned_one_says_so() => Assert.Equal(
        "Waits for j1 to finish U/x. U/x is pinned to Mon 4 Jan 2027 12:00, and this task does not fit in before that.",
        WaitOf(Lift().Order("U", Job("x", 1)).Task(0, "pinned", "U/x", "'start':@4")));
}
