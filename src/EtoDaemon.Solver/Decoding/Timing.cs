using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Profiles;

namespace EtoDaemon.Solver.Decoding;

/// <summary>The one place that knows when a task may start and when it ends.</summary>
/// <param name="releases">No task starts before its own.</param>
internal sealed class Timing(CompiledProblem problem, Network network, int[] releases)
{
    private readonly int[][] _predecessors = network.Predecessors;
    private readonly int[] _duration = problem.Duration;
    private readonly Use[][] _uses = problem.Uses;

    public Timing(CompiledProblem problem)
        : this(problem, problem.Network, problem.Releases)
    {
    }

    public Network Network => network;

    public int[] Releases => releases;

    /// <summary>The earliest start that the task's release and its predecessors allow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ReadyTime(Solution solution, int task)
    {
        var (ready, ends) = (releases[task], solution.Ends);
        foreach (var predecessor in _predecessors[task])
        {
            ready = Branchless.Max(ready, ends[predecessor]);
        }

        return ready;
    }

    /// <summary>The earliest start from <paramref name="ready"/> on at which the profile has room for the mode until its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EarliestFit(ResourceProfile profile, int mode, int ready) => profile.Find(_uses[mode], ready, _duration[mode]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EndOf(int mode, int start) => start + _duration[mode];
}
