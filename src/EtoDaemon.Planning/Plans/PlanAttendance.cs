using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Plans;

internal static class PlanAttendance
{
    /// <summary>With the absences and the overtime that a plan shows.</summary>
    public static Attendance Of(WorkConditions conditions, IReadOnlyList<PlanWorker> workers) => new(
        conditions,
        workers.SelectMany(row => row.Absences.Select(away => new Absence(row.Worker, away.From, away.Until))),
        workers.SelectMany(row => (row.Overtime ?? []).Select(extra => new Overtime(row.Worker, extra.From, extra.Until))));
}
