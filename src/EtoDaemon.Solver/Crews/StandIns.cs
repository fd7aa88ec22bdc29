using EtoDaemon.Solver.Workers;

namespace EtoDaemon.Solver.Crews;

/// <summary>Covers the absences that one task meets, where it may be handed over.</summary>
/// <param name="places">Of one crew, each open to all who may stand in.</param>
/// <param name="former">The people that the last plan gave the task.</param>
internal sealed class StandIns(Workforce workforce, CrewPicker picker, CrewPlaces places, int[] former)
{
    // More would no longer be a task in few hands.
    private const int MostCovers = 4;
    private const int MostFailures = 4;

    private readonly List<(CrewTurn For, int[] Workers)> _covers = [];
    private CrewTurn[] _crews = [];
    private int _failures;

    /// <summary>From this time on, it may take people whom the last plan expects elsewhere.</summary>
    public int TakesExpectedFrom { get; init; }

    /// <summary>A crew that a pin names begins the task itself.</summary>
    public bool MayBegin { get; init; } = true;

    /// <summary>After a failure: when it is worth asking again.</summary>
    public int NextChance { get; private set; }

    public void Begin(CrewTurn[] crews)
    {
        _crews = crews;
        _failures = 0;
        _covers.Clear();
    }

    /// <summary>The crew with stand-ins for those who are absent now, and until when it lasts. Null where there are too few.</summary>
    /// <param name="crew">The turn's workers, or those who cover it already.</param>
    /// <param name="work">What is left of the task.</param>
    public CrewTurn? Find(CrewTurn turn, int[] crew, int time, int work, bool hasBegun)
    {
        NextChance = int.MaxValue;
        if (_covers.Count == MostCovers || _failures == MostFailures || !(hasBegun || MayBegin))
        {
            return null;
        }

        var absent = Array.FindAll(crew, worker => !workforce.Absences.IsFree(worker, time, time + 1));
        var back = Math.Min(turn.End, absent.Min(worker => workforce.Absences.NextFrom(worker, time).Until));
        var needed = new Interval(time, Math.Min(back, EndAlone(absent[0], time, work)));
        bool MayStandIn(int worker) => IsOnShift(worker, time) && !IsOnTask(worker, turn, crew, time, back);
        if (picker.Fill(places, crew.Except(absent), MayStandIn, needed, new Wish(former, time >= TakesExpectedFrom)) is not { } cover)
        {
            _failures++;
            NextChance = picker.NextChance;
            return null;
        }

        _covers.Add((turn, cover));
        return new CrewTurn(cover, time, cover.Except(crew).Select(worker => picker.Busy.NextFrom(worker, time).From).Append(back).Min());
    }

    private int EndAlone(int worker, int time, int work) => workforce.HasEndlessHours(worker)
        ? workforce.HoursOf(worker)?.EndAt(workforce.HoursOf(worker)!.WorkAt(time) + work) ?? time + work
        : int.MaxValue;

    private bool IsOnShift(int worker, int time) => workforce.HoursOf(worker)?.StateAt(time).IsOpen ?? true;

    private bool IsOnTask(int worker, CrewTurn turn, int[] crew, int from, int until)
    {
        foreach (var other in _crews)
        {
            if (other.Start < until && from < other.End && other.Workers.Contains(worker))
            {
                return true;
            }
        }

        foreach (var (covered, workers) in _covers)
        {
            if (!ReferenceEquals(covered, turn) && workers.Contains(worker) && from < covered.End)
            {
                return true;
            }
        }

        return crew.Contains(worker);
    }
}
