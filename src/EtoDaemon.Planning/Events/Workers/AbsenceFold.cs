using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>What absences do to the facts.</summary>
internal static class AbsenceFold
{
    public static FoldStep Add(ShopState state, WorkerAbsent absent, Instant at)
    {
        var absence = new Absence(absent.Worker, absent.From.In(state.Zone), absent.Until?.In(state.Zone) ?? OpenEnds.None)
        {
            FirstDay = absent.FromIsDate ? absent.From.Local.Date : null,
            DayOfReturn = absent.UntilIsDate ? absent.Until?.Local.Date : null,
        };
        if (absence.Until < absence.From)
        {
            return FoldStep.Backwards(state, absence.From, absence.Until);
        }

        if (!state.Workers.Contains(absence.Worker))
        {
            return FoldStep.AwaitsWorker(state, absence.Worker);
        }

        absence = new DaysOff(state).Fitted(absence);
        var isRepeat = state.Absences.EndingFrom(absence.Worker, absence.Until)
            .TakeWhile(old => old.Until == absence.Until)
            .Any(old => old.From == absence.From);
        var retention = new Retention(state.Facts, at);
        return isRepeat || absence.Until == absence.From || retention.Forgets(absence.Until)
            ? new(state)
            : new(state.With(state.Absences.Retaining(retention).Exchange([], [absence])));
    }

    public static FoldStep Return(ShopState state, string worker, Instant at)
    {
        var begun = state.Absences.EndingFrom(worker, at + Duration.Epsilon).Where(absence => absence.From <= at).ToList();
        var ended = begun.Where(absence => absence.From < at).Select(absence => absence with { Until = at, DayOfReturn = null });
        return begun.Count > 0 ? new(state.With(state.Absences.Exchange(begun, ended)))
            : state.Workers.Contains(worker) ? new(state, Reason: $"No effect: {worker} was not absent at that time.")
            : FoldStep.AwaitsWorker(state, worker);
    }
}
