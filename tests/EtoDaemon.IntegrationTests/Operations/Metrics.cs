using System.Globalization;
using System.Text.RegularExpressions;
using EtoDaemon.Testing;

namespace EtoDaemon.IntegrationTests.Operations;

internal static class Metrics
{
    /// <summary>The sum of the samples that have the label, such as <c>shop="hall"</c>. Null where there is none.</summary>
    public static double? Sum(string metrics, string name, string label = "") =>
        Regex.Matches(metrics, $@"^{name}(\{{.*\}})? (\S+)", RegexOptions.Multiline)
            .Where(sample => sample.Groups[1].Value.Contains(label, StringComparison.Ordinal)).ToList() is { Count: > 0 } samples
            ? samples.Sum(sample => double.Parse(sample.Groups[2].Value, CultureInfo.InvariantCulture))
            : null;

    public static Task<string> ScrapeAsync(this DaemonProcess daemon) => daemon.Http.GetStringAsync("/metrics");

    public static Task WaitForMetricAsync(this DaemonProcess daemon, string name, string label, Func<double?, bool> accept) =>
        Eventually.GetAsync(async () => Sum(await daemon.ScrapeAsync(), name, label), accept, $"{name} {label}");
}
