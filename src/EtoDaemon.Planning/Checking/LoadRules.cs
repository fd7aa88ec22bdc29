using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Checking;

/// <summary>The loads that a plan states must follow from its crews, and from the absences and overtime that it shows.</summary>
internal static class LoadRules
{
    public static IEnumerable<string> Check(Facts facts, Plan plan)
    {
        // A plan is not made anew for news of an absence that is over and moved nothing, so the facts may know more than its loads.
        var attendance = new CheckedHours(
            WorkConditions.Of(facts),
            plan.Workers.SelectMany(row => row.Absences, (row, away) => new Absence(row.Worker, away.From, away.Until)),
            plan.Workers.SelectMany(row => row.Overtime ?? [], (row, extra) => new Overtime(row.Worker, extra.From, extra.Until)));
        var crewsOf = plan.Tasks
            .Where(row => row.Status != TaskState.Done)
            .SelectMany(row => row.AllCrews())
            .SelectMany(crew => crew.Workers.Distinct(), (crew, worker) => (crew, worker))
            .ToLookup(each => each.worker, each => each.crew);
        var people = facts.Setup!.Workers.DistinctBy(worker => worker.Id).Select(worker =>
        {
            var hours = attendance.Of(worker.Id);
            var crews = crewsOf[worker.Id];
            var busy = crews.Sum(crew => hours.MinutesAtWork(Instant.Max(crew.Start, plan.AsOf), Instant.Min(crew.End, plan.End)));

            // Each time with seconds is rounded to a minute.
            var rounding = 2 * (1 + hours.Absences.Count + hours.Overtime.Count + crews.Count(crew => crew.Start <= plan.AsOf));
            return new Person(worker, busy, hours.MinutesAtWork(plan.AsOf, plan.End), rounding);
        }).ToList();

        IEnumerable<string> Faults(string what, Func<Worker, bool> belongs, int workers, double busyHours, double availableHours)
        {
            var members = people.FindAll(person => belongs(person.Worker));
            var busy = members.Sum(one => one.Busy);
            var available = members.Sum(one => one.Available);
            var rounding = members.Sum(one => one.Rounding);
            if (workers != members.Count || !(Math.Abs((busyHours * 60) - busy) <= rounding)
                || !(Math.Abs((availableHours * 60) - available) <= rounding))
            {
                yield return $"The load of {what} is said to be {Told(workers, busyHours, availableHours)}, "
                    + $"but it is {Told(members.Count, Hours.FromMinutes(busy), Hours.FromMinutes(available))}.";
            }
        }

        return
        [
            .. plan.Grades.SelectMany(load =>
                Faults($"grade {load.Grade}", worker => worker.Grade == load.Grade, load.Workers, load.BusyHours, load.AvailableHours)),
            .. (plan.Skills ?? []).SelectMany(load => Faults(
                $"skill {load.Skill}", worker => worker.Skills.Contains(load.Skill), load.Workers, load.BusyHours, load.AvailableHours)),
            .. (plan.Teams ?? []).SelectMany(load => Faults(
                load.Team is null ? "the team on the shop's calendar" : $"team {load.Team}",
                worker => worker.Calendar == load.Team, load.Workers, load.BusyHours, load.AvailableHours)),
        ];
    }

    private static string Told(int workers, double busy, double available) =>
        $"{Words.Number(busy)} of {Words.Number(available)} h for {Words.Count(workers, "worker")}";

    private sealed record Person(Worker Worker, double Busy, double Available, int Rounding);
}
