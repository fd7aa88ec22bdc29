using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Solver;

namespace EtoDaemon.Planning.WhatIfs;

/// <summary>
/// What would help a late order. The caller folds the events of each of the <see cref="Candidates"/>, and <see cref="Rank"/> tries them
/// as what-ifs against one baseline.
/// </summary>
internal sealed class RemedyTrial
{
    private readonly string _order;
    private readonly Comparison _comparison;

    /// <param name="real">Facts that have a set-up and the order.</param>
    public RemedyTrial(PlanningState published, Trigger real, string order, PlanningOptions options)
    {
        var standings = new Standings(real.Facts, [], real.Now, options.Objective ?? real.Facts.Setup!.Objective);
        _order = order;
        _comparison = new Comparison(published, real, standings, options);
        Candidates = WhyNot() is null ? CandidatesOf(Explainer.Explain(Baseline.Plan, real.Facts), real) : [];
    }

    /// <summary>None where the order is not late.</summary>
    public IReadOnlyList<Remedy> Candidates { get; }

    private Side Baseline => _comparison.Baseline;

    /// <param name="budget">For all searches together.</param>
    public Advice Rank(IReadOnlyList<(Remedy Remedy, Trigger Imagined)> candidates, SearchOptions budget, CancellationToken cancellation)
    {
        if (WhyNot() is { } atOnce)
        {
            return atOnce;
        }

        var sides = candidates.Select(candidate => _comparison.Add(candidate.Imagined, cancellation)).ToList();
        if (sides.Count > 0)
        {
            _comparison.Search(budget, cancellation);
        }

        if (WhyNot() is { } afterSearch)
        {
            return afterSearch with
            {
                Message = $"{_order} needs no remedy: a longer search has found a plan in which it is on time. Ask for a replan.",
            };
        }

        var order = OrderIn(Baseline.Plan)!;
        var baseline = DeliveryIn(Baseline);
        var tried = candidates
            .Zip(sides.Select(DeliveryIn), (candidate, delivery) => new TriedRemedy(
                candidate.Remedy, candidate.Imagined.Events, delivery,
                Math.Round(baseline.LateHours - delivery.LateHours, 4), Math.Round(baseline.ShopLateHours - delivery.ShopLateHours, 4)))
            .OrderByDescending(remedy => remedy.SavedHours).ThenByDescending(remedy => remedy.ShopSavedHours)
            .ToLookup(remedy => remedy.Delivery.End is { } end && (remedy.SavedHours > 0 || end <= order.Due));
        var late = $"{_order} is {LateWords.Lateness([order])}.";
        return tried[true].FirstOrDefault() is { } best
            ? new Advice(
                AdviceOutcome.Helps,
                $"{late} The best remedy {(best.SavedHours > 0 ? $"saves {Words.Hours(best.SavedHours)}" : "makes it on time")}.", baseline,
                [.. tried[true]], [.. tried[false]])
            : new Advice(
                AdviceOutcome.NothingHelps, $"{late} None of the usual remedies helps.{FirstWait()}", baseline, [], [.. tried[false]]);
    }

    /// <summary>The chain counts first. The order's other tasks would be next to hold it up.</summary>
    private List<Remedy> CandidatesOf(Plan explained, Trigger real)
    {
        var chain = ChainIn(explained);
        var own = explained.Tasks.Where(task => task.Order == _order && task.Status == TaskState.Planned);
        return [.. new MoreTime(chain, real.Facts, real.Now).Remedies(), .. new MoreCapacity([.. chain, .. own], real.Facts).Remedies()];
    }

    private List<PlanTask> ChainIn(Plan explained)
    {
        var rows = LastPlan.RowsOf(explained);
        return [.. (OrderIn(explained)!.Chain ?? []).Select(key => rows[key])];
    }

    /// <summary>Parts, a release, a hold or a pin at the head of the chain is what the planner must see to instead.</summary>
    private string FirstWait() => ChainIn(Explainer.Explain(Baseline.Plan, Baseline.Facts)) is
        [{ WaitsFor: { Kind: not (WaitKind.Shift or WaitKind.Frozen) } wait } first, ..]
        ? $" Its critical chain begins with {first.Key()}. {wait.Message}"
        : "";

    /// <summary>Null where the order is open and late.</summary>
    private Advice? WhyNot()
    {
        var unplanned = Baseline.Plan.Unplanned.FirstOrDefault(task => task.Order == _order);
        (AdviceOutcome, string)? reason = OrderIn(Baseline.Plan) switch
        {
            null or { Status: OrderState.Done } => (AdviceOutcome.NotLate, $"{_order} is done."),
            { Status: OrderState.Incomplete } => (AdviceOutcome.Incomplete, unplanned is null
                ? $"{_order} has no end, because it is not planned."
                : $"{_order} has no end, because {unplanned.Task} cannot be planned: {unplanned.Reason}."),
            { Due: null } => (AdviceOutcome.NotLate, $"{_order} has no due date, so it is not late."),
            { } order when !order.IsLate() => (AdviceOutcome.NotLate, $"{_order} is not late."),
            _ => null,
        };
        return reason is var (outcome, message) ? new Advice(outcome, message, DeliveryIn(Baseline), [], []) : null;
    }

    private PlanOrder? OrderIn(Plan plan) => plan.Orders.FirstOrDefault(order => order.Order == _order);

    private OrderEnd DeliveryIn(Side side) => OrderIn(side.Plan) is { Status: not OrderState.Incomplete } order
        ? new OrderEnd(order.End, _comparison.Standings.LateHoursOf(order), side.Standing.LateHours)
        : new OrderEnd(null, 0, side.Standing.LateHours);
}
