using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Repair;

/// <summary>
/// For a schedule whose gain is too small to rename the later weeks. Its first hours are followed all the same: time that is wasted now
/// is lost for good, while the later weeks can still be changed once enough gain has built up.
/// </summary>
internal sealed class BetterBeginning(
    CompiledProblem problem, CompiledFormerPlan former, Timing timing, LowerBounds bounds, SearchParameters parameters)
{
    private readonly Schedules _schedules = new(problem, former, timing, parameters);

    /// <summary>
    /// The beginning of <paramref name="found"/> with the rest of <paramref name="kept"/>. Null where that is worse than the kept
    /// schedule, or no different, or where it disturbs more than the found one gains.
    /// </summary>
    public Schedule? TakeFrom(Schedule found, Schedule kept)
    {
        var withoutDisturbance = new Evaluator(problem, former, parameters);
        var (ofFound, ofKept) = (_schedules.ScoreOf(found, withoutDisturbance), _schedules.ScoreOf(kept, withoutDisturbance));
        if (!ofFound.GainsOn(ofKept))
        {
            return null;
        }

        var joined = new WarmStart(problem, Join(found, kept), timing, bounds, parameters).Repair().Schedule;
        var isNew = !joined.Starts.SequenceEqual(kept.Starts) || !joined.Modes.SequenceEqual(kept.Modes);
        return isNew
            && !ofKept.GainsOn(_schedules.ScoreOf(joined, withoutDisturbance))
            && _schedules.IsBetter(joined, than: kept, laterGain: Math.Max(0, ofKept.Cost - ofFound.Cost))
                ? joined
                : null;
    }

    private CompiledFormerPlan Join(Schedule found, Schedule kept)
    {
        var until = problem.TimeAt(parameters.BetterBeginning * problem.TypicalDuration);
        var places = FormerPlan.Of(found).Places.Zip(FormerPlan.Of(kept).Places, (better, own) =>
            better!.Start < until ? better : own! with { Start = Math.Max(until, own.Start), End = null });
        return new CompiledFormerPlan(problem, new FormerPlan([.. places], former.Calm));
    }
}
