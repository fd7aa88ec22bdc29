using System.Globalization;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Replanning;

/// <summary>Turns the solver's schedule back into the shop's names and dates. The plan has no version or explanation yet.</summary>
internal sealed class PlanComposer(Situation situation)
{
    private readonly PlanClock _clock = situation.Clock;
    private readonly List<PlanWarning> _warnings = [.. situation.Warnings];

    public Plan Compose(string shop, Problem problem, Schedule schedule)
    {
        var planned = new Dictionary<TaskKey, PlanTask>(situation.Open.Count);
        for (var index = 0; index < situation.Open.Count; index++)
        {
            planned[situation.Open[index].Key] = RowOf(situation.Open[index], problem.Tasks[index], schedule, index, planned);
        }

        var (orders, tasks) = (new List<PlanOrder>(), new List<PlanTask>(planned.Count + situation.Started.Count));
        foreach (var order in situation.Orders)
        {
            var rows = new List<(TaskSpec Task, PlanTask Row)>();
            foreach (var task in order.Tasks)
            {
                var key = new TaskKey(order.Id, task.Id);
                if ((planned.GetValueOrDefault(key) ?? situation.Started.GetValueOrDefault(key)) is { } row)
                {
                    rows.Add((task.Spec, row));
                    tasks.Add(row);
                }
            }

            orders.Add(OrderOf(order, rows));
            WarnOfOverspend(order, rows);
        }

        var setup = situation.Facts.Setup!;
        var open = tasks.FindAll(row => row.Status != TaskState.Done);
        return new Plan
        {
            Shop = shop,
            Name = setup.Name,
            AsOf = _clock.Now,
            End = open.Count == 0 ? _clock.Now : LatestEnd(open),
            MakespanHours = open.Count == 0 ? 0 : _clock.HoursUntil(schedule.Makespan),
            LowerBoundHours = open.Count == 0 ? 0 : _clock.HoursUntil(schedule.LowerBound),
            LateHours = Math.Round(orders.Sum(order => order.LateHours), 4),
            Objective = problem.Objective,
            Learnt = situation.Learnt,
            TimeZone = setup.TimeZone,
            Calendar = setup.Calendar,
            Orders = orders,
            Tasks = tasks,
            Unplanned = situation.Unplanned,
            Warnings = _warnings,
        };
    }

    private static Instant LatestEnd(List<PlanTask> rows) => rows.Aggregate(rows[0], (last, row) => row.End > last.End ? row : last).End;

    private PlanTask RowOf(OpenTask open, ProblemTask task, Schedule schedule, int index, Dictionary<TaskKey, PlanTask> planned)
    {
        var (start, mode, axis) = (schedule.Starts[index], task.Modes[schedule.Modes[index]], situation.Axis);
        var begins = mode.Duration == 0 && axis.Calendar is null ? MilestoneAt(open, start, planned) : axis.StartAt(start);
        var crews = schedule.Turns[index] is { } turns
            ? Array.ConvertAll(
                turns, turn => new PlanCrew(situation.Staff.IdsOf(turn.Workers), axis.StartAt(turn.Start), axis.EndAt(turn.End)))
            : null;
        var row = new PlanTask
        {
            Order = open.Key.Order,
            Task = open.Key.Task,
            Name = open.Facts.Spec.Name,
            Status = TaskState.Planned,
            Start = begins,
            End = mode.Duration == 0 ? begins : axis.EndAt(schedule.Ends[index]),
            Mode = open.Options[schedule.Modes[index]].Mode.Number,
            Workers = crews?[0].Workers ?? situation.Staff.IdsOf(schedule.Crews[index]),
            Crews = crews is [_, _, ..] ? crews : null,
            EarlierCrews = situation.Memory.EarlierCrewsOf(open.Key, open.Facts),
            Pinned = open.Facts.Pin?.Start,
        };
        if (PinConflict.Of(open, row, _clock) is { } conflict)
        {
            _warnings.Add(new PlanWarning(WarningCodes.PinConflict, row.Order, row.Task, conflict));
        }

        return row;
    }

    /// <summary>Between two shifts, a task that takes no time follows the work before it at once, not the next shift.</summary>
    private Instant MilestoneAt(OpenTask open, int minute, Dictionary<TaskKey, PlanTask> planned)
    {
        var (facts, latest) = (open.Facts, _clock.StartAt(minute));
        if (!facts.Spec.AllLinks.Any() && facts.Pin is null)
        {
            return latest;
        }

        Instant?[] limits =
        [
            _clock.EndAt(minute), _clock.Now, open.Release, facts.NotBefore, facts.Pin?.Start, open.Links.EarliestStart,
            .. open.Links.Predecessors.Select(index => (Instant?)planned[situation.Open[index].Key].End),
        ];
        return Instant.Min(latest, limits.Max()!.Value);
    }

    private PlanOrder OrderOf(OrderFacts order, List<(TaskSpec Task, PlanTask Row)> rows)
    {
        var end = rows.Count == 0 ? order.Finished : LatestEnd(rows.ConvertAll(pair => pair.Row));
        return new PlanOrder
        {
            Order = order.Id,
            Name = order.Placed.Name,
            End = end,
            Release = order.Release,
            Due = order.Due,
            Weight = order.Weight,
            LateHours = end > order.Due ? situation.History.HoursBetween(order.Due.Value, end.Value) : 0,
            Status = order.Finished is not null
                ? OrderState.Done
                : rows.Count < order.Tasks.Count ? OrderState.Incomplete : OrderState.Open,
        };
    }

    private void WarnOfOverspend(OrderFacts order, List<(TaskSpec Task, PlanTask Row)> rows)
    {
        foreach (var (budget, cap) in order.Placed.Budgets.OrderBy(pair => pair.Key, StringComparer.Ordinal))
        {
            var spent = rows.Sum(pair => TaskOptions.SpendOf(pair.Task, pair.Row.Mode).GetValueOrDefault(budget));
            if (spent > cap)
            {
                var message = string.Create(
                    CultureInfo.InvariantCulture, $"{order.Id} spends {spent:0.####} of its budget {budget}, which is {cap:0.####}.");
                _warnings.Add(new PlanWarning(WarningCodes.OverBudget, order.Id, null, message));
            }
        }
    }
}
