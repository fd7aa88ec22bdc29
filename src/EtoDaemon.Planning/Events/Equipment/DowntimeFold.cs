using System.Collections.Immutable;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>What absences and outages do to the facts.</summary>
internal static class DowntimeFold
{
    // Sorted by their end, so that those long over lie at the front.
    private static readonly Comparer<Absence> AbsenceOrder = Comparer<Absence>.Create((one, other) =>
        (one.Until, one.From).CompareTo((other.Until, other.From)) is not 0 and var order
            ? order
            : string.CompareOrdinal(one.Worker, other.Worker));

    private static readonly Comparer<Outage> OutageOrder = Comparer<Outage>.Create((one, other) =>
        (one.Until, one.From, one.Units).CompareTo((other.Until, other.From, other.Units)) is not 0 and var order
            ? order
            : string.CompareOrdinal(one.Equipment, other.Equipment));

    public static FoldStep Absent(ShopState state, WorkerAbsent absent, Instant at)
    {
        var facts = state.Facts;
        var absence = new Absence(absent.Worker, absent.From.In(state.Zone), absent.Until?.In(state.Zone) ?? OpenEnds.None)
        {
            FirstDay = absent.FromIsDate ? absent.From.Local.Date : null,
            DayOfReturn = absent.UntilIsDate ? absent.Until?.Local.Date : null,
        };
        if (absence.Until < absence.From)
        {
            return Backwards(state, absence.From, absence.Until);
        }

        if (!state.Workers.Contains(absence.Worker))
        {
            return AwaitsWorker(state, absence.Worker);
        }

        absence = absent.FromIsDate || absent.UntilIsDate ? OnShifts(absence, new ConditionsHistory(facts)) : absence;
        var retention = new Retention(facts, at);
        if (absence.Until == absence.From || retention.Forgets(absence.Until) || facts.Absences.BinarySearch(absence, AbsenceOrder) >= 0)
        {
            return new(state);
        }

        var absences = Insert(facts.Absences, absence, AbsenceOrder, old => retention.Forgets(old.Until));
        return new(state with { Facts = facts with { Absences = absences, Revision = facts.Revision + Fingerprint.Of(absence) } });
    }

    public static FoldStep Down(ShopState state, EquipmentDown down, Instant at)
    {
        var facts = state.Facts;
        var outage = new Outage(down.Equipment, down.From.In(state.Zone), down.Until?.In(state.Zone) ?? OpenEnds.None, down.Units);
        if (outage.Until < outage.From)
        {
            return Backwards(state, outage.From, outage.Until);
        }

        if (!facts.Setup!.Equipment.ContainsKey(outage.Equipment))
        {
            return AwaitsEquipment(state, outage.Equipment);
        }

        // Two reports of one unit each are two units; two reports of all units are one outage.
        var repeated = outage.Units is null && facts.Outages.BinarySearch(outage, OutageOrder) >= 0;
        var retention = new Retention(facts, at);
        if (repeated || outage.Units <= 0 || outage.Until == outage.From || retention.Forgets(outage.Until))
        {
            return new(state);
        }

        var outages = Insert(facts.Outages, outage, OutageOrder, old => retention.Forgets(old.Until));
        return new(state with { Facts = facts with { Outages = outages, Revision = facts.Revision + Fingerprint.Of(outage) } });
    }

    public static FoldStep Return(ShopState state, string worker, Instant at)
    {
        var facts = state.Facts;
        var begun = facts.Absences.FindAll(absence => absence.Worker == worker && absence.From <= at && at < absence.Until);
        if (begun.IsEmpty)
        {
            return state.Workers.Contains(worker)
                ? new(state, Reason: $"No effect: {worker} was not absent at that time.")
                : AwaitsWorker(state, worker);
        }

        var ended = begun.Where(absence => absence.From < at).Select(absence => absence with { Until = at, DayOfReturn = null });
        var (absences, change) = Exchange(facts.Absences, begun, ended, AbsenceOrder, Fingerprint.Of);
        return new(state with { Facts = facts with { Absences = absences, Revision = facts.Revision + change } });
    }

    public static FoldStep Restore(ShopState state, string equipment, Instant at)
    {
        var facts = state.Facts;
        var begun = facts.Outages.FindAll(outage => outage.Equipment == equipment && outage.From <= at && at < outage.Until);
        if (begun.IsEmpty)
        {
            return facts.Setup!.Equipment.ContainsKey(equipment)
                ? new(state, Reason: $"No effect: {equipment} was not down at that time.")
                : AwaitsEquipment(state, equipment);
        }

        var ended = begun.Where(outage => outage.From < at).Select(outage => outage with { Until = at });
        var (outages, change) = Exchange(facts.Outages, begun, ended, OutageOrder, Fingerprint.Of);
        return new(state with { Facts = facts with { Outages = outages, Revision = facts.Revision + change } });
    }

    /// <summary>An absence that was given in days follows the shifts of a new calendar.</summary>
    public static ImmutableList<Absence> AbsencesOnShifts(Facts facts, Instant changed)
    {
        // The past keeps its calendar. The margin takes in a night shift and another time zone.
        var (history, settled) = (new ConditionsHistory(facts), changed - Duration.FromDays(3));
        var open = Enumerable.Reverse(facts.Absences).TakeWhile(absence => absence.Until >= settled).ToList();
        var moved = open.Select(absence => (Old: absence, New: OnShifts(absence, history))).Where(pair => pair.Old != pair.New).ToList();
        return Exchange(facts.Absences, moved.Select(pair => pair.Old), moved.Select(pair => pair.New), AbsenceOrder, _ => 0).Sorted;
    }

    private static Absence OnShifts(Absence absence, ConditionsHistory history)
    {
        var until = absence.DayOfReturn is { } back ? history.StartOfWorkingDay(absence.Worker, back) : absence.Until;
        var from = absence.FirstDay is { } first ? history.StartOfWorkingDay(absence.Worker, first) : absence.From;
        return absence with { From = Instant.Min(from, until), Until = until };
    }

    public static FoldStep AwaitsWorker(ShopState state, string worker) =>
        new(state, EventStatus.Waiting, $"data.worker: \"{worker}\" is not among the shop's workers yet.");

    private static FoldStep AwaitsEquipment(ShopState state, string equipment) =>
        new(state, EventStatus.Waiting, $"data.equipment: \"{equipment}\" is not among the shop's equipment yet.");

    private static (ImmutableList<T> Sorted, ulong Change) Exchange<T>(
        ImmutableList<T> sorted, IEnumerable<T> removed, IEnumerable<T> added, IComparer<T> order, Func<T, ulong> fingerprint)
    {
        var change = 0UL;
        foreach (var item in removed)
        {
            (sorted, change) = (sorted.Remove(item), change - fingerprint(item));
        }

        foreach (var item in added)
        {
            (sorted, change) = (Insert(sorted, item, order, _ => false), change + fingerprint(item));
        }

        return (sorted, change);
    }

    public static FoldStep Backwards(ShopState state, Instant from, Instant until) =>
        new(state, EventStatus.Rejected, $"data.until: {until} is before data.from, {from}.");

    private static ImmutableList<T> Insert<T>(ImmutableList<T> sorted, T item, IComparer<T> order, Func<T, bool> longOver)
    {
        var kept = sorted.RemoveRange(0, sorted.TakeWhile(longOver).Count());
        var place = kept.BinarySearch(item, order);
        return kept.Insert(place < 0 ? ~place : place, item);
    }
}
