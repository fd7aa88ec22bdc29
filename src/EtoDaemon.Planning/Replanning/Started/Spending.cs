using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Staffing;
using EtoDaemon.Planning.Work;

namespace EtoDaemon.Planning.Replanning.Started;

/// <summary>What a task costs whose work began in one mode and may go on in another.</summary>
internal sealed class Spending(Reports reports, WorkHistory work)
{
    /// <summary>
    /// The order with each such task's modes priced by what the task costs in all if it ends in that mode: each mode for its share of the
    /// work, and never less than the last mode's whole amount.
    /// </summary>
    public OrderFacts WithEarlierModes(OrderFacts order) =>
        order.Placed.Budgets.Count == 0 || !order.Tasks.Exists(MayChangeMode)
            ? order
            : order with { Tasks = order.Tasks.ConvertAll(task => MayChangeMode(task) ? Repriced(order, task) : task) };

    private static bool MayChangeMode(TaskFacts task) => task.Spec.Modes.Count > 1 && !task.EarlierStints.IsEmpty;

    private TaskFacts Repriced(OrderFacts order, TaskFacts task)
    {
        var done = SharesDone(order, task)
            .ConvertAll(part => (Spend: TaskOptions.SpendOf(task.Spec, part.Mode), Share: (decimal)part.Share));
        var rest = 1 - done.Sum(part => part.Share);
        decimal Cost(string budget, decimal whole) =>
            Math.Max(whole, Math.Round((rest * whole) + done.Sum(part => part.Share * part.Spend.GetValueOrDefault(budget)), 4));

        var modes = task.Spec.Modes.Select(mode => mode with
        {
            Spend = order.Placed.Budgets.Keys.ToDictionary(budget => budget, budget => Cost(budget, mode.Spend.GetValueOrDefault(budget))),
        });
        return task with { Spec = task.Spec with { Modes = [.. modes] } };
    }

    private List<(int? Mode, double Share)> SharesDone(OrderFacts order, TaskFacts task)
    {
        var shares = new List<(int? Mode, double Share)>();
        var total = 0.0;
        foreach (var (stint, crew) in task.EarlierStints.Zip(reports.EarlierStintsOf(order, task)))
        {
            // A pause says how much is done in all. Without one, the time worked says it.
            var reached = 1 - stint.ShareLeft ?? Math.Min(1, total + Progress.ShareDoneIn(work, order, task.Spec, crew));
            if (reached < total)
            {
                shares = shares.ConvertAll(part => part with { Share = part.Share * reached / total });
            }
            else
            {
                shares.Add((crew.Mode, reached - total));
            }

            total = reached;
        }

        return shares;
    }
}
