using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Properties;

/// <summary>One task's random history, told to the planner and lived through minute by minute.</summary>
public sealed class WorkedTimeTests
{
    public static TheoryData<int> Histories => [.. Seeds.UpTo(40)];

    [Theory]
    [MemberData(nameof(Histories))]
    public void No_history_of_floor_reports_absences_and_calendar_changes_loses_or_invents_worked_time(int seed)
    {
        var (floor, replay) = (new Floor(seed), new Replay(iterations: 1));
        replay.Take(floor.Story.Events);
        for (var report = 0; report < 20 && floor.TryReport(); report++)
        {
            AssertEnds(floor, replay.Take(floor.Story.Events)!);
        }

        // The same from one plan, and whatever the order of arrival.
        var events = floor.Story.Events.ToArray();
        new Random(seed).Shuffle(events);
        AssertEnds(floor, new Replay(iterations: 1).Take(events)!);
        AssertEnds(floor, new Replay(iterations: 1).All(events));
    }

    private static void AssertEnds(Floor floor, Plan plan)
    {
        var row = plan.Row("T/a");
        Assert.Equal(floor.IsRunning ? TaskState.Running : TaskState.Planned, row.Status);
        if (floor.IsRunning)
        {
            // The duration and the end are each rounded up to a minute, in which a crew does up to four minutes of work.
            Assert.InRange(floor.HoursLeftAt((int)(row.End - Start).TotalMinutes) * 60, -8, 1e-4);
        }
    }

    private sealed class Floor
    {
        private const double WorkHours = 100;

        private static readonly string[] Workers = ["j1", "j2", "s1"];

        private readonly Random _random;
        private readonly List<(int From, Func<int, bool> IsShift, double SeniorSpeed)> _setups = [];
        private readonly List<(int From, string[] Crew)> _crews = [];
        private List<(string Who, int From, int Until)> _away = [];
        private (int At, double Hours) _left = (0, WorkHours);
        private int _now;

        public Floor(int seed)
        {
            _random = new Random(seed);
            Configure();
            Story.Order("T", $"'task':'a','workHours':{WorkHours},'maxCrew':3,'equipment':{{'crane':1}}");
            _now++;
            StartCrew();
        }

        public Story Story { get; } = new();

        public bool IsRunning => _crews[^1].Crew.Length > 0;

        /// <summary>False where the work would be done before the next report.</summary>
        public bool TryReport()
        {
            _now += _random.Next(1, 600);
            if (HoursLeftAt(_now) <= 0)
            {
                return false;
            }

            Action[] reports = [StartCrew, StartCrew, Pause, HandOver, Configure, Configure, Absence, Absence, Outage, Progress, Return];
            reports[_random.Next(reports.Length)]();
            return true;
        }

        public double HoursLeftAt(int end)
        {
            var left = _left.Hours;
            for (var minute = Math.Max(_left.At, _crews[0].From); minute < end; minute++)
            {
                var (setup, crew) = (_setups.FindLast(one => one.From <= minute), _crews.FindLast(one => one.From <= minute).Crew);
                if (setup.IsShift(minute) && !StandsStill(crew, minute))
                {
                    left -= crew.Sum(worker => worker == "s1" ? setup.SeniorSpeed : 1) / 60;
                }
            }

            return left;
        }

        private bool StandsStill(string[] crew, int minute) =>
            _away.Exists(away => away.From <= minute && minute < away.Until && (away.Who == "crane" || crew.Contains(away.Who)));

        private void Configure()
        {
            var (from, hours, speed) = (_random.Next(24), _random.Next(6, 25), _random.GetItems([1, 1.5, 2], 1)[0]);
            var shift = $"'days':['mon','tue','wed','thu','fri'],'from':'{from}:00','to':'{(from + hours) % 24}:00'";
            Story.Setup(_now / 60.0, $"'calendar':{{'shifts':[{{{shift}}}]}},'gradeSpeed':{{'senior':{speed}}},'equipment':{{'crane':1}}");

            // Minute 0 is a Monday, 08:00.
            const int Day = 24 * 60;
            bool IsShift(int minute) =>
                (minute + ((8 - from) * 60) + (7 * Day)) % (7 * Day) is var week && week < 5 * Day && week % Day < hours * 60;
            _setups.Add((_now, IsShift, speed));
        }

        private void StartCrew()
        {
            string[] crew = [.. _random.GetItems(Workers, _random.Next(1, 4)).Distinct()];
            Story.Task(_now / 60.0, "started", "T/a", $"'workers':['{string.Join("','", crew)}']");
            _crews.Add((_now, crew));
        }

        private void Pause()
        {
            var percent = _random.Next(30);
            Story.Task(_now / 60.0, "paused", "T/a", $"'percentDone':{percent}");
            _crews.Add((_now, []));
            _left = (_now, WorkHours * (100 - percent) / 100);
        }

        private void Progress()
        {
            var percent = _random.Next(30);
            Story.Task(_now / 60.0, "progressed", "T/a", $"'percentDone':{percent}");
            _left = (_now, WorkHours * (100 - percent) / 100);
        }

        private void Return()
        {
            var who = _random.GetItems([.. Workers, "crane"], 1)[0];
            Story.At(_now / 60.0, who == "crane" ? "equipment.restored" : "worker.returned",
                $"'{(who == "crane" ? "equipment" : "worker")}':'{who}'");
            _away = _away.ConvertAll(
                away => away.Who == who && away.From <= _now ? away with { Until = Math.Min(away.Until, _now) } : away);
        }

        private void HandOver()
        {
            if (IsRunning)
            {
                Pause();
            }

            StartCrew();
        }

        private void Absence() => Away("worker.absent", "worker", _random.GetItems(Workers, 1)[0]);

        private void Outage() => Away("equipment.down", "equipment", "crane");

        private void Away(string type, string field, string who)
        {
            var from = _now + _random.Next(-1_000, 1_000);
            var until = from + _random.Next(1, 3_000);
            Story.At(_now / 60.0, type, $"'{field}':'{who}','from':@{from / 60.0:0.######},'until':@{until / 60.0:0.######}");
            _away.Add((who, from, until));
        }
    }
}
