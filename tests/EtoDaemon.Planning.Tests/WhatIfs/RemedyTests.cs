using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Tests.Stories;
using EtoDaemon.Planning.WhatIfs;
using EtoDaemon.Simulation;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.WhatIfs;

public sealed class RemedyTests
{
    private const string WithCrane = "'crew':{'junior':1},'equipment':{'crane':1}";

    [Fact]
    public void An_order_that_waits_for_a_person_gets_one_more_of_that_grade()
    {
        var advice = Advise(Shop(OneWorker).Order("T", "'due':@3", Job("a", 4), Job("b", 4)));

        var remedy = Assert.Single(advice.Remedies);
        Assert.Equal((AdviceOutcome.Helps, new OrderEnd(Hour(8), 5, 5)), (advice.Outcome, advice.Baseline));
        Assert.Equal(("One more worker of grade junior", new OrderEnd(Hour(4), 1, 1)), (remedy.Remedy.Summary, remedy.Delivery));
        Assert.Equal((4, 4), (remedy.SavedHours, remedy.ShopSavedHours));
    }

    [Fact]
    public void The_extra_person_has_the_skill_and_the_team_of_the_one_who_is_waited_for()
    {
        const string Welding = "'crew':{'weld':1}";
        var story = Shop(
                "'calendars':{'early':{'shifts':[{'days':['mon','tue'],'from':'08:00','to':'16:00'}]}},'grades':['junior']",
                "'workers':[{'worker':'extra-1','grade':'junior'},{'worker':'w','grade':'junior','skills':['rig','weld'],'calendar':'early'}]")
            .Order("T", "'due':@3", Job("a", 4, mode: Welding), Job("b", 4, mode: Welding));

        var tried = Assert.Single(Advise(story).Remedies);

        Assert.Equal(
            ("One more worker of grade junior with the skill weld in the team early", 4), (tried.Remedy.Summary, tried.SavedHours));
        Assert.Equal("extra-2", Assert.IsType<WorkerChanged>(tried.Events.Single().Data).Values.Id);
    }

    [Fact]
    public void A_task_that_waits_for_nobody_but_could_use_more_hands_gets_one_more_person() =>
        Assert.Equal(["Worker 4"], Savings(Shop(OneWorker).Order("T", "'due':@1", "'task':'a','workHours':8,'maxCrew':2")));

    [Fact]
    public void An_order_that_waits_for_the_crane_gets_one_more() => Assert.Equal(
        ["Equipment 4"],
        Savings(Shop("'equipment':{'crane':1}").Order("T", "'due':@3", Job("a", 4, mode: WithCrane), Job("b", 4, mode: WithCrane))));

    [Fact]
    public void More_of_an_orders_own_equipment_changes_nothing_else_about_it()
    {
        var story = Shop()
            .Order("T", "'due':@3,'weight':2,'equipment':{'crane':1}", Job("a", 4, mode: WithCrane), Job("b", 4, mode: WithCrane))
            .At(0, "task.added", $"'order':'T',{Job("rework", 1)},'before':['b']");
        var shop = new AskedShop().Take(story.Events);
        var before = shop.Facts.Orders.Single();

        var remedy = shop.Advise("T").Remedies.Single(tried => tried.Remedy.Kind == RemedyKind.Equipment);

        var after = shop.Take(remedy.Events).Facts.Orders.Single();
        Assert.Equal((3, 2, before.Due, 2), (remedy.SavedHours, after.Placed.Equipment["crane"], after.Due, after.Weight));
        Assert.Equivalent(before.Tasks, after.Tasks, strict: true);
    }

    [Fact]
    public void An_order_that_waits_for_floor_space_gets_one_more_place() =>
        Assert.Equal(["FloorSpace 4"], Savings(Shop().Order("T", "'due':@3,'maxParallel':1", Job("a", 4), Job("b", 4))));

    [Fact]
    public void A_worked_Saturday_saves_its_hours_on_the_calendar_without_it()
    {
        var advice = Advise(Shop(OneWorker, DayShift).Order("T", "'due':@104", Job("a", 52)));

        var saturday = advice.Remedies.Single(tried => tried.Remedy.Kind == RemedyKind.ExtraDay);
        Assert.Equal("Work on Sat 9 Jan 2027 as on the day before", saturday.Remedy.Summary);
        Assert.Equal((12, 8, Hour(172)), (advice.Baseline.LateHours, saturday.SavedHours, saturday.Delivery.End));
    }

    [Theory]
    [InlineData("'holidays':['2027-01-09'],'shifts':[{'days':['mon','tue','wed','thu','fri'],'from':'08:00','to':'16:00'}]", "Sat 16 Jan")]
    [InlineData("'shifts':[{'days':['sun','mon','tue','wed','thu'],'from':'08:00','to':'16:00'}]", "Fri 8 Jan")]
    [InlineData("'shifts':[{'days':['mon','tue','wed','thu','fri','sat'],'from':'22:00','to':'06:00'}]", "Sun 10 Jan")]
    public void The_extra_day_is_the_first_day_off_that_is_no_holiday(string calendar, string day)
    {
        var advice = Advise(Shop(OneWorker, $"'calendar':{{{calendar}}}").Order("T", "'due':@1", Job("a", 100)));

        var extra = advice.Remedies.Single(tried => tried.Remedy.Kind == RemedyKind.ExtraDay);
        Assert.Contains(day, extra.Remedy.Summary);
        Assert.Equal(8, extra.SavedHours);
    }

    [Fact]
    public void A_worked_Saturday_has_the_whole_of_a_night_with_a_break()
    {
        const string Nights = """
            'calendar':{'shifts':[{'days':['mon','tue','wed','thu','fri'],'from':'22:00','to':'02:00'},
            {'days':['tue','wed','thu','fri','sat'],'from':'02:30','to':'06:30'}]}
            """;

        var advice = Advise(Shop(OneWorker, Nights).Order("T", "'due':@1", Job("a", 52)));

        var saturday = advice.Remedies.Single(tried => tried.Remedy.Kind == RemedyKind.ExtraDay);
        Assert.Equal(("Work on Sat 9 Jan 2027 as on the day before", 8), (saturday.Remedy.Summary, saturday.SavedHours));
    }

    [Fact]
    public void An_order_that_is_late_only_on_the_clock_gets_the_remedies_that_make_it_on_time()
    {
        var furnace = Job("b", 6, "a c", "'elapsed':true");

        var advice = Advise(Shop(OneWorker, DayShift).Order("T", "'due':@13", Job("a", 4), Job("c", 4), furnace));

        Assert.Equal(AdviceOutcome.Helps, advice.Outcome);
        Assert.EndsWith("late. The best remedy makes it on time.", advice.Message);
    }

    [Fact]
    public void A_second_worked_Saturday_is_the_next_one()
    {
        var shop = new AskedShop().Take(Shop(OneWorker, DayShift).Order("T", "'due':@1", Job("a", 100)).Events);
        TriedRemedy Saturday() => shop.Advise("T").Remedies.Single(tried => tried.Remedy.Kind == RemedyKind.ExtraDay);

        shop.Take(Saturday().Events).Take(Saturday().Events);

        Assert.Equal([9, 16], shop.Facts.Setup!.Calendar!.Shifts.Single(shift => shift.Dates.Count > 0).Dates.Select(date => date.Day));
    }

    [Fact]
    public void Overtime_follows_the_days_last_shift_for_those_on_the_chain_who_have_none_yet()
    {
        const string WithLunch = "'calendar':{'shifts':[{'days':['mon','tue','wed','thu','fri'],'from':'08:00','to':'12:00'},"
            + "{'days':['mon','tue','wed','thu','fri'],'from':'13:00','to':'17:00'}]}";
        var story = Shop(WithLunch).Order("T", "'due':@1", Job("a", 30, mode: "'crew':{'senior':1}"))
            .At(0, "worker.overtime", "'worker':'s1','from':@33,'until':@34");

        var advice = Advise(story);

        var (overtime, _, _, savedHours, _) = advice.Remedies.Single(tried => tried.Remedy.Kind == RemedyKind.Overtime);
        Assert.Equal(4, savedHours);
        Assert.Equal("2 h of overtime a day from Mon 4 Jan 2027 to Wed 6 Jan 2027 for s1: 4 h in all", overtime.Summary);
        Assert.Equal(
            [("s1", 17, 19), ("s1", 17, 19)],
            overtime.Events.Cast<WorkerOvertime>().Select(evening => (evening.Worker, evening.From.Local.Hour, evening.Until.Local.Hour)));
    }

    [Fact]
    public void Where_nothing_helps_the_advice_names_what_the_order_waits_for()
    {
        var advice = Advise(Shop().Order("T", "'due':@3", Job("a", 4)).Task(0, "delayed", "T/a", "'notBefore':@10,'reason':'casting'"));

        Assert.Equal((AdviceOutcome.NothingHelps, 0), (advice.Outcome, advice.Remedies.Count));
        Assert.Equal(
            "T is 11 h late. None of the usual remedies helps. Its critical chain begins with T/a. "
            + "Waits for parts until Mon 4 Jan 2027 18:00 (casting).",
            advice.Message);
    }

    [Fact]
    public void A_remedy_that_only_moves_the_wait_elsewhere_is_listed_as_unhelpful()
    {
        var advice = Advise(
            Shop(OneWorker, "'equipment':{'crane':1}").Order("T", "'due':@3", Job("a", 4, mode: WithCrane), Job("b", 4, mode: WithCrane)));

        Assert.Equal(AdviceOutcome.NothingHelps, advice.Outcome);
        Assert.Equal((RemedyKind.Equipment, 0), (advice.Unhelpful.Single().Remedy.Kind, advice.Unhelpful.Single().SavedHours));
    }

    [Theory]
    [InlineData("'due':@9", "", "T is not late.")]
    [InlineData("'weight':1", "", "T has no due date, so it is not late.")]
    [InlineData("'due':@1", "task.completed", "T is done.")]
    [InlineData(
        "'due':@1", "order.held", "T has no end, because a cannot be planned: waits for order T, which is on hold until further notice.")]
    public void An_order_without_lateness_to_save_gets_the_reason(string fields, string report, string message)
    {
        var story = Shop().Order("T", fields, Job("a", 4));

        var advice = Advise(report == "" ? story : story.At(4, report, "'order':'T','task':'a'"));

        Assert.Equal((message, 0), (advice.Message, advice.Remedies.Count + advice.Unhelpful.Count));
    }

    [Fact]
    public void In_a_late_plant_the_remedies_are_ranked_and_none_costs_the_shop_lateness()
    {
        var shop = AskedShop.Late(new PlantOptions { Orders = 3, Tasks = 72, Juniors = 4, Seniors = 2 });

        var advice = shop.Advise(shop.Live.Orders.MaxBy(order => order.LateHours)!.Order);

        Assert.True(advice.Remedies.Count > 1);
        Assert.Equal(advice.Remedies.OrderByDescending(tried => tried.SavedHours), advice.Remedies);
        Assert.All(advice.Remedies.Concat(advice.Unhelpful), tried => Assert.True(tried.ShopSavedHours >= 0));
    }

    private static Advice Advise(Story story) => new AskedShop().Take(story.Events).Advise("T");

    private static IEnumerable<string> Savings(Story story) =>
        Advise(story).Remedies.Select(tried => $"{tried.Remedy.Kind} {tried.SavedHours}");
}
