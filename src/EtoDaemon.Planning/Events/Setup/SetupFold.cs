using System.Collections.Immutable;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>What a new set-up does to the facts. It counts from its time on, so what the past needs of the old one is kept.</summary>
internal static class SetupFold
{
    public static FoldStep Configure(ShopState state, ShopSetup setup, Instant at)
    {
        var old = state.Facts;
        var change = Fingerprint.Of(setup) - (old.Setup is null ? 0 : Fingerprint.Of(old.Setup));
        if (change == 0)
        {
            return new(state);
        }

        var facts = old with { Setup = setup, Leavers = Leavers(old, setup), Revision = old.Revision + change };
        if (old.Setup is not null && WorkConditions.Of(old) is var ended
            && Fingerprint.Of(ended) != Fingerprint.Of(WorkConditions.Of(facts)))
        {
            facts = Remembering(facts, ended with { Until = at });
            facts = facts with { Absences = DowntimeFold.AbsencesOnShifts(facts, at) };
        }

        return new(state.WithSetupOf(facts));
    }

    private static Facts Remembering(Facts facts, WorkConditions ended)
    {
        // Conditions that held for no time, as between two events of one instant, have no past.
        if (facts.EarlierConditions is [.., var last] && last.Until >= ended.Until)
        {
            return facts;
        }

        var retention = new Retention(facts, ended.Until);
        return facts with
        {
            EarlierConditions = [.. facts.EarlierConditions.SkipWhile(old => retention.Forgets(old.Until)), ended],
            Revision = facts.Revision + Fingerprint.Of(ended),
        };
    }

    private static ImmutableList<Leaver> Leavers(Facts old, ShopSetup setup)
    {
        var staying = setup.Workers.Select(worker => worker.Id).ToHashSet();
        var former = old.Setup?.Workers.Select(worker =>
            new Leaver(worker.Id, old.Setup.GradeSpeed.GetValueOrDefault(worker.Grade, 1), old.Setup.OwnCalendarOf(worker)));
        return [.. old.Leavers.Concat(former ?? []).Where(leaver => !staying.Contains(leaver.Worker))];
    }
}
