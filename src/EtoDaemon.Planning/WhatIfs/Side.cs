using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;

namespace EtoDaemon.Planning.WhatIfs;

/// <summary>One side of a what-if: some facts, and the best plan for them so far. The plan is not explained yet.</summary>
internal sealed class Side
{
    private readonly string _shop;
    private readonly Trigger _trigger;
    private readonly PlanningOptions _options;
    private readonly Standings _standings;
    private readonly Dictionary<Side, (Plan Original, Plan Fitted)> _offers = [];

    // Tasks that this plan lacks are new, and calm does not protect them.
    private Plan? _told;

    /// <summary>Begins with the repair of <paramref name="last"/>, which also has the crews that starts leave out.</summary>
    public Side(string shop, Plan? last, Trigger trigger, PlanningOptions options, Standings standings)
    {
        _shop = shop;
        _trigger = trigger;
        _options = options;
        _standings = standings;
        _told = last;
        var replan = ReplanFrom(last, last);
        Plan = last is null ? replan.FromNothing(new SearchOptions(), CancellationToken.None) : replan.Repaired();
        Standing = standings.Of(Plan);
    }

    public Facts Facts => _trigger.Facts;

    public Plan Plan { get; private set; }

    public Standing Standing { get; private set; }

    /// <summary>Whether the plan is more than the first repair.</summary>
    public bool IsImproved { get; private set; }

    /// <summary>Whether its events have moved a task, or allow or ask for something that the baseline does not.</summary>
    public bool CallsForSearch(Side baseline) =>
        _trigger.RequestsSearch
        || !IsSameAs(baseline.Plan)
        || ReplanFrom(Plan, Plan).HasProspectsSince(baseline.Facts);

    /// <summary>Goes on from the baseline's plan, so that the two sides differ by the events and not by their luck.</summary>
    public void StartFrom(Side baseline)
    {
        if (baseline.IsImproved)
        {
            _told = baseline.Plan;
            Keep(OfferOf(baseline));
        }
    }

    public void Search(SearchOptions search, CancellationToken cancellation)
    {
        if (Plan.Tasks.Any(task => task.Status == TaskState.Planned)
            && ReplanFrom(Plan, _told).Improved(Plan, search, cancellation) is { } found)
        {
            KeepIfBetter(found, orEqual: true);
        }
    }

    /// <summary>Whether it has taken over the other side's plan, fitted to its own facts.</summary>
    public bool Consider(Side other) => KeepIfBetter(OfferOf(other), orEqual: false);

    /// <summary>Of two equally good plans, one that differs from the baseline for no reason is the worse answer.</summary>
    public void Resemble(Side baseline) => KeepIfBetter(OfferOf(baseline), orEqual: true);

    private bool IsSameAs(Plan plan) => PlanComparison.WentAsPlanned(LastPlan.RowsOf(plan), Plan);

    private Plan OfferOf(Side other)
    {
        if (!_offers.TryGetValue(other, out var offer) || !ReferenceEquals(offer.Original, other.Plan))
        {
            _offers[other] = offer = (other.Plan, Following(other.Plan));
        }

        return offer.Fitted;
    }

    /// <summary>
    /// Repairs the other plan as if it had been published. Calm and the frozen window then hold on to that plan, and not to this side's.
    /// So where these facts allow all that the other's do, no task ends later than it does there.
    /// </summary>
    private Plan Following(Plan other)
    {
        var rows = LastPlan.RowsOf(other);
        PlanTask Placed(PlanTask own) =>
            own.Status == TaskState.Planned && rows.GetValueOrDefault(own.Key()) is { Status: not TaskState.Done } row
                ? row with { Status = TaskState.Planned, EarlierCrews = own.EarlierCrews }
                : own;

        var last = Plan with { Tasks = [.. Plan.Tasks.Select(Placed)] };
        return ReplanFrom(last, told: other).Repaired();
    }

    private bool KeepIfBetter(Plan plan, bool orEqual)
    {
        var comparison = _standings.Compare(_standings.Of(plan), Standing);
        var isKept = comparison < 0 || (comparison == 0 && orEqual && !IsSameAs(plan));
        if (isKept)
        {
            Keep(plan);
        }

        return isKept;
    }

    private void Keep(Plan plan)
    {
        Plan = plan;
        Standing = _standings.Of(plan);
        IsImproved = true;
    }

    private Replan ReplanFrom(Plan? last, Plan? told) =>
        new(new PlanningState(_shop) { Plan = last, Facts = Facts, Now = _trigger.Now, BeforeRepair = told }, _options);
}
