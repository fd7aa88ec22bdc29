using System.Runtime.CompilerServices;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>A 64-bit hash of values that is the same in every process. The order of a dictionary's entries does not count.</summary>
/// <remarks>Snapshots store fingerprints. Hash a new field only where it is set, and they stay valid.</remarks>
internal readonly record struct Fingerprint(ulong Value)
{
    // A team shares its calendar, which may have thousands of dates.
    private static readonly ConditionalWeakTable<ShiftCalendar, StrongBox<ulong>> Calendars = [];

    public static ulong Of(ShopSetup setup) => new Fingerprint(1)
        .Add(setup.Name).Add(setup.TimeZone).Add(setup.Grades).Add(setup.Substitution ? 1 : 0).Add((long)setup.Objective).Add(setup.Calm)
        .Add(setup.GradeSpeed, (print, speed) => print.Add(speed)).Add(setup.Equipment)
        .Add(setup.Workers, (print, worker) => print.Add(worker))
        .Add(setup.Calendar).Add(setup.Calendars).AddIfSet(setup.Handover ? true : null)
        .Value + (setup.LearntDurations ? new Fingerprint(21).Add(1).Value : 0);

    public static ulong Of(WorkConditions conditions) => new Fingerprint(8)
        .Add(conditions.Until).Add(conditions.TimeZone).Add(conditions.Calendar)
        .Add(conditions.Speeds, (print, speed) => print.Add(speed)).Add(conditions.Equipment).Add(conditions.WorkerCalendars)
        .Value;

    public static ulong Of(OrderSpec order) => new Fingerprint(2)
        .Add(order.Id).Add(order.Name).Add(order.Release).Add(order.Due).Add(order.Weight).Add(order.MaxParallel)
        .Add(order.Equipment).Add(order.Budgets).Add(order.Tasks, (print, task) => print.Add((long)Of(task)))
        .Value;

    public static ulong Of(TaskSpec task) =>
        new Fingerprint(3)
            .Add(task.Id)
            .Add(task.Name)
            .Add(task.After)
            .Add(task.Links)
            .Add(task.WorkHours)
            .Add(task.MinCrew)
            .Add(task.MaxCrew)
            .Add(task.Needs)
            .Add(task.Equipment)
            .Add(task.Modes, (print, mode) =>
                (mode.Elapsed ? print.Add(-2) : print).Add(mode.Hours).Add(mode.Crew).Add(mode.Equipment).Add(mode.Spend))
            .AddIfSet(task.Handover)
            .Value;

    /// <summary>What can change of an order, apart from its tasks. What 0.1.0 did not have adds nothing until it is used.</summary>
    public static ulong OfTerms(OrderFacts order) =>
        new Fingerprint(4).Add(order.Id).Add(order.Release).Add(order.Due).Add(order.Weight).Add(order.MaxParallel).Value
        + (order.Hold is { } hold ? new Fingerprint(9).Add(order.Id).Add(hold.Until).Add(hold.Reason).Value : 0)
        + (order.Removed.IsEmpty ? 0 : new Fingerprint(10).Add(order.Id).Add(order.Removed).Value);

    /// <summary>Predecessors count among the reports, because rework adds to them.</summary>
    public static ulong OfTask(string order, TaskFacts task) =>
        new Fingerprint(Of(task.Spec with { After = [], Links = [] })).Add(order).Value + OfReports(order, task);

    /// <summary>What was reported of a task, apart from its start and its completion.</summary>
    public static ulong OfReports(string order, TaskFacts task) => new Fingerprint(5)
        .Add(order).Add(task.Id).Add(task.Spec.After).Add(task.Spec.Links)
        .Add(task.ExtraMinutes).Add(task.Remaining?.At).Add(task.Remaining?.Minutes)
        .Add(task.ShareLeft).Add(task.Paused).Add(task.NotBefore).Add(task.DelayReason)
        .Add(task.Pin?.Start).Add(task.Pin?.Mode).Add(task.Pin?.Workers)
        .Value
        + (task.Progressed is null ? 0 : new Fingerprint(11).Add(order).Add(task.Id).Add(task.Progressed).Value)
        + (task.ImportedShareLeft is null ? 0 : new Fingerprint(17).Add(order).Add(task.Id).Add(task.ImportedShareLeft).Value);

    public static ulong Of(Absence absence) => new Fingerprint(6).Add(absence.Worker).Add(absence.From).Add(absence.Until).Value;

    public static ulong Of(Overtime overtime) => new Fingerprint(18).Add(overtime.Worker).Add(overtime.From).Add(overtime.Until).Value;

    public static ulong Of(Leaver leaver) => new Fingerprint(19).Add(leaver.Worker).Add(leaver.Speed).Add(leaver.Calendar).Value;

    public static ulong Of(ShiftCalendar calendar) => Calendars.GetValue(calendar, one => new(new Fingerprint(20).Add(one).Value)).Value;

    public static ulong Of(Outage outage) =>
        new Fingerprint(7).Add(outage.Equipment).Add(outage.From).Add(outage.Until).Add(outage.Units).Value;

    /// <summary>Mixes as SplitMix64 does.</summary>
    public Fingerprint Add(long value)
    {
        var mixed = (Value ^ (ulong)value) + 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return new Fingerprint(mixed ^ (mixed >> 31));
    }

    public Fingerprint Add(string? text)
    {
        var print = Add(0).Add(text?.Length ?? -1);
        foreach (var letter in text.AsSpan())
        {
            print = print.Add(letter);
        }

        return print;
    }

    private Fingerprint Add(double? value) => value is { } number ? Add(1).Add(BitConverter.DoubleToInt64Bits(number + 0.0)) : Add(0);

    private Fingerprint Add(Instant? instant) => Add(instant?.ToUnixTimeTicks() ?? long.MinValue);

    private Fingerprint Add(Moment? moment) => Add(moment?.Offset is null ? 0 : 1).Add(moment?.In(DateTimeZone.Utc));

    private Fingerprint Add(LocalDate day) => Add(day.Year).Add(day.DayOfYear);

    private Fingerprint AddIfSet(bool? flag) => flag is null ? this : Add(flag.Value ? -3 : -4);

    private Fingerprint Add(Worker worker)
    {
        var print = Add(worker.Id).Add(worker.Grade).Add(worker.Name);
        return worker is { Calendar: null, Skills.Count: 0 } ? print : print.Add(-5).Add(worker.Calendar).Add(worker.Skills);
    }

    private Fingerprint Add(ShiftCalendar? calendar)
    {
        var weekly = Add(calendar?.Holidays, (print, day) => print.Add(day)).Add(calendar?.Shifts, (print, shift) => print.Add(shift));
        return calendar?.Cycle is { } cycle ? weekly.Add(cycle.Start).Add(cycle.Days) : weekly;
    }

    private Fingerprint Add(Shift shift)
    {
        var weekly = Add(shift.From.TickOfDay).Add(shift.To.TickOfDay).Add(shift.Days, (print, day) => print.Add((long)day));
        return shift is { CycleDays.Count: 0, Dates.Count: 0 }
            ? weekly
            : weekly.Add(-6).Add(shift.CycleDays, (print, day) => print.Add(day)).Add(shift.Dates, (print, day) => print.Add(day));
    }

    private Fingerprint Add(IReadOnlyDictionary<string, ShiftCalendar> calendars) =>
        calendars.Count == 0 ? this : Add(calendars, (print, calendar) => print.Add((long)Of(calendar)));

    /// <summary>No links add nothing, so that the revisions in plans stored by 0.1.0 stay true.</summary>
    private Fingerprint Add(IReadOnlyList<Link> links) => links.Count == 0 ? this : Add(links, (print, link) =>
        print.Add(link.Task).Add(link.Order).Add((long)link.Type).Add(link.LagHours).Add(link.Elapsed ? 1 : 0));

    private Fingerprint Add(IReadOnlyList<string>? texts) => Add(texts, (print, text) => print.Add(text));

    private Fingerprint Add(IReadOnlyDictionary<string, int> counts) => Add(counts, (print, count) => print.Add(count));

    private Fingerprint Add(IReadOnlyDictionary<string, decimal> amounts) => Add(amounts, (print, amount) => print.Add((double)amount));

    private Fingerprint Add<T>(IReadOnlyList<T>? items, Func<Fingerprint, T, Fingerprint> add) =>
        items is null ? Add(-1) : items.Aggregate(Add(items.Count), add);

    private Fingerprint Add<T>(IReadOnlyDictionary<string, T> entries, Func<Fingerprint, T, Fingerprint> add)
    {
        var sum = 0UL;
        foreach (var (name, value) in entries)
        {
            sum += add(new Fingerprint(0).Add(name), value).Value;
        }

        return Add((long)sum);
    }
}
