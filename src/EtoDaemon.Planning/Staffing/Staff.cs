using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Staffing;

/// <summary>The shop's workers, numbered as the solver wants them: grade by grade, from low to high. A level is a grade's index.</summary>
internal sealed class Staff
{
    private readonly Dictionary<string, int> _levelOfGrade;
    private readonly int[] _levelOfWorker;
    private readonly Dictionary<string, int> _numberOfWorker;
    private readonly Dictionary<object, Needs> _needsOfCrew = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Needs, Needs> _distinctNeeds = new(EqualityComparer<Needs>.Create(
        (first, second) => first!.Places.SequenceEqual(second!.Places) && first.Skills.SequenceEqual(second.Skills),
        needs => needs.Places.Aggregate(needs.SkilledHeads, HashCode.Combine)));

    private readonly ILookup<string, int> _holdersOfSkill;

    /// <param name="onRunningTasks">Those of them whom the set-up does not list are visitors. They have no level, and come last.</param>
    public Staff(ShopSetup setup, IEnumerable<string> onRunningTasks)
    {
        Grades = setup.Grades;
        AllowsSubstitution = setup.Substitution;
        _levelOfGrade = [];
        for (var level = 0; level < Grades.Count; level++)
        {
            _levelOfGrade.TryAdd(Grades[level], level);
        }

        // Of equals the first is chosen, and whoever has the fewest skills is missed least by work that is yet to come.
        var leastSkilledFirst = setup.Workers.OrderBy(worker => worker.Skills.Count).ToList();
        Workers = [.. Grades.Distinct().SelectMany(grade => leastSkilledFirst.Where(worker => worker.Grade == grade))];
        _levelOfWorker = Array.ConvertAll(Workers, worker => _levelOfGrade[worker.Grade]);
        _numberOfWorker = [];
        Heads = new int[Grades.Count];
        for (var number = 0; number < Workers.Length; number++)
        {
            _numberOfWorker.TryAdd(Workers[number].Id, number);
            Heads[LevelOf(number)]++;
        }

        Ids = [.. Workers.Select(worker => worker.Id), .. onRunningTasks.Distinct().Where(id => !_numberOfWorker.ContainsKey(id))];
        Enumerable.Range(Workers.Length, Ids.Count - Workers.Length).ToList().ForEach(number => _numberOfWorker[Ids[number]] = number);

        _holdersOfSkill = Workers.SelectMany((worker, number) => worker.Skills.Distinct().Select(skill => (skill, number)))
            .ToLookup(each => each.skill, each => each.number);
        Speeds = [.. Grades.Select(grade => setup.GradeSpeed.GetValueOrDefault(grade, 1))];
    }

    public IReadOnlyList<string> Grades { get; }

    public bool AllowsSubstitution { get; }

    public Worker[] Workers { get; }

    /// <summary>Of the workers, and then of the visitors.</summary>
    public IReadOnlyList<string> Ids { get; }

    public int[] Heads { get; }

    public double[] Speeds { get; }

    public bool Lists(string worker) => NumberOf(worker) < Workers.Length;

    public int? NumberOf(string worker) => _numberOfWorker.TryGetValue(worker, out var number) ? number : null;

    /// <summary>Those of the workers whom the shop knows.</summary>
    public int[] NumbersOf(IReadOnlyList<string> workers)
    {
        var numbers = new int[workers.Count];
        var count = 0;
        for (var k = 0; k < numbers.Length; k++)
        {
            if (NumberOf(workers[k]) is { } number && !numbers.AsSpan(0, count).Contains(number))
            {
                numbers[count++] = number;
            }
        }

        return count == numbers.Length ? numbers : numbers[..count];
    }

    public string[] IdsOf(int[] workers) => Array.ConvertAll(workers, worker => Ids[worker]);

    public int LevelOf(int worker) => _levelOfWorker[worker];

    /// <summary>The workers' head count for each level, or null where one of them is unknown.</summary>
    public int[]? CountsOf(IReadOnlyList<string> workers)
    {
        var numbers = NumbersOf(workers);
        if (numbers.Length != workers.Count || numbers.ContainsAnyInRange(Workers.Length, int.MaxValue))
        {
            return null;
        }

        var counts = new int[Heads.Length];
        Array.ForEach(numbers, worker => counts[LevelOf(worker)]++);
        return counts;
    }

    /// <summary>Those who may fill the places.</summary>
    public int[] HoldersOf(SkillPlaces places) =>
        [.. _holdersOfSkill[places.Skill].Where(worker => places.Speed is null || Speeds[LevelOf(worker)] == places.Speed)];

    /// <summary>Equal crews give the same instance. Null where one of its keys is neither a grade nor anybody's skill.</summary>
    public Needs? NeedsOf(IReadOnlyDictionary<string, int> crew, out string? unknown)
    {
        unknown = null;
        if (_needsOfCrew.TryGetValue(crew, out var needs))
        {
            return needs;
        }

        var places = new int[Heads.Length];
        var skills = new List<SkillPlaces>();
        foreach (var (name, count) in crew)
        {
            if (_levelOfGrade.TryGetValue(name, out var level))
            {
                places[level] += count;
            }
            else if (count > 0 && _holdersOfSkill.Contains(name))
            {
                skills.Add(new SkillPlaces(name, count));
            }
            else if (count > 0)
            {
                unknown = name;
                return null;
            }
        }

        skills.Sort((first, second) => string.CompareOrdinal(first.Skill, second.Skill));
        needs = new Needs(places, [.. skills]);
        return _needsOfCrew[crew] = _distinctNeeds.TryAdd(needs, needs) ? needs : _distinctNeeds[needs];
    }

    /// <summary>The highest level whose places these head counts cannot fill, or null where they fill all.</summary>
    public int? FirstShortage(int[] counts, int[] places)
    {
        var spare = 0;
        for (var level = places.Length - 1; level >= 0; level--)
        {
            spare = (AllowsSubstitution ? spare : 0) + counts[level] - places[level];
            if (spare < 0)
            {
                return level;
            }
        }

        return null;
    }

    public double SpeedOf(int[] counts)
    {
        double speed = 0;
        for (var level = 0; level < counts.Length; level++)
        {
            speed += counts[level] * Speeds[level];
        }

        return speed;
    }
}
