using EtoDaemon.Planning.Events;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Explaining;

public sealed class WordsTests
{
    [Fact]
    public void A_count_agrees_with_its_noun() =>
        Assert.Equal(["no changes", "1 change", "2,700 changes"], new[] { 0, 1, 2_700 }.Select(count => Words.Count(count, "change")));

    [Fact]
    public void Nothing_is_late_by_no_time() =>
        Assert.Equal(["on time", "1 min late", "6.5 h late"], new[] { 0, 0.001, 6.5 }.Select(Words.Lateness));

    [Theory]
    [InlineData("'extraHours':0", "T/a reported without a delay")]
    [InlineData("'extraHours':0.001", "T/a delayed 1 min")]
    [InlineData("'remainingHours':0,'extraHours':0", "T/a needs no more time")]
    public void Nothing_is_delayed_by_no_time(string fields, string summary) =>
        Assert.Equal(summary, new EventWords(null).Summary(Shop().Task(1, "delayed", "T/a", fields).Events[^1].Data));
}
