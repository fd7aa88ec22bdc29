using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Repair;
using static EtoDaemon.Solver.Tests.Solving;

namespace EtoDaemon.Solver.Tests;

public sealed class BetterBeginningTests
{
    // Three short tasks for two units, and then two long ones that take both. The short ones pack best with task 2 first.
    private static readonly Problem Shop =
        Parts.Tasks(2, (10, 1, []), (10, 1, []), (20, 1, []), (100, 2, [0, 1, 2]), (100, 2, [0, 1, 2]));

    [Fact]
    public void The_first_tasks_follow_the_better_schedule_and_the_later_ones_keep_their_sequence()
    {
        var joined = Take(Shop, found: Decoded(2, 0, 1, 4, 3), kept: Decoded(0, 1, 2, 3, 4), calm: 1);

        Assert.Equal([0, 10, 0, 20, 120], joined!.Starts);
    }

    [Fact]
    public void A_beginning_that_disturbs_more_than_it_gains_is_left() =>
        Assert.Null(Take(Shop, found: Decoded(2, 0, 1, 4, 3), kept: Decoded(0, 1, 2, 3, 4), calm: 1_000));

    [Fact]
    public void A_schedule_that_gains_nothing_changes_nothing() =>
        Assert.Null(Take(Shop, found: Decoded(2, 1, 0, 4, 3), kept: Decoded(2, 0, 1, 3, 4), calm: 0.001));

    [Fact]
    public void It_is_feasible_and_never_worse_than_the_schedule_that_it_replaces()
    {
        var shop = new RandomProblem(Tasks: 50, Orders: 4) { Workers = 4, Modes = 3, HasBudgets = true, HasAbsences = true };
        var taken = 0;
        for (var seed = 0; seed < 30; seed++)
        {
            var problem = (shop with { HasDueDates = seed % 3 == 0, Objective = (Objective)(seed % 2) }).Generate(seed);
            var (kept, found) = (Solve(problem, new SearchOptions()), Solve(problem, new SearchOptions { Iterations = 10, Threads = 1 }));
            if (Take(problem, found, kept, calm: 1) is { } joined)
            {
                taken++;
                Referee.AssertFeasible(problem, joined);
                var (before, after) =
                    (Referee.Value(problem, Referee.Ends(problem, kept)), Referee.Value(problem, Referee.Ends(problem, joined)));
                Assert.True(after.CompareTo(before) <= 0, $"Seed {seed}: {before} became {after}.");
            }
        }

        Assert.NotEqual(0, taken);
    }

    private static Schedule Decoded(params int[] list)
    {
        var parts = new Parts(Shop);
        return parts.Finish(parts.Decode(list));
    }

    private static Schedule? Take(Problem problem, Schedule found, Schedule kept, double calm)
    {
        var parts = new Parts(problem, Told(kept) with { Calm = calm });
        Schedule Compiled(Schedule stated) => parts.Schedules.Of(
            [.. StatedModes.ToCompiled(parts.Problem, FormerPlan.Of(stated))!.Places.Select(place => place!.Mode!.Value)],
                stated.Placements);

        var beginning = new BetterBeginning(parts.Problem, parts.Former, parts.Schedules, parts.Bounds, parts.Parameters);
        return beginning.TakeFrom(Compiled(found), Compiled(kept)) is { } joined ? StatedModes.ToStated(parts.Problem, joined) : null;
    }
}
