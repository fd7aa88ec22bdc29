using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Construction;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Scoring;
using EtoDaemon.Solver.Search.Swarm;

namespace EtoDaemon.Solver.Search;

/// <summary>One thread's decoder and operators. Every algorithm is built from these, so a comparison of them is fair.</summary>
internal sealed class Workbench
{
    // The other new candidates keep their plain lists, which reach schedules in which a task waits on purpose.
    private const double DispatchedShare = 0.7;
    private const double RedispatchedShare = 0.4;

    // A graft that has nothing new to take in is dispatched for up to so many typical durations.
    private const double GraftDurations = 5;

    private readonly NearTerm? _nearTerm;
    private readonly Graft? _pace;
    private readonly int[] _deadlines;
    private readonly ListSorter _sorter;
    private readonly Solution _trial;

    public Workbench(Setting setting, Rng random, WorkBudget effort)
    {
        var model = setting.CompiledProblem;
        (Setting, Random, WorkBudget) = (setting, random, effort);
        Evaluator = new Evaluator(model, setting.Baseline);
        SerialDecoder = new SerialDecoder(model, Evaluator, setting.NamesUntil);
        (Builder, Budgets, Justification) = (new ListBuilder(model), new BudgetRepair(model, random, effort), new Justification(model, effort));
        ListConstruction = new ListConstruction(model, setting.LowerBounds, Builder, Budgets, random);
        (Crossover, _sorter, _trial) = (new Crossover(model, Builder, random), new ListSorter(model.Count), new Solution(model.Count));
        (_deadlines, OrderEnds, Best) = (new int[model.TasksOf.Length], new int[model.TasksOf.Length], new Solution(model.Count));
        _nearTerm = setting is { Warm: { } warm, CompiledProblem.Problem.Calm: not null } ? new NearTerm(model, warm) : null;
        _pace = setting.Warm is not null && CanDispatch ? new Graft(model, Builder) : null;
    }

    public Setting Setting { get; }

    public CompiledProblem CompiledProblem => Setting.CompiledProblem;

    public Rng Random { get; }

    public WorkBudget WorkBudget { get; }

    public Evaluator Evaluator { get; }

    public SerialDecoder SerialDecoder { get; }

    public ListBuilder Builder { get; }

    public BudgetRepair Budgets { get; }

    public Justification Justification { get; }

    public ListConstruction ListConstruction { get; }

    public Crossover Crossover { get; }

    /// <summary>The best schedule that this thread has decoded or been sent.</summary>
    public Solution Best { get; }

    /// <summary>Of the candidate that was last measured.</summary>
    public int[] OrderEnds { get; }

    /// <summary>Set once the makespan is settled and the ties are being broken.</summary>
    public bool IsPolishing { get; set; }

    /// <summary>Whether the end of every order counts, so that none may be put off.</summary>
    public bool AllOrdersHurry => IsPolishing || CompiledProblem.Problem.Objective == Objective.Flow;

    public bool CanMoveOrders => CompiledProblem.TasksOf.Length > 1 && Setting.Has(Additions.OrderMoves);

    /// <summary>The dispatcher keeps all orders moving together, which is the opposite of what the flow objective wants.</summary>
    public bool CanDispatch => CompiledProblem.Problem.Objective == Objective.Makespan && Setting.Has(Additions.Dispatching);

    public bool CanGraft => _pace is not null;

    /// <summary>Roughly what <see cref="Settle"/> costs.</summary>
    public double PlacementsToSettle => (3.5 * CompiledProblem.Count) + 8;

    private static ReadOnlySpan<double> PinStretches => [1, 1.5, 2.5];

    /// <summary>Made on first use, since a repair needs none.</summary>
    private Dispatcher Dispatcher => field ??= new Dispatcher(Setting, SerialDecoder, Builder, Random, WorkBudget);

    public void Evaluate(Solution candidate)
    {
        SerialDecoder.Decode(candidate);
        WorkBudget.Placements += CompiledProblem.Count + 4;
        Best.TakeIfBetter(candidate);
    }

    /// <summary>A new candidate, decoded and justified.</summary>
    public void Invent(Solution candidate, double noise = 1) =>
        Construct(candidate, noise, CompiledProblem.HasDueDates ? noise * Random.Fraction() : 0, noise < 1 || Random.Chance(DispatchedShare));

    /// <summary>A new beginning for the warm start, which takes in what has changed and then rejoins it.</summary>
    public void Graft(Solution candidate, double noise)
    {
        candidate.CopyFrom(Setting.Warm!);
        _pace!.Begin(until: (int)(Random.Fraction() * GraftDurations * CompiledProblem.TypicalDuration));
        Dispatcher.Run(candidate, KeepNearTerm(candidate), from: 0, noise, _pace);
        Pack(candidate);
    }

    /// <summary>Leaves a first schedule in <see cref="Best"/>. Where many orders are late, taking them in turn beats dispatching.</summary>
    public void InventFirst()
    {
        var candidate = new Solution(CompiledProblem.Count);
        Construct(candidate, noise: 0, inTurn: 0, dispatches: true);
        if (CanDispatch && candidate.Score.WeightedLateness > 0)
        {
            Construct(candidate, noise: 0, inTurn: 0.7, dispatches: false);
        }
    }

    public bool ChoosesToRedispatch() => CanDispatch && Random.Chance(RedispatchedShare);

    /// <summary>Keeps a decoded candidate up to some task, and dispatches the rest afresh.</summary>
    public void Redispatch(Solution candidate)
    {
        _sorter.Sort(candidate.List, candidate.Starts);
        var kept = Random.Below(CompiledProblem.Count);
        Dispatcher.Run(candidate, kept, from: candidate.Starts[candidate.List[kept]], noise: 1);
        Pack(candidate);
    }

    /// <summary>Turns a new list and modes into a schedule, with forward–backward justification.</summary>
    public void Settle(Solution candidate)
    {
        KeepNearTerm(candidate);
        Pack(candidate);
    }

    public void MeasureOrders(Solution candidate)
    {
        Array.Clear(OrderEnds);
        for (var task = 0; task < CompiledProblem.Count; task++)
        {
            var order = CompiledProblem.OrderOf[task];
            OrderEnds[order] = Math.Max(OrderEnds[order], candidate.Starts[task] + CompiledProblem.Duration[candidate.Modes[task]]);
        }
    }

    /// <summary>Loads the frame, with deadlines that keep the candidate from getting worse, and anchors where it must not change.</summary>
    public void OpenFrame(Solution candidate)
    {
        MeasureOrders(candidate);
        var (problem, makespan) = (CompiledProblem.Problem, candidate.Score.Makespan);
        for (var order = 0; order < _deadlines.Length; order++)
        {
            _deadlines[order] = AllOrdersHurry
                ? OrderEnds[order]
                : Math.Clamp(problem.Orders[order].Due ?? makespan, OrderEnds[order], makespan);
        }

        var disturbance = Evaluator.Disturbance;
        var calmUntil = disturbance is null ? -1 : CalmUntil();
        for (var task = 0; task < CompiledProblem.Count; task++)
        {
            var isCalm = disturbance is not null
                && (disturbance.IsFrozen(task) || (disturbance.IsProtected(task) && candidate.Starts[task] < calmUntil));
            candidate.Waits[task] &= Justification.IsAnchored[task] = isCalm || problem.Tasks[task].IsPinned;
        }

        Justification.Open(candidate, _deadlines, makespan);
    }

    private void Construct(Solution candidate, double noise, double inTurn, bool dispatches)
    {
        var isFlow = CompiledProblem.Problem.Objective == Objective.Flow;
        ListConstruction.Build(candidate, isFlow && noise > 0 ? Random.Among(Setting.Prices) : Setting.Prices[0], noise, isFlow ? 1 : inTurn);
        var kept = KeepNearTerm(candidate);
        if (dispatches && CanDispatch)
        {
            Dispatcher.Run(candidate, kept, from: 0, noise);
        }

        Pack(candidate);
    }

    /// <summary>Only lateness is a reason to touch what is frozen.</summary>
    private int KeepNearTerm(Solution candidate) =>
        _nearTerm is null || (Setting.Baseline?.Lateness > 0 && Random.Chance(0.3))
            ? 0
            : _nearTerm.Impose(candidate, Math.Max(Evaluator.Disturbance!.FrozenUntil, CalmUntil()));

    private void Pack(Solution candidate)
    {
        Budgets.Run(candidate.Modes, Setting.Prices[0], patience: 4);
        Evaluate(candidate);
        MendPins(candidate);
        if (Setting.Has(Additions.Justification))
        {
            OpenFrame(candidate);
            Justification.Turn();
            Justification.Justify();
            Justification.Turn();
            Evaluate(candidate);
        }
    }

    /// <summary>A new list knows nothing of pins, and would lose to any that keeps them, however much better it is otherwise.</summary>
    private void MendPins(Solution candidate)
    {
        foreach (var stretch in PinStretches)
        {
            if (candidate.Score.BrokenPins > 0)
            {
                _trial.CopyFrom(candidate);
                Builder.HurryPins(_trial, stretch);
                Builder.Build(_trial.List);
                Evaluate(_trial);
                candidate.TakeIfBetter(_trial);
            }
        }
    }

    /// <summary>
    /// In a protected plan, the next few hours stay as they are. How many varies, so that a gain can still reach into them.
    /// </summary>
    private double CalmUntil() => Random.Chance(0.4) ? -1 : Random.Around(0.35 * CompiledProblem.TypicalDuration, 4);
}
