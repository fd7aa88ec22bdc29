using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Learning;

/// <summary>What a plan says that it has learnt. The work is bounded by <see cref="Completion.Kept"/>, whatever the shop's size.</summary>
internal static class Learner
{
    private const int KindsInSummary = 3;

    private static readonly LearningParameters Parameters = LearningParameters.Default;

    public static Learnt From(Facts facts, Plan? last, Dictionary<TaskKey, PlanTask> lastRows)
    {
        var inference = new Inference(facts, last, lastRows);
        var learnt = new DurationFit(Parameters).Of(facts.Completions.Select(inference.Completed));
        learnt = facts.Setup!.LearntDurations ? WithPlannedFactors(learnt, last?.Learnt) : learnt;
        return learnt with { Summary = SummaryOf(learnt), Inferred = inference.Memory() };
    }

    private static Learnt WithPlannedFactors(Learnt learnt, Learnt? last)
    {
        var before = new LearntDurations(last);
        static double Steady(double bias, double factor) =>
            Math.Abs(Math.Log(bias / factor)) < Parameters.PlannedFactorStep ? factor : Math.Round(bias, 2);
        var others = learnt.Pace.Completions < Parameters.LeastCompletions ? 1 : (learnt.OtherKinds ?? learnt.Pace).Bias;
        return learnt with
        {
            PlannedFactor = Steady(others, last?.PlannedFactor ?? 1),
            Kinds = learnt.Kinds?
                .Select(kind => kind with { PlannedFactor = Steady(kind.Pace.Bias, before.PlannedFactorOf(kind.Kind, kind.Elapsed)) })
                .ToList(),
        };
    }

    private static string SummaryOf(Learnt learnt)
    {
        var shop = learnt.Pace.Completions == 0
            ? $"Nothing is learnt yet of crews' work: forecasts assume the stated hours, give or take {Percent(learnt.Pace.Spread)}%."
            : $"Tasks run {Described(learnt.Pace)}, from {Words.Count(learnt.Pace.Completions, "completion")}.";
        var kinds = (learnt.Kinds ?? [])
            .OrderByDescending(kind => Math.Abs(Math.Log(kind.Pace.Bias / (kind.Elapsed ? 1 : learnt.Pace.Bias))))
            .Select(kind => $"\"{kind.Kind}\" {Described(kind.Pace)}");
        return shop
            + (learnt.Kinds is null ? "" : $" By kind: {Words.List(kinds, KindsInSummary)}.")
            + (learnt.PlannedFactor is null ? "" : " The plan uses the learnt durations.");
    }

    private static string Described(Pace pace) => Percent(pace.Bias - 1) switch
    {
        0 => "as stated",
        > 0 and var percent => $"{percent}% long",
        var percent => $"{-percent}% short",
    };

    private static int Percent(double share) => (int)Math.Round(100 * share);
}
