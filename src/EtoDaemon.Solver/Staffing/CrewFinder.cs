using System.Numerics;
using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Profiles;

namespace EtoDaemon.Solver.Staffing;

/// <summary>Places tasks with named workers, the same people from start to end. Head counts alone cannot promise that.</summary>
internal sealed class CrewFinder
{
    private readonly CompiledProblem _model;
    private readonly ResourceProfile _counts;
    private readonly ResourceProfile _booked;
    private readonly ResourceProfile _unclaimed;
    private readonly int _words;
    private readonly int _until;
    private readonly ulong[] _preferred;
    private readonly ulong[] _crews;
    private readonly ulong[] _free;
    private readonly bool[] _isCrewPinned;
    private readonly int[] _modeOfFormerCrew;

    public CrewFinder(CompiledProblem model, ResourceProfile counts, int until)
    {
        (_model, _counts, _until, _words) = (model, counts, until, model.Workforce.Words);
        (Roster, _booked, _unclaimed) = (model.Workforce.NewRoster(), model.Workforce.NewRoster(), model.Workforce.NewRoster());
        (_preferred, _crews, _free) = (new ulong[model.Count * _words], new ulong[model.Count * _words], new ulong[_words]);
        _isCrewPinned = [.. model.Problem.Tasks.Select(task => task.PinnedWorkers is not null)];
        _modeOfFormerCrew =
        [
            .. model.FormerMode.Select((mode, task) => mode >= 0 && model.Workforce.PreferredCrewFills(task, mode) ? mode : -1),
        ];
        for (var task = 0; task < model.Count; task++)
        {
            foreach (var worker in model.Workforce.Preferred[task])
            {
                _preferred[(task * _words) + (worker >> 6)] |= 1UL << worker;
            }
        }

        foreach (var task in Enumerable.Range(0, model.Count).OrderBy(task => model.Problem.Tasks[task].Former?.Start))
        {
            Claim(task, model.Problem.Tasks[task]);
        }
    }

    public ResourceProfile Roster { get; }

    /// <summary>How long a task that waits for its former crew does so before it takes another.</summary>
    public int Patience { get; set; } = int.MaxValue;

    public void Reset() => Roster.CopyFrom(_booked);

    /// <summary>
    /// Books the task, and gives the share of its former crew that it lost, or -1 where it starts too late to need names.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Place(int task, int mode, bool waits, int ready, out float crewLost)
    {
        var (uses, duration) = (_model.Uses[mode], _model.Duration[mode]);
        var keepsCrew = _isCrewPinned[task] || (waits && mode == _modeOfFormerCrew[task]);
        var start = keepsCrew ? FindOwnCrew(task, uses, ready, duration) : 0;
        if (keepsCrew && !_isCrewPinned[task] && start - ready > Patience)
        {
            keepsCrew = start - FindAnyCrew(mode, ready) <= Patience;
            _counts.Find(uses, start, duration);
        }

        start = keepsCrew ? start : FindAnyCrew(mode, ready);
        _counts.TakeFound(uses, start, start + duration);
        crewLost = -1;
        if (start < _until)
        {
            var crew = _crews.AsSpan(task * _words, _words);
            var preferred = _preferred.AsSpan(task * _words, _words);
            if (keepsCrew)
            {
                preferred.CopyTo(crew);
            }
            else
            {
                Choose(crew, preferred, mode, start, start + duration);
            }

            crewLost = Book(crew, preferred, start, start + duration);
        }

        return start;
    }

    public int[] CrewOf(int task)
    {
        var crew = new List<int>();
        for (var word = 0; word < _words; word++)
        {
            for (var bits = _crews[(task * _words) + word]; bits != 0; bits &= bits - 1)
            {
                crew.Add((word << 6) + BitOperations.TrailingZeroCount(bits));
            }
        }

        return [.. crew];
    }

    private void Claim(int task, ProblemTask data)
    {
        var start = data.PinnedWorkers is not null ? data.Release : Math.Max(0, data.Former?.Start ?? _until);
        var end = start + _model.FormerDuration(task);
        for (var word = 0; word < _words && start < _until && start < end; word++)
        {
            if ((_preferred[(task * _words) + word] & _unclaimed.FreeThroughout(word, start, end)) is var claim and not 0)
            {
                _unclaimed.Take(word, claim, start, end);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindOwnCrew(int task, Use[] uses, int start, int duration)
    {
        while ((start = _counts.Find(uses, start, duration)) < _until)
        {
            var together = start;
            for (var word = 0; word < _words; word++)
            {
                if (_preferred[(task * _words) + word] is var workers and not 0)
                {
                    together = Roster.FindWorkers(word, workers, together, duration);
                }
            }

            if (together == start)
            {
                break;
            }

            start = Math.Min(together, _until);
        }

        return start;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindAnyCrew(int mode, int start)
    {
        var duration = _model.Duration[mode];
        while ((start = _counts.Find(_model.Uses[mode], start, duration)) < _until && !HasCrew(mode, start, start + duration))
        {
            var next = _until;
            for (var word = 0; word < _words; word++)
            {
                next = Math.Min(next, Roster.NextStep(word, start));
            }

            start = next;
        }

        return start;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HasCrew(int mode, int start, int end)
    {
        for (var word = 0; word < _words; word++)
        {
            _free[word] = Roster.FreeThroughout(word, start, end);
        }

        foreach (var places in _model.Workforce.PlacesOf[mode])
        {
            var found = 0;
            for (var word = 0; word < _words; word++)
            {
                found += BitOperations.PopCount(_free[word] & places.MaskOf(word));
            }

            if (found < places.Count)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Takes the former crew first, then workers whom no other task expects, and of those first the ones who are needed soon after.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose(Span<ulong> crew, ReadOnlySpan<ulong> preferred, int mode, int start, int end)
    {
        const int Tiers = 4;
        crew.Clear();
        foreach (var places in _model.Workforce.PlacesOf[mode])
        {
            var open = places.Count;
            for (var tier = 0; tier < Tiers && open > 0; tier++)
            {
                for (var word = places.FirstWord; word <= places.LastWord && open > 0; word++)
                {
                    var offered = _free[word] & ~crew[word] & places.MaskOf(word) & tier switch
                    {
                        0 => preferred[word],
                        1 => _unclaimed.FreeThroughout(word, start, end)
                            & ~_unclaimed.FreeThroughout(word, end, end + (int)_model.TypicalDuration),
                        2 => _unclaimed.FreeThroughout(word, start, end),
                        _ => ulong.MaxValue,
                    };
                    for (; offered != 0 && open > 0; offered &= offered - 1, open--)
                    {
                        crew[word] |= offered & (0 - offered);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Book(ReadOnlySpan<ulong> crew, ReadOnlySpan<ulong> preferred, int start, int end)
    {
        int changed = 0, involved = 0;
        for (var word = 0; word < _words; word++)
        {
            changed += BitOperations.PopCount(crew[word] ^ preferred[word]);
            involved += BitOperations.PopCount(crew[word] | preferred[word]);
            if (crew[word] != 0)
            {
                Roster.Take(word, crew[word], start, end);
            }
        }

        return changed == 0 ? 0 : (float)changed / involved;
    }
}
