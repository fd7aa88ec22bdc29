namespace EtoDaemon.Formats.MsProject.Reading;

/// <summary>Turns constraints, deadlines and progress into a due date, and into the reports that say the same.</summary>
/// <param name="calendar">The one that the plan will have.</param>
internal sealed class TaskDates(
    string order, TaskNetwork network, ResourceMapping resources, WorkCalendar calendar, Moment? projectStart, Omissions omissions)
{
    /// <summary>The last time at which the file knows of work.</summary>
    public Moment? LatestActual() => Latest(network.Work.SelectMany(task => new[] { StartOf(task), EndOf(task), StopOf(task) }));

    public Moment? Latest(IEnumerable<Moment?> times) => times.MaxBy(At);

    /// <summary>Only orders have due dates, so a deadline counts where it is on what ends the project.</summary>
    public Moment? Due()
    {
        var end = network.Work.Max(task => At(task.Finish));
        var followed = network.Rows.SelectMany(task => task.Links).Select(link => link.Predecessor).ToHashSet();
        bool EndsProject(ProjectTask task) => task is { Uid: 0, IsSummary: true } || network.WorkOf(task).Count == network.Work.Count
            || (!followed.Contains(task.Uid) && (end is null || network.WorkOf(task).Exists(inner => At(inner.Finish) == end)));
        var deadlines = network.Rows.Where(task => task.IsActive && !task.IsExternal)
            .SelectMany(task => new[] { task.Deadline, task.Constraint == Constraint.FinishNoLaterThan ? task.ConstraintDate : null }
                .Where(date => date is not null).Select(date => (Task: task, Date: date)))
            .ToList();
        var due = deadlines.Where(deadline => EndsProject(deadline.Task)).Select(deadline => deadline.Date).MinBy(At);
        deadlines.ForEach(deadline => omissions.AddIf(
            deadline.Date != due && !deadline.Task.IsDone,
            "a deadline or \"finish no later than\" is carried over only for the end of the project",
            deadline.Task));
        return due;
    }

    /// <param name="status">The file's status date. Without one, progress is as of the moment at which the order is placed.</param>
    public IEnumerable<Report> Reports(Moment? status)
    {
        foreach (var task in network.Rows.Where(task => task.IsActive && !task.HasBegun))
        {
            omissions.AddIf(
                task.Constraint == Constraint.AsLateAsPossible, "\"as late as possible\" counts as \"as soon as possible\"", task);
            omissions.AddIf(task.Constraint == Constraint.StartNoLaterThan, "\"start no later than\" is not carried over", task);
            omissions.AddIf(
                task.Constraint > Constraint.AsLateAsPossible && task.ConstraintDate is null,
                "a constraint without a date is left out",
                task);
            omissions.AddIf(
                task.IsSummary && task.Constraint is Constraint.MustStartOn or Constraint.MustFinishOn or Constraint.FinishNoEarlierThan,
                "of a summary's constraints, only \"start no earlier than\" passes to its tasks",
                task);
        }

        var now = status is null ? null : Latest([status, LatestActual()]);
        foreach (var task in network.Work)
        {
            omissions.AddIf(
                At(EndOf(task) ?? StartOf(task)) > At(status), "actual dates after the status date move the plan's now past it", task);
            foreach (var report in task.HasBegun ? Progress(task, now) : Constraints(task))
            {
                yield return report;
            }
        }
    }

    private IEnumerable<Report> Progress(ProjectTask task, Moment? now)
    {
        if (StartOf(task) is { } start)
        {
            yield return new Report(start, new TaskStarted(order, task.Id, null, resources.WorkersOf(task)));
        }

        if (task.IsDone)
        {
            yield return new Report(EndOf(task) ?? now ?? StartOf(task), new TaskCompleted(order, task.Id));
        }
        else if (StopOf(task) is { } stop && IsInterrupted(task, now))
        {
            yield return new Report(stop, new TaskPaused(order, task.Id, PercentDone(task), task.Resume));
        }
        else
        {
            yield return new Report(now, new TaskProgressed(order, task.Id, PercentDone(task)));
        }
    }

    // The percentage is rounded to a whole one, and the remaining duration is not. Some programs do not keep that up, though.
    private static double PercentDone(ProjectTask task) =>
        task.Hours > 0 && 100 * (1 - (task.RemainingHours / task.Hours)) is >= 0 and <= 100 and var exact
        && Math.Abs(exact - task.PercentComplete) <= 1
            ? exact
            : task.PercentComplete;

    private bool IsInterrupted(ProjectTask task, Moment? now) => At(task.Resume) is { } resume && At(task.Stop) > At(task.ActualStart)
        && calendar.MinutesBetween(At(Latest([task.Stop, now]))!.Value, resume) > 0;

    private IEnumerable<Report> Constraints(ProjectTask task)
    {
        if (task is { Constraint: Constraint.MustStartOn or Constraint.MustFinishOn, ConstraintDate: { } date })
        {
            var start = task.Constraint == Constraint.MustStartOn ? date : StartToEndAt(task, date);
            yield return new Report(null, new TaskPinned(order, task.Id, start, null, resources.WorkersOf(task)));
            yield break;
        }

        var bounds = new List<Moment?>();
        var isLinked = false;
        for (var row = task; row is not null; row = row.Parent)
        {
            bounds.Add(row.Constraint == Constraint.StartNoEarlierThan ? row.ConstraintDate : null);
            isLinked |= row.Links.Count > 0;
        }

        bounds.Add(task is { Constraint: Constraint.FinishNoEarlierThan, ConstraintDate: { } finish } ? StartToEndAt(task, finish) : null);
        bounds.Add(task.IsManual && !isLinked && task.Start != projectStart ? task.Start : null);
        omissions.AddIf(task.IsManual && isLinked, "a manually scheduled task with links follows them, and not its dates", task);
        if (Latest(bounds) is { } notBefore)
        {
            yield return new Report(null, new TaskDelayed(order, task.Id, NotBefore: notBefore, Reason: TaskDelayed.FileConstraint));
        }
    }

    private Moment StartToEndAt(ProjectTask task, Moment finish)
    {
        var end = finish.In(calendar.Zone);
        var minutes = Hours.ToMinutes(task.Hours!.Value);
        var start = task.IsElapsed || minutes == 0
            ? end - Duration.FromMinutes(minutes)
            : calendar.StartAt((long)Math.Ceiling(calendar.WorkAt(end)) - minutes);
        return new Moment(Instant.Max(start, Instant.FromUtc(Limits.FirstYear, 1, 2, 0, 0)).InZone(calendar.Zone).LocalDateTime, null);
    }

    private static Moment? StartOf(ProjectTask task) =>
        task.ActualStart ?? (task.IsDone && task.Start?.Local <= EndOf(task)?.Local ? task.Start : null);

    private static Moment? EndOf(ProjectTask task) => task.ActualFinish
        ?? (task.IsDone && !(task.Finish?.Local < task.ActualStart?.Local) ? task.Finish : null);

    private static Moment? StopOf(ProjectTask task) => task.IsDone ? null : task.Stop;

    private Instant? At(Moment? time) => time?.In(calendar.Zone);
}
