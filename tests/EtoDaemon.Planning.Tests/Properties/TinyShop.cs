using EtoDaemon.Planning.Tests.Stories;

namespace EtoDaemon.Planning.Tests.Properties;

/// <summary>
/// Three tasks and four workers on whole hours, few enough to try every crew in every hour. It knows the rules by itself.
/// </summary>
internal sealed class TinyShop
{
    private readonly Worker[] _workers = new Worker[4];
    private readonly Job[] _tasks = new Job[3];

    public TinyShop(int seed)
    {
        var random = new Random(seed);
        int SomeHourOrPast(int from, int until) => random.Next(2) == 0 ? -9 : random.Next(from, until);
        for (var k = 0; k < _workers.Length; k++)
        {
            // The first two can do every task together.
            var (team, away) = (k < 2 ? 'e' : "ellpx"[random.Next(5)], SomeHourOrPast(0, 30));
            _workers[k] = new Worker(team, k == 0 || random.Next(3) == 0, away, away + random.Next(1, 9), SomeHourOrPast(8, 22));
        }

        for (var k = 0; k < _tasks.Length; k++)
        {
            var welders = random.Next(2);
            _tasks[k] = new Job(random.Next(2, 12), welders, random.Next(1 - welders, 3 - welders), random.Next(-2, k), random.Next(3) > 0);
        }

        Story = Teams.Of(string.Join(", ", _workers.Select((worker, k) => $"{worker.Team}{k}{(worker.Welds ? " weld" : "")}")));
        foreach (var (k, worker) in _workers.Index())
        {
            Story.Absent($"{worker.Team}{k}", worker.AwayFrom, worker.AwayUntil)
                .Overtime($"{worker.Team}{k}", worker.OvertimeAt, worker.OvertimeAt + 2);
        }

        Story.Order("T", [.. _tasks.Select((task, k) =>
            Story.Job(
                $"t{k}", task.Hours, task.After < 0 ? "" : $"t{task.After}", $"'crew':{{'weld':{task.Welders},'junior':{task.Others}}}")
            + $",'handover':{(task.Handover ? "true" : "false")}")]);
    }

    public Story Story { get; }

    /// <summary>On the shop's calendar. With handover, any crew may take any hour.</summary>
    public int BestMakespanHours()
    {
        var states = new HashSet<(Work, Work, Work)> { (new(_tasks[0].Hours, 0), new(_tasks[1].Hours, 0), new(_tasks[2].Hours, 0)) };
        var worked = 0;
        for (var hour = 0; !states.Contains(default); hour++)
        {
            var present = Enumerable.Range(0, _workers.Length).Where(worker => IsAtWork(worker, hour)).Sum(worker => 1 << worker);
            states = present == 0 ? states : [.. states.SelectMany(state => Following([state.Item1, state.Item2, state.Item3], present))];
            worked += HasShift('x', hour) ? 1 : 0;
        }

        return worked;
    }

    private static bool HasShift(char team, int hour) =>
        hour / 24 % 7 < 5 && (team, hour % 24) is ('e', < 8) or ('l', >= 8 and < 16) or ('p', < 4) or ('x', < 16);

    private bool IsAtWork(int number, int hour) => _workers[number] is var worker
        && (HasShift(worker.Team, hour) || hour - worker.OvertimeAt is 0 or 1) && (hour < worker.AwayFrom || hour >= worker.AwayUntil);

    private IEnumerable<(Work, Work, Work)> Following(Work[] state, int present) =>
        from first in Choices(state, 0, present)
        from second in Choices(state, 1, present)
        where (first.Takes & second.Takes) == 0
        from third in Choices(state, 2, present)
        where ((first.Takes | second.Takes) & third.Takes) == 0
        select (first.Next, second.Next, third.Next);

    private IEnumerable<(int Takes, Work Next)> Choices(Work[] state, int number, int present)
    {
        var (task, work) = (_tasks[number], state[number]);
        Work After(int crew) => work.Left == 1 ? default : new Work(work.Left - 1, task.Handover ? 0 : crew);
        if (work.Crew != 0)
        {
            return [(work.Crew, (work.Crew & present) == work.Crew ? After(work.Crew) : work)];
        }

        var mayWork = work.Left > 0 && (task.After < 0 || state[task.After].Left == 0);
        return Enumerable.Range(1, mayWork ? present : 0)
            .Where(crew => (crew & present) == crew && int.PopCount(crew) == task.Welders + task.Others
                && _workers.Where((worker, k) => worker.Welds && (crew & (1 << k)) != 0).Count() >= task.Welders)
            .Select(crew => (crew, After(crew)))
            .Append((0, work));
    }

    /// <param name="Team">As in <see cref="Teams.Of"/>, where x has the shop's calendar.</param>
    private sealed record Worker(char Team, bool Welds, int AwayFrom, int AwayUntil, int OvertimeAt);

    /// <param name="After">Negative for none.</param>
    private sealed record Job(int Hours, int Welders, int Others, int After, bool Handover);

    /// <param name="Crew">Those whom a task without handover keeps until its end, one bit each.</param>
    private readonly record struct Work(int Left, int Crew);
}
