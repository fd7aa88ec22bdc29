using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Checking;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Replanning.Stating;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Tests.Stories;
using EtoDaemon.Planning.WhatIfs;
using EtoDaemon.Planning.Work;
using EtoDaemon.Solver;
using EtoDaemon.Solver.Crews;
using EtoDaemon.Solver.Model;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Tests.Properties;

/// <summary>
/// What every plan owes the next, on random shops with rotas, handover, skills, absences, overtime, links and outages. Each law is put to
/// the plan after every event of a random history, and every plan that is made on the way goes before the checker.
/// </summary>
public sealed class LawTests
{
    private const int Events = 24;

    private static readonly PlanningOptions Options = new() { Search = new SearchOptions { Iterations = 1, Threads = 1 } };

    public static TheoryData<int> Histories => [.. Seeds.UpTo(64)];

    /// <summary>Half of the seeds have a wild floor, and a third plan without a search.</summary>
    [Theory]
    [MemberData(nameof(Histories))]
    public void The_laws_hold_after_every_event(int seed)
    {
        var replay = new Replay(iterations: 1) { Searches = seed % 3 != 0 };
        var plans = 0;
        foreach (var shopEvent in WorkforceHistory.Of(seed, Events, wild: seed % 4 >= 2))
        {
            var before = replay.State;
            replay.Take([shopEvent]);
            if (replay.Ledger.Facts.Setup is not null && before.Plan is not null && !ReferenceEquals(before.Plan, replay.Plan))
            {
                plans++;
                var fault = Record.Exception(() => AssertLaws(before, replay.State));
                Assert.True(fault is null, $"After {shopEvent.Key.Id}, as of {replay.State.Now}: {fault}");
            }
        }

        Assert.NotEqual(0, plans);
    }

    private static void AssertLaws(PlanningState before, PlanningState now)
    {
        Repairing_a_valid_plan_with_no_news_gives_that_very_plan(now);
        Time_passing_with_nothing_overdue_makes_no_task_later(now);
        A_fact_that_touches_no_task_makes_no_task_later(now);
        A_repair_is_never_worse_than_only_shifting_and_a_search_never_worse_than_none(before, now);
        The_rules_the_solver_and_the_checker_agree_on_every_tasks_spans(before, now);
    }

    private static void Repairing_a_valid_plan_with_no_news_gives_that_very_plan(PlanningState now) =>
        AssertSame(now.Plan!, Checked(now, new Replan(now, Options).Repaired(hasNews: false)));

    private static void Time_passing_with_nothing_overdue_makes_no_task_later(PlanningState now)
    {
        // An absence without an end lasts the longer the more time passes, so that is news.
        var dues = OpenRows(now.Plan!).Select(row => row.Status == TaskState.Running ? row.End - Duration.FromMinutes(1) : row.Start);
        var quiet = OpenEnds.AreIn(now.Facts!) ? Duration.Zero : Instant.Max(now.Now!.Value, dues.DefaultIfEmpty().Min()) - now.Now!.Value;
        foreach (var later in new[] { 0.37, 1 }.Select(share => now with { Now = now.Now + (quiet * share) }))
        {
            AssertNoneLater(now.Plan!, Checked(later, new Replan(later, Options).Repaired()));
        }
    }

    private static void A_fact_that_touches_no_task_makes_no_task_later(PlanningState now)
    {
        foreach (var told in HarmlessNews(now.Facts!, now.Plan!).Select(facts => now with { Facts = facts }))
        {
            AssertNoneLater(now.Plan!, Checked(told, new Replan(told, Options).Repaired()));
        }
    }

    private static void A_repair_is_never_worse_than_only_shifting_and_a_search_never_worse_than_none(
        PlanningState before, PlanningState now)
    {
        var replan = new Replan(before with { Facts = now.Facts, Now = now.Now }, Options);
        var repaired = Checked(now, replan.Repaired());
        AssertNoWorse(now, Checked(now, replan.Shifted()), repaired);
        AssertNoWorse(now, repaired, Checked(now, replan.Improved(repaired, Options.Search, CancellationToken.None) ?? repaired));
        AssertNoWorse(
            now,
            Checked(now, replan.FromNothing(new SearchOptions(), CancellationToken.None)),
            Checked(now, replan.FromNothing(Options.Search, CancellationToken.None)));
    }

    private static void The_rules_the_solver_and_the_checker_agree_on_every_tasks_spans(PlanningState before, PlanningState now)
    {
        var situation = Situation.Of(now.Facts!, now.Now!.Value, before.Plan);
        var (setting, started, open) = situation;
        var problem = ProblemBuilder.Build(situation, Options);
        var schedule = new Scheduler(problem).Repair(ProblemBuilder.FormerPlanOf(situation, setting.Last.Rows.GetValueOrDefault, 1, []));
        var rows = LastPlan.RowsOf(new PlanComposer(situation, problem, schedule).Compose("hall"));
        var compiled = new CompiledProblem(problem);
        var checker = new SpanRules(setting.Facts, CheckedHours.Of(setting.Facts));
        var from = WorkCalendar.Clock.NextMinute(now.Now.Value);
        var tasks = started.Running.Select(task => (task.Order, task.Facts)).Concat(open.Tasks.Select(task => (task.Order, task.Facts)));
        foreach (var (index, (order, task)) in tasks.Index())
        {
            var row = rows[new TaskKey(order.Id, task.Id)];
            var demand = TaskDemand.Of(order, task.Spec, row.Mode, row.AllCrews());
            var byRules = setting.Work.Now.Spans(demand, Instant.Max(from, row.Start), row.End);
            Assert.Equal(byRules, checker.SpansOf(new CheckedTask(row, order, task), from));

            var mode = problem.Tasks[index].Modes[schedule.Modes[index]];
            var job = compiled.IsRunning(index) ? compiled.Running.JobOf(index) : new(mode.Duration, mode.IsElapsed);
            var bySolver = new Attendance(compiled.Workforce).SpansOf(job, schedule.Placements[index]).SelectMany(span =>
                (setting.Axis.Calendar is null ? setting.Clock.Calendar : WorkCalendar.Clock)
                    .WorkingPeriods(setting.Axis.StartAt(span.From), setting.Axis.EndAt(span.Until)));
            Assert.Equal(byRules, PeriodLists.Merged(bySolver));
        }
    }

    /// <summary>
    /// A new name, an absence and an outage after the plan's end, and each of those in the first break that the whole shop has.
    /// </summary>
    private static IEnumerable<Facts> HarmlessNews(Facts facts, Plan plan)
    {
        var setup = facts.Setup!;
        yield return facts with { Setup = setup with { Workers = [.. setup.Workers.Select(worker => worker with { Name = "Renamed" })] } };

        var resources = Resources.Of(facts);
        // A running crew without hours together is taken to work in the shop's.
        bool IsGuess(PlanTask row) => plan.Warnings.Any(warning => warning.Code == WarningCodes.CrewMismatch && warning.Task == row.Task);
        var inUse = PeriodLists.Merged(OpenRows(plan).SelectMany(row => row.Elapsed || IsGuess(row)
            ? [new Period(row.Start, row.End)]
            : row.AllCrews().SelectMany(crew => resources.Shifts(crew.Workers, crew.Start, crew.End))));
        var breaks = new List<Period> { new(WorkCalendar.Clock.NextMinute(plan.AsOf), plan.End + Duration.FromDays(2)) }.Without(inUse);
        foreach (var (from, until) in breaks.Take(1).Concat(breaks.TakeLast(1)))
        {
            yield return facts with
            {
                Outages = facts.Outages.Insert(0, new Outage("crane", from, until, null)),
                Absences = facts.Absences.InsertRange(0, setup.Workers.Select(worker => new Absence(worker.Id, from, until))),
            };
        }
    }

    private static IEnumerable<PlanTask> OpenRows(Plan plan) => plan.Tasks.Where(row => row.Status != TaskState.Done);

    private static Plan Checked(PlanningState state, Plan plan)
    {
        var explained = Planner.Publishable(plan, null, state.Facts!, null, PlanStage.Repaired);
        AssertNone(PlanChecker.Check(state.Facts!, explained));
        return plan;
    }

    private static void AssertSame(Plan plan, Plan again) =>
        AssertNone(OpenRows(again).Select(Places.Of).Except(OpenRows(plan).Select(Places.Of))
            .Concat(OpenRows(plan).Select(Places.Of).Except(OpenRows(again).Select(Places.Of))));

    private static void AssertNone(IEnumerable<string> faults) =>
        Assert.True(faults.ToList() is var all && all.Count == 0, string.Join('\n', all));

    private static void AssertNoneLater(Plan plan, Plan next)
    {
        var rows = LastPlan.RowsOf(next);
        var later =
            OpenRows(plan).Where(row => !(rows.GetValueOrDefault(row.Key()) is { } now && now.Start <= row.Start && now.End <= row.End));
        AssertNone(later.Select(row => $"{Places.Of(row)} became {Places.Of(rows[row.Key()])}"));
    }

    /// <summary>By the planner's aims in their order: budgets, pins that still have their rank, lateness and the objective.</summary>
    private static void AssertNoWorse(PlanningState state, Plan worse, Plan better)
    {
        var standings = new Standings(state.Facts!, [], state.Now!.Value, state.Facts!.Setup!.Objective);
        (double, double) AimsOf(Plan plan) => standings.Of(plan) is var standing && plan.Objective == Objective.Flow
            ? (standing.WeightedLateHours, standing.FlowHours)
            : (standing.WeightedLateHours, standing.MakespanHours);
        static string RulesOf(Plan plan) => string.Join('\n', plan.Warnings
            .Where(warning => warning.Code is WarningCodes.OverBudget or WarningCodes.PinConflict).Select(warning => warning.Message));
        static double LateOnClock(Plan plan) =>
            plan.Orders.Where(order => order.IsLate()).Sum(order => order.Weight * (order.End - order.Due)!.Value.TotalHours);

        var isOutranked = RulesOf(worse) != RulesOf(better)
            || (AimsOf(worse).Item1 == AimsOf(better).Item1 && LateOnClock(better) < LateOnClock(worse));
        Assert.True(isOutranked || AimsOf(better).CompareTo(AimsOf(worse)) <= 0, $"{AimsOf(worse)} became {AimsOf(better)}.");
    }
}
