using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Construction;

/// <summary>For each task, the longest chain from its start to the end of all that waits for it, in one choice of modes.</summary>
internal sealed class Chains(CompiledProblem problem)
{
    private readonly int[] _durations = new int[problem.TaskCount];
    private readonly int[] _tails = new int[problem.TaskCount];

    public int this[int task] => _durations[task] + _tails[task];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(int[] modes)
    {
        for (var task = 0; task < modes.Length; task++)
        {
            (_durations[task], _tails[task]) = (problem.Duration[modes[task]], 0);
        }

        problem.Network.Reversed.PushStarts(_tails, _durations);
    }
}
