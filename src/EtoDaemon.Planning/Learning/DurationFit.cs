using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Learning;

/// <summary>Estimates bias and spread from completions: for the shop, and for each kind of task that clearly differs from it.</summary>
internal sealed class DurationFit(LearningParameters parameters)
{
    // Lets the spreads of kinds whose tasks all took exactly as long be compared.
    private const double LeastSpread = 0.02;

    /// <summary>The figures, without their summary.</summary>
    public Learnt Of(IEnumerable<Completion> completions)
    {
        var usable = completions.Where(one => one.Ratio >= 1 / parameters.MostRatio && one.Ratio <= parameters.MostRatio).ToList();
        var crewed = KindsOf(usable.Where(one => !one.Elapsed));

        // Two made-up completions on time keep the first real one, or two, from being the median.
        var median = Median([0, 0, .. crewed.SelectMany(kind => kind.Logs)]);
        crewed = Tamed(crewed, median, parameters.PriorSpread);
        var all = Estimate([.. crewed.SelectMany(kind => kind.Logs)], priorBias: 1, parameters.PriorSpread);
        var squares = crewed.Sum(kind => Squares(kind.Logs));
        var freedom = all.Completions - crewed.Count;
        var within = Math.Sqrt(squares / Math.Max(1, freedom));
        var own = crewed.Where(kind => Differs(kind.Logs, median, within, all.Completions)).Take(parameters.MostKinds).ToList();
        var elapsed = KindsOf(usable.Where(one => one.Elapsed))
            .SelectMany(kind => Tamed([kind], 0, parameters.PriorElapsedSpread))
            .Where(kind => kind.Logs.Length >= parameters.LeastCompletions)
            .Take(parameters.MostKinds);
        var priorSpread = SpreadOf(squares, freedom, parameters.PriorSpread);
        List<LearntKind> kinds =
        [
            .. own.Select(kind => new LearntKind(kind.Name, Estimate(kind.Logs, all.Bias, priorSpread))),
            .. elapsed.Select(kind => new LearntKind(kind.Name, Estimate(kind.Logs, 1, parameters.PriorElapsedSpread)) { Elapsed = true }),
        ];
        return new Learnt("", all)
        {
            Kinds = kinds.Count == 0 ? null : kinds,
            OtherKinds = own.Count == 0 ? null : Estimate([.. crewed.Except(own).SelectMany(kind => kind.Logs)], all.Bias, all.Spread),
        };
    }

    /// <summary>The standard deviation of the logarithm of a bias that has been learnt.</summary>
    public double DoubtOf(Pace pace) =>
        1 / Math.Sqrt(Math.Pow(parameters.PriorBiasDoubt, -2) + (pace.Completions / Math.Pow(Math.Max(LeastSpread, pace.Spread), 2)));

    /// <summary>The most frequent first.</summary>
    private static List<Kind> KindsOf(IEnumerable<Completion> completions) =>
    [
        .. completions
            .GroupBy(one => one.Kind, one => Math.Log(one.Ratio!.Value), StringComparer.OrdinalIgnoreCase)
            .Select(kind => new Kind(kind.Key, [.. kind]))
            .OrderByDescending(kind => kind.Logs.Length),
    ];

    private static double Median(double[] values)
    {
        Array.Sort(values);
        return (values[(values.Length - 1) / 2] + values[values.Length / 2]) / 2;
    }

    private static double Squares(double[] logs) =>
        logs.Length > 0 && logs.Average() is var mean ? logs.Sum(log => (log - mean) * (log - mean)) : 0;

    /// <summary>Drops wild scans, and draws in what is merely far off.</summary>
    private List<Kind> Tamed(List<Kind> kinds, double shopMedian, double priorSpread)
    {
        var wild = Math.Log(parameters.MostRatioToMedian);
        var centred = kinds.ConvertAll(kind =>
        {
            var centre = kind.Logs.Length < parameters.LeastCompletions ? shopMedian : Median([.. kind.Logs]);
            var offsets = kind.Logs.Select(log => log - centre).Where(offset => Math.Abs(offset) <= wild);
            return (kind.Name, Centre: centre, Offsets: offsets.ToArray());
        });
        var usual = Math.Max(parameters.LeastDeviation, Deviation([.. centred.SelectMany(kind => kind.Offsets)], priorSpread));
        return
        [
            .. centred.Where(kind => kind.Offsets.Length > 0).Select(kind =>
            {
                var limit = parameters.MostDeviations * Math.Max(usual, Deviation(kind.Offsets, usual));
                return new Kind(kind.Name, Array.ConvertAll(kind.Offsets, offset => kind.Centre + Math.Clamp(offset, -limit, limit)));
            }),
        ];
    }

    private double Deviation(double[] offsets, double prior)
    {
        var squares = Array.ConvertAll(offsets, offset => offset * offset);
        Array.Sort(squares);
        var kept = squares.Length - (int)Math.Ceiling(parameters.TrimmedShare * squares.Length);
        return SpreadOf(squares.Take(kept).Sum(), kept, prior);
    }

    private double SpreadOf(double squares, int count, double prior) =>
        Math.Sqrt((squares + (parameters.PriorSpreadWeight * prior * prior)) / (count + parameters.PriorSpreadWeight));

    /// <param name="within">The spread among tasks of one kind, over all kinds.</param>
    private bool Differs(double[] logs, double shopMedian, double within, int shopCompletions)
    {
        if (logs.Length < parameters.LeastCompletions || logs.Length == shopCompletions)
        {
            return false;
        }

        var spread = Math.Sqrt(Squares(logs) / (logs.Length - 1));
        var error = Math.Max(spread, within) * Math.Sqrt((1.0 / logs.Length) + (1.0 / shopCompletions));
        var spreadErrors =
            Math.Abs(Math.Log(Math.Max(LeastSpread, spread) / Math.Max(LeastSpread, within))) * Math.Sqrt(2.0 * (logs.Length - 1));
        return Math.Abs(logs.Average() - shopMedian) > Math.Max(parameters.LeastDifference, parameters.StandardErrors * error)
            || (logs.Length >= parameters.LeastCompletionsForSpread
                && Math.Abs(spread - within) > parameters.LeastDifference
                && spreadErrors > parameters.StandardErrors);
    }

    /// <summary>The prior and the completions each count by how sure they are.</summary>
    private Pace Estimate(double[] logs, double priorBias, double priorSpread)
    {
        var pace = new Pace(logs.Length, priorBias, SpreadOf(Squares(logs), Math.Max(0, logs.Length - 1), priorSpread));
        var priorWeight = Math.Pow(DoubtOf(pace) / parameters.PriorBiasDoubt, 2);
        var bias = logs.Length == 0 ? priorBias : Math.Pow(priorBias, priorWeight) * Math.Pow(logs.Average(Math.Exp), 1 - priorWeight);
        return pace with { Bias = Math.Round(bias, 3), Spread = Math.Round(pace.Spread, 3) };
    }

    /// <param name="Logs">Of true over stated duration.</param>
    private sealed record Kind(string Name, double[] Logs);
}
