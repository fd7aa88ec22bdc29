using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Decoding;

/// <summary>The paper's encoding, a task list and a mode for each task, with what it last decoded to.</summary>
internal sealed class Solution(int count)
{
    /// <summary>Every task, after all of its predecessors.</summary>
    public int[] List { get; } = new int[count];

    public int[] Modes { get; } = new int[count];

    /// <summary>Whether a task waits for its former crew rather than take whoever is free.</summary>
    public bool[] Waits { get; } = new bool[count];

    public int[] Starts { get; } = new int[count];

    public Score Score { get; set; } = Score.Worst;

    public void CopyFrom(Solution other)
    {
        other.List.CopyTo(List, 0);
        other.Modes.CopyTo(Modes, 0);
        other.Waits.CopyTo(Waits, 0);
        other.Starts.CopyTo(Starts, 0);
        Score = other.Score;
    }

    public bool TakeIfBetter(Solution other)
    {
        var isBetter = other.Score.IsBetterThan(Score);
        if (isBetter)
        {
            CopyFrom(other);
        }

        return isBetter;
    }
}
