using EtoDaemon.Planning.Calendars;
using NodaTime;

namespace EtoDaemon.BrowserTests;

/// <summary>Who is who and who is at work when, as every page works it out.</summary>
public sealed class CrewModuleTests(Site site) : BrowserTest(site)
{
    [Fact]
    public async Task Equal_names_are_told_apart_and_numbers_sort_by_value()
    {
        await OpenDisplayAsync();

        var labels = await Page.EvaluateAsync<string[]>("""
            async () => {
              const { Names } = await import('/assets/common/names.js');
              const workers = [['w10'], ['w2'], ['a', 'Li Wei'], ['b', 'li  wei'], ['c', 'Anna'], ['d', 'w2'], ['e', ' ']]
                .map(([worker, name]) => ({ worker, name }));
              const tasks = [['A', 'x'], ['A', 'y'], ['B', 'x']].map(([order, task]) => ({ order, task, name: 'Weld' }));
              const names = new Names({ workers, tasks, orders: [{ order: 'A', name: 'Pump' }, { order: 'B' }], unplanned: [] });
              return [...names.sortWorkers(workers.map(({ worker }) => worker)).map(id => names.worker(id)),
                ...tasks.map(task => `${names.order(task.order)} ${names.task(task)}`)];
            }
            """);

        Assert.Equal(
            ["Anna", "e", "li  wei (b)", "Li Wei (a)", "w2", "w2 (d)", "w10", "Pump Weld (x)", "Pump Weld (y)", "B Weld"], labels);
    }

    [Fact]
    public async Task A_rota_with_dated_shifts_and_the_shops_holidays_has_the_planners_hours()
    {
        Shift[] shifts =
        [
            new([], new LocalTime(6, 0), new LocalTime(14, 0)) { CycleDays = [1, 2, 3] },
            new([], new LocalTime(22, 0), new LocalTime(6, 0)) { CycleDays = [5, 9] },
            new([], new LocalTime(8, 0), new LocalTime(12, 0)) { Dates = [new(2027, 3, 23)] },
        ];
        var rota = new ShiftCalendar(shifts, [new(2027, 3, 23), new(2027, 4, 1)]) { Cycle = new(new(2027, 3, 23), 9) };
        var days = Enumerable.Range(0, 100).Select(day => Instant.FromUtc(2027, 3, 1, 0, 0) + Duration.FromDays(day)).ToList();
        await OpenDisplayAsync();

        var hours = await Page.EvaluateAsync<double[]>("""
            async (days) => {
              const { ShopTime } = await import('/assets/common/shop-time.js');
              const { Attendance } = await import('/assets/common/crews.js');
              const rota = { cycle: { start: '2027-03-23', days: 9 }, holidays: ['2027-04-01'], shifts: [
                { days: [1, 2, 3], from: '06:00', to: '14:00' }, { days: [5, 9], from: '22:00', to: '06:00' },
                { dates: ['2027-03-23'], from: '08:00', to: '12:00' }] };
              const calendar = { shifts: [{ days: ['mon'], from: '08:00', to: '09:00' }], holidays: ['2027-03-23'] };
              const plan = { calendar, calendars: { rota }, workers: [{ worker: 'a', calendar: 'rota', absences: [] }] };
              const attendance = new Attendance(plan, ShopTime.of('Europe/Berlin'));
              return days.slice(1).map((until, index) =>
                attendance.atWork('a', { from: days[index], until }).reduce((sum, span) => sum + span.until - span.from, 0) / 3600000);
            }
            """, days.Select(day => (double)day.ToUnixTimeMilliseconds()).ToArray());

        Assert.Equal(days.Zip(days.Skip(1), WorkCalendar.For("Europe/Berlin", rota).HoursBetween), hours);
    }

    [Fact]
    public async Task A_task_advances_only_while_one_of_its_crews_is_whole()
    {
        await OpenDisplayAsync();

        var spans = await Page.EvaluateAsync<string[]>("""
            async () => {
              const { ShopTime } = await import('/assets/common/shop-time.js');
              const { Attendance } = await import('/assets/common/crews.js');
              const [time, at] = [ShopTime.of('UTC'), hour => `2027-01-04T${hour}:00:00Z`];
              const shift = (from, to) => ({ shifts: [{ days: ['mon'], from, to }] });
              const workers = [
                { worker: 'a', absences: [{ from: at('08'), until: at('10') }], overtime: [{ from: at('14'), until: at('16') }] },
                { worker: 'b', absences: [], overtime: [{ from: at('14'), until: at('15') }] },
                { worker: 'c', absences: [], calendar: 'late' }];
              const plan = { workers, calendar: shift('06:00', '14:00'), calendars: { late: shift('17:00', '22:00') } };
              const crews = [{ workers: ['a', 'b'], start: at('07'), end: at('20') }, { workers: ['c'], start: at('09'), end: at('19') }];
              return new Attendance(plan, time).advancing({ crews }).map(span => `${time.clock(span.from)} ${time.clock(span.until)}`);
            }
            """);

        Assert.Equal(["07:00 08:00", "10:00 15:00", "17:00 19:00"], spans);
    }
}
