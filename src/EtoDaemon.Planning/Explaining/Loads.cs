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
    public static Plan AddTo(Plan plan, PlanNetwork network, Facts facts)
    {
        var absences = facts.Absences.ToLookup(one => one.Worker);
        var overtime = facts.Overtimes.ToLookup(one => one.Worker, one => new Period(one.From, one.Until));
        var setup = network.Setup;
        var workers = network.Workers.Values;
        var booked = network.Occupancies.Where(resource => resource.Kind == WaitKind.Crew).ToDictionary(crew => crew.Name);
        var people = workers.Select(worker => LoadOf(worker, booked.GetValueOrDefault(worker.Id), plan, network)).ToList();
        var ofGrade = people.ToLookup(person => person.Worker.Grade);
        var skills = people.SelectMany(person => person.Worker.Skills.Distinct(), (person, skill) => (person, skill))
            .GroupBy(each => each.skill, each => each.person).OrderBy(skill => skill.Key, StringComparer.Ordinal).ToList();
        var teams = people.GroupBy(person => person.Worker.Calendar).OrderBy(team => team.Key, StringComparer.Ordinal).ToList();
        return plan with
        {
            Calendars = setup.Calendars.Count == 0 ? null : setup.Calendars,
            Workers = [.. workers.Select(worker => RowOf(worker, absences[worker.Id], overtime[worker.Id], plan.AsOf))],
            Grades = [.. setup.Grades.Select(grade => Sum(ofGrade[grade]).OfGrade(grade))],
            Skills = skills.Count == 0 ? null : skills.ConvertAll(skill => Sum(skill).OfSkill(skill.Key)),
            Teams = teams.TrueForAll(team => team.Key is null) ? null : teams.ConvertAll(team => Sum(team).OfTeam(team.Key)),
        };
    }

    private static PlanWorker RowOf(Worker worker, IEnumerable<Absence> absences, IEnumerable<Period> extra, Instant now)
    {
        List<Period> NotOver(IEnumerable<Period> periods) => PeriodLists.Merged(periods).FindAll(period => period.Until > now);
        PlanAbsence Marked(Period away) =>
            new(away.From, away.Until, absences.Any(one => one.Until == OpenEnds.None && away.From <= one.From && one.From < away.Until));

        var assumed =
            absences.Select(one => new Period(one.From, one.Until == OpenEnds.None ? OpenEnds.AssumedEnd(one.From, now) : one.Until));
        return new PlanWorker(worker.Id, worker.Name, worker.Grade, NotOver(assumed).ConvertAll(Marked))
        {
            Skills = worker.Skills.Count == 0 ? null : worker.Skills,
            Calendar = worker.Calendar,
            Overtime = NotOver(extra) is [_, ..] overtime ? overtime : null,
        };
    }

    private static Person LoadOf(Worker worker, Occupancy? booked, Plan plan, PlanNetwork network)
    {
        var hours = network.Work.Worker(worker.Id);
        var now = WorkCalendar.Clock.NextMinute(plan.AsOf);
        var end = WorkCalendar.Clock.NextMinute(plan.End);
        var first = hours.Calendar.WorkAt(now);
        var last = hours.Calendar.WorkAt(end);
        var busy = 0.0;
        foreach (var hold in booked?.Holds ?? [])
        {
            // Without overtime, a hold is counted on the worker's calendar already.
            busy += hold.Task is null ? 0
                : hours.Overtime.Count == 0 && !hours.Lacking().Overlap(hold.From, hold.Until)
                    ? Math.Max(0, Math.Min(hold.End, last) - Math.Max(hold.Start, first))
                : Math.Round(hours.MinutesAtWork(Instant.Max(hold.From, now), Instant.Min(hold.Until, end)));
        }

        return new Person(worker, busy, Math.Round(hours.MinutesAtWork(now, end)));
    }

    private static Load Sum(IEnumerable<Person> people)
    {
        var busy = people.Sum(person => person.Busy);
        var available = people.Sum(person => person.Available);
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
