using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Forecasting;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;

namespace EtoDaemon.Planning.WhatIfs;

/// <param name="Plan">With the events. Its changes are against <paramref name="Baseline"/>.</param>
/// <param name="Baseline">Without them. Its changes are against the published plan. Null where either side has no set-up.</param>
internal sealed record WhatIfPlans(Plan Plan, Plan? Baseline = null, Effect? Effect = null);

internal enum Verdict
{
    Same,
    Gain,
    Loss,
}

/// <summary>What the events add to the baseline's totals, in hours of the baseline's calendar.</summary>
internal sealed record Effect(Verdict Verdict, double LateHours, double WeightedLateHours, double MakespanHours);

internal static class WhatIfPlanner
{
    /// <param name="real">The facts as they are, and the events that the published plan does not know yet.</param>
    /// <param name="imagined">The facts with the asked events, and those events. Both sides are planned as of its time.</param>
    /// <param name="options">Their search is the budget for both sides together.</param>
    /// <returns>Null where there is no shop to plan.</returns>
    public static WhatIfPlans? Answer(
        PlanningState published, Trigger real, Trigger imagined, PlanningOptions options, CancellationToken cancellation = default)
    {
        var all = imagined with { Events = [.. real.Events, .. imagined.Events] };
        if (real.Facts.Setup is not { } setup || imagined.Facts.Setup is null)
        {
            using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            patience.CancelAfter(options.Search.Time ?? Timeout.InfiniteTimeSpan);
            var only = Planner.Replan(published, all.Facts, all.Now, all.Events, options, patience.Token).Plan;
            only = only is not null && ReferenceEquals(only, published.Plan) ? only with { Changes = [] } : only;
            return only is null ? null : new WhatIfPlans(Forecaster.Add(only, all.Facts, options, cancellation));
        }

        real = real with { Now = imagined.Now };
        var standings = new Standings(real.Facts, [imagined.Facts], imagined.Now, options.Objective ?? setup.Objective);
        var comparison = new Comparison(published, real, standings, options);
        var without = comparison.Baseline;
        var with = comparison.Add(imagined, cancellation);
        var searches = with.CallsForSearch(without);
        if (searches)
        {
            comparison.Search(options.Search, cancellation);
        }

        var stage = searches ? PlanStage.Optimised : PlanStage.Repaired;
        var plan = Forecaster.Add(Explained(with, all, published.Plan, stage), with.Facts, options, cancellation);
        var baseline = Forecaster.Add(Explained(without, real, published.Plan, stage), without.Facts, options, cancellation);
        return new WhatIfPlans(plan with { Changes = PlanChanges.Between(baseline, plan) }, baseline, EffectOf(with, without, standings));
    }

    private static Plan Explained(Side side, Trigger trigger, Plan? published, PlanStage stage)
    {
        var zone = WorkCalendar.ZoneOf(side.Plan.TimeZone);
        var cause = trigger.Events.Count == 0 ? null : Causes.Of(trigger.Events, zone);
        var plan = Planner.Publishable(side.Plan, published, side.Facts, side.IsImproved ? Causes.WithSearch(cause) : cause, stage);
        return Decisions.IsWorthPublishing(plan, published, trigger)
            ? plan
            : plan with { Version = published!.Version, Stage = published.Stage, Cause = published.Cause };
    }

    private static Effect EffectOf(Side with, Side without, Standings standings)
    {
        double Added(Func<Standing, double> hours) => Math.Round(hours(with.Standing) - hours(without.Standing), 4);
        return new Effect(
            standings.Compare(with.Standing, without.Standing) switch { < 0 => Verdict.Gain, > 0 => Verdict.Loss, _ => Verdict.Same },
            Added(standing => standing.LateHours),
            Added(standing => standing.WeightedLateHours),
            Added(standing => standing.MakespanHours));
    }
}
