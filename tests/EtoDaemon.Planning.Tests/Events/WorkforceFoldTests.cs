using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Events;

public sealed class WorkforceFoldTests
{
    private const string Teams = DayShift + ",'calendars':{'early':{'shifts':[{'days':'mon-fri','from':'06:00','to':'10:00'}]},"
        + "'night':{'shifts':[{'days':'mon-fri','from':'22:00','to':'06:00'}]}},'grades':['junior','senior'],"
        + "'workers':[{'worker':'j1','grade':'junior','name':'One','calendar':'early','skills':['Weld']},"
        + "{'worker':'n1','grade':'junior','calendar':'night'},{'worker':'s1','grade':'senior'}]";

    [Theory]
    [InlineData("'worker':'j1','grade':'SENIOR'", "j1 senior One early Weld")]
    [InlineData("'worker':'j1','calendar':'Night','skills':['lift','weld']", "j1 junior One night lift+Weld")]
    [InlineData("'worker':'j1','name':null,'calendar':null,'skills':null", "j1 junior   ")]
    [InlineData("'worker':'w1','grade':'junior','skills':'weld, lift'", "w1 junior   Weld+lift")]
    public void A_change_replaces_the_fields_that_it_names_in_the_shops_spelling(string fields, string expected) =>
        Assert.Contains(expected, Workers(Shop(Teams).At(1, "worker.changed", fields)));

    [Theory]
    [InlineData("'worker':'j1','calendar':'late'", "data.calendar: \"late\" is not among the shop's calendars yet.")]
    [InlineData("'worker':'j1','grade':'master'", "data.grade: \"master\" is not among the shop's grades yet.")]
    [InlineData("'worker':'x','skills':['a']", "data.worker: \"x\" is not among the shop's workers yet. To join, a worker needs a grade.")]
    public void A_change_that_names_something_unknown_waits_and_says_what(string fields, string reason)
    {
        var story = Shop(Teams).At(1, "worker.changed", fields);

        Assert.Equal((EventStatus.Waiting, reason), (story.Outcome(^1).Status, story.Outcome(^1).Reason));
        Assert.Equal(Workers(Shop(Teams)), Workers(story));
    }

    [Fact]
    public void A_bad_value_leaves_a_note_that_the_list_of_problems_finds()
    {
        var story = Shop(Teams.Replace("'calendar':'night'", "'calendar':'nights'", StringComparison.Ordinal))
            .At(1, "worker.changed", "'worker':'j1','skills':['Senior','lift']");

        Assert.StartsWith($"{IgnoredFieldsNote.BeginningOfValues}data.workers[1].calendar: \"nights\"", story.Outcome(0).Reason);
        Assert.StartsWith($"{IgnoredFieldsNote.BeginningOfValues}data.skills: \"Senior\" is the name of a grade", story.Outcome(1).Reason);
        Assert.Equal(["j1 junior One early lift", "n1 junior   ", "s1 senior   "], Workers(story));
    }

    [Fact]
    public void Joining_lets_in_what_waited_for_the_worker()
    {
        var story = Shop(Teams).At(1, "worker.absent", "'worker':'w1','from':@24,'until':@30")
            .At(1, "worker.overtime", "'worker':'w1','from':@8,'until':@10").At(1, "worker.changed", "'worker':'w1','skills':['lift']")
            .At(1, "worker.changed", "'worker':'w1','grade':'junior'");

        Assert.All(story.Fold().Outcomes, outcome => Assert.Equal(EventStatus.Applied, outcome.Status));
        Assert.Equal((1, 1, "w1 junior   lift"), (story.Facts().Absences.Count, story.Facts().Overtimes.Count, Workers(story)[^1]));
    }

    [Fact]
    public void An_old_report_of_leaving_never_dismisses_whoever_joins_later()
    {
        var story = Shop(Teams).At(1, "worker.left", "'worker':'j1'").At(2, "worker.left", "'worker':'j1'")
            .At(2, "worker.left", "'worker':'w1'").At(3, "worker.changed", "'worker':'j1','skills':['lift']")
            .At(4, "worker.changed", "'worker':'j1','grade':'senior'").At(4, "worker.changed", "'worker':'w1','grade':'senior'");

        Assert.Equal("No effect: j1 had already left.", story.Outcome(2).Reason);
        Assert.Equal((EventStatus.Rejected, EventStatus.Rejected), (story.Outcome(3).Status, story.Outcome(4).Status));
        Assert.Equal(["j1 senior   ", "w1 senior   "], Workers(story)[2..]);
    }

    [Fact]
    public void A_new_set_up_replaces_the_changes_before_it_and_keeps_the_overtime()
    {
        var story = Shop(Teams).At(1, "worker.changed", "'worker':'w1','grade':'junior'").At(1, "worker.left", "'worker':'j1'")
            .At(1, "worker.overtime", "'worker':'s1','from':@8,'until':@10").Setup(2, Teams);

        Assert.Equal(Workers(Shop(Teams)), Workers(story));
        Assert.Equal("s1 8-10", Overtime(story));
    }

    [Fact]
    public void At_one_instant_the_set_up_comes_before_a_change_whatever_their_ids() => Assert.DoesNotContain(
        "j1 junior One early Weld", Workers(Shop(Teams).At(1, "worker.left", "'worker':'j1'").Setup(1, Teams)));

    [Fact]
    public void The_past_keeps_a_workers_old_calendar_and_a_leaver_keeps_the_last()
    {
        var history = new ConditionsHistory(
            Shop(Teams).At(24, "worker.changed", "'worker':'j1','calendar':'night'").At(48, "worker.left", "'worker':'j1'").Facts());
        double HoursOfDay(int hour) => history.At(Hour(hour)).WorkCalendarOf("j1").HoursBetween(Hour(hour), Hour(hour + 24));

        Assert.Equal([4, 8, 8], [HoursOfDay(0), HoursOfDay(24), HoursOfDay(48)]);
        Assert.Equal(Hour(62), history.At(Hour(48)).WorkCalendarOf("j1").NextMinute(Hour(48)));
    }

    [Fact]
    public void The_changes_of_one_instant_leave_one_entry_in_the_history() => Assert.Single(
        Shop(Teams).At(5, "worker.changed", "'worker':'j1','calendar':'night'").At(5, "worker.changed", "'worker':'n1','calendar':'early'")
            .At(6, "worker.changed", "'worker':'n1','skills':['lift']").Facts().EarlierConditions);

    [Theory]
    [InlineData("n1", null, 22, 46)]
    [InlineData("j1", null, 16, 40)]
    [InlineData("j1", "night", 22, 46)]
    [InlineData("n1", "early", 16, 40)]
    public void A_day_off_is_the_shifts_that_begin_on_it_in_the_workers_own_calendar(string worker, string? next, int from, int until)
    {
        var story = Shop(Teams).At(1, "worker.absent", $"'worker':'{worker}','from':'2027-01-05','until':'2027-01-05'");
        story = next is null ? story : story.At(2, "worker.changed", $"'worker':'{worker}','calendar':'{next}'");

        Assert.Equal((Hour(from), Hour(until)), story.Facts().Absences.Select(absence => (absence.From, absence.Until)).Single());
    }

    [Theory]
    [InlineData("8-10 9-12", "j1 8-12")]
    [InlineData("8-10 12-14 10-12", "j1 8-14")]
    [InlineData("8-14 9-10 8-14", "j1 8-14")]
    [InlineData("32-34 8-10 56-58 9-33", "j1 8-34, j1 56-58")]
    public void Overtime_that_overlaps_counts_once(string periods, string expected)
    {
        var story = periods.Split(' ').Select(period => period.Split('-')).Aggregate(
            Shop(Teams).At(1, "worker.overtime", "'worker':'s1','from':@9,'until':@100"),
            (told, ends) => told.At(1, "worker.overtime", $"'worker':'j1','from':@{ends[0]},'until':@{ends[1]}"));

        Assert.Equal($"{expected}, s1 9-100", Overtime(story));
    }

    [Fact]
    public void Overtime_without_an_offset_is_in_the_shops_zone() => Assert.Equal("j1 8-11", Overtime(
        Shop(Teams, "'timeZone':'Europe/Berlin'")
            .At(1, "worker.overtime", "'worker':'j1','from':'2027-01-04T17:00','until':'2027-01-04 20:00'")));

    [Theory]
    [InlineData(false, "j1 8-10, s1 3000-3002")]
    [InlineData(true, "s1 3000-3002")]
    public void Old_overtime_is_kept_only_while_a_running_task_needs_it(bool isCompleted, string expected)
    {
        var story = Shop(Teams).Order("T", Job("a", 900)).Task(1, "started", "T/a")
            .At(1, "worker.overtime", "'worker':'j1','from':@8,'until':@10");
        story = isCompleted ? story.Task(20, "completed", "T/a") : story;

        Assert.Equal(expected, Overtime(story.At(2999, "worker.overtime", "'worker':'s1','from':@3000,'until':@3002")));
    }

    [Theory]
    [InlineData("worker.changed", "'worker':'j1','calendar':'night'")]
    [InlineData("worker.changed", "'worker':'w1','grade':'junior'")]
    [InlineData("worker.left", "'worker':'j1'")]
    [InlineData("worker.overtime", "'worker':'j1','from':@8,'until':@10")]
    public void Each_event_counts_once_whether_early_late_or_repeated_and_not_at_all_once_retracted(string type, string fields)
    {
        static Story Base() => Shop(Teams).At(3, "worker.absent", "'worker':'n1','from':'2027-01-05','until':'2027-01-05'");
        static bool Same(Story one, Story other) => FactsComparison.Same(one.Facts(), other.Facts());
        var story = Base().At(1, type, fields);
        var backwards = new Ledger();
        foreach (var shopEvent in Enumerable.Reverse(story.Events))
        {
            backwards.Add(shopEvent);
            backwards.Advance();
        }

        Assert.False(Same(story, Base()));
        Assert.True(FactsComparison.Same(story.Facts(), backwards.Facts));
        Assert.True(Same(story, Base().At(1, type, fields).At(2, type, fields)));
        Assert.True(Same(Base(), Base().At(1, type, fields).Retract(4, "e02")));
        Assert.Equal(Workers(story), Workers(Base().At(-1, type, fields)));
        Assert.Equal(Overtime(story), Overtime(Base().At(-1, type, fields)));
    }

    [Fact]
    public void A_snapshot_keeps_the_workforce_and_a_team_still_shares_its_calendar()
    {
        var facts = Shop(Teams).At(1, "worker.changed", "'worker':'s1','calendar':'early'").At(2, "worker.left", "'worker':'n1'")
            .At(3, "worker.overtime", "'worker':'j1','from':@8,'until':@10")
            .At(4, "worker.changed", "'worker':'j1','calendar':null").Facts();
        var snapshot = new LedgerSnapshot
        {
            Horizon = Start,
            Now = Start,
            Zones = [],
            Facts = facts,
            Finished = [],
            Waiting = [],
            Events = [],
        };

        var read = LedgerSnapshot.FromBytes(snapshot.ToBytes())!.Facts;

        Assert.True(FactsComparison.Same(facts, read));
        Assert.Equal(Fingerprint.Of(facts.Setup!), Fingerprint.Of(read.Setup!));
        Assert.Same(read.EarlierConditions[^1].WorkerCalendars["j1"], read.EarlierConditions[^1].WorkerCalendars["s1"]);
    }

    [Fact]
    public void A_tasks_handover_is_changed_kept_cleared_and_shown_in_a_preview()
    {
        var story = Shop(Teams).Order("T", Job("a", 1)).Task(1, "changed", "T/a", "'handover':true");
        var before = story.Task(2, "changed", "T/a", "'name':'A'").Facts();
        var after = story.Revise(3, "T", Job("a", 1) + ",'name':'A','handover':false").Facts();

        Assert.Equal("handover: allowed → not allowed", Assert.Single(new Differences(before, after, []).All).Text);
        Assert.Null(story.Task(4, "changed", "T/a", "'handover':null").FactsOf("T/a").Spec.Handover);
    }

    private static List<string> Workers(Story story) =>
        [.. story.Facts().Setup!.Workers.Select(one => $"{one.Id} {one.Grade} {one.Name} {one.Calendar} {string.Join('+', one.Skills)}")];

    private static string Overtime(Story story) =>
        string.Join(", ", story.Facts().Overtimes.Select(extra => $"{extra.Worker} {HourOf(extra.From)}-{HourOf(extra.Until)}"));
}
