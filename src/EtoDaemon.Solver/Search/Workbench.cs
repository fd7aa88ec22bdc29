using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Decoding;

namespace EtoDaemon.Solver.Search;

/// <summary>What all threads of a search share. Nothing in it changes.</summary>
/// <param name="Prices">The first suits the objective best.</param>
internal sealed record Setting(Model Model, Outlook Outlook, Prices[] Prices, int NamesUntil, double? RepairedLateness);

/// <summary>One thread's decoder and operators. Every algorithm is built from these, so a comparison of them is fair.</summary>
internal sealed class Workbench
{
    private readonly Frame _frame;
    private readonly Guide _guide;
    private readonly TabuSearch _tabu;
    private readonly Sweep _sweep;
    private readonly PlanScope _plan;
    private readonly BudgetRepair _budgets;
    private readonly int[] _deadlines;
    private readonly int[] _orderEnds;
    private readonly bool[] _isPinned;

    public Workbench(Setting setting, Rng random, Effort effort)
    {
        var model = setting.Model;
        (Setting, Random, Effort) = (setting, random, effort);
        Fitness = new Fitness(model, setting.RepairedLateness);
        Decoder = new Decoder(model, Fitness, setting.NamesUntil);
        Builder = new ListBuilder(model);
        (_frame, _guide, _tabu) = (new Frame(model, effort), new Guide(model, setting.Prices[0]), new TabuSearch(model, random, effort));
        (_sweep, _plan) = (new Sweep(model, _frame, _guide, _tabu, effort), new PlanScope(model, Decoder, Fitness, _guide, effort));
        _budgets = new BudgetRepair(model, random, effort);
        Construction = new Construction(model, setting.Outlook, Builder, _budgets, random);
        Crossover = new Crossover(model, Builder, random);
        (_deadlines, _orderEnds, Best) = (new int[model.TasksOf.Length], new int[model.TasksOf.Length], new Candidate(model.Count));
        _isPinned = [.. model.Problem.Tasks.Select(task => task.IsPinned)];
    }

    public Setting Setting { get; }

    public Model Model => Setting.Model;

    public Rng Random { get; }

    public Effort Effort { get; }

    public Fitness Fitness { get; }

    public Decoder Decoder { get; }

    public ListBuilder Builder { get; }

    public Construction Construction { get; }

    public Crossover Crossover { get; }

    /// <summary>The best schedule that this thread has decoded or been sent.</summary>
    public Candidate Best { get; }

    /// <summary>Once set, no order may end later, and all hurry: the makespan is settled and the ties are being broken.</summary>
    public bool IsPolishing { get; set; }

    /// <summary>Whether it matters, for this candidate, which order ends when.</summary>
    public bool OrdersCompete(Candidate candidate) =>
        IsPolishing || Model.Problem.Objective == Objective.Flow || candidate.Score.WeightedLateness > 0;

    public void Evaluate(Candidate candidate)
    {
        Decoder.Decode(candidate);
        Effort.Placements += Model.Count + 4;
        Best.TakeIfBetter(candidate);
    }

    /// <summary>A new candidate, decoded and justified.</summary>
    public void Invent(Candidate candidate, double noise = 1)
    {
        var inTurn = Model.Problem.Objective == Objective.Flow || (Best.Score.WeightedLateness > 0 && Random.Chance(0.7));
        Construction.Build(candidate, noise == 0 ? Setting.Prices[0] : Random.Among(Setting.Prices), noise, inTurn);
        Evaluate(candidate);
        Justify(candidate);
    }

    /// <summary>Turns the result of a crossover or mutation into a schedule.</summary>
    public void Settle(Candidate candidate)
    {
        _budgets.Run(candidate.Modes, Setting.Prices[0], patience: 4);
        Evaluate(candidate);
        Justify(candidate);
    }

    public void KeepBudgets(int[] modes) => _budgets.Run(modes, Setting.Prices[0], patience: 200);

    /// <summary>Forward–backward justification.</summary>
    public void Justify(Candidate candidate)
    {
        OpenFrame(candidate);
        _frame.Turn();
        _frame.Justify();
        _frame.Turn();
        Evaluate(candidate);
    }

    private static readonly double W = Tune.Get("w", 12), Tilt = Tune.Get("tilt", 1), Passes = Tune.Get("passes", 2), Samples = Tune.Get("samples", 4),
        Uphill = Tune.Get("uphill", 0.01), Urg = Tune.Get("urg", 0.003), FeeSpread = Tune.Get("fees", 1.5), TiltSpread = Tune.Get("tilts", 2),
        PSamples = Tune.Get("psamples", 3), PReach = Tune.Get("preach", 12), PUphill = Tune.Get("puphill", 0.01), PGuide = Tune.Get("pguide", 1),
        PTilt = Tune.Get("ptilt", 1), PUrg = Tune.Get("purg", 0.1), FUrg = Tune.Get("furg", 1);

    /// <summary>Tabu search in a window that sweeps backwards through the plan, then forwards.</summary>
    public void SweepTwice(Candidate candidate)
    {
        OpenFrame(candidate);
        for (var direction = 0; direction < 2; direction++)
        {
            _frame.Turn();
            Aim(candidate, Random.Around(Urg, 3), _frame.IsBackwards ? 0 : FUrg);
            var tasks = Math.Min(WindowScope.MaxTasks, (int)Random.Around(W, 1.3));
            _sweep.Run(new SweepSettings(tasks, Random.Around(Tilt, TiltSpread), new TabuSettings((int)Passes, (int)Samples, tasks, Random.Around(Uphill, 2))));
        }

        _frame.Sort();
        Evaluate(candidate);
    }

    /// <summary>Tabu search over the whole list. The candidate ends where the search does, and <paramref name="best"/> at the best that it met.</summary>
    public void SearchWholePlan(Candidate candidate, Candidate best, int passes)
    {
        MeasureOrders(candidate);
        Aim(candidate, PUrg / Model.Count, FUrg);
        _guide.Tilt(candidate.Score.Makespan / 2.0, PTilt * candidate.Score.Makespan);
        _plan.Open(candidate, best, IsPolishing ? 0 : PGuide);
        _tabu.Run(_plan, new TabuSettings(passes, (int)PSamples, (int)PReach, IsPolishing ? 0 : Random.Around(PUphill, 2) * Model.TypicalDuration));
        candidate.CopyFrom(_plan.Current);
        Best.TakeIfBetter(best);
    }

    /// <summary>Draws the guide's prices, and presses the orders whose ends count.</summary>
    private void Aim(Candidate candidate, double baseUrgency, double pressure)
    {
        var orders = Model.Problem.Orders;
        _guide.Use(OrdersCompete(candidate) ? Random.Among(Setting.Prices) : Setting.Prices[0]);
        _guide.FeeScale = Random.Around(1, FeeSpread);
        for (var order = 0; order < orders.Count; order++)
        {
            var counts = _orderEnds[order] > orders[order].Due ? 3 : IsPolishing || Model.Problem.Objective == Objective.Flow ? 1 : 0;
            _guide.Urgency[order] = baseUrgency + (pressure * counts * Fitness.WeightShare(order) / Math.Max(1, Model.TasksOf[order].Length));
        }
    }

    private void MeasureOrders(Candidate candidate)
    {
        Array.Clear(_orderEnds);
        for (var task = 0; task < Model.Count; task++)
        {
            var order = Model.OrderOf[task];
            _orderEnds[order] = Math.Max(_orderEnds[order], candidate.Starts[task] + Model.Duration[candidate.Modes[task]]);
        }
    }

    private void OpenFrame(Candidate candidate)
    {
        MeasureOrders(candidate);
        var (orders, makespan) = (Model.Problem.Orders, candidate.Score.Makespan);
        var keepsEnds = IsPolishing || Model.Problem.Objective == Objective.Flow;
        for (var order = 0; order < orders.Count; order++)
        {
            _deadlines[order] = keepsEnds ? _orderEnds[order] : Math.Clamp(orders[order].Due ?? makespan, _orderEnds[order], makespan);
        }

        // In a protected plan, the next few hours stay as they are; how many varies, so that a gain can still reach into them.
        var disturbance = Fitness.Disturbance;
        var calmUntil = disturbance is null || Random.Chance(0.15) ? -1 : Random.Around(Disturbance.NearMinutes / 2, 4);
        for (var task = 0; task < Model.Count; task++)
        {
            _frame.IsAnchored[task] = _isPinned[task]
                || (disturbance is not null && (disturbance.IsFrozen(task) || (disturbance.IsProtected(task) && candidate.Starts[task] < calmUntil)));
            candidate.Waits[task] &= _frame.IsAnchored[task];
        }

        _frame.Open(candidate, _deadlines, makespan);
    }
}
