using System.Globalization;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning.Open;
using EtoDaemon.Planning.Replanning.Started;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Staffing;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Replanning.Stating;

/// <summary>The last stage: the solver's schedule with the shop's names and dates. The plan has no version or explanation yet.</summary>
internal sealed class PlanComposer(Situation situation, Problem problem, Schedule schedule)
{
    private readonly Setting _setting = situation.Setting;
    private readonly PlanClock _clock = situation.Setting.Clock;
    private readonly TimeAxis _axis = situation.Setting.Axis;
    private readonly List<PlanWarning> _warnings = [];

    // In the order of the problem's tasks.
    private readonly List<PlanTask> _rows = new(schedule.Modes.Length);

    public Plan Compose(string shop)
    {
        situation.Started.Running.ForEach(task => _rows.Add(RowOf(task, _rows.Count)));
        _warnings.AddRange(situation.Open.Warnings);
        situation.Open.Tasks.ForEach(task => _rows.Add(RowOf(task, _rows.Count)));

        var rowOf = _rows.ToDictionary(row => row.Key());
        var orders = new List<PlanOrder>();
        var tasks = new List<PlanTask>(_rows.Count + situation.Started.Done.Count);
        foreach (var order in situation.Started.Orders)
        {
            var rows = new List<(TaskSpec Task, PlanTask Row)>();
            foreach (var task in order.Tasks)
            {
                var key = new TaskKey(order.Id, task.Id);
                if ((rowOf.GetValueOrDefault(key) ?? situation.Started.Done.GetValueOrDefault(key)) is { } row)
                {
                    rows.Add((task.Spec, row));
                    tasks.Add(row);
                }
            }

            orders.Add(OrderOf(order, rows));
            WarnOfOverspend(order, rows);
        }

        return new Plan
        {
            Shop = shop,
            Name = _setting.Setup.Name,
            AsOf = _clock.Now,
            End = _rows.Count == 0 ? _clock.Now : LatestEnd(_rows),
            MakespanHours = _rows.Count == 0 ? 0 : _clock.HoursUntil(schedule.Totals.Makespan),
            LowerBoundHours = _rows.Count == 0 ? 0 : _clock.HoursUntil(schedule.LowerBound),
            LateHours = Math.Round(orders.Sum(order => order.LateHours), 4),
            Objective = problem.Objective,
            Learnt = _setting.Learnt,
            TimeZone = _setting.Setup.TimeZone,
            Calendar = _setting.Setup.Calendar,
            Orders = orders,
            Tasks = tasks,
            Unplanned = situation.Open.Unplanned,
            Warnings = _warnings,
        };
    }

    private static Instant LatestEnd(List<PlanTask> rows) => rows.Aggregate(rows[0], (last, row) => row.End > last.End ? row : last).End;

    private PlanTask RowOf(RunningTask task, int index)
    {
        var placement = schedule.Placements[index];
        var end = _axis.EndAt(placement.End);
        var toCome = placement.Turns.Where(turn => turn.Start < turn.End).Select(turn => _axis.CrewOf(turn, _setting.Staff));
        var crews = PastTurns.Joined(task.Crews, toCome, Instant.Min(end, _axis.StartAt(0)), _setting.Work);
        var isKeptOpen = placement.Turns.All(turn => turn.End < placement.End);
        if (!isKeptOpen && RunningTasks.OverdueSince(task, situation.Open.LinksOfRunning[index], _setting) is { } due)
        {
            Warn(WarningCodes.Overrun, task.Key,
                $"{task.Key} was due to end {_clock.Spell(due)} and is not reported done. The plan assumes {_clock.Spell(end)}.");
        }

        if (placement.IsGuess)
        {
            Warn(WarningCodes.CrewMismatch, task.Key,
                $"The crew of {task.Key} has too few shifts together to finish it. Its end assumes the shop's hours for the rest.");
        }

        return RowOf(task.Key, task.Facts, TaskState.Running, task.Facts.Started!.At, end) with
        {
            Mode = task.Mode,
            Elapsed = task.Facts.Spec.IsElapsedIn(task.Mode),
            Workers = task.Workers,
            Crews = crews.Count > 1 || (crews[0].End < end && placement.Turns[0].End < placement.End) ? crews : null,
        };
    }

    private PlanTask RowOf(OpenTask open, int index)
    {
        var placement = schedule.Placements[index];
        var takesTime = placement.Start < placement.End;
        var start = takesTime || _axis.Calendar is not null ? _axis.StartAt(placement.Start) : MilestoneAt(open, placement.Start);
        var row = RowOf(open.Key, open.Facts, TaskState.Planned, start, takesTime ? _axis.EndAt(placement.End) : start) with
        {
            Mode = open.Options[schedule.Modes[index]].Mode.Number,
            Workers = _setting.Staff.IdsOf(placement.Turns[0].Workers),
            Crews = placement.Turns.Length > 1 ? Array.ConvertAll(placement.Turns, turn => _axis.CrewOf(turn, _setting.Staff)) : null,
            Pinned = open.Facts.Pin?.Start,
        };
        if (PinConflict.Of(open, row, _setting) is { } conflict)
        {
            Warn(WarningCodes.PinConflict, open.Key, conflict);
        }

        return row;
    }

    private PlanTask RowOf(TaskKey key, TaskFacts task, TaskState status, Instant start, Instant end) => new()
    {
        Order = key.Order,
        Task = key.Task,
        Name = task.Spec.Name,
        Status = status,
        Start = start,
        End = end,
        EarlierCrews = _setting.Last.Memory.EarlierCrewsOf(key, task),
    };

    /// <summary>Between two shifts, a task that takes no time follows the work before it at once, not the next shift.</summary>
    private Instant MilestoneAt(OpenTask open, int minute)
    {
        var points = open.Links.Others
            .Where(link => link.Lag == 0)
            .Select(link => link.Type is LinkType.StartStart or LinkType.StartFinish ? _rows[link.Task].Start : _rows[link.Task].End)
            .Concat(open.Links.Predecessors.Select(index => _rows[index].End));
        Instant?[] limits = [_clock.EndAt(minute), _clock.Now, open.EarliestStart, .. points];
        return open.Facts.Spec.AllLinks.Any() || open.Facts.Pin is not null
            ? Instant.Min(_clock.StartAt(minute), limits.Max()!.Value)
            : _clock.StartAt(minute);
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
            LateHours = end > order.Due ? _setting.Work.Conditions.HoursBetween(order.Due.Value, end.Value) : 0,
            Status = order.Finished is not null ? OrderState.Done : rows.Count < order.Tasks.Count
                ? OrderState.Incomplete
                : OrderState.Open,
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

    private void Warn(string code, TaskKey task, string message) => _warnings.Add(new PlanWarning(code, task.Order, task.Task, message));
}
