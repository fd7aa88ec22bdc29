using EtoDaemon.Solver.Decoding;

namespace EtoDaemon.Solver.Tests;

public sealed class DecodingTests
{
    /// <summary>The worked example of docs/algorithm.md: casing, rotor, bearings, closing and piping, for three workers.</summary>
    internal static Problem FiveTasks { get; } = Parts.Tasks(3, (4, 2, []), (3, 2, []), (2, 1, [0]), (3, 1, [1, 2]), (5, 1, []));

    [Fact]
    public void Each_task_of_the_list_starts_as_early_as_it_fits()
    {
        var parts = new Parts(FiveTasks);

        var (rotorFirst, casingFirst) = (parts.Decode(1, 0, 2, 3, 4), parts.Decode(0, 1, 2, 3, 4));

        Assert.Equal([3, 0, 7, 9, 0], rotorFirst.Starts);
        Assert.Equal([0, 4, 4, 7, 6], casingFirst.Starts);
        Assert.Equal((12, 11), (rotorFirst.Score.Totals.Makespan, casingFirst.Score.Totals.Makespan));
    }

    [Fact]
    public void Justification_closes_the_gap_that_the_list_left()
    {
        var parts = new Parts(FiveTasks);
        var solution = parts.Decode(0, 1, 2, 3, 4);
        var justification = new Justification(parts.Problem, parts.Former, parts.Timing, parts.Budget);

        justification.Begin(solution, keepsOrderEnds: false, keptUntil: -1);
        justification.PackLate(solution);
        int[] late = [.. solution.Starts];
        parts.Decoder.Decode(solution, parts.Evaluator);

        Assert.Equal([0, 5, 4, 8, 6], late);
        Assert.Equal(11, solution.Score.Totals.Makespan);
    }

    [Fact]
    public void Justification_never_makes_a_schedule_longer_or_later_and_mostly_shorter()
    {
        var shorter = 0;
        for (var seed = 0; seed < 40; seed++)
        {
            var parts =
                new Parts(new RandomProblem(Tasks: 60, Orders: 3) { HasDueDates = seed % 4 == 0 }.Generate(seed) with { Bookings = [] });
            var solution = parts.Decode(parts.Problem.Network.Topological);
            var before = solution.Score.Totals;
            var justification = new Justification(parts.Problem, parts.Former, parts.Timing, parts.Budget);

            justification.Begin(solution, keepsOrderEnds: false, keptUntil: -1);
            justification.PackLate(solution);
            new SerialDecoder(parts.Problem, parts.Timing, parts.Budget).Decode(solution, parts.Evaluator);

            Assert.InRange(solution.Score.Totals.Makespan, 0, before.Makespan);
            Assert.InRange(solution.Score.Totals.WeightedLateness, 0, before.WeightedLateness);
            shorter += solution.Score.Totals.Makespan < before.Makespan ? 1 : 0;
        }

        Assert.InRange(shorter, 21, 40);
    }
}
