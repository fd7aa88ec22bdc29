namespace EtoDaemon.Solver.Search.Tabu.Moves;

/// <summary>A task goes from one place of the list to another, or takes another mode, or both. A partner may change its mode too.</summary>
internal record struct Move(int Task, int From, int To)
{
    public const int None = -1;

    public int Mode { get; set; } = None;

    public int Partner { get; set; } = None;

    public int PartnerMode { get; set; } = None;

    public readonly bool IsShift => From != To;

    public readonly bool ChangesMode => Mode != None;
}
