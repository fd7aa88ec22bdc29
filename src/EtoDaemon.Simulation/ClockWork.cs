namespace EtoDaemon.Simulation;

/// <summary>The floor's tasks that run round the clock. A furnace follows its programme, so they take just their planned time.</summary>
internal sealed class ClockWork(FloorState state)
{
    private List<PlanTask> _planned = [];

    public void Follow(Plan plan)
    {
        _planned = [.. plan.Tasks.Where(row => row.Status == TaskState.Planned && state.RunsOnClock(row))];
        foreach (var row in plan.Tasks.Where(row => row.Status == TaskState.Running && state.RunsOnClock(row)))
        {
            // Once it is due, the plan's end is only a guess.
            var key = row.Key();
            if (!state.Done.ContainsKey(key) && !(state.Running.GetValueOrDefault(key)?.Row.End <= plan.AsOf))
            {
                state.Start(Job.OnClock(row), row.Start);
            }
        }
    }

    /// <summary>When the next one ends or can start.</summary>
    public Instant? NextAt(Instant now) =>
        Jobs().Select(job => (Instant?)job.Row.End).Concat(_planned.Select(EarliestStart)).Min() is { } next
            ? Instant.Max(now, next)
            : null;

    /// <summary>Completions, or else starts.</summary>
    public List<EventData> Step(Instant now)
    {
        var news = new List<EventData>();
        foreach (var job in Jobs().Where(job => job.Row.End <= now).ToList())
        {
            state.Complete(job.Row.Key(), now);
            news.Add(new TaskCompleted(job.Row.Order, job.Row.Task));
        }

        foreach (var row in news.Count > 0 ? [] : _planned.Where(row => EarliestStart(row) <= now))
        {
            state.Start(Job.OnClock(row with { Start = now, End = now + (row.End - row.Start) }), now);
            news.Add(new TaskStarted(row.Order, row.Task, row.Mode));
        }

        return news;
    }

    private IEnumerable<Job> Jobs() => state.Running.Values.Where(job => job.IsOnClock);

    private Instant? EarliestStart(PlanTask row) =>
        state.IsFree(row, row.Start) && state.LinksAllow(row.Key(), toStart: true) is { } ready ? Instant.Max(ready, row.Start) : null;
}
