using EtoDaemon.Solver.Decoding;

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
    private readonly Pace? _pace;
    private readonly int[] _deadlines;
    private readonly ListSorter _sorter;
    private readonly Candidate _trial;

    public Workbench(Setting setting, Rng random, Effort effort)
    {
        var model = setting.Model;
        (Setting, Random, Effort) = (setting, random, effort);
        Fitness = new Fitness(model, setting.Baseline);
        Decoder = new Decoder(model, Fitness, setting.NamesUntil);
        (Builder, Budgets, Frame) = (new ListBuilder(model), new BudgetRepair(model, random, effort), new Frame(model, effort));
        Construction = new Construction(model, setting.Outlook, Builder, Budgets, random);
        (Crossover, _sorter, _trial) = (new Crossover(model, Builder, random), new ListSorter(model.Count), new Candidate(model.Count));
        (_deadlines, OrderEnds, Best) = (new int[model.TasksOf.Length], new int[model.TasksOf.Length], new Candidate(model.Count));
        _nearTerm = setting is { Warm: { } warm, Model.Problem.Calm: not null } ? new NearTerm(model, warm) : null;
        _pace = setting.Warm is not null && CanDispatch ? new Pace(model, Builder) : null;
    }

    public Setting Setting { get; }

    public Model Model => Setting.Model;

    public Rng Random { get; }

    public Effort Effort { get; }

    public Fitness Fitness { get; }

    public Decoder Decoder { get; }

    public ListBuilder Builder { get; }

    public BudgetRepair Budgets { get; }

    public Frame Frame { get; }

    public Construction Construction { get; }

    public Crossover Crossover { get; }

    /// <summary>The best schedule that this thread has decoded or been sent.</summary>
    public Candidate Best { get; }

    /// <summary>Of the candidate that was last measured.</summary>
    public int[] OrderEnds { get; }

    /// <summary>Set once the makespan is settled and the ties are being broken.</summary>
    public bool IsPolishing { get; set; }

    /// <summary>Whether the end of every order counts, so that none may be put off.</summary>
    public bool AllOrdersHurry => IsPolishing || Model.Problem.Objective == Objective.Flow;

    public bool CanMoveOrders => Model.TasksOf.Length > 1 && Setting.Has(Additions.OrderMoves);

    /// <summary>The dispatcher keeps all orders moving together, which is the opposite of what the flow objective wants.</summary>
    public bool CanDispatch => Model.Problem.Objective == Objective.Makespan && Setting.Has(Additions.Dispatching);

    public bool CanGraft => _pace is not null;

    /// <summary>Roughly what <see cref="Settle"/> costs.</summary>
    public double PlacementsToSettle => (3.5 * Model.Count) + 8;

    private static ReadOnlySpan<double> PinStretches => [1, 1.5, 2.5];

    /// <summary>Made on first use, since a repair needs none.</summary>
    private Dispatcher Dispatcher => field ??= new Dispatcher(Setting, Decoder, Builder, Random, Effort);

    public void Evaluate(Candidate candidate)
    {
        Decoder.Decode(candidate);
        Effort.Placements += Model.Count + 4;
        Best.TakeIfBetter(candidate);
    }

    /// <summary>A new candidate, decoded and justified.</summary>
    public void Invent(Candidate candidate, double noise = 1) =>
        Construct(candidate, noise, Model.HasDueDates ? noise * Random.Fraction() : 0, noise < 1 || Random.Chance(DispatchedShare));

    /// <summary>A new beginning for the warm start, which takes in what has changed and then rejoins it.</summary>
    public void Graft(Candidate candidate, double noise)
    {
        candidate.CopyFrom(Setting.Warm!);
        _pace!.Begin(until: (int)(Random.Fraction() * GraftDurations * Model.TypicalDuration));
        Dispatcher.Run(candidate, KeepNearTerm(candidate), from: 0, noise, _pace);
        Pack(candidate);
    }

    /// <summary>Leaves a first schedule in <see cref="Best"/>. Where many orders are late, taking them in turn beats dispatching.</summary>
    public void InventFirst()
    {
        var candidate = new Candidate(Model.Count);
        Construct(candidate, noise: 0, inTurn: 0, dispatches: true);
        if (CanDispatch && candidate.Score.WeightedLateness > 0)
        {
            Construct(candidate, noise: 0, inTurn: 0.7, dispatches: false);
        }
    }

    public bool ChoosesToRedispatch() => CanDispatch && Random.Chance(RedispatchedShare);

    /// <summary>Keeps a decoded candidate up to some task, and dispatches the rest afresh.</summary>
    public void Redispatch(Candidate candidate)
    {
        _sorter.Sort(candidate.List, candidate.Starts);
        var kept = Random.Below(Model.Count);
        Dispatcher.Run(candidate, kept, from: candidate.Starts[candidate.List[kept]], noise: 1);
        Pack(candidate);
    }

    /// <summary>Turns a new list and modes into a schedule, with forward–backward justification.</summary>
    public void Settle(Candidate candidate)
    {
        KeepNearTerm(candidate);
        Pack(candidate);
    }

    public void MeasureOrders(Candidate candidate)
    {
        Array.Clear(OrderEnds);
        for (var task = 0; task < Model.Count; task++)
        {
            var order = Model.OrderOf[task];
            OrderEnds[order] = Math.Max(OrderEnds[order], candidate.Starts[task] + Model.Duration[candidate.Modes[task]]);
        }
    }

    /// <summary>Loads the frame, with deadlines that keep the candidate from getting worse, and anchors where it must not change.</summary>
    public void OpenFrame(Candidate candidate)
    {
        MeasureOrders(candidate);
        var (problem, makespan) = (Model.Problem, candidate.Score.Makespan);
        for (var order = 0; order < _deadlines.Length; order++)
        {
            _deadlines[order] = AllOrdersHurry
                ? OrderEnds[order]
                : Math.Clamp(problem.Orders[order].Due ?? makespan, OrderEnds[order], makespan);
        }

        var disturbance = Fitness.Disturbance;
        var calmUntil = disturbance is null ? -1 : CalmUntil();
        for (var task = 0; task < Model.Count; task++)
        {
            var isCalm = disturbance is not null
                && (disturbance.IsFrozen(task) || (disturbance.IsProtected(task) && candidate.Starts[task] < calmUntil));
            candidate.Waits[task] &= Frame.IsAnchored[task] = isCalm || problem.Tasks[task].IsPinned;
        }

        Frame.Open(candidate, _deadlines, makespan);
    }

    private void Construct(Candidate candidate, double noise, double inTurn, bool dispatches)
    {
        var isFlow = Model.Problem.Objective == Objective.Flow;
        Construction.Build(candidate, isFlow && noise > 0 ? Random.Among(Setting.Prices) : Setting.Prices[0], noise, isFlow ? 1 : inTurn);
        var kept = KeepNearTerm(candidate);
        if (dispatches && CanDispatch)
        {
            Dispatcher.Run(candidate, kept, from: 0, noise);
        }

        Pack(candidate);
    }

    /// <summary>Only lateness is a reason to touch what is frozen.</summary>
    private int KeepNearTerm(Candidate candidate) =>
        _nearTerm is null || (Setting.Baseline?.Lateness > 0 && Random.Chance(0.3))
            ? 0
            : _nearTerm.Impose(candidate, Math.Max(Fitness.Disturbance!.FrozenUntil, CalmUntil()));

    private void Pack(Candidate candidate)
    {
        Budgets.Run(candidate.Modes, Setting.Prices[0], patience: 4);
        Evaluate(candidate);
        MendPins(candidate);
        if (Setting.Has(Additions.Justification))
        {
            OpenFrame(candidate);
            Frame.Turn();
            Frame.Justify();
            Frame.Turn();
            Evaluate(candidate);
        }
    }

    /// <summary>A new list knows nothing of pins, and would lose to any that keeps them, however much better it is otherwise.</summary>
    private void MendPins(Candidate candidate)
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
    private double CalmUntil() => Random.Chance(0.4) ? -1 : Random.Around(0.35 * Model.TypicalDuration, 4);
}
