using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Explaining;

/// <summary>A plan's workers, and how much of their time at work its tasks take, up to its end.</summary>
internal static class Loads
{
    /// <summary>Work counts for the worker's own grade and all their skills, whichever place they fill.</summary>
    public static Plan AddTo(Plan plan, PlanNetwork network, IEnumerable<Absence> reported)
    {
        var open = reported.Where(one => one.Until == OpenEnds.None).ToLookup(one => one.Worker, one => one.From);
        var (setup, workers) = (network.Setup, network.Workers.Values);
        var booked = network.Resources.Where(resource => resource.Kind == WaitKind.Crew).ToDictionary(crew => crew.Name);
        var people = workers.Select(worker => LoadOf(worker, booked.GetValueOrDefault(worker.Id), plan, network)).ToList();
        var ofGrade = people.ToLookup(person => person.Worker.Grade);
        var skills = people.SelectMany(person => person.Worker.Skills.Distinct(), (person, skill) => (person, skill))
            .GroupBy(each => each.skill, each => each.person).OrderBy(skill => skill.Key, StringComparer.Ordinal).ToList();
        var teams = people.GroupBy(person => person.Worker.Calendar).OrderBy(team => team.Key, StringComparer.Ordinal).ToList();
        return plan with
        {
            Calendars = setup.Calendars.Count == 0 ? null : setup.Calendars,
            Workers = [.. workers.Select(worker => RowOf(worker, network.Attendance.Of(worker.Id), open[worker.Id], plan.AsOf))],
            Grades = [.. setup.Grades.Select(grade => Sum(ofGrade[grade]).OfGrade(grade))],
            Skills = skills.Count == 0 ? null : skills.ConvertAll(skill => Sum(skill).OfSkill(skill.Key)),
            Teams = teams.TrueForAll(team => team.Key is null) ? null : teams.ConvertAll(team => Sum(team).OfTeam(team.Key)),
        };
    }

    private static PlanWorker RowOf(Worker worker, WorkerHours hours, IEnumerable<Instant> openFrom, Instant now)
    {
        List<Period> NotOver(List<Period> periods) => periods.FindAll(period => period.Until > now);
        PlanAbsence Marked(Period away) => new(away.From, away.Until, openFrom.Any(from => away.From <= from && from < away.Until));

        return new PlanWorker(worker.Id, worker.Name, worker.Grade, NotOver(hours.Absences).ConvertAll(Marked))
        {
            Skills = worker.Skills.Count == 0 ? null : worker.Skills,
            Calendar = worker.Calendar,
            Overtime = NotOver(hours.Overtime) is [_, ..] overtime ? overtime : null,
        };
    }

    private static Person LoadOf(Worker worker, Resource? booked, Plan plan, PlanNetwork network)
    {
        var hours = network.Attendance.Of(worker.Id);
        var (now, end) = (WorkCalendar.Clock.NextMinute(plan.AsOf), WorkCalendar.Clock.NextMinute(plan.End));
        var (first, last, busy) = (hours.Calendar.WorkAt(now), hours.Calendar.WorkAt(end), 0.0);
        foreach (var hold in booked?.Holds ?? [])
        {
            // Without overtime, a hold is counted on the worker's calendar already.
            busy += hold.Task is null ? 0
                : hours.Overtime.Count == 0 && !hours.Absences.Overlap(hold.From, hold.Until)
                    ? Math.Max(0, Math.Min(hold.End, last) - Math.Max(hold.Start, first))
                : Math.Round(hours.MinutesAtWork(Instant.Max(hold.From, now), Instant.Min(hold.Until, end)));
        }

        return new Person(worker, busy, Math.Round(hours.MinutesAtWork(now, end)));
    }

    private static Load Sum(IEnumerable<Person> people)
    {
        var (busy, available) = (people.Sum(person => person.Busy), people.Sum(person => person.Available));
        var utilisation = busy == 0 ? 0 : Math.Round(busy / Math.Max(busy, available), 4);
        return new Load(people.Count(), Hours.FromMinutes(busy), Hours.FromMinutes(available), utilisation);
    }

    /// <summary>In minutes.</summary>
    private sealed record Person(Worker Worker, double Busy, double Available);

    private sealed record Load(int Workers, double BusyHours, double AvailableHours, double Utilisation)
    {
        public GradeLoad OfGrade(string grade) => new(grade, Workers, BusyHours, AvailableHours, Utilisation);

        public SkillLoad OfSkill(string skill) => new(skill, Workers, BusyHours, AvailableHours, Utilisation);

        public TeamLoad OfTeam(string? team) => new(team, Workers, BusyHours, AvailableHours, Utilisation);
    }
}
