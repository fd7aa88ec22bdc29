using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Workers;

namespace EtoDaemon.Solver.Tests;

public sealed class WorkforceTests
{
    private const int Day = 24 * 60;

    [Fact]
    public void A_crew_is_found_wherever_one_exists_and_takes_the_first_workers_that_can_be_in_one()
    {
        var (random, builder, found) = (new Random(1), new CrewBuilder(1), 0);
        for (var round = 0; round < 300; round++)
        {
            Places[] places = [.. Enumerable.Range(0, 3).Select(_ => new Places(random.Next(1, 3), [(ulong)random.Next(1, 128)]))];
            ulong[] seats = [.. places.SelectMany(kind => Enumerable.Repeat(kind.Eligible[0], kind.Count))];
            builder.Begin(places);
            Enumerable.Range(0, 7).ToList().ForEach(builder.Offer);

            // As numbers, the crews that prefer low workers are the smallest.
            var crews = CrewsFor(seats, 0).ToList();
            Assert.Equal(crews.Count > 0 ? crews.Min() : null, builder.IsComplete ? builder.Members[0] : (ulong?)null);
            found += crews.Count > 0 ? 1 : 0;
        }

        Assert.InRange(found, 1, 299);
    }

    [Fact]
    public void A_pinned_crew_that_cannot_fill_the_places_is_refused()
    {
        var problem = Parts.Tasks(2, (10, 2, [])) with { Resources = [new(2, IsGrade: true)] };

        Assert.Throws<ArgumentException>(() => new Scheduler(problem with { Tasks = [problem.Tasks[0] with { PinnedWorkers = [0] }] }));
    }

    [Fact]
    public void Two_skills_that_share_their_people_are_counted_together()
    {
        var pools = new Pools(new(WorkerSet.ByMembers) { [[0b011]] = 10, [[0b110]] = 1 }, workers: 3);

        Assert.Equal([0b011, 0b110, 0b111], pools.Sets.Select(set => set[0]));
        Assert.Equal([(0, 2), (1, 2), (2, 4)], pools.DemandsOf([new(2, [0b011]), new(2, [0b110])]));
        Assert.Equal([1, 2, 0], pools.NeedRank);
    }

    [Fact]
    public void Teams_share_the_hours_in_which_all_of_them_work()
    {
        var teams = new Teams([new(Daily(6, 14), [0]), new(Daily(8, 16), [1]), new(Daily(16, 22), [2])]);

        Assert.Equal([0b001, 0b010, 0b011, 0b100], teams.Shared.Select(hours => hours.Workers[0]));
        Assert.Equal([(8 * 60, 14 * 60)], teams.Shared[2].Calendar.Value.ShiftsUntil(Day));
    }

    [Theory]
    [InlineData(false, "1")]
    [InlineData(true, "1 1+2 2")]
    public void A_mode_is_offered_with_each_shift_and_with_handover_with_both(bool handover, string lineups)
    {
        var problem = TwoShifts(handover);
        var offered = new Lineups(new Workforce(problem), problem.Teams!).For([new(1, [handover ? 0b11UL : 0b01])], handover, null);

        Assert.Equal(
            lineups,
                string.Join(' ', offered.Select(lineup => string.Join('+', lineup.Crews.Select(crew => crew.Candidates[0] + 1))).Order()));
    }

    [Theory]
    [InlineData(50, 60, 0, 110)]
    [InlineData(1, 500, 500, 600)]
    public void A_task_stands_still_over_a_short_absence_but_does_not_begin_just_before_a_long_one(int from, int until, int start, int end)
    {
        var schedule = Solving.Solve(OneGrade(1, 100) with { Bookings = [new(0, from, until, Worker: 0) { IsAbsence = true }] }, new());

        Assert.Equal((start, end), (schedule.Starts[0], schedule.Ends[0]));
    }

    [Fact]
    public void A_repair_without_news_gives_no_task_a_later_end_whoever_stands_still_or_stands_in()
    {
        var withStandIns = 0;
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            var problem = OneGrade(5, [.. Enumerable.Range(0, 12).Select(_ => random.Next(20, 200))]);
            problem = problem with
            {
                Tasks = [.. problem.Tasks.Select(task => task with
                {
                    Handover = true,
                    Modes = [task.Modes[0] with { Demands = [new(0, random.Next(1, 4))] }],
                })],
                Bookings = [.. Enumerable.Range(0, 15).Select(k => (Worker: k % 5, From: random.Next(1, 600))).Select(away =>
                    new Booking(0, away.From, away.From + random.Next(5, 60), Worker: away.Worker) { IsAbsence = true })],
            };
            var first = Solving.Solve(problem, new() { Iterations = 1, Threads = 1 });

            Assert.All(
                new Scheduler(problem).Repair(Solving.Told(first)).Ends.Zip(first.Ends), ends => Assert.True(ends.First <= ends.Second));
            withStandIns += first.Placements.Count(placement => placement.Turns.Length > 1);
        }

        Assert.NotEqual(0, withStandIns);
    }

    /// <summary>
    /// Juniors do the first half of each order, and seniors the second. Over the whole plan both are scarce, so the relaxation never
    /// lets a senior step down, although no other work is ready for them at first.
    /// </summary>
    [Theory]
    [InlineData(0, false)]
    [InlineData(60, true)]
    public void A_large_pool_that_idles_is_put_to_work_that_its_price_ruled_out(double discountRate, bool seniorsStepDown)
    {
        const int Orders = 120;
        Mode[] junior = [new(1000, [new(0, 1)], []), new(1400, [new(1, 1)], [], Substitutes: 1)];
        var problem = new Problem
        {
            Orders = [.. Enumerable.Repeat(new ProblemOrder(), Orders)],
            Resources = [new(20, IsGrade: true), new(20, IsGrade: true)],
            Tasks = [.. Enumerable.Range(0, Orders).SelectMany(order => new ProblemTask[]
            {
                new(order, junior),
                new(order, [new(1000 + order, [new(1, 1)], [])]) { Predecessors = [2 * order] },
            })],
        };
        var parameters =
            new SearchParameters { Dispatch = new() { DiscountRate = discountRate }, Construction = new() { JustificationChance = 0 } };
        var first = new Parts(problem, parameters: parameters).Factory.ConstructFirst();

        Assert.Equal(seniorsStepDown, first.Starts.Count(start => start < 1000) > 20);
    }

    private static IEnumerable<ulong> CrewsFor(ulong[] seats, ulong taken) => seats.Length == 0
        ? [taken]
        : Enumerable.Range(0, 7).Select(worker => 1UL << worker).Where(worker => (seats[0] & ~taken & worker) != 0)
            .SelectMany(worker => CrewsFor(seats[1..], taken | worker));

    private static Calendar Daily(int from, int until) =>
        new(minute => Enumerable.Range(0, minute / Day).Select(day => ((day * Day) + (from * 60), (day * Day) + (until * 60))));

    private static Problem OneGrade(int workers, params int[] minutes) =>
        Parts.Tasks(workers, [.. minutes.Select(each => (each, 1, Array.Empty<int>()))]) with { Resources = [new(workers, IsGrade: true)] };

    private static Problem TwoShifts(bool handover) => OneGrade(2, 600) with
    {
        Tasks = [OneGrade(2, 600).Tasks[0] with { Handover = handover }],
        Calendar = Daily(6, 22),
        Teams = new([new(Daily(6, 14), [0]), new(Daily(14, 22), [1])]),
    };
}
