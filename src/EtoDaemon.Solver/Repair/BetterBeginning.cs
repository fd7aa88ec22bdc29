using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Repair;

/// <summary>
/// For a schedule whose gain is too small to rename the later weeks. Its first hours are followed all the same: time that is wasted now
/// is lost for good, while the later weeks can still be changed once enough gain has built up.
/// </summary>
internal sealed class BetterBeginning(
    CompiledProblem problem, CompiledFormerPlan former, Schedules schedules, LowerBounds bounds, SearchParameters parameters)
{
    /// <summary>
    /// The beginning of <paramref name="found"/> with the rest of <paramref name="kept"/>. Null where that is worse than the kept
    /// schedule, or no different, or where it disturbs more than the found one gains.
    /// </summary>
    public Schedule? TakeFrom(Schedule found, Schedule kept)
    {
        var ofFound = schedules.ScoreOf(found);
        var ofKept = schedules.ScoreOf(kept);
        if (!ofFound.GainsOn(ofKept))
        {
            return null;
        }

        var joined = Join(found, kept);
        var isNew = !joined.Starts.SequenceEqual(kept.Starts) || !joined.Modes.SequenceEqual(kept.Modes);
        return isNew && schedules.IsBetter(joined, kept, parameters.Calm.FarPrice, laterGain: Math.Max(0, ofKept.Cost - ofFound.Cost))
            ? joined
            : null;
    }

    private Schedule Join(Schedule found, Schedule kept)
    {
        var until = problem.TimeAt(parameters.Calm.BetterBeginning * problem.TypicalDuration);
        var sources = Array.ConvertAll(found.Placements, placement => placement.Start < until ? found : kept);
        var places = sources.Select((source, task) => new FormerPlace(source.Modes[task], source.Placements[task]));
        int[] starts =
            [.. places.Select((place, task) => ReferenceEquals(sources[task], found) ? place.Start : Math.Max(until, place.Start))];
        var joined = new CompiledFormerPlan(problem, new FormerPlan([.. places], former.Calm));
        return new WarmStart(problem, joined, schedules.Timing, bounds, parameters).InOrderOf(starts);
    }
}
