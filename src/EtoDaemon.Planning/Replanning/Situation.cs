using EtoDaemon.Planning.Learning;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Replanning;

/// <summary>Sorts a shop's tasks, as of now, into those that have started, those that cannot be planned and those that are to be.</summary>
internal sealed class Situation
{
    private const int MaxFinishedOrders = 20;
    private static readonly Duration FinishedOrdersStay = Duration.FromDays(7);

    private readonly TaskOptions _options;
    private readonly Dictionary<TaskKey, PlanTask> _draftRows;
    private long _minutesOfWork;

    /// <param name="draft">An unpublished plan whose places may be taken over.</param>
    public Situation(Facts facts, Instant now, Plan? last, Plan? draft = null)
    {
        LastRows = RowsOf(last);
        Learnt = Learner.From(facts, last, LastRows);
        facts = LearntDurations.AppliedTo(OpenEnds.AssumedAt(facts, now), Learnt);
        var setup = facts.Setup!;
        (Facts, Last, Clock, Staff) = (facts, last, new PlanClock(setup, now), new Staff(setup));
        var usesClock = setup.Calendar is not null && facts.Orders.Exists(order => order.Finished is null && order.Tasks.Exists(UsesClock));
        Axis = new TimeAxis(Clock, isOnClock: usesClock || WorkingHours.Differ(facts, now));
        Teams = WorkingHours.TeamsOf(facts, Staff, Axis, now);
        (_draftRows, _options) = (RowsOf(draft), new TaskOptions(setup, Staff, new CrewMatching(Staff, Teams)));
        Memory = new CrewMemory(last, LastRows);
        var lastOpen = last?.Orders.Where(order => order.Status != OrderState.Done).Select(order => order.Order).ToHashSet() ?? [];
        var lately = facts.Orders.Where(order => order.Finished > now - FinishedOrdersStay).OrderByDescending(order => order.Finished);
        lastOpen.UnionWith(lately.Take(MaxFinishedOrders).Select(order => order.Id));
        History = new ConditionsHistory(facts);
        var progress = new Progress(facts, History);
        var work = new StartedWork(_options, Clock, Memory, progress);
        var shown = facts.Orders.Where(order => order.Finished is null || lastOpen.Contains(order.Id));
        Orders = [.. shown.Select(new Spending(work, progress).WithEarlierModes)];
        ListStartedWork(work, progress);
        ExpectedEnds = work.ExpectedEnds;
        var leftOut = OpenTaskLimit.OrdersLeftOut(facts);
        Orders.FindAll(order => order.Finished is null && leftOut.Contains(order.Id)).ForEach(WarnOfLimit);
        ListOpenTasks(Orders.FindAll(order => order.Finished is null && !leftOut.Contains(order.Id)));
    }

    public Facts Facts { get; }

    public Plan? Last { get; }

    public Learnt Learnt { get; }

    public PlanClock Clock { get; }

    public TimeAxis Axis { get; }

    public ConditionsHistory History { get; }

    public Staff Staff { get; }

    /// <summary>Null where everyone works the shop's hours.</summary>
    public Teams? Teams { get; }

    /// <summary>The open orders, and those finished lately.</summary>
    public List<OrderFacts> Orders { get; }

    public Dictionary<TaskKey, PlanTask> LastRows { get; }

    public CrewMemory Memory { get; }

    public Dictionary<TaskKey, PlanTask> Started { get; } = [];

    /// <summary>Of the running tasks.</summary>
    public Dictionary<TaskKey, ExpectedEnd> ExpectedEnds { get; }

    /// <summary>Each task after those that it waits for.</summary>
    public List<OpenTask> Open { get; } = [];

    public List<UnplannedTask> Unplanned { get; } = [];

    public List<PlanWarning> Warnings { get; } = [];

    /// <summary>Whether the floor has begun on any open order. Until then nobody relies on the plan.</summary>
    public bool IsActedOn => Orders.Any(order => order.Finished is null && order.Tasks.Any(task => task.HasBegun));

    public PlanTask? DraftRowOf(TaskKey key) => _draftRows.GetValueOrDefault(key);

    public static Dictionary<TaskKey, PlanTask> RowsOf(Plan? plan)
    {
        var rows = new Dictionary<TaskKey, PlanTask>(plan?.Tasks.Count ?? 0);
        foreach (var row in plan?.Tasks ?? [])
        {
            rows[row.Key()] = row;
        }

        return rows;
    }

    private static string? HoldOf(OrderFacts order) => order.Hold is { Until: null } hold
        ? $"waits for order {order.Id}, which is on hold until further notice{Words.Because(hold.Reason)}"
        : null;

    private static bool UsesClock(TaskFacts task) =>
        task.Completed is null && (task.Spec.Modes.Any(mode => mode.Elapsed) || task.Spec.Links.Any(link => link.Elapsed));

    private void ListStartedWork(StartedWork work, Progress progress)
    {
        var running = new List<RunningTask>();
        foreach (var order in Orders)
        {
            foreach (var task in order.Tasks)
            {
                if (task.Completed is not null)
                {
                    Started[new TaskKey(order.Id, task.Id)] = work.Done(order, task);
                }
                else if (task.Started is not null)
                {
                    var (mode, workers) = work.Reported(order, task);
                    var planned = LastRows.GetValueOrDefault(new TaskKey(order.Id, task.Id))?.Workers ?? [];
                    running.Add(new RunningTask(order, task, mode, workers, planned));
                }
            }
        }

        var absent = Facts.Absences
            .Where(absence => absence.From <= Clock.Now && Clock.Now < absence.Until)
            .Select(absence => absence.Worker);
        running = new CrewChoice(Facts.Setup!, Staff, _options, History).Complete(running, absent);
        var relief = new Relief(this, _options, progress, running);
        foreach (var each in relief.InOrderOfChoice())
        {
            var row = work.Running(each, relief.CrewsOf(each, crews => work.ExpectedEndOf(each, crews).At));
            relief.NoteBusy(Started[row.Key()] = row);
        }

        Warnings.AddRange(work.Warnings);
    }

    private void WarnOfLimit(OrderFacts order) => Warnings.Add(new PlanWarning(
        WarningCodes.TooManyTasks, order.Id, null,
        $"{order.Id}, with {Words.Count(OpenTaskLimit.OpenTasksOf(order), "open task")}, is not planned, because the shop is past "
        + $"its limit of {Words.Count(Facts.MaxOpenTasks, "open task")}. Cancel or complete orders to make room."));

    private void ListOpenTasks(List<OrderFacts> orders)
    {
        var work = new OpenWork(Facts, History, Started, Warnings);
        foreach (var (order, task) in OpenWork.InSequence(orders))
        {
            var key = new TaskKey(order.Id, task.Id);
            var modes = _options.UsableModesOf(order, task.Spec, out var ownReason);
            ownReason ??= HoldOf(order);
            var links = work.Follow(order, task, out var linkReason, out var root);
            if ((ownReason ?? linkReason ?? Admit(order, task, modes, links)) is { } reason)
            {
                work.NoteUnplanned(key, ownReason is null ? root : null);
                Unplanned.Add(new UnplannedTask(order.Id, task.Id, reason, Memory.EarlierCrewsOf(key, task)));
            }
            else
            {
                work.NoteOpen(key);
            }
        }
    }

    private string? Admit(OrderFacts order, TaskFacts task, List<UsableMode> modes, OpenTaskLinks links)
    {
        var key = new TaskKey(order.Id, task.Id);
        var open = new OpenTask(order, task, modes, _options, Staff, LastRows.GetValueOrDefault(key), DraftRowOf(key)) { Links = links };
        var longest = open.Options.Max(option => TaskOptions.MinutesOf(task, option.Mode.Number, option.Mix.SpeedIn(Staff)))
            + (links.Others.Count == 0 ? 0L : links.Others.Max(link => Math.Abs(link.Lag)));
        var horizon = Axis.Calendar is null ? Clock.Horizon : Clock.HorizonOnClock;
        if (_minutesOfWork + longest > horizon)
        {
            return $"would take the shop's open work past the {horizon / 60} working hours that a plan can hold";
        }

        _minutesOfWork += longest;
        Open.Add(open);
        return null;
    }
}
