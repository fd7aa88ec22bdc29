using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Replanning;
using EtoDaemon.Shared;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging.Abstractions;
using NodaTime;

namespace EtoDaemon.Cli.Tests;

public sealed class ShopSearchTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    [Fact]
    public async Task A_search_that_does_not_end_gives_its_slot_to_the_next_shop()
    {
        var configuration = new ConfigurationBuilder().AddCommandLine(["Eto:MaxSearches=1", "Eto:SearchSeconds=0.01"]).Build();
        var settings = new ServeSettings(new SettingsReader(configuration));
        using var slots = new SearchSlots(settings);
        using var release = new ManualResetEventSlim();
        var forecasts = new ShopForecasts(settings.Planning, new ReplanLog("any", NullLogger<ReplanLog>.Instance));
        ShopSearch Start(PlanningState state) => new(() => state, slots, settings.Planning, forecasts, deep: null, new Signal());

        await using var stuck = Start(new PlanningState("stuck")
        {
            Facts = Facts.None with { Setup = new ShopSetup { Workers = new Withheld(release) } },
            Plan = new Plan { Shop = "stuck", AsOf = NodaConstants.UnixEpoch, End = NodaConstants.UnixEpoch },
            SearchPending = true,
        });
        await using var next = Start(new PlanningState("next") { SearchPending = true });
        await Task.WhenAny(next.Result, Task.Delay(Patience));
        var isNextDone = next.Result.IsCompletedSuccessfully;
        var isStuckDone = stuck.Result.IsCompleted;
        release.Set();

        Assert.True(isNextDone);
        Assert.False(isStuckDone);
        Assert.Equal("stuck", (await stuck.Result.WaitAsync(Patience)).Improved.Shop);
    }

    /// <summary>No workers, and whoever asks for them waits until they are released.</summary>
    private sealed class Withheld(ManualResetEventSlim release) : IReadOnlyList<Worker>
    {
        public int Count => Released.Count;

        private List<Worker> Released => release.Wait(Timeout.Infinite) ? [] : throw new TimeoutException();

        public Worker this[int index] => Released[index];

        public IEnumerator<Worker> GetEnumerator() => Released.GetEnumerator();

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
