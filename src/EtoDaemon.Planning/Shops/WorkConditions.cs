using System.Collections.ObjectModel;
using EtoDaemon.Planning.Calendars;
using NodaTime;

namespace EtoDaemon.Planning.Shops;

/// <summary>The part of a set-up that decides how fast running work advances, and the time until which it holds.</summary>
/// <param name="Speeds">Of the workers who do not work at normal speed, those who have left included.</param>
internal sealed record WorkConditions(
    Instant Until, string TimeZone, ShiftCalendar? Calendar,
    IReadOnlyDictionary<string, double> Speeds, IReadOnlyDictionary<string, int> Equipment)
{
    /// <summary>Of the workers who do not follow <see cref="Calendar"/>: their own calendars, with the shop's holidays added.</summary>
    public IReadOnlyDictionary<string, ShiftCalendar> WorkerCalendars { get; init; } = ReadOnlyDictionary<string, ShiftCalendar>.Empty;

    /// <summary>The conditions that hold now, and so without an end.</summary>
    public static WorkConditions Of(Facts facts)
    {
        var setup = facts.Setup!;
        var speeds = facts.Leavers
            .Select(leaver => (leaver.Worker, leaver.Speed))
            .Concat(setup.Workers.Select(worker => (Worker: worker.Id, Speed: setup.GradeSpeed.GetValueOrDefault(worker.Grade, 1))))
            .Where(worker => worker.Speed != 1)
            .DistinctBy(worker => worker.Worker);
        return new(Instant.MaxValue, setup.TimeZone, setup.Calendar, speeds.ToDictionary(), setup.Equipment)
        {
            WorkerCalendars = facts.Leavers
                .Select(leaver => (leaver.Worker, leaver.Calendar))
                .Concat(setup.Workers.Select(worker => (Worker: worker.Id, Calendar: setup.OwnCalendarOf(worker))))
                .Where(worker => worker.Calendar is not null)
                .DistinctBy(worker => worker.Worker)
                .ToDictionary(worker => worker.Worker, worker => TeamCalendars.WithShopHolidays(setup, worker.Calendar!)),
        };
    }

    public WorkCalendar WorkCalendar() => Calendars.WorkCalendar.For(TimeZone, Calendar);

    /// <summary>The worker's shifts, without overtime and absences. A team shares one instance, unless it is round the clock.</summary>
    public WorkCalendar WorkCalendarOf(string worker) =>
        Calendars.WorkCalendar.For(TimeZone, WorkerCalendars.GetValueOrDefault(worker) ?? Calendar);
}
