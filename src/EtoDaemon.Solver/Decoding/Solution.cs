using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Decoding;

/// <summary>The paper's encoding, a task list and a mode for each task, with the schedule that it last decoded to.</summary>
internal sealed class Solution(int taskCount)
{
    /// <summary>Every task, after all of its predecessors.</summary>
    public int[] List { get; } = new int[taskCount];

    public int[] Modes { get; } = new int[taskCount];

    /// <summary>Whether a task waits for its former crew rather than take whoever is free.</summary>
    public bool[] KeepsCrew { get; } = new bool[taskCount];

    /// <summary>0, except for the few tasks that <see cref="StartOrder"/> holds back.</summary>
    public int[] HeldUntil { get; } = new int[taskCount];

    public int[] Starts { get; } = new int[taskCount];

    public int[] Ends { get; } = new int[taskCount];

    public Score Score { get; set; } = Score.Worst;

    public Solution Clone()
    {
        var clone = new Solution(taskCount);
        clone.CopyFrom(this);
        return clone;
    }

    public void CopyFrom(Solution other)
    {
        other.List.CopyTo(List, 0);
        other.Modes.CopyTo(Modes, 0);
        other.KeepsCrew.CopyTo(KeepsCrew, 0);
        other.HeldUntil.CopyTo(HeldUntil, 0);
        other.Starts.CopyTo(Starts, 0);
        other.Ends.CopyTo(Ends, 0);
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
