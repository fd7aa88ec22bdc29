using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Bounds;

/// <summary>
/// The critical path method with a soft maximum, so that nearly critical paths get some weight too. Times are working minutes.
/// </summary>
/// <param name="heads">Each task's earliest start.</param>
internal sealed class SoftPaths(CompiledProblem problem, int[] heads)
{
    // A path this many softnesses shorter than the longest gets no weight worth an exponential.
    private const double Negligible = 6;

    private readonly Step[][] _stepsInto = [.. Enumerable.Range(0, problem.TaskCount).Select(task => StepsInto(problem, task))];
    private readonly Step[][] _stepsToOrderEnd =
        [.. problem.TasksOf.Select(tasks => Array.ConvertAll(tasks, task => new Step(task, true, 0)))];

    // Only a head knows how nights and weekends lengthen a wait. Elsewhere a release lets the weight flow further.
    private readonly int[] _releases = problem.Calendar is null ? problem.Releases : heads;
    private readonly double[] _start = new double[problem.TaskCount];
    private readonly double[] _orderEnd = new double[problem.Orders.Length];
    private readonly double[] _weightOfStart = new double[problem.TaskCount];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] OrderEnds(double[] duration)
    {
        Array.Clear(_orderEnd);
        foreach (var task in problem.Network.Topological)
        {
            _start[task] = Latest(_stepsInto[task], _releases[task], duration);
            _orderEnd[problem.OrderOf[task]] = Math.Max(_orderEnd[problem.OrderOf[task]], _start[task] + duration[task]);
        }

        return _orderEnd;
    }

    /// <summary>
    /// Lets each order's weight flow back along its longest paths, and notes how much runs through each task from end to start.
    /// Returns the weighted sum of the lags on the way, and of the releases where it ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double SpreadBack(double[] orderWeight, double[] duration, double softness, double[] through)
    {
        Array.Clear(through);
        Array.Clear(_weightOfStart);
        for (var order = 0; order < orderWeight.Length; order++)
        {
            var steps = _stepsToOrderEnd[order];
            Share(orderWeight[order], steps, Latest(steps, 0, duration), release: double.NegativeInfinity, duration, softness, through);
        }

        double fixedTime = 0;
        foreach (var task in problem.Network.Reversed.Topological)
        {
            fixedTime += Share(
                through[task] + _weightOfStart[task], _stepsInto[task], _start[task], _releases[task], duration, softness, through);
        }

        return fixedTime;
    }

    /// <summary>
    /// A link to the task's end holds its start back by less, as it may run in its longest mode. A lag on the clock may pass between
    /// two shifts, in no working time.
    /// </summary>
    private static Step[] StepsInto(CompiledProblem problem, int task)
    {
        var longest = problem.Tasks[task].ModesAreSampled ? Problem.MaxMinutes : problem.Tasks[task].Modes.Max(mode => mode.Duration);
        return
        [
            .. problem.Network.PlainPredecessors[task].Select(earlier => new Step(earlier, true, 0)),
            .. problem.Network.ArcsInto[task].Select(arc => new Step(
                arc.Earlier, arc.FromEnd,
                (arc.IsElapsed && problem.Calendar is not null ? Math.Min(0, arc.Lag) : arc.Lag) - (arc.ToEnd ? longest : 0))),
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Pull(double gap, double softness) => gap > Negligible * softness ? 0 : gap <= 0 ? 1 : Math.Exp(-gap / softness);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double TimeOf(in Step step, double[] duration) => _start[step.Task] + (step.FromEnd ? duration[step.Task] : 0) + step.Lag;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Latest(Step[] steps, double time, double[] duration)
    {
        foreach (var step in steps)
        {
            time = Math.Max(time, TimeOf(step, duration));
        }

        return time;
    }

    /// <summary>
    /// Divides a weight among a release and some steps, by how close each comes to the time. Returns their weighted fixed time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Share(double weight, Step[] steps, double time, double release, double[] duration, double softness, double[] through)
    {
        if (weight < 1e-12)
        {
            return 0;
        }

        var releasePull = Pull(time - release, softness);
        var sum = releasePull;
        foreach (ref var step in steps.AsSpan())
        {
            sum += step.Pull = Pull(time - TimeOf(step, duration), softness);
        }

        var fixedTime = releasePull > 0 ? release * weight * releasePull / sum : 0;
        foreach (var step in steps)
        {
            (step.FromEnd ? through : _weightOfStart)[step.Task] += weight * step.Pull / sum;
            fixedTime += step.Lag * weight * step.Pull / sum;
        }

        return fixedTime;
    }

    /// <summary>A start is at least a lag after another task's start or end.</summary>
    private record struct Step(int Task, bool FromEnd, int Lag, double Pull = 0);
}
