using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Tests.Properties;
using EtoDaemon.Planning.WhatIfs;
using EtoDaemon.Simulation;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Tests.WhatIfs;

/// <summary>Late shops whose live plans have had little search, so that any further search finds gains.</summary>
public sealed class WhatIfPropertyTests
{
    public static TheoryData<int> Shops => [.. Seeds.UpTo(6)];

    [Fact]
    public void An_absence_that_seems_a_gain_against_the_live_plan_is_none_against_the_baseline()
    {
        var shop = AskedShop.Late(new PlantOptions { Orders = 5, Tasks = 130 });
        var (from, until) = (Moment.Of(shop.Now + Duration.FromDays(7)), Moment.Of(shop.Now + Duration.FromDays(8)));

        var answers = shop.Facts.Setup!.Workers.Take(8).Select(worker => shop.Ask(new WorkerAbsent(worker.Id, from, until))).ToList();

        Assert.Contains(answers, answer => answer.Plan.LateHours < shop.Live.LateHours);
        Assert.Contains(answers, answer => answer.Plan.LateHours > answer.Baseline!.LateHours);
        Assert.DoesNotContain(answers, answer => answer.Plan.LateHours < answer.Baseline!.LateHours);
    }

    [Theory]
    [MemberData(nameof(Shops))]
    public void A_restriction_never_shows_a_gain(int seed)
    {
        var questions = new Questions(seed);

        Assert.All(questions.Restrictions(), restriction =>
        {
            var (plan, baseline, effect) = questions.Shop.Ask(restriction);
            Assert.True(TotalsOf(plan).CompareTo(TotalsOf(baseline!)) >= 0, $"{TotalsOf(plan)} against {TotalsOf(baseline!)}");
            Assert.NotEqual(Verdict.Gain, effect!.Verdict);
        });
    }

    [Theory]
    [MemberData(nameof(Shops))]
    public void A_relaxation_never_shows_a_loss(int seed)
    {
        var questions = new Questions(seed);

        Assert.All(questions.Relaxations(), relaxation =>
        {
            var (plan, baseline, effect) = questions.Shop.Ask(relaxation);
            Assert.True(TotalsOf(plan).CompareTo(TotalsOf(baseline!)) <= 0, $"{TotalsOf(plan)} against {TotalsOf(baseline!)}");
            Assert.NotEqual(Verdict.Loss, effect!.Verdict);
        });
    }

    [Theory]
    [MemberData(nameof(Shops))]
    public void An_event_that_changes_nothing_shows_nothing(int seed)
    {
        var questions = new Questions(seed);

        Assert.All(questions.WithoutEffect(), nothing =>
        {
            var (plan, _, effect) = questions.Shop.Ask(nothing);
            Assert.Empty(plan.Changes);
            Assert.Equal(new Effect(Verdict.Same, 0, 0, 0), effect);
        });
    }

    [Theory]
    [MemberData(nameof(Shops))]
    public void Less_working_time_is_no_gain_and_more_is_no_loss(int seed)
    {
        var questions = new Questions(seed);

        Assert.All(questions.LessTime(), less => Assert.NotEqual(Verdict.Gain, questions.Shop.Ask(less).Effect!.Verdict));
        Assert.All(questions.MoreTime(), more => Assert.NotEqual(Verdict.Loss, questions.Shop.Ask(more).Effect!.Verdict));
    }

    /// <summary>From the plan's own figures, as a client would compare.</summary>
    private static (int Unplanned, int BrokenPins, double Lateness, double Makespan) TotalsOf(Plan plan) => (
        plan.Unplanned.Count,
        plan.Warnings.Count(warning => warning.Code == WarningCodes.PinConflict),
        Math.Round(plan.Orders.Sum(order => order.Weight * order.LateHours), 3),
        plan.Objective == Objective.Makespan ? plan.MakespanHours : 0);

    private sealed class Questions
    {
        private readonly Random _random;
        private readonly string _away;
        private readonly PlanTask _pinned;

        public Questions(int seed)
        {
            _random = new Random(seed);
            var plant = new PlantOptions { Seed = seed, Orders = 3, Tasks = 72, Juniors = 5, Seniors = 3, Links = seed % 3 == 0 };
            plant = seed % 3 == 1 ? plant with { Orders = 2, Tasks = 48, LateShift = 0.5, Skills = true, DaysOff = 2 } : plant;
            Shop = AskedShop.Late(plant, hasWeights: seed % 2 == 0, iterations: 5);
            (_away, _pinned) = (AnyWorker(), AnyTask());
            Shop.Report(
                new ShopConfigured(Setup with { Calm = (seed % 4) * 4, Objective = seed % 5 == 0 ? Objective.Flow : Objective.Makespan }),
                new WorkerAbsent(_away, InDays(0), InDays(9)),
                new TaskPinned(_pinned.Order, _pinned.Task, Moment.Of(_pinned.Start + Duration.FromDays(7))));

            // The floor is a few minutes short of the next starts, which are frozen by then.
            var next = Shop.Live.Tasks.Where(task => task.Status == TaskState.Planned).Min(task => task.Start);
            var time = Moment.Of(Instant.Max(Shop.Now, next - Duration.FromMinutes(10)));
            Shop.Take([new ShopEvent(new EventKey("mes", "tick"), "hall", time, new ReplanRequested())]);
        }

        public AskedShop Shop { get; }

        private ShopSetup Setup => Shop.Facts.Setup!;

        public List<EventData> Restrictions()
        {
            var (order, task, day) = (AnyOrder(), AnyTask(), _random.Next(20));
            var running = Shop.Live.Tasks.First(row => row.Status == TaskState.Running);
            var rework = new TaskSpec { Id = "rework", WorkHours = 3 };
            return
            [
                new WorkerAbsent(AnyWorker(), InDays(day), InDays(day + 1 + _random.Next(3))),
                new WorkerAbsent(running.Workers[0], InDays(0), InDays(1)),
                new EquipmentDown("crane", InDays(day), InDays(day + 2)),
                new TaskDelayed(task.Order, task.Task, ExtraHours: 0.5),
                new TaskDelayed(running.Order, running.Task, ExtraHours: 2),
                new TaskDelayed(task.Order, task.Task, NotBefore: Moment.Of(task.Start + Duration.FromHours(1))),
                new TaskPinned(task.Order, task.Task, Moment.Of(task.Start)),
                new TaskAdded(task.Order, rework, [task.Task]),
                new OrderHeld(order.Id, InDays(day)),
                new OrderHeld(order.Id),
                new OrderChanged(order.Id) { Due = new(InDays(1)) },
                new OrderChanged(order.Id) { MaxParallel = new(1) },
                new OrderPlaced(new OrderSpec { Id = "rush", Due = InDays(2), Tasks = [rework] }),
                new ShopConfigured(Setup with { Substitution = false }),
                new WorkerLeft(AnyWorker()),
            ];
        }

        public List<EventData> Relaxations()
        {
            var (order, task) = (AnyOrder(), AnyTask());
            return
            [
                new WorkerReturned(_away),
                new TaskUnpinned(_pinned.Order, _pinned.Task),
                new TaskRemoved(task.Order, task.Task),
                new OrderCancelled(order.Id),
                new OrderChanged(order.Id) { Due = new(null) },
                new OrderChanged(order.Id) { Release = new(null) },
                new OrderChanged(order.Id) { MaxParallel = new(3) },
                new WorkerChanged(new Worker("new", Any(Setup.Grades)), WorkerFields.Grade),
                new ShopConfigured(Setup with { Equipment = Setup.Equipment.ToDictionary(kind => kind.Key, kind => kind.Value + 1) }),
            ];
        }

        public List<EventData> WithoutEffect()
        {
            var task = AnyTask();
            return
            [
                new ReplanRequested(),
                new TaskDelayed(task.Order, task.Task, ExtraHours: 0),
                new WorkerAbsent(AnyWorker(), InDays(900), InDays(901)),
                new ShopConfigured(Setup with { Name = "renamed" }),
                new ShopConfigured(Setup with { Equipment = Setup.Equipment.Append(new("lathe", 1)).ToDictionary() }),
                new TaskDelayed(_pinned.Order, _pinned.Task, NotBefore: InDays(1)),
            ];
        }

        public List<EventData> LessTime() => [WithCalendar(calendar => calendar with { Holidays = [Day(7 + _random.Next(5))] })];

        public List<EventData> MoreTime() =>
        [
            WithCalendar(calendar => calendar with
            {
                Shifts = [.. calendar.Shifts, new Shift([IsoDayOfWeek.Saturday], new(8, 0), new(12, 0))],
            }),
            new WorkerOvertime(AnyWorker(), InDays(10), InDays(14)),
        ];

        private ShopConfigured WithCalendar(Func<ShiftCalendar, ShiftCalendar> change) =>
            new(Setup with { Calendar = change(Setup.Calendar!) });

        private LocalDate Day(int days) => Shop.Now.InUtc().Date.PlusDays(days);

        private Moment InDays(int days) => Moment.Of(Shop.Now + Duration.FromDays(days));

        private T Any<T>(IReadOnlyList<T> items) => items[_random.Next(items.Count)];

        private string AnyWorker() => Any(Setup.Workers).Id;

        private OrderFacts AnyOrder() => Any(Shop.Facts.Orders);

        private PlanTask AnyTask() => Any([.. Shop.Live.Tasks.Where(task => task is { Status: TaskState.Planned, Pinned: null })]);
    }
}
