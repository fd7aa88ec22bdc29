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
        if (FactsComparison.Same(setup, old.Setup))
        {
            return new(state);
        }

        var facts = old with { Setup = setup, Leavers = Leavers(old, setup) };
        return old.Setup is not null && WorkConditions.Of(old) is var ended && !FactsComparison.Same(ended, WorkConditions.Of(facts))
            ? new(DaysOff.OnNewShifts(state.WithSetupOf(Remembering(facts, ended with { Until = at })), at))
            : new(state.WithSetupOf(facts));
    }

    private static Facts Remembering(Facts facts, WorkConditions ended)
    {
        // Conditions that held for no time, as between two events of one instant, have no past.
        if (facts.EarlierConditions is [.., var last] && last.Until >= ended.Until)
        {
            return facts;
        }

        var retention = new Retention(facts, ended.Until);
        return facts with { EarlierConditions = [.. facts.EarlierConditions.SkipWhile(old => retention.Forgets(old.Until)), ended] };
    }

    private static ImmutableList<Leaver> Leavers(Facts old, ShopSetup setup)
    {
        var staying = setup.Workers.Select(worker => worker.Id).ToHashSet();
        var former = old.Setup?.Workers.Select(worker =>
            new Leaver(worker.Id, old.Setup.GradeSpeed.GetValueOrDefault(worker.Grade, 1), old.Setup.OwnCalendarOf(worker)));
        return [.. old.Leavers.Concat(former ?? []).Where(leaver => !staying.Contains(leaver.Worker))];
    }
}
