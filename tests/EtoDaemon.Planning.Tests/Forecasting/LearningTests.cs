using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Checking;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Learning;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Tests.Stories;
using EtoDaemon.Simulation;
using static EtoDaemon.Planning.Tests.Forecasting.Histories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Forecasting;

public class LearningTests
{
    private const string TwoModes = "'task':'a','modes':[{'hours':4,'crew':{'junior':2}},{'hours':8,'crew':{'junior':1}}]";

    [Fact]
    public void A_new_shop_states_its_prior()
    {
        var learnt = Shop().Order("T", Job("a", 4)).Plan().Learnt!;

        Assert.Equal(new Pace(0, 1, 0.3), learnt.Pace);
        Assert.Equal("Nothing is learnt yet of crews' work: forecasts assume the stated hours, give or take 30%.", learnt.Summary);
    }

    [Theory]
    [InlineData(11.8, "Tasks run 18% long, from 64 completions.")]
    [InlineData(10, "Tasks run as stated, from 64 completions.")]
    [InlineData(8.8, "Tasks run 12% short, from 64 completions.")]
    public void The_plan_says_what_it_has_learnt(double mean, string summary) =>
        Assert.Equal(summary, OldShop().Did("a", 64.Times(mean - 1, mean + 1)).Plan().Learnt!.Summary);

    [Fact]
    public void A_few_completions_move_the_bias_only_part_of_the_way() =>
        Assert.InRange(OldShop().Did("a", 15, 15).Plan().Learnt!.Pace.Bias, 1.15, 1.35);

    [Fact]
    public void Bias_and_spread_are_found_and_kinds_that_are_alike_are_not_told_apart()
    {
        var luck = new Luck(1);
        var learnt = new DurationFit(LearningParameters.Default).Of(
            Enumerable.Range(0, 1000).Select(k => new Completion($"kind {k % 25}", 1.2 * luck.Stretch(new($"{k}", ""), 0.2))));

        Assert.Equal(1.2 * Math.Exp(0.02), learnt.Pace.Bias, 0.02);
        Assert.Equal(0.2, learnt.Pace.Spread, 0.015);
        Assert.Null(learnt.Kinds);
    }

    [Theory]
    [InlineData(20, 0.02)]
    [InlineData(20, 35)]
    [InlineData(20, 90)]
    [InlineData(20, 900)]
    [InlineData(0, 70)]
    public void One_wild_scan_changes_little(int sound, double wildHours)
    {
        var (without, with) = (OldShop().Did("a", sound.Times(9, 11)), OldShop().Did("a", [.. sound.Times(9, 11), wildHours]));

        Assert.Equal(without.Plan().Learnt!.Pace.Bias, with.Plan().Learnt!.Pace.Bias, 0.05);
        Assert.Equal(without.Plan().Learnt!.Pace.Spread, with.Plan().Learnt!.Pace.Spread, 0.05);
    }

    [Fact]
    public void Overruns_that_come_often_are_not_taken_for_wild_scans() =>
        Assert.Equal(1.25, OldShop().Did("a", 40.Times(10, 10, 10, 20)).Plan().Learnt!.Pace.Bias, 0.03);

    [Fact]
    public void A_kind_gets_its_own_figures_once_there_are_enough_completions()
    {
        var few = OldShop().Did("fit", 30.Times(9, 11)).Did("weld", 4.Times(19, 21)).Plan().Learnt!;
        var enough = OldShop().Did("fit", 30.Times(9, 11)).Did("weld", 12.Times(19, 21)).Plan().Learnt!;

        Assert.DoesNotContain(few.Kinds ?? [], kind => kind.Kind == "weld");
        Assert.Equal(2, new LearntDurations(enough).PaceOf("Weld", isElapsed: false)!.Bias, 0.08);
        Assert.Equal(1, new LearntDurations(enough).PaceOf("fit", isElapsed: false)!.Bias, 0.03);
        Assert.Contains("By kind: \"weld\" 9", enough.Summary);
    }

    [Fact]
    public void A_kind_that_only_scatters_more_gets_its_own_spread()
    {
        var durations = new LearntDurations(OldShop().Did("fit", 90.Times(9.5, 10.5)).Did("test", 20.Times(6, 15)).Plan().Learnt);

        Assert.InRange(durations.PaceOf("test", isElapsed: false)!.Spread, 0.35, 0.5);
        Assert.InRange(durations.PaceOf("fit", isElapsed: false)!.Spread, 0, 0.12);
    }

    [Fact]
    public void Work_on_the_clock_is_learnt_apart_from_the_crews()
    {
        var story = Shop(DayShift);
        for (var k = 0; k < 8; k++)
        {
            story.Order($"F{k}", Job("anneal", 20, mode: "'elapsed':true"))
                .Task(k * 30, "started", $"F{k}/anneal").Task((k + 1) * 30, "completed", $"F{k}/anneal");
        }

        var learnt = story.Plan().Learnt!;

        Assert.Equal((0, true), (learnt.Pace.Completions, Assert.Single(learnt.Kinds!).Elapsed));
        Assert.Equal(1.5, learnt.Kinds![0].Pace.Bias, 0.02);
    }

    [Theory]
    [InlineData("", "", 12)]
    [InlineData("task.delayed", "'order':'T','task':'a','extraHours':4", 12)]
    [InlineData("task.progressed", "'order':'T','task':'a','percentDone':10", 12)]
    [InlineData("worker.absent", "'worker':'j1','from':@2,'until':@25", 5)]
    [InlineData("worker.absent", "'worker':'j2','from':@2,'until':@25", 12)]
    [InlineData("worker.overtime", "'worker':'j1','from':@8,'until':@10", 14)]
    [InlineData("equipment.down", "'equipment':'crane','from':@2,'until':@5", 9)]
    [InlineData("equipment.down", "'equipment':'crane','from':@2,'until':@5,'units':1", 12)]
    [InlineData("task.paused", "'order':'T','task':'a','percentDone':10", null)]
    public void Only_the_time_in_which_the_work_could_go_on_counts(string type, string fields, int? hours)
    {
        var story = Shop(DayShift, "'equipment':{'crane':2}")
            .Order("T", Job("a", 8, mode: "'crew':{'junior':1},'equipment':{'crane':1}")).Task(0, "started", "T/a", "'workers':['j1']");
        story = (type.Length == 0 ? story : story.At(1, type, fields)).Task(28, "completed", "T/a");

        Assert.Equal(hours / 8.0, story.Facts().Completions.SingleOrDefault()?.Ratio);
    }

    [Fact]
    public void Each_stint_counts_by_its_own_mode_and_a_pause_does_not()
    {
        var story = Shop().Order("T", TwoModes)
            .Task(0, "started", "T/a", "'workers':['j1','j2']").Task(3, "paused", "T/a", "'percentDone':50")
            .Task(50, "started", "T/a", "'workers':['j1']").Task(56, "completed", "T/a");

        Assert.Equal((3 / 4.0) + (6 / 8.0), story.Facts().Completions.Single().Ratio);
    }

    [Fact]
    public void Work_content_counts_by_the_crews_speed_and_from_the_share_that_was_left()
    {
        var story = Shop("'gradeSpeed':{'senior':2}").Order("T", "'task':'a','workHours':24,'maxCrew':2")
            .Task(0, "progressed", "T/a", "'percentDone':50").Task(1, "started", "T/a", "'workers':['j1','s1']")
            .Task(6, "completed", "T/a");

        Assert.Equal(5 / 4.0, story.Facts().Completions.Single().Ratio);
    }

    [Fact]
    public void A_team_works_its_own_shifts()
    {
        var story = Shop(
                DayShift, "'calendars':{'mornings':{'shifts':[{'days':['mon','tue'],'from':'08:00','to':'12:00'}]}}",
                "'grades':['junior'],'workers':[{'worker':'j1','grade':'junior','calendar':'mornings'}]")
            .Order("T", Job("a", 4)).Task(0, "started", "T/a", "'workers':['j1']").Task(26, "completed", "T/a");

        Assert.Equal(1.5, story.Facts().Completions.Single().Ratio);
    }

    [Fact]
    public void A_retraction_takes_a_completion_back()
    {
        var story = OldShop().Did("a", 6.Times(10));
        var before = story.Plan().Learnt!.Pace;
        var replay = new Replay();

        Assert.NotEqual(before, replay.Take(story.Did("a", 14).Events)!.Learnt!.Pace);
        Assert.Equal(before, replay.Take([story.Retract(0, story.Events[^1].Key.Id).Events[^1]])!.Learnt!.Pace);
    }

    [Fact]
    public void What_is_learnt_outlives_its_orders_and_their_events()
    {
        var story = OldShop().Did("weld", 10.Times(20)).Did("fit", (ShopState.FinishedOrdersKept + 10).Times(10));
        var ledger = LedgerOf(story.Events);
        ledger.Advance();

        var restored = new Ledger(LedgerSnapshot.FromBytes(ledger.Compact(keep: 5).ToBytes()));
        var learnt = Learner.From(restored.Facts, null, []);

        Assert.DoesNotContain(restored.Facts.Orders, order => order.Tasks[0].Id == "weld");
        Assert.Equal(ShopState.FinishedOrdersKept + 20, learnt.Pace.Completions);
        Assert.Equal(2, Assert.Single(learnt.Kinds!).Pace.Bias, 0.02);
    }

    [Fact]
    public void Only_the_latest_completions_count()
    {
        var tasks = Enumerable.Range(0, Completion.Kept + 20).ToList();
        var story = Shop().Order("T", [.. tasks.Select(k => Job($"t{k}", 1))]);
        tasks.ForEach(k => story.Task(3 * k, "started", $"T/t{k}").Task((3 * k) + (k < 20 ? 2 : 1), "completed", $"T/t{k}"));

        Assert.Equal(Enumerable.Repeat<double?>(1, Completion.Kept), story.Facts().Completions.Select(completion => completion.Ratio));
    }

    [Fact]
    public void A_start_without_mode_or_crew_is_measured_by_the_plan_and_remembered_after_its_order_has_left_that()
    {
        var story = Shop().Order("T", TwoModes).Task(0, "started", "T/a").Task(6, "completed", "T/a").Order(900, "U", Job("b", 1));
        var stored = PlanJson.Read(PlanJson.ToBytes(Replay.Of(story.Events)));

        var learnt = Situation.Of(story.Facts(), Hour(901), stored).Setting.Learnt;
        var retracted = Situation.Of(story.Retract(901, "e03").Facts(), Hour(901), stored).Setting.Learnt;

        Assert.DoesNotContain(stored.Tasks, task => task.Order == "T");
        Assert.Equal(OldShop().Did("a", 15).Plan().Learnt!.Pace, learnt.Pace);
        Assert.Equal((0, null), (retracted.Pace.Completions, retracted.Inferred));
    }

    [Fact]
    public void Plans_keep_the_stated_hours_unless_the_shop_asks_for_the_learnt_ones()
    {
        static Story With(params string[] fields) => OldShop(fields).Did("a", 40.Times(15)).Order("T", Job("a", 10), Job("b", 2, "a"));
        var (stated, learnt) = (With().Plan(), With("'learntDurations':true").Plan());

        Assert.Equal(("10-12", null), (stated.Span("T/b"), stated.Learnt!.PlannedFactor));
        Assert.Equal(("15-18", 1.5), (learnt.Span("T/b"), learnt.Learnt!.PlannedFactor));
        Assert.EndsWith("The plan uses the learnt durations.", learnt.Learnt.Summary);
        Assert.NotEmpty(PlanChecker.Check(With("'learntDurations':true").Facts(), stated with { Learnt = learnt.Learnt }));
    }

    [Fact]
    public void The_planned_factor_does_not_follow_every_completion()
    {
        var (story, replay) = (OldShop("'learntDurations':true").Did("a", 20.Times(14, 16)).Order("T", Job("a", 10)), new Replay());
        var factor = replay.Take(story.Events)!.Learnt!.PlannedFactor;

        var slightly = replay.Take(story.Did("a", 19).Events)!.Learnt!;
        var clearly = replay.Take(story.Did("a", 10.Times(19)).Events)!.Learnt!;

        Assert.True(slightly.Pace.Bias > factor + 0.01);
        Assert.Equal(factor, slightly.PlannedFactor);
        Assert.Equal(Math.Round(clearly.Pace.Bias, 2), clearly.PlannedFactor);
    }
}
