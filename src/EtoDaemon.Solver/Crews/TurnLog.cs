using EtoDaemon.Solver.Workers;

namespace EtoDaemon.Solver.Crews;

/// <summary>Gathers the spans that crews work into turns, each from a crew's first minute to its last.</summary>
internal sealed class TurnLog(Workforce workforce)
{
    private readonly List<(int Slot, int[] Workers, int Start, int End)> _turns = [];

    public bool IsEmpty => _turns.Count == 0;

    public int SlotOf(int turn) => IsEmpty ? 0 : _turns[turn].Slot;

    public void Clear() => _turns.Clear();

    /// <param name="slot">Which of the task's crews it is, whoever stands in.</param>
    public void Add(int slot, int[] workers, int from, int until)
    {
        for (var index = _turns.Count - 1; index >= 0; index--)
        {
            var earlier = _turns[index];
            if (earlier.Workers.AsSpan().SequenceEqual(workers) && (earlier.Slot == slot || HasMissedNoShift(workers, earlier.End, from)))
            {
                _turns[index] = earlier with { End = until };
                return;
            }

            if (earlier.Slot == slot || earlier.Workers.ContainsAny(workers))
            {
                break;
            }
        }

        _turns.Add((slot, workers, from, until));
    }

    public Placement ToPlacement()
    {
        var turns = new CrewTurn[_turns.Count];
        var end = 0;
        for (var index = 0; index < turns.Length; index++)
        {
            turns[index] = new CrewTurn(_turns[index].Workers, _turns[index].Start, _turns[index].End);
            end = Math.Max(end, turns[index].End);
        }

        return new Placement(turns[0].Start, end, turns);
    }

    private bool HasMissedNoShift(int[] workers, int from, int until) => Array.TrueForAll(
        workers, worker => workforce.HoursOf(worker) is { } hours ? hours.WorkAt(from) == hours.WorkAt(until) : from == until);
}
