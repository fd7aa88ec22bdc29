using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Replanning;

/// <summary>Sorts the workers into the solver's teams. Overtime gives a worker other hours, and so another team.</summary>
internal static class WorkingHours
{
    public static bool Differ(Facts facts, Instant now) =>
        facts.Setup!.Workers.Any(worker => worker.Calendar is not null) || facts.Overtimes.Exists(overtime => overtime.Until > now);

    /// <summary>Null where everyone works the shop's hours.</summary>
    public static Teams? TeamsOf(Facts facts, Staff staff, TimeAxis axis, Instant now)
    {
        if (staff.Workers.Length == 0 || !Differ(facts, now))
        {
            return null;
        }

        var conditions = WorkConditions.Of(facts);
        var overtime =
            facts.Overtimes.Where(each => each.Until > now).ToLookup(each => each.Worker, each => new Period(each.From, each.Until));
        Team TeamOf(int[] workers)
        {
            var (first, extra) = (staff.Workers[workers[0]], PeriodLists.Merged(overtime[staff.Workers[workers[0]].Id]));
            var isUsual = first.Calendar is null && extra.Count == 0;
            return new Team(isUsual ? axis.Calendar! : axis.CalendarOf(conditions.WorkCalendarOf(first.Id), extra), workers);
        }

        return new Teams([.. staff.Workers.Index()
            .GroupBy(each => (each.Item.Calendar, string.Join(',', PeriodLists.Merged(overtime[each.Item.Id]))), each => each.Index)
            .Select(team => TeamOf([.. team]))]);
    }
}
