using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Profiles;

namespace EtoDaemon.Solver.Search.Tabu;

/// <summary>
/// Some twenty tasks that are lifted out of a <see cref="Justification"/> and packed again while all others stay put. A move costs a few
/// placements however long the plan is, and cannot spoil what lies outside.
/// </summary>
internal sealed class WindowNeighbourhood : Neighbourhood
{
    public const int MaxTasks = 40;

    // A trial is given up once it is this share of a task's cost over its limit.
    private const double PatienceShare = 0.5;

    private readonly CompiledProblem _model;
    private readonly Justification _frame;
    private readonly GuidingCost _guide;
    private readonly WorkBudget _effort;
    private readonly ResourceProfile _timeline;
    private readonly ListSorter _sorter = new(MaxTasks);
    private readonly Slot[] _slots;
    private readonly int[] _innerBefore = new int[MaxTasks * MaxTasks];
    private readonly (int Task, int Mode, int Start)[] _best = new (int, int, int)[MaxTasks];
    private readonly int[] _tracks;
    private readonly bool[] _hasTrack;
    private int _trackCount;
    private int _from;
    private int _until;
    private double _patience;

    public WindowNeighbourhood(CompiledProblem model, Justification frame, GuidingCost guide, WorkBudget effort)
        : base(model)
    {
        (_model, _frame, _guide, _effort) = (model, frame, guide, effort);
        (_timeline, _slots, List) = (new ResourceProfile(model.Shapes), new Slot[model.Count], new int[MaxTasks]);
        (_tracks, _hasTrack) = (new int[model.Shapes.Length], new bool[model.Shapes.Length]);
    }

    /// <summary>What the window's tasks cost at the prices of its middle, for each task.</summary>
    public double Scale { get; private set; }

    public void BeginSweep()
    {
        (Modes, Before, After) = (_frame.Modes, _frame.Before, _frame.After);
        BudgetBalance.Load(Modes);
    }

    /// <param name="tasks">In order of start.</param>
    /// <param name="from">No task starts before this, or before the first of them does.</param>
    /// <param name="tilt">The guide's reach, in lengths of the window.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open(ReadOnlySpan<int> tasks, int from, double tilt)
    {
        tasks.CopyTo(List);
        Count = tasks.Length;
        Renumber(0, Count - 1);
        (_from, _until) = (Math.Min(from, _frame.Starts[tasks[0]]), 0);
        foreach (var task in tasks)
        {
            _until = Math.Max(_until, _frame.EndOf(task) + (int)_model.TypicalDuration);
            _frame.Unbook(task);
            NoteTracks(task);
        }

        var links = 0;
        var (first, last) = (int.MaxValue, 0);
        foreach (var task in tasks)
        {
            Bound(task, ref links);
            (first, last) = (Math.Min(first, _frame.Starts[task]), Math.Max(last, _frame.EndOf(task)));
        }

        Scale = 0;
        foreach (var task in tasks)
        {
            Scale += _guide.UseOf(Modes[task]) / Count;
        }

        _guide.Tilt((first + last) / 2.0, tilt * (last - first));
        foreach (var task in tasks)
        {
            _slots[task].Term = _guide.Of(task, Modes[task], _frame.Starts[task]);
        }

        _patience = PatienceShare * Scale;
        _effort.Placements += 3 * Count;
        KeepAsBest();
    }

    /// <summary>Puts the best packing back, and gives its tasks in order of start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Close(Span<int> tasks)
    {
        for (var at = 0; at < Count; at++)
        {
            var (task, mode, start) = _best[at];
            BudgetBalance.Exchange(Modes[task], mode);
            (tasks[at], Modes[task], _frame.Starts[task], Position[task]) = (task, mode, start, -1);
            _frame.Book(task);
        }

        _sorter.Sort(tasks, _frame.Starts);
        while (_trackCount > 0)
        {
            _hasTrack[_tracks[--_trackCount]] = false;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Rewind()
    {
        _sorter.Sort(List.AsSpan(0, Count), _frame.Starts);
        Renumber(0, Count - 1);
        for (var index = 0; index < _trackCount; index++)
        {
            _timeline.CopyPeriod(_frame.ResourceProfile, _tracks[index], _from, _until);
        }

        _timeline.Checkpoint();
        return Record(0, adapts: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Try(int pivot, int last, int quietUntil, double limit)
    {
        var (list, modes, starts) = (List, Modes, _frame.Starts);
        var (change, differs, at, start) = (0.0, false, pivot, StartBefore(pivot));
        _timeline.Rollback();
        for (; at < Count; at++)
        {
            var (task, mode) = (list[at], modes[list[at]]);
            var duration = _model.Duration[mode];
            ref var slot = ref _slots[task];
            start = _model.Substitution.Find(_timeline, ref mode, ReadyTime(slot), start);
            change += _guide.Of(task, mode, start) - slot.Term;
            differs |= (start != starts[task]) | (mode != slot.Mode);
            if (((slot.End = start + duration) > slot.Deadline)
                | ((at >= quietUntil) & !differs)
                | ((at >= last) & (change > limit + _patience)))
            {
                change = Rejected;
                break;
            }

            _timeline.TakeFound(_model.Uses[mode], start, start + duration);
        }

        _effort.Placements += at - pivot + 2;
        return change;
    }

    public override void Accept(int pivot) => Record(pivot, adapts: true);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Advance(int pivot)
    {
        var task = List[pivot];
        _timeline.Rollback();
        _timeline.Take(_model.Uses[Modes[task]], _frame.Starts[task], _slots[task].End = _frame.EndOf(task));
        _timeline.Checkpoint();
        _effort.Placements++;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void KeepAsBest()
    {
        for (var at = 0; at < Count; at++)
        {
            _best[at] = (List[at], Modes[List[at]], _frame.Starts[List[at]]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ReadyTime(in Slot slot)
    {
        var ready = slot.Ready;
        for (var link = slot.FirstLink; link < slot.EndLink; link++)
        {
            ready = Branchless.Max(ready, _slots[_innerBefore[link]].End);
        }

        return ready;
    }

    private int StartBefore(int pivot) => pivot == 0 ? 0 : _frame.Starts[List[pivot - 1]];

    /// <param name="adapts">
    /// Whether crews adapt as they do in a trial. Without that, a sorted list is sure to meet its deadlines again.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Record(int pivot, bool adapts)
    {
        var (change, start) = (0.0, StartBefore(pivot));
        _timeline.Rollback();
        for (var at = pivot; at < Count; at++)
        {
            var task = List[at];
            ref var slot = ref _slots[task];
            start =
                _frame.Starts[task] = _model.Substitution.Find(_timeline, ref Modes[task], ReadyTime(slot), adapts ? start : int.MaxValue);
            var mode = Modes[task];
            _timeline.TakeFound(_model.Uses[mode], start, start + _model.Duration[mode]);
            var term = _guide.Of(task, mode, start);
            change += term - slot.Term;
            (slot.Term, slot.Mode, slot.End) = (term, mode, start + _model.Duration[mode]);
        }

        _effort.Placements += Count - pivot;
        return change;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Bound(int task, ref int links)
    {
        ref var slot = ref _slots[task];
        (slot.Ready, slot.Deadline) = (Math.Max(_from, _frame.EarliestStart[task]), Math.Min(_until, _frame.LatestEnd[task]));
        slot.FirstLink = links;
        foreach (var earlier in Before[task])
        {
            if (Position[earlier] >= 0)
            {
                _innerBefore[links++] = earlier;
            }
            else
            {
                slot.Ready = Math.Max(slot.Ready, _frame.EndOf(earlier));
            }
        }

        slot.EndLink = links;
        foreach (var later in After[task])
        {
            slot.Deadline = Position[later] >= 0 ? slot.Deadline : Math.Min(slot.Deadline, _frame.Starts[later]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NoteTracks(int task)
    {
        foreach (var mode in _model.Choices[task])
        {
            foreach (var (track, _) in _model.Uses[mode])
            {
                if (!_hasTrack[track])
                {
                    (_hasTrack[track], _tracks[_trackCount++]) = (true, track);
                }
            }
        }
    }

    /// <summary>
    /// A task in the window: what the tasks outside allow it, what it was last accepted with, and its end in the present trial.
    /// </summary>
    private struct Slot
    {
        public int Ready;
        public int Deadline;
        public int FirstLink;
        public int EndLink;
        public int Mode;
        public int End;
        public double Term;
    }
}
