using EtoDaemon.Planning.Calendars;
using NodaTime;

namespace EtoDaemon.BrowserTests;

/// <summary>The pages' own arithmetic, run in the browser.</summary>
public sealed class ModuleTests(Site site) : BrowserTest(site)
{
    [Theory]
    [InlineData("Europe/Berlin")]
    [InlineData("America/Santiago")]
    [InlineData("Australia/Lord_Howe")]
    [InlineData("Asia/Kathmandu")]
    public async Task The_chart_counts_working_time_as_the_planner_does_through_night_shifts_holidays_and_clock_changes(string zone)
    {
        IsoDayOfWeek[] weekend = [IsoDayOfWeek.Saturday, IsoDayOfWeek.Sunday];
        var calendar = WorkCalendar.For(zone, new ShiftCalendar(
            [new(weekend, new LocalTime(22, 0), new LocalTime(2, 30)), new(weekend, new LocalTime(2, 15), new LocalTime(6, 0))],
            [new LocalDate(2024, 5, 4)]));
        var weeks = Enumerable.Range(0, 53).Select(week => Instant.FromUtc(2024, 1, 3, 0, 0) + Duration.FromDays(7 * week)).ToList();
        await OpenDisplayAsync();

        var minutes = await Page.EvaluateAsync<double[]>("""
            async ({ zone, weeks }) => {
              const { ShopTime } = await import('/assets/common/shop-time.js');
              const { workingSpans, overlap } = await import('/assets/common/calendar.js');
              const days = ['sat', 'sun'];
              const calendar = {
                shifts: [{ days, from: '22:00', to: '02:30' }, { days, from: '02:15', to: '06:00' }],
                holidays: ['2024-05-04'],
              };
              const spans = workingSpans(calendar, ShopTime.of(zone), { from: weeks[0], until: weeks.at(-1) });
              return weeks.slice(1).map((until, index) => overlap(spans, weeks[index], until) / 60000);
            }
            """, new { zone, weeks = weeks.Select(week => (double)week.ToUnixTimeMilliseconds()).ToArray() });

        Assert.Equal(weeks.Zip(weeks.Skip(1), (from, until) => Math.Round(calendar.HoursBetween(from, until) * 60)), minutes);
    }

    [Fact]
    public async Task A_repaired_plan_and_the_optimised_one_after_it_are_one_story_with_their_net_changes()
    {
        await OpenDisplayAsync();

        var told = await Page.EvaluateAsync<string[]>("""
            async () => {
              const { News } = await import('/assets/display/news.js');
              const cause = { summary: 'A/a delayed', eventCount: 1, events: [{ source: '', id: '1', type: 'eto.task.delayed' }] };
              const tasks = ['back', 'further', 'swapped'].map(task => ({ order: 'A', task, workers: ['j2'] }));
              const plan = (version, stage, changes) =>
                ({ version, stage, cause, tasks, asOf: '2027-01-04T00:00:00Z',
                   changes: changes.map(change => ({ order: 'A', ...change })) });
              const news = new News();
              news.add(plan(1, 'repaired', [
                { kind: 'order-later', hours: 6 }, { kind: 'moved', task: 'back', hours: 6 },
                { kind: 'moved', task: 'further', hours: 6, previousStart: 'first' }, { kind: 'moved', task: 'swapped', hours: 6 }]));
              await news.add(plan(2, 'optimised', [
                { kind: 'order-earlier', hours: -4 }, { kind: 'moved', task: 'back', hours: -6 },
                { kind: 'moved', task: 'further', hours: 1, previousStart: 'second' },
                { kind: 'crew-changed', task: 'swapped', hours: -6, previousWorkers: ['j1'] }]));
              return news.stories.flatMap(story => [story.cause.summary,
                ...[...story.changes.values()]
                    .map(change => [change.task, change.kind, change.hours, change.previousStart].join(' ').trim())]);
            }
            """);

        Assert.Equal(["A/a delayed", "order-later 2", "further moved 7 first", "swapped crew-changed 0"], told);
    }
}
