using ScottPlot;

namespace EtoDaemon.Benchmarks.Solving;

/// <summary>Time against quality: each point is seconds and the mean ratio of the makespan to the reference best.</summary>
internal static class QualityPlot
{
    public static void Save(string path, (double Seconds, double Ratio)[] ours, (double Seconds, double Ratio)[] peer)
    {
        using var plot = new Plot();
        plot.Add.HorizontalLine(0, 1, Colors.Gray, LinePattern.Dashed);
        Draw(plot, "EtoDaemon (PSO-TS)", ours, Color.FromHex("#0b62c4"), MarkerShape.FilledCircle);
        Draw(plot, "OR-Tools CP-SAT, once it has a plan for every shop", peer, Color.FromHex("#c2570c"), MarkerShape.OpenSquare);
        plot.Axes.Bottom.SetTicks(
            [.. ours.Select(point => Math.Log10(point.Seconds))],
            [.. ours.Select(point => Report.Number(point.Seconds))]);
        plot.XLabel("Seconds of search");
        plot.YLabel("Makespan against the reference best, %");
        plot.ShowLegend(Alignment.UpperLeft);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        plot.SaveSvg(path, 800, 440);
    }

    private static void Draw(Plot plot, string name, (double Seconds, double Ratio)[] points, Color colour, MarkerShape marker)
    {
        var line = plot.Add.Scatter(
            points.Where(point => double.IsFinite(point.Ratio))
                .Select(point => new Coordinates(Math.Log10(point.Seconds), 100 * (point.Ratio - 1)))
                .ToList());
        (line.LegendText, line.Color, line.MarkerShape, line.MarkerSize, line.LineWidth) = (name, colour, marker, 8, 2);
    }
}
