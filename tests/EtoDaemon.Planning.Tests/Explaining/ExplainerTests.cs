using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Explaining;

public sealed class ExplainerTests
{
    private static Story Pair(string mode = "'crew':{'junior':1}", params string[] fields) =>
        Shop("'equipment':{'crane':1}").Order("T", [Job("a", 4, "", mode), Job("b", 2, "", mode), .. fields]);

    private static Plan Explain(Story story, params string[] rows) => Explainer.Explain(Sketch.Of(story.Facts(), 0, rows), story.Facts());

    private static Wait? WaitOfB(Story story, string row = "T/b 4-6 j2") => Explain(story, "T/a 0-4 j1", row).Row("T/b").WaitsFor;

    [Fact]
    public void A_task_that_starts_now_waits_for_nothing() => Assert.Null(WaitOfB(Pair(), "T/b 0-2 j2"));

    [Fact]
    public void A_task_names_the_task_that_frees_it()
    {
        Assert.Equal(
            new Wait(WaitKind.Predecessor, "Waits for a, which must be finished first.", "T", "a"),
            WaitOfB(Shop().Order("T", Job("a", 4), Job("b", 2, "a")), "T/b 4-6 j1"));
        Assert.Equal(new Wait(WaitKind.Crew, "Waits for j1 to finish T/a.", "T", "a", "j1"), WaitOfB(Pair(), "T/b 4-6 j1"));
        Assert.Equal(
            new Wait(WaitKind.Equipment, "Waits for crane, which T/a holds until then.", "T", "a", "crane"),
            WaitOfB(Pair("'crew':{'junior':1},'equipment':{'crane':1}"), "T/b 4-6 j1"));
        Assert.Equal(
            new Wait(WaitKind.FloorSpace, "Waits for floor space: T has room for 1 task at once, and a ends then.", "T", "a"),
            WaitOfB(Pair(fields: "'maxParallel':1")));
    }

    [Fact]
    public void Floor_space_that_is_not_full_is_not_blamed() =>
        Assert.Equal(WaitKind.Frozen, WaitOfB(Pair(fields: "'maxParallel':2"))?.Kind);

    [Theory]
    [InlineData("worker.absent", "'worker':'j2','from':@0,'until':@4", "Waits for j2, who is absent until Mon 4 Jan 2027 20:00.")]
    [InlineData("equipment.down", "'equipment':'crane','from':@0,'until':@4", "Waits for crane, which is down until Mon 4 Jan 2027 20:00.")]
    [InlineData(
        "task.delayed",
        "'order':'T','task':'b','notBefore':@4,'reason':'customs'",
        "Waits for parts until Mon 4 Jan 2027 20:00 (customs)."
    )]
    [InlineData("order.changed", "'order':'T','release':@4", "Waits for the order's release on Mon 4 Jan 2027 20:00.")]
    [InlineData("task.pinned", "'order':'T','task':'b','start':@4", "Pinned to Mon 4 Jan 2027 20:00.")]
    public void A_wait_for_a_date_gives_it_in_the_time_of_the_shop(string type, string data, string message)
    {
        var story = Shop("'timeZone':'Asia/Shanghai','equipment':{'crane':1}")
            .Order("T", Job("b", 2, "", "'crew':{'junior':1},'equipment':{'crane':1}"));

        Assert.Equal(message, Explain(story.At(0, type, data), "T/b 4-6 j2").Row("T/b").WaitsFor?.Message);
    }

    [Fact]
    public void Outside_working_hours_the_first_tasks_wait_for_the_shift()
    {
        var facts = Shop(DayShift).Order("T", Job("a", 2)).Facts();

        Assert.Equal(WaitKind.Shift, Explainer.Explain(Sketch.Of(facts, 10, "T/a 24-26 j1"), facts).Tasks[0].WaitsFor?.Kind);
    }

    [Fact]
    public void Slack_ends_at_the_next_task_of_the_crew_an_absence_a_pin_or_the_due_date()
    {
        static Story Shop3(params string[] fields) => Shop().Order("L", Job("long", 20)).Order("T", [Job("a", 2), Job("b", 3), .. fields]);
        static double?[] Slack(Story story) =>
            [.. Explain(story, "L/long 0-20 j1", "T/a 0-2 j2", "T/b 5-8 j2").Tasks.Select(task => task.SlackHours)];

        Assert.Equal([0, 15, 12], Slack(Shop3()));
        Assert.Equal([0, 5, 2], Slack(Shop3("'due':@10")));
        Assert.Equal([0, 3, 0], Slack(Shop3("'due':@1")));
        Assert.Equal([0, 4, 1], Slack(Shop3().At(0, "worker.absent", "'worker':'j2','from':@9,'until':@10")));
        Assert.Equal([0, 3, 12], Slack(Shop3().Task(0, "pinned", "T/b", "'start':@5")));
    }

    [Fact]
    public void A_late_order_gives_its_chain_across_orders_and_a_punctual_one_its_spare_hours()
    {
        var story = Shop()
            .Order("U", "'due':@10", Job("x", 3))
            .Order("T", "'due':@5", Job("a", 4), Job("b", 2, "a"))
            .Order("L", Job("long", 20));
        var orders = Explain(story, "U/x 0-3 j1", "T/a 3-7 j1", "T/b 7-9 j2", "L/long 0-20 s1").Orders;

        Assert.Equal([null, "U/x T/a T/b", "L/long"], orders.Select(order => order.Chain is null ? null : string.Join(' ', order.Chain)));
        Assert.Equal([7, null, null], orders.Select(order => order.SpareHours));
    }

    [Fact]
    public void Utilisation_leaves_out_absences_and_counts_overlapping_ones_once()
    {
        var story = Pair()
            .At(0, "worker.absent", "'worker':'j2','from':@-5,'until':@2")
            .At(0, "worker.absent", "'worker':'j2','from':@1,'until':@3");
        var plan = Explain(story, "T/a 0-4 j1", "T/b 0-2 s1");

        Assert.Equal([new GradeLoad("junior", 2, 4, 5, 0.8), new GradeLoad("senior", 1, 2, 4, 0.5)], plan.Grades);
        Assert.Equal([new PlanAbsence(Hour(-5), Hour(3))], plan.Workers[1].Absences);
    }

    [Fact]
    public void An_absence_without_an_end_is_open_even_where_another_outlasts_the_assumed_one()
    {
        var plan = new Replay().Take(Pair()
            .At(0, "worker.absent", "'worker':'j1','from':@0")
            .At(0, "worker.absent", "'worker':'j1','from':@20,'until':@30")
            .At(0, "worker.absent", "'worker':'j1','from':@40,'until':@50")
            .At(0, "worker.absent", "'worker':'j2','from':@0,'until':@24").Events)!;

        Assert.Equal([new(Hour(0), Hour(30), Open: true), new PlanAbsence(Hour(40), Hour(50))], plan.Workers[0].Absences);
        Assert.Equal([new PlanAbsence(Hour(0), Hour(24))], plan.Workers[1].Absences);
    }

    [Theory]
    [InlineData(152, null, "on time")]
    [InlineData(151.99, 1, "1 day late")]
    [InlineData(128, 1, "1 day late")]
    [InlineData(105, 2, "2 days late")]
    [InlineData(103, 3, "1 h late")]
    public void An_order_that_ends_after_its_due_date_is_late_without_working_time_in_between(double due, int? days, string words)
    {
        var story = Shop(DayShift).Order("T", Job("cure", 152, mode: "'elapsed':true"), $"'due':@{due}");

        var order = new Replay().Take(story.Events)!.Orders.Single();

        Assert.Equal((Hour(152), days, words), (order.End, order.LateDays, LateWords.Lateness([order])));
        Assert.Equal(days is null, order.SpareHours is not null);
    }
}
