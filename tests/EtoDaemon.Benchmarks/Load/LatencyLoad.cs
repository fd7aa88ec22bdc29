using EtoDaemon.Simulation;
using EtoDaemon.Testing;

namespace EtoDaemon.Benchmarks.Load;

/// <summary>From publishing an event to receiving its repaired plan, both through RabbitMQ.</summary>
internal static class LatencyLoad
{
    private const int WarmUp = 30;

    /// <summary>Far shorter than a search, so that with searches on, each event meets one.</summary>
    private static readonly TimeSpan Gap = TimeSpan.FromMilliseconds(60);

    public static async IAsyncEnumerable<Figure> MeasureAsync(Servers servers, double size)
    {
        foreach (var searching in new[] { false, true })
        {
            await using var box = await Sandbox.CreateAsync(servers);
            var daemon = await box.StartDaemonAsync(LoadShop.EventsClock, ("Eto__SearchSeconds", searching ? null : "0"));
            foreach (var (scale, samples, target) in new[] { (1, 300, 100), (10, 100, 1_000) })
            {
                var shop = new LoadShop($"latency-{scale}", new PlantOptions { Scale = scale });
                await shop.OpenAsync(box, daemon);
                var (figure, p99) = await SampleAsync(box, shop, (int)(samples * size));
                yield return new Figure(
                    $"Event to plan, {270 * scale:N0} tasks, {(searching ? "while a search runs" : "no search")}",
                    figure,
                    $"p99 ≤ {target:N0} ms",
                    p99 <= target);
                await shop.SettleAsync(box);
            }
        }
    }

    public static async Task<(string Figure, double P99)> SampleAsync(Sandbox box, LoadShop shop, int samples)
    {
        var amqp = await box.ConnectAsync();
        samples = Math.Max(samples, 10);
        var times = new List<double>();
        for (var k = 0; k < samples + Math.Min(WarmUp, samples); k++)
        {
            times.Add((await shop.RoundTripAsync(amqp)).TotalMilliseconds);
            await Task.Delay(Gap);
        }

        var sorted = times.TakeLast(samples).Order().ToList();
        double Percentile(double share) => sorted[(int)Math.Ceiling(share * samples) - 1];
        return ($"p50 {Percentile(0.5):N0} ms, p99 {Percentile(0.99):N0} ms, worst {sorted[^1]:N0} ms of {samples}", Percentile(0.99));
    }
}
