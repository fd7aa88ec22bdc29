namespace EtoDaemon.Solver.Tests;

/// <summary>Tries every sequence with every choice of modes, on a table with a cell for each minute.</summary>
internal sealed class ExhaustiveSearch
{
    private const int Minutes = 200;

    private readonly Problem _problem;
    private readonly int[,] _used;
    private readonly long[] _spent;
    private readonly int[] _ends;
    private readonly bool[] _isPlaced;

    public ExhaustiveSearch(Problem problem)
    {
        (_problem, _used, _spent) = (problem, new int[problem.Resources.Count, Minutes], new long[problem.Budgets.Count]);
        (_ends, _isPlaced) = (new int[problem.Tasks.Count], new bool[problem.Tasks.Count]);
        foreach (var booking in problem.Bookings)
        {
            Add(booking.Resource, booking.From, booking.Until, booking.Units);
        }

        Extend(0);
    }

    public (double Lateness, double Objective) Best { get; private set; } = (double.MaxValue, 0);

    public int ShortestMakespan { get; private set; } = int.MaxValue;

    private void Extend(int placed)
    {
        if (placed == _ends.Length)
        {
            var value = Referee.Value(_problem, _ends);
            (Best, ShortestMakespan) = (value.CompareTo(Best) < 0 ? value : Best, Math.Min(ShortestMakespan, _ends.Max()));
        }

        for (var task = 0; task < _ends.Length; task++)
        {
            var data = _problem.Tasks[task];
            if (_isPlaced[task] || !data.Predecessors.All(earlier => _isPlaced[earlier]))
            {
                continue;
            }

            foreach (var mode in data.Modes
                .Where(mode => mode.Spends.All(spend => _spent[spend.Budget] + spend.Amount <= _problem.Budgets[spend.Budget])))
            {
                var start = data.Predecessors.Select(earlier => _ends[earlier]).Append(data.Release).Max();
                while (!Fits(mode, start))
                {
                    start++;
                }

                Book(task, mode, start, 1);
                Extend(placed + 1);
                Book(task, mode, start, -1);
            }
        }
    }

    private bool Fits(Mode mode, int start) => mode.Demands.All(demand => Enumerable.Range(start, mode.Duration)
        .All(minute => _used[demand.Resource, minute] + demand.Units <= _problem.Resources[demand.Resource].Capacity));

    private void Book(int task, Mode mode, int start, int sign)
    {
        (_isPlaced[task], _ends[task]) = (sign > 0, start + mode.Duration);
        foreach (var demand in mode.Demands)
        {
            Add(demand.Resource, start, start + mode.Duration, sign * demand.Units);
        }

        foreach (var spend in mode.Spends)
        {
            _spent[spend.Budget] += sign * spend.Amount;
        }
    }

    private void Add(int resource, int from, int until, int units)
    {
        for (var minute = from; minute < until; minute++)
        {
            _used[resource, minute] += units;
        }
    }
}
