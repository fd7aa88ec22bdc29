using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Search.Tabu.Moves;

/// <summary>The list that moves work on: some or all of a solution's tasks, with each one's place and what their modes spend.</summary>
internal sealed class TaskList(CompiledProblem problem)
{
    private const int Outside = -1;

    private readonly int[] _tasks = new int[problem.TaskCount];
    private readonly int[] _places = [.. Enumerable.Repeat(Outside, problem.TaskCount)];
    private int[] _modes = [];

    public int Count { get; private set; }

    public Span<int> Tasks => _tasks.AsSpan(0, Count);

    public Network Network { get; private set; } = problem.Network;

    public BudgetBalance Balance { get; } = new(problem.Budgets);

    public int this[int place] => _tasks[place];

    public int PlaceOf(int task) => _places[task];

    public bool Contains(int task) => _places[task] != Outside;

    public int ModeOf(int task) => _modes[task];

    /// <summary>Moves will change these modes in place.</summary>
    public void WorkOn(int[] modes, Network network)
    {
        _modes = modes;
        Network = network;
        Balance.Load(modes);
    }

    /// <param name="tasks">Each after its predecessors.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<int> tasks)
    {
        foreach (var task in Tasks)
        {
            _places[task] = Outside;
        }

        for (Count = 0; Count < tasks.Length; Count++)
        {
            _places[_tasks[Count] = tasks[Count]] = Count;
        }
    }

    /// <summary>Makes the move, and returns the one that undoes it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Move Apply(in Move move)
    {
        var step = move.To > move.From ? 1 : -1;
        for (var place = move.From; place != move.To; place += step)
        {
            _places[_tasks[place] = _tasks[place + step]] = place;
        }

        _places[_tasks[move.To] = move.Task] = move.To;
        return new Move(move.Task, move.To, move.From)
        {
            Mode = move.ChangesMode ? SetMode(move.Task, move.Mode) : Move.None,
            Partner = move.Partner,
            PartnerMode = move.Partner != Move.None ? SetMode(move.Partner, move.PartnerMode) : Move.None,
        };
    }

    /// <summary>Returns the mode that the task had.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SetMode(int task, int mode)
    {
        Balance.Exchange(_modes[task], mode);
        (_modes[task], mode) = (mode, _modes[task]);
        return mode;
    }
}
