using EtoDaemon.Formats;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Links;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Cases;

/// <summary>A completion that is dated before its order was placed, which is at hour 72 here.</summary>
public sealed class BackdatedCases
{
    private const string Curing = "'lagHours':48,'elapsed':true";

    [Theory]
    [InlineData(Curing, 2, 73, true)]
    [InlineData(Curing, 48, 73, true)]
    [InlineData("'lagHours':48", 2, 119, true)]
    [InlineData(StartStart + ",'lagHours':48", 2, 73, true)]
    [InlineData(Curing, 2, 120, false)]
    [InlineData(Curing, 72, 73, false)]
    [InlineData("", 2, 72, false)]
    [InlineData("'lagHours':-1", 2, 72, false)]
    public void It_is_a_contradiction_while_a_lag_that_it_cuts_short_would_still_run(string link, double completed, double now, bool warns)
    {
        var plan = Replay.Of(Poured(link).Task(completed, "completed", "T/pour").At(now, "replan.requested").Events);

        Assert.Equal(warns ? ["contradiction T/pour"] : [], plan.Warnings.Labels());
    }

    [Fact]
    public void The_plan_follows_it_and_the_warning_names_the_event_and_both_times()
    {
        var story = Poured(Curing).Task(2, "completed", "T/pour");
        var plan = Replay.Of(story.Events);

        Assert.Equal("72-74", plan.Span("T/align"));
        Assert.StartsWith(
            "T/pour was reported completed on Mon 4 Jan 2027 10:00 (event \"e02\"), before its order was placed on Thu 7 Jan 2027 08:00.",
            plan.Warnings.Single().Message,
            StringComparison.Ordinal);
        Assert.Empty(Replay.Of(story.Retract(72, "e02").Task(72, "completed", "T/pour").Events).Warnings);
    }

    [Fact]
    public void A_lag_in_another_order_counts_and_a_later_revision_is_no_placement()
    {
        var fed = Shop().Order("U", Linked("align", 2, "T/pour", Curing)).Order(72, "T", Job("pour", 8)).Task(2, "completed", "T/pour");
        var revised = Shop().Order("T", Job("pour", 8)).Task(8, "completed", "T/pour")
            .Revise(30, "T", Job("pour", 8), Linked("align", 2, "pour", Curing));

        Assert.Equal(["contradiction T/pour"], Replay.Of(fed.Events).Warnings.Labels());
        Assert.Empty(Replay.Of(revised.Events).Warnings);
    }

    [Fact]
    public void The_dates_of_a_file_are_exempt_whether_it_is_solved_or_imported()
    {
        var story = Poured(Curing);
        var file = new ShopFile("hall", null, null, []) { Reports = [new Report(Moment.Of(Hour(2)), new TaskCompleted("T", "pour"))] };

        Assert.All([file.ToEvents(default).Single(), file.ToImportReports(default).Single().Event], report =>
        {
            var plan = Replay.Of([.. story.Events, report]);
            Assert.Equal("72-74", plan.Span("T/align"));
            Assert.Empty(plan.Warnings);
        });
    }

    private static Story Poured(string link) => Shop().Order(72, "T", Job("pour", 8), Linked("align", 2, "pour", link));
}
