using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Bounds;

/// <summary>What is known about a problem before any task is placed: its bounds, and prices for its modes.</summary>
internal sealed class LowerBounds
{
    private const double LabourFloor = 0.15;

    // Prices come from soft limits, since one that nearly binds here does bind in a real schedule. The bound comes from sharp ones.
    private const double Soft = 0.06;
    private const double Sharp = 0.002;

    // Prices are a mean over the rounds, which only small steps keep true. The bound is the best of any round, and gains from bold ones.
    private const double Careful = 0.05;
    private const double Bold = 100;

    private readonly CompiledProblem _model;
    private readonly LoadLimits _limits;
    private readonly int _plainBound;
    private readonly int _rounds;
    private readonly double _scale;

    /// <param name="work">Roughly how many task visits each relaxation may take.</param>
    public LowerBounds(CompiledProblem model, int work)
    {
        _model = model;
        var orderEnds = PlainBound.OrderEnds(model);
        var chainBound = orderEnds.DefaultIfEmpty().Max();
        Grid = PlainBound.Grid(model);
        _limits = new LoadLimits(model, chainBound);
        _plainBound = RoundUp(Math.Max(chainBound, PlainBound.OfLoads(model, _limits)), Grid);

        // A plan from nothing takes its modes from the relaxation, so it needs more rounds however large it is.
        _rounds = Math.Clamp(work / Math.Max(1, model.Count), model.Problem.Tasks.Any(task => task.Former is not null) ? 12 : 30, 400);
        LatenessBound = model.Problem.Orders.Select((order, index) => order.Weight * Math.Max(0, orderEnds[index] - order.Due ?? 0)).Sum();
        FlowBound = model.Problem.Orders.Select((order, index) => order.Weight * orderEnds[index]).Sum();

        var relaxation = new Relaxation(model, _limits, _plainBound);
        Play(relaxation, _rounds / 2, 3 * Soft, Soft, Careful);
        ForMakespan = relaxation.Prices(LabourFloor);
        Play(relaxation, _rounds / 2, Soft, Sharp, Bold);
        MakespanBound = Math.Max(_plainBound, RoundUp(Math.Min(relaxation.Bound, 2.0 * Problem.MaxMinutes), Grid));
        _scale = Math.Min(MakespanBound, 2.0 * _plainBound);
    }

    /// <summary>The step that all times share.</summary>
    public int Grid { get; }

    public int MakespanBound { get; }

    public double LatenessBound { get; }

    public double FlowBound { get; }

    public Prices ForMakespan { get; }

    public int BoundFor(in Score score) => score.IsOverBudget ? _plainBound : MakespanBound;

    /// <summary>Prices under which every order hurries, and the shop's resources have the given share of the say.</summary>
    public Prices ForFlow(double shopShare)
    {
        var relaxation = new Relaxation(_model, _limits, _scale, shopShare);
        Play(relaxation, _rounds / 4, 3 * Soft, Soft, Careful);
        return relaxation.Prices(LabourFloor);
    }

    // The margin keeps rounding errors from lifting an exact bound to the next step.
    private static int RoundUp(double bound, int grid) => (int)Math.Ceiling((bound * (1 - 1e-9) / grid) - 1e-6) * grid;

    private static void Play(Relaxation relaxation, int rounds, double firstSoftness, double lastSoftness, double trust)
    {
        for (var round = 1; round <= rounds; round++)
        {
            relaxation.Play(firstSoftness * Math.Pow(lastSoftness / firstSoftness, (double)round / rounds), trust);
        }
    }
}
