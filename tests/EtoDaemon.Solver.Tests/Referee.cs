namespace EtoDaemon.Solver.Tests;

/// <summary>Checks and scores schedules minute by minute. It shares no code with the solver.</summary>
internal static class Referee
{
    public static Mode ModeOf(Problem problem, Schedule schedule, int task) => problem.Tasks[task].Modes[schedule.Modes[task]];

    public static int[] Ends(Problem problem, Schedule schedule) =>
        [.. schedule.Starts.Select((start, task) => MinuteRules.EndOf(problem, ModeOf(problem, schedule, task), start))];

    /// <summary>Weighted lateness, then the objective.</summary>
    public static (double Lateness, double Objective) Value(Problem problem, int[] ends)
    {
        var orderEnds = new int[problem.Orders.Count];
        for (var task = 0; task < ends.Length; task++)
        {
            orderEnds[problem.Tasks[task].Order] = Math.Max(orderEnds[problem.Tasks[task].Order], ends[task]);
        }

        var pairs = problem.Orders.Zip(orderEnds).ToList();
        return (
            pairs.Sum(pair => pair.First.Weight * Math.Max(0, pair.Second - (pair.First.Due ?? int.MaxValue))),
            problem.Objective == Objective.Flow ? pairs.Sum(pair => pair.First.Weight * pair.Second) : orderEnds.Max());
    }

    public static void AssertFeasible(Problem problem, Schedule schedule)
    {
        var ends = Ends(problem, schedule);
        var tasks = Enumerable.Range(0, ends.Length).ToList();
        foreach (var task in tasks)
        {
            Assert.True(MinuteRules.IsInTime(problem, task, schedule.Starts, ends), $"Task {task} is too early.");
            Assert.True(MinuteRules.CanStart(problem, ModeOf(problem, schedule, task), schedule.Starts[task]), $"{task} starts at night.");
            var places = ModeOf(problem, schedule, task).Demands.Where(demand => problem.Resources[demand.Resource].IsGrade);
            Assert.Equal(
                places.SelectMany(demand => Enumerable.Repeat(demand.Resource, demand.Units)).Order(),
                schedule.Crews()[task].Distinct().Select(worker => GradeOf(problem, worker)).Order());
        }

        for (var minute = 0; minute < ends.DefaultIfEmpty().Max(); minute++)
        {
            var running = tasks.FindAll(task => schedule.Starts[task] <= minute && minute < ends[task]);
            var booked = problem.Bookings.Where(booking => booking.From <= minute && minute < booking.Until).ToList();
            var atWork = running.SelectMany(task => schedule.Crews()[task])
                .Concat(booked.Select(booking => booking.Worker).OfType<int>().Distinct());
            Assert.Distinct(atWork);

            // An outage does not touch a task whose crew is not at work.
            var advancing = running.FindAll(task => MinuteRules.CanStart(problem, ModeOf(problem, schedule, task), minute));
            AssertWithinCapacity(problem, running.Select(task => ModeOf(problem, schedule, task)), [], minute);
            AssertWithinCapacity(problem, advancing.Select(task => ModeOf(problem, schedule, task)), booked, minute);
        }

        foreach (var spends in tasks.SelectMany(task => ModeOf(problem, schedule, task).Spends).GroupBy(spend => spend.Budget))
        {
            Assert.True(spends.Sum(spend => spend.Amount) <= problem.Budgets[spends.Key], $"Budget {spends.Key} is overspent.");
        }

        Assert.Equal(ends, schedule.Ends);
        Assert.Equal(
            MinuteRules.WorkAt(problem, (int)Value(problem with { Objective = Objective.Makespan }, ends).Objective),
                schedule.Totals.Makespan);
        Assert.InRange(schedule.LowerBound, 0, schedule.Totals.Makespan);
    }

    private static void AssertWithinCapacity(Problem problem, IEnumerable<Mode> modes, List<Booking> booked, int minute)
    {
        foreach (var load in modes.SelectMany(mode => mode.Demands).GroupBy(demand => demand.Resource))
        {
            var held = booked.Where(booking => booking.Resource == load.Key && booking.Worker is null).Sum(booking => booking.Units);
            Assert.True(
                held + load.Sum(demand => demand.Units) <= problem.Resources[load.Key].Capacity, $"Resource {load.Key} at {minute}.");
        }
    }

    private static int GradeOf(Problem problem, int worker)
    {
        var grade = 0;
        for (; worker >= problem.Resources[grade].Capacity; grade++)
        {
            worker -= problem.Resources[grade].Capacity;
        }

        return grade;
    }
}
