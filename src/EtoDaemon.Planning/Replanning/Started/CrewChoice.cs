using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Staffing;
using EtoDaemon.Solver.Common;
using NodaTime;

namespace EtoDaemon.Planning.Replanning.Started;

/// <summary>
/// Crews and modes for starts that no plan foresaw. They are chosen together, so that a guess for one task does not take the workers or
/// the equipment that another needs.
/// </summary>
internal sealed class CrewChoice(ShopSetup setup, Staff staff, TaskOptions options, ConditionsHistory history)
{
    private const int MostSteps = 100_000;

    private readonly HashSet<string> _busy = [];

    /// <summary>The same tasks, each with a crew.</summary>
    public List<ReportedStart> Complete(List<ReportedStart> running, IEnumerable<string> absent)
    {
        var guesses = running
            .Select((task, index) => task.Workers is null ? new Guess(index, task, OptionsOf(task)) : null)
            .OfType<Guess>()
            .OrderBy(guess => guess.Options.Count)
            .ToList();
        var complete = running.ConvertAll(task =>
            task.Workers is null ? task with { Mode = task.Task.Spec.Modes.Count == 0 ? null : task.Mode ?? 1, Workers = [] } : task);
        guesses.RemoveAll(guess => guess.Options.Count == 0);
        if (guesses.Count == 0)
        {
            return complete;
        }

        _busy.UnionWith(absent.Concat(running.SelectMany(task => task.Workers ?? [])));
        var held = running.Where(task => task.Workers is not null).SelectMany(task => EquipmentOf(task, task.Mode));
        var clean = Search(guesses, held) ?? Search(guesses, null);
        foreach (var (place, (index, task, choices)) in guesses.Index())
        {
            var option = clean is null ? choices.MinBy(choice => CrewOf(task, choice).Count(_busy.Contains))! : choices[clean[place]];
            complete[index] = task with { Mode = option.Mode.Number, Workers = CrewOf(task, option) };
            _busy.UnionWith(complete[index].Workers!);
        }

        return complete;
    }

    /// <summary>Best first: those that spare the budgets, then the quick ones.</summary>
    private List<CrewOption> OptionsOf(ReportedStart running)
    {
        var (order, task, mode, _, _) = running;
        var modes = options.UsableModesOf(order, task.Spec, out _).FindAll(usable => mode is null || usable.Number == mode);
        return
        [
            .. options.OptionsOf(modes, out _)
                .OrderBy(option => TaskOptions.BudgetShareOf(order, task.Spec, option.Mode.Number))
                .ThenBy(option => TaskOptions.MinutesOf(task, option.Mode.Number, option.Mix.SpeedIn(staff)))
                .ThenBy(option => option.Substitutes),
        ];
    }

    /// <summary>From the team that was at work when it started. Whoever has the fewest skills is missed least.</summary>
    private string[] CrewOf(ReportedStart task, CrewOption option)
    {
        var start = task.Task.Started!.At;
        var ranked = staff.Workers.Index()
            .OrderBy(each => (_busy.Contains(each.Item.Id) ? 2 : task.Planned.Contains(each.Item.Id) ? 0 : 1, each.Item.Skills.Count))
            .Select(each => each.Index)
            .ToList();
        return options.Matching.Colleagues
            .Select(colleagues => options.Matching.CrewOf(option.Mix, ranked.Where(worker => colleagues.Has(worker))))
            .OfType<int[]>()
            .Select(staff.IdsOf)
            .MinBy(crew =>
                (crew.Count(_busy.Contains), crew.Max(worker => (Instant?)history.At(start).WorkCalendarOf(worker).NextMinute(start))))
            ?? [];
    }

    /// <summary>Backtracks to an option for each guess that overloads nothing. Null where it finds none within its steps.</summary>
    /// <param name="held">The equipment that other tasks hold. Null leaves equipment out.</param>
    private int[]? Search(List<Guess> guesses, IEnumerable<(EquipmentPool Pool, int Units)>? held)
    {
        var free = new int[staff.Heads.Length];
        for (var worker = 0; worker < staff.Workers.Length; worker++)
        {
            free[staff.LevelOf(worker)] += _busy.Contains(staff.Workers[worker].Id) ? 0 : 1;
        }

        var load = (held ?? []).GroupBy(use => use.Pool).ToDictionary(uses => uses.Key, uses => uses.Sum(use => (long)use.Units));
        var needed = LeastNeeded(guesses);
        bool Take(int depth, int choice, int sign)
        {
            var option = guesses[depth].Options[choice];
            var fits = true;
            var spare = 0;
            for (var level = free.Length - 1; level >= 0; level--)
            {
                spare += free[level] -= sign * option.Mix.Counts[level];
                fits &= free[level] >= 0 && spare >= needed[depth + 1][level];
            }

            foreach (var (pool, units) in held is null ? [] : EquipmentOf(guesses[depth].Task, option.Mode.Number))
            {
                fits &= (load[pool] = load.GetValueOrDefault(pool) + (sign * units)) <= pool.Units;
            }

            return fits;
        }

        var chosen = new int[guesses.Count];
        for (var (step, depth) = (0, 0); step < MostSteps; step++)
        {
            if (chosen[depth] == guesses[depth].Options.Count)
            {
                chosen[depth] = 0;
                if (--depth < 0)
                {
                    return null;
                }
            }
            else if (Take(depth, chosen[depth], 1))
            {
                if (++depth == guesses.Count)
                {
                    return chosen;
                }

                continue;
            }

            Take(depth, chosen[depth]++, -1);
        }

        return null;
    }

    /// <summary>For each guess and level: the fewest workers of that level or higher that it and the later guesses can do with.</summary>
    private int[][] LeastNeeded(List<Guess> guesses)
    {
        var needed = new int[guesses.Count + 1][];
        needed[^1] = new int[staff.Heads.Length];
        for (var depth = guesses.Count - 1; depth >= 0; depth--)
        {
            var choices = guesses[depth].Options;
            needed[depth] =
                [.. needed[depth + 1].Select((later, level) => later + choices.Min(option => option.Mix.Counts[level..].Sum()))];
        }

        return needed;
    }

    private IEnumerable<(EquipmentPool Pool, int Units)> EquipmentOf(ReportedStart task, int? mode) =>
        task.Task.Spec.EquipmentIn(mode)
            .Where(need => need.Value > 0)
            .Select(need => (EquipmentPool.For(task.Order, need.Key, setup), need.Value));

    private sealed record Guess(int Index, ReportedStart Task, List<CrewOption> Options);
}
