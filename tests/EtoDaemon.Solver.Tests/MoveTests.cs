using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Search.Tabu;
using EtoDaemon.Solver.Search.Tabu.Moves;

namespace EtoDaemon.Solver.Tests;

public sealed class MoveTests
{
    private static readonly RandomProblem Shop = new(Tasks: 30, Orders: 2) { Modes = 3, HasBudgets = true };

    [Fact]
    public void A_task_goes_later_only_as_far_as_its_first_successor()
    {
        var list = ListOf(new Parts(DecodingTests.FiveTasks), 0, 1, 4, 2, 3);

        list.Apply(ShiftMove.Later(list, pivot: 0, place: 4));

        Assert.Equal([1, 4, 0, 2, 3], list.Tasks.ToArray());
    }

    [Fact]
    public void A_task_that_cannot_come_forward_sends_what_it_waits_for()
    {
        var list = ListOf(new Parts(DecodingTests.FiveTasks), 1, 4, 0, 2, 3);

        list.Apply(ShiftMove.Earlier(list, pivot: 1, place: 4));

        Assert.Equal([1, 0, 4, 2, 3], list.Tasks.ToArray());
    }

    [Fact]
    public void Drawn_moves_keep_precedence_and_budgets_spare_the_decoded_head_and_can_be_undone()
    {
        var (shifts, modeChanges, partners) = (0, 0, 0);
        for (var seed = 0; seed < 20; seed++)
        {
            var parts = new Parts(Shop.Generate(seed));
            var solution = parts.Factory.ConstructFirst();
            var list = ListOf(parts, solution);
            for (var pivot = 0; pivot < list.Count; pivot++)
            {
                var move = new ShiftMove(parts.Parameters.Tabu, parts.Random).Draw(list, pivot, reach: 8);
                if (!new ModeMove(parts.Problem, parts.Parameters.Tabu, parts.Random).TryAdd(ref move, list, pivot))
                {
                    continue;
                }

                int[] tasks = [.. list.Tasks], modes = [.. solution.Modes];
                var undo = list.Apply(move);
                parts.AssertInOrderOfPrecedence([.. list.Tasks]);
                Assert.Equal(tasks[..pivot], list.Tasks[..pivot].ToArray());
                Assert.False(tasks.SequenceEqual(list.Tasks.ToArray()) && modes.SequenceEqual(solution.Modes));
                Assert.Equal(0, list.Balance.Overspend);
                list.Apply(undo);
                Assert.Equal([.. tasks, .. modes], (int[])[.. list.Tasks, .. solution.Modes]);
                Assert.All(tasks, (task, place) => Assert.Equal(place, list.PlaceOf(task)));
                (shifts, modeChanges) = (shifts + (move.IsShift ? 1 : 0), modeChanges + (move.ChangesMode ? 1 : 0));
                partners += move.Partner == Move.None ? 0 : 1;
            }
        }

        Assert.DoesNotContain(0, new[] { shifts, modeChanges, partners });
    }

    [Fact]
    public void Undoing_a_move_is_tabu_until_its_tenure_ends()
    {
        var parts = new Parts(Shop.Generate(1));
        var list = ListOf(parts, parts.Factory.ConstructFirst());
        var tabuList = new TabuList(parts.Problem, tenure: 4, parts.Random);
        var task = Array.FindIndex(parts.Problem.Choices, choices => choices.Length > 1);
        var modeMove = new Move(task, list.PlaceOf(task), list.PlaceOf(task))
        {
            Mode = parts.Problem.Choices[task].First(mode => mode != list.ModeOf(task)),
        };
        foreach (var move in new[] { new Move(list[3], 3, 4), modeMove })
        {
            tabuList.ForbidUndoing(move, list);
            var undo = list.Apply(move);
            Assert.True(tabuList.Forbids(undo));
            Assert.False(tabuList.Forbids(new Move(list[9], 9, 10)));

            tabuList.Age();
            tabuList.Age();
            Assert.False(tabuList.Forbids(undo));
        }
    }

    private static TaskList ListOf(Parts parts, params int[] tasks) => ListOf(parts, parts.Decode(tasks));

    private static TaskList ListOf(Parts parts, Solution solution)
    {
        var list = new TaskList(parts.Problem);
        list.WorkOn(solution.Modes, parts.Problem.Network);
        list.Load(solution.List);
        return list;
    }
}
