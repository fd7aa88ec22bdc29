using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Tests;

public sealed class ScoreTests
{
    private static readonly Score[] OneAtEachLevel =
    [
        new() { Overspend = 1e-12 }, new() { BrokenPins = 1 }, new() { Lateness = 1 }, new() { FrozenChanges = 1 },
        new() { Cost = 0.001 }, new() { OtherObjective = 1 }, new() { Changes = 0.1 }, new() { Substitutes = 1 },
    ];

    [Fact]
    public void The_least_at_one_level_outweighs_any_amount_at_all_lower_ones()
    {
        var worst = new Score();
        Func<Score, Score>[] ruinLevel =
        [
            score => score, score => score with { BrokenPins = 999 }, score => score with { Lateness = 1e15 },
            score => score with { FrozenChanges = 999 }, score => score with { Cost = 1e15 },
            score => score with { OtherObjective = 1e15 }, score => score with { Changes = 1e15 }, score =>
                score with { Substitutes = 999 },
        ];
        for (var level = OneAtEachLevel.Length - 1; level >= 0; worst = ruinLevel[level--](worst))
        {
            Assert.True(worst.IsBetterThan(OneAtEachLevel[level]), $"Level {level + 1}");
            Assert.False(OneAtEachLevel[level].IsBetterThan(worst), $"Level {level + 1}");
        }
    }

    [Fact]
    public void A_tie_break_is_no_gain() =>
        Assert.Equal([true, true, true, true, true, false, false, false], OneAtEachLevel.Select(score => new Score().GainsOn(score)));

    [Fact]
    public void A_schedule_is_scored_level_by_level()
    {
        var problem = Parts.Tasks(1, (60, 1, []), (30, 1, []));
        var parts = new Parts(problem with
        {
            Orders = [new(Weight: 1), new(Weight: 3, Due: 70)],
            Tasks = [problem.Tasks[0], problem.Tasks[1] with { Order = 1, IsPinned = true, Release = 50 }],
        });

        var score = parts.Decode(0, 1).Score;

        Assert.Equal(
            (1, 3 * 20, 90 + (5 * 10), (60 + (3 * 90)) / 4.0), (score.BrokenPins, score.Lateness, score.Cost, score.OtherObjective));
    }

    [Fact]
    public void A_frozen_task_may_change_only_to_cut_lateness()
    {
        var problem = Parts.Tasks(1, (60, 1, []), (30, 1, []));
        var former = new FormerPlan([Solving.PlaceOf(0, 60, Protection.Frozen), Solving.PlaceOf(60, 90)], Calm: 1);
        Score Swapped(int? due) =>
            new Parts(
                problem with { Orders = [new(), new(Due: due)], Tasks = [problem.Tasks[0], problem.Tasks[1] with { Order = 1 }] }, former)
                .Decode(1, 0).Score;

        Assert.Equal((1, 0), (Swapped(due: null).FrozenChanges, Swapped(due: 30).FrozenChanges));
    }

    [Fact]
    public void A_parameter_out_of_range_is_refused_by_name()
    {
        static string? Refused(Func<SearchParameters> make) => Assert.Throws<ArgumentOutOfRangeException>(make).ParamName;

        Assert.Equal("GraftChance", Refused(() => new() { Swarm = new() { GraftChance = 1.5 } }));
        Assert.Equal("Particles", Refused(() => new() { Swarm = new() { Particles = 0 } }));
        Assert.Equal("UphillStep", Refused(() => new() { Tabu = new() { UphillStep = double.NaN } }));
    }
}
