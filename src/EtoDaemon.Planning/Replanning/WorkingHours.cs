using EtoDaemon.Planning.Staffing;
using EtoDaemon.Planning.Work;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Replanning;

/// <summary>The workers' hours as the solver takes them.</summary>
/// <param name="Teams">Null where everyone follows the shop's calendar.</param>
/// <param name="WithOvertime">All the hours of those who have overtime to come.</param>
internal sealed record WorkingHours(Teams? Teams, Dictionary<int, Calendar> WithOvertime, int OvertimeUntil)
{
    public static bool Differ(Staff staff, Resources resources, Instant now) => resources.HasOtherHours
        && staff.Ids.Select(resources.Worker).Any(worker => worker.Calendar != resources.ShopCalendar || HasOvertime(worker, now));

    public static WorkingHours Of(Staff staff, Resources resources, TimeAxis axis, Instant now)
    {
        var workers = Differ(staff, resources, now) ? staff.Ids.Select(resources.Worker).Index().ToList() : [];
        var teams = workers.GroupBy(worker => worker.Item.Calendar, worker => worker.Index)
            .Select(team => new Team(team.Key == resources.ShopCalendar ? axis.Calendar! : axis.CalendarOf(team.Key, []), [.. team]))
            .ToList();
        var withOvertime = workers.FindAll(worker => HasOvertime(worker.Item, now));
        return new WorkingHours(
            teams.Exists(team => team.Calendar != axis.Calendar) ? new Teams(teams) : null,
            withOvertime.ToDictionary(worker => worker.Index, worker => axis.CalendarOf(worker.Item.Calendar, worker.Item.Overtime)),
            withOvertime.Select(worker => axis.Ceiling(worker.Item.Overtime[^1].Until)).DefaultIfEmpty().Max());
    }

    private static bool HasOvertime(Resource worker, Instant now) => worker.Overtime is [.., var last] && last.Until > now;
}
