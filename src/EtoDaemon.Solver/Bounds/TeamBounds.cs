using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Workers;

namespace EtoDaemon.Solver.Bounds;

/// <summary>
/// Lower bounds where workers have hours of their own. The search tries only some ways of mixing teams and handing over, so these go
/// back to the stated modes, and give each task more hours than any crew could.
/// </summary>
internal static class TeamBounds
{
    // With more, trying each for each task would cost more than the bound gains.
    private const int MostCalendars = 8;

    /// <summary>
    /// The critical path method. A crew works no more than any one of its teams, and crews in turn no more than all teams.
    /// </summary>
    public static Solution EarliestTimes(CompiledProblem problem)
    {
        var workforce = problem.Workforce;
        var timing = new Timing(problem);
        var earliest = new Solution(problem.TaskCount);
        var workers = workforce.Everyone.Members();
        Calendar[] each = [.. workers.Select(workforce.HoursOf).OfType<Calendar>().Distinct()];
        Calendar[] anyone = [Calendar.Union(each)];
        each = each.Length <= MostCalendars && Array.TrueForAll(workers, workforce.HasEndlessHours) ? each : anyone;
        foreach (var task in problem.Network.Topological)
        {
            var (start, earliestEnd) = timing.Limits(earliest, task);
            var end = int.MaxValue;
            var leastWithCrew = (int?)null;
            for (var mode = problem.FirstMode[task]; mode < problem.FirstMode[task + 1]; mode++)
            {
                if (problem.Minutes[mode] == 0 || problem.Lineups[mode].Heads == 0)
                {
                    end = Math.Min(end, timing.EndOf(mode, start));
                }
            }

            foreach (var mode in problem.Stated.Tasks[task].Modes.Where(mode => !problem.IsRunning(task) && TakesCrew(problem, mode)))
            {
                leastWithCrew = Math.Min(mode.Duration, leastWithCrew ?? int.MaxValue);
            }

            foreach (var calendar in leastWithCrew is null ? [] : problem.Tasks[task].Handover ? anyone : each)
            {
                end = Math.Min(end, timing.After(calendar, start, leastWithCrew!.Value));
            }

            earliest.Starts[task] = start;
            earliest.Ends[task] = Math.Max(end, earliestEnd);
        }

        return earliest;
    }

    /// <summary>
    /// The time by which each grade with those above it, each skill, and everyone have had the hours that the tasks need.
    /// </summary>
    public static int OfLabour(CompiledProblem problem)
    {
        var workforce = problem.Workforce;
        var resources = problem.Stated.Resources;
        int[] people = [.. Enumerable.Range(0, resources.Count).Where(index => resources[index].IsPeople)];
        ulong[][] sets = [.. people.Select(index => workforce.WorkersOf(index)!)
            .Concat(people.Where(index => resources[index].IsGrade).Select(workforce.FromGrade))
            .Distinct(WorkerSet.ByMembers)];
        var labour = new double[sets.Length];
        var headsOfDemands = new Dictionary<Demand[], int[]>();
        foreach (var task in problem.Stated.Tasks.Where(task => task is { ModesAreSampled: false, Underway: null }))
        {
            var least = Array.ConvertAll(sets, _ => double.MaxValue);
            foreach (var mode in task.Modes)
            {
                if (!headsOfDemands.TryGetValue(mode.Demands, out var heads))
                {
                    heads = headsOfDemands[mode.Demands] = Array.ConvertAll(sets, set =>
                        mode.Demands.Sum(demand => workforce.WorkersOf(demand.Resource)?.IsWithin(set) == true ? demand.Units : 0));
                }

                for (var index = 0; index < sets.Length; index++)
                {
                    least[index] = Math.Min(least[index], (double)heads[index] * mode.Duration);
                }
            }

            labour = [.. labour.Zip(least, (sum, own) => sum + own)];
        }

        return sets.Select((set, index) => TimeFor(labour[index], set, workforce)).DefaultIfEmpty().Max();
    }

    private static bool TakesCrew(CompiledProblem problem, Mode mode) =>
        mode.Duration > 0 && Array.Exists(mode.Demands, demand => problem.Workforce.WorkersOf(demand.Resource) is not null);

    /// <summary>Absences are taken off. Running tasks are not, as their crews may overlap or stand still.</summary>
    private static int TimeFor(double labour, ulong[] workers, Workforce workforce)
    {
        var members = workers.Members();
        double HoursBy(int time) => members.Sum(worker =>
            (double)workforce.HoursOf(worker)!.WorkAt(time) - workforce.Absences.MinutesTaken(worker, 0, time, workforce.HoursOf(worker)));

        var low = 0;
        var high = 1;
        while (high < Problem.MaxMinutes && HoursBy(high) < labour)
        {
            low = high;
            high = 2 * high;
        }

        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = HoursBy(middle) < labour ? (middle, high) : (low, middle);
        }

        return labour > 0 ? high : 0;
    }
}
