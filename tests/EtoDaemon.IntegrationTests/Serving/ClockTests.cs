using System.Globalization;
using System.Text;
using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Simulation;
using EtoDaemon.Testing;
using NodaTime;

namespace EtoDaemon.IntegrationTests.Serving;

public sealed class ClockTests
{
    [Fact]
    public async Task The_clock_alone_applies_an_event_that_was_dated_ahead_even_across_a_restart()
    {
        await using var box = await Sandbox.CreateAsync();
        var daemon = await box.StartDaemonAsync();
        var hall = new Hall(start: WholeMinute(DateTimeOffset.UtcNow.AddHours(-1)));
        await daemon.SendAsync(hall.Running());
        double In(int seconds) => (DateTimeOffset.UtcNow.AddSeconds(seconds) - hall.Start).TotalHours;

        await daemon.SendAsync(
            Hall.Array(hall.Delayed("soon", 1, In(2)), hall.Delayed("later", 2, In(8)), hall.Delayed("tomorrow", 4, In(86_400))));
        await daemon.WaitForPlanAsync(hall.Shop, plan => hall.Delay(plan) >= 1);
        await daemon.RestartAsync();

        await daemon.WaitForPlanAsync(hall.Shop, plan => hall.Delay(plan) == 3);
        var waiting = Assert.Single((await daemon.GetJsonAsync($"{hall.Url}/events?status=waiting")).Items());
        Assert.Equal("tomorrow", waiting.Text("id"));
        Assert.Contains("ahead", waiting.Text("reason"));
    }

    [Fact]
    public async Task The_clock_alone_notices_an_overrun()
    {
        // The plan is made by the events clock, for a task that was to end ten minutes ago. Its grace runs out soon after the restart.
        await using var box = await Sandbox.CreateAsync();
        var daemon = await box.StartDaemonAsync(DaemonCalls.Quick);
        var end = WholeMinute(DateTimeOffset.UtcNow.AddMinutes(-10));
        var hall = new Hall(start: end.AddHours(-8));
        await daemon.SendAsync(hall.Running());
        await box.SettleAsync(hall.Shop);
        var overdue = DateTimeOffset.UtcNow.AddSeconds(8);
        daemon.Settings["Eto__Clock"] = "wall";
        daemon.Settings["Eto__GraceMinutes"] = (overdue - end).TotalMinutes.ToString(CultureInfo.InvariantCulture);

        await daemon.RestartAsync();

        var overrun = await daemon.WaitForPlanAsync(
            hall.Shop, plan => plan.Items("warnings").Any(warning => warning.Text("code") == "overrun"));
        Assert.True(overrun.Task("T", "a")!.Time("end") > overdue);
        Assert.True((await daemon.GetJsonAsync($"{hall.Url}/plans")).Items()[^2].Time("time") >= overdue);
    }

    [Fact]
    public async Task A_shop_that_rests_outside_its_shifts_gets_a_deeper_search()
    {
        await using var box = await Sandbox.CreateAsync();
        var daemon = await box.StartDaemonAsync(
            ("Eto__SearchSeconds", "0"), ("Eto__DeepSearchSeconds", "3"), ("Eto__DeepSearchAfterMinutes", "0"));
        var now = SystemClock.Instance.GetCurrentInstant();
        var plant = SyntheticPlant.Generate(new PlantOptions { Start = now, DueDates = false });
        var shift = new Shift([now.Plus(Duration.FromDays(3)).InUtc().DayOfWeek], new LocalTime(6, 0), new LocalTime(22, 0));
        var setup = new ShopConfigured(plant.Setup with { Calendar = new ShiftCalendar([shift], []) });
        var events = plant.ToEvents("resting").Select(item => item.Data is ShopConfigured ? item with { Data = setup } : item);

        await daemon.SendAsync(Encoding.UTF8.GetString(EventWriter.ToBytes(events)));

        var deep = await daemon.WaitForPlanAsync(
            "resting", plan => plan["cause"]!.Text("summary") == "a deeper search found a better plan");
        var first = await daemon.GetJsonAsync("/api/shops/resting/plans/1");
        Assert.True((double)deep["makespanHours"]! < (double)first["makespanHours"]!);
    }

    private static DateTimeOffset WholeMinute(DateTimeOffset time) => time.AddTicks(-(time.Ticks % TimeSpan.TicksPerMinute));
}
