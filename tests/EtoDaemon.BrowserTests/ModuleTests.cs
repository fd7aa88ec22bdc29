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

    [Theory]
    [InlineData(22, 2, 3, 6)]
    [InlineData(18, 23, 1, 4)]
    [InlineData(22, 4, 5, 9)]
    [InlineData(16, 2, 3, 6)]
    public async Task A_holiday_takes_the_hours_that_carry_on_its_night_as_it_does_for_the_planner(int from, int to, int again, int end)
    {
        var week = Enum.GetValues<IsoDayOfWeek>()[1..];
        var calendar = WorkCalendar.For("UTC", new ShiftCalendar(
            [new(week, new LocalTime(from, 0), new LocalTime(to, 0)), new(week, new LocalTime(again, 0), new LocalTime(end, 0))],
            [new LocalDate(2027, 1, 6)]));
        var hours = Enumerable.Range(0, 96).Select(hour => Instant.FromUtc(2027, 1, 5, 0, 0) + Duration.FromHours(hour)).ToList();
        await OpenDisplayAsync();

        var worked = await Page.EvaluateAsync<double[]>("""
            async ({ clocks, hours }) => {
              const { ShopTime } = await import('/assets/common/shop-time.js');
              const { workingSpans, overlap } = await import('/assets/common/calendar.js');
              const days = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
              const shifts = [0, 2].map(index => ({ days, from: `${clocks[index]}:00`, to: `${clocks[index + 1]}:00` }));
              const spans = workingSpans({ shifts, holidays: ['2027-01-06'] }, ShopTime.of('UTC'), { from: hours[0], until: hours.at(-1) });
              return hours.slice(1).map((until, index) => overlap(spans, hours[index], until) / 3600000);
            }
            """,
            new { clocks = new[] { from, to, again, end }, hours = hours.Select(hour => (double)hour.ToUnixTimeMilliseconds()).ToArray() });

        Assert.Equal(hours.Zip(hours.Skip(1), calendar.HoursBetween), worked);
    }

    [Theory]
    [InlineData("Jürgen Groß", "gross", true)]
    [InlineData("Jürgen Groß", "Groß, Juergen", true)]
    [InlineData("Juergen Gross", "jürgen", true)]
    [InlineData("Işık Yılmaz", "yilmaz isik", true)]
    [InlineData("Łukasz Søren", "lukasz soren", true)]
    [InlineData("王芳", "芳", true)]
    [InlineData("Jürgen Groß", "jurgen klein", false)]
    public async Task A_name_is_found_as_a_plain_keyboard_spells_it_and_in_any_order(string name, string typed, bool isFound)
    {
        await OpenDisplayAsync();

        Assert.Equal(isFound, await Page.EvaluateAsync<bool>(
            "([name, typed]) => import('/assets/common/search.js').then(({ searchFor }) => searchFor(typed)(name))",
            new[] { name, typed }));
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
              return news.stories.value.flatMap(story => [story.cause.summary,
                ...[...story.changes.values()]
                    .map(change => [change.task, change.kind, change.hours, change.previousStart].join(' ').trim())]);
            }
            """);

        Assert.Equal(["A/a delayed", "order-later 2", "further moved 7 first", "swapped crew-changed 0"], told);
    }
}
