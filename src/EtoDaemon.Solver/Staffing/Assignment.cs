namespace EtoDaemon.Solver.Staffing;

/// <summary>A worker who fills an absent one's place for a time.</summary>
internal readonly record struct StandIn(int Worker, int Absent, int From, int Until);

/// <summary>Who does a task, and when. Instances are filled again and again, since one is needed for every task that is placed.</summary>
internal sealed class Assignment(int words)
{
    /// <summary>More would no longer be a task in few hands.</summary>
    public const int MostStandIns = 4;

    public int Start { get; set; }

    public int End { get; set; }

    /// <summary>Its end, made later by the price of standing still and of stand-ins.</summary>
    public int PricedEnd { get; set; }

    /// <summary>The people of all its shifts. They are held from its start to its end.</summary>
    public ulong[] Crew { get; } = new ulong[words];

    public List<StandIn> StandIns { get; } = [];

    public void Reset(int start, int end, ReadOnlySpan<ulong> crew)
    {
        (Start, End, PricedEnd) = (start, end, end);
        crew.CopyTo(Crew);
        StandIns.Clear();
    }
}
