using static EtoDaemon.Solver.Common.Ranges;

namespace EtoDaemon.Solver.Bounds;

/// <summary>The values of the relaxation, which gives bounds and prices.</summary>
internal sealed record RelaxationParameters
{
    /// <summary>Its share of the budget. A repair, which has none, takes the least rounds.</summary>
    public double RelaxationShare { get; init => field = Share(value); } = 1.0 / 30;

    /// <summary>Prices hardly change after so many rounds.</summary>
    public int MostRelaxationRounds { get; init => field = Count(value); } = 400;

    /// <summary>A limit within this share of the tightest still gets a price: one that nearly binds here does in a schedule.</summary>
    public double PriceSoftness { get; init => field = Share(value); } = 0.06;

    /// <summary>The same for the bound, which is best when only the tightest limits count.</summary>
    public double BoundSoftness { get; init => field = Share(value); } = 0.002;

    /// <summary>A price for all labour, scarce or not, as a share of the whole, so that no mode wastes people.</summary>
    public double LabourPrice { get; init => field = Amount(value); } = 0.15;

    /// <summary>A substitute counts as so much of an extra worker, so that a senior steps down only for a gain.</summary>
    public double SubstitutePrice { get; init => field = Amount(value); } = 0.25;
}
