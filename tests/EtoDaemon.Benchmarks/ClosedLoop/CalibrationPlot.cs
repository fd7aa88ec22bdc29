using ScottPlot;

namespace EtoDaemon.Benchmarks.ClosedLoop;

/// <summary>The chance that was told against the share of dates that were met. A true forecast lies on the diagonal.</summary>
internal static class CalibrationPlot
{
    private const double EndColumn = 35;

    private static readonly (string Colour, MarkerShape Marker)[] Styles =
        [("#c2570c", MarkerShape.FilledSquare), ("#0b62c4", MarkerShape.FilledCircle), ("#1b7f4b", MarkerShape.FilledTriangleUp)];

    public static void Save(string path, List<Calibration> floors)
    {
        using var plot = new Plot();
        var ideal = plot.Add.ScatterLine(new double[] { 45, 100 }, [45.0, 100], Colors.Gray);
        (ideal.LinePattern, ideal.LegendText) = (LinePattern.Dashed, "met as often as told");
        var target = plot.Add.Rectangle(78.5, 81.5, 70, 90);
        (target.FillColor, target.LineWidth, target.LegendText) = (Colors.Gray.WithAlpha(0.25), 0, "target for p80");
        foreach (var (floor, (colour, marker)) in floors.Zip(Styles))
        {
            var line = plot.Add.Scatter(new double[] { 50, 80, 95 }, [floor.P50Met, floor.P80Met, floor.P95Met], Color.FromHex(colour));
            (line.LegendText, line.MarkerShape, line.MarkerSize, line.LineWidth) = ($"floor runs {floor.Floor}", marker, 9, 2);
            plot.Add.Marker(EndColumn, floor.EndMet, marker, 9, line.Color);
        }

        plot.Axes.Bottom.SetTicks([EndColumn, 50, 80, 95], ["the plan's end", "p50", "p80", "p95"]);
        plot.Axes.SetLimits(28, 101, -3, 103);
        plot.XLabel("The date that was told");
        plot.YLabel("Dates met, %");
        plot.ShowLegend(Alignment.LowerRight);
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        plot.SaveSvg(path, 800, 440);
    }
}
