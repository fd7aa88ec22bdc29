namespace EtoDaemon.Formats.MsProject.Reading;

/// <summary>The file's outline, and its links as links between the tasks that are work.</summary>
internal sealed class TaskNetwork
{
    private readonly Dictionary<int, ProjectTask> _byUid = [];
    private readonly Dictionary<ProjectTask, List<ProjectTask>> _under = [];
    private readonly Dictionary<(ProjectTask Summary, bool IsStart), List<ProjectTask>> _ends = [];
    private readonly Findings _findings;
    private readonly Omissions _omissions;
    private int _linkCount;

    public TaskNetwork(List<ProjectTask> listed, Findings findings, Omissions omissions)
    {
        _findings = findings;
        _omissions = omissions;
        Rows = listed.TrueForAll(task => task.Position is not null) ? [.. listed.OrderBy(task => task.Position)] : listed;
        foreach (var task in listed.Where(task => !_byUid.TryAdd(task.Uid, task)))
        {
            findings.Error($"line {task.Line}: <UID> \"{task.Id}\" is also that of the task on line {_byUid[task.Uid].Line}");
        }

        ReadOutline();
        Work = Rows.FindAll(task => task.IsWork);
        foreach (var task in Work)
        {
            for (var summary = task.Parent; summary is not null; summary = summary.Parent)
            {
                (_under.TryGetValue(summary, out var under) ? under : _under[summary] = []).Add(task);
            }
        }
    }

    public List<ProjectTask> Rows { get; }

    public List<ProjectTask> Work { get; }

    public ProjectTask? Find(int uid) => _byUid.GetValueOrDefault(uid);

    /// <summary>The task itself, or the work under a summary.</summary>
    public List<ProjectTask> WorkOf(ProjectTask task) => task.IsWork ? [task] : _under.GetValueOrDefault(task) ?? [];

    /// <summary>What each task waits for. It needs the tasks' hours, for lags in percent.</summary>
    public Dictionary<string, List<Link>> Links()
    {
        var links = Work.ToDictionary(task => task.Id, _ => new List<Link>());
        foreach (var task in Rows.Where(task => WorkOf(task).Count > 0))
        {
            foreach (var written in task.Links)
            {
                Add(task, written, links);
            }
        }

        if (Precedence.Cycle(links.Keys, id => links[id].ConvertAll(link => link.Task)) is { } cycle)
        {
            var first = Work.Find(task => cycle.StartsWith($"\"{task.Id}\"", StringComparison.Ordinal))!;
            _findings.Error($"line {first.Line}: {first} waits for itself: {cycle}, by UID. Remove one of these links");
        }

        return links;
    }

    private void ReadOutline()
    {
        ProjectTask? parent = null;
        foreach (var task in Rows)
        {
            while (parent?.Level >= task.Level)
            {
                parent = parent.Parent;
            }

            task.Parent = parent;
            task.IsActive = task.IsActive && parent?.IsActive != false;
            parent?.IsSummary = true;
            parent = task;
        }

        var parents = Rows.Select(task => task.Parent).ToHashSet();
        foreach (var task in Rows)
        {
            task.IsSummary &= parents.Contains(task) || !task.IsSubproject;
            var omitted = task.IsExternal ? Omissions.OtherProjects
                : !task.IsActive ? "inactive tasks are left out, and their successors wait for their predecessors"
                : parents.Contains(task) ? null
                : task.IsSubproject ? "an inserted project whose tasks are not in the file counts as one task"
                : task.IsSummary && task.Uid != 0 ? "summary tasks with nothing under them are left out"
                : null;
            if (omitted is not null)
            {
                _omissions.Add(omitted, task);
            }
        }
    }

    private void Add(ProjectTask task, ProjectLink written, Dictionary<string, List<Link>> links)
    {
        if (Find(written.Predecessor) is not { } predecessor)
        {
            _findings.Error($"line {written.Line}: <PredecessorUID> \"{written.Predecessor}\" of {task} is not among the file's tasks");
            return;
        }

        var lag = Mspdi.IsPercent(written.LagFormat)
            ? (predecessor.Hours ?? 0) * written.Lag / 100
            : (double)written.Lag / Mspdi.LagUnitsPerHour;
        if (Math.Abs(lag) > Limits.LagHours)
        {
            _findings.Error($"line {written.Line}: <LinkLag> \"{written.Lag}\" of {task} is over the limit of {Limits.LagHours:N0} hours");
            return;
        }

        var link = new Link("", null, written.Type, lag, lag != 0 && Mspdi.IsElapsed(written.LagFormat));
        var successors = link.IsToStart ? EndsOf(task, isStart: true) : OneEndOf(task, isStart: false, written);
        foreach (var source in Bridged(predecessor, written))
        {
            var earlier = link.IsFromStart ? OneEndOf(source, isStart: true, written) : EndsOf(source, isStart: false);
            Count((long)earlier.Count * successors.Count, written);
            var passed = earlier.ConvertAll(other => link with { Task = other.Id });
            successors.ForEach(successor => links[successor.Id].AddRange(passed));
        }
    }

    // The predecessor or, where it is no work, what that waits for.
    private List<ProjectTask> Bridged(ProjectTask predecessor, ProjectLink written)
    {
        var sources = new List<ProjectTask>();
        var seen = new HashSet<ProjectTask>();
        var open = new Stack<ProjectTask>([predecessor]);
        while (open.TryPop(out var task))
        {
            if (WorkOf(task).Count > 0)
            {
                sources.Add(task);
            }
            else if (!task.IsExternal)
            {
                Count(task.Links.Count, written);
                task.Links.Select(link => Find(link.Predecessor)).OfType<ProjectTask>().Where(seen.Add).ToList().ForEach(open.Push);
            }
        }

        return sources;
    }

    /// <summary>
    /// The work with which a summary may start, or end. The rest follows from the links inside it, and leaving that out keeps a link
    /// between two summaries from becoming one for each pair of their tasks.
    /// </summary>
    private List<ProjectTask> EndsOf(ProjectTask task, bool isStart)
    {
        if (task.IsWork)
        {
            return [task];
        }

        if (!_ends.TryGetValue((task, isStart), out var ends))
        {
            var unbegun = WorkOf(task).Where(inner => !inner.HasBegun).Select(inner => inner.Uid).ToHashSet();
            var implied = WorkOf(task).Where(inner => !inner.HasBegun).SelectMany(inner => inner.Links
                .Where(link => link is { Type: Solver.LinkType.FinishStart, Lag: >= 0 } && unbegun.Contains(link.Predecessor))
                .Select(link => isStart ? inner.Uid : link.Predecessor)).ToHashSet();
            _ends[(task, isStart)] = ends = WorkOf(task).FindAll(inner => !implied.Contains(inner.Uid));
        }

        return ends;
    }

    // "After the first of these starts" cannot be said here, so the file's dates pick one.
    private List<ProjectTask> OneEndOf(ProjectTask task, bool isStart, ProjectLink written)
    {
        if (EndsOf(task, isStart) is { Count: < 2 } only)
        {
            return only;
        }

        var ends = EndsOf(task, isStart);
        Count(ends.Count, written);
        var chosen = isStart ? ends.OrderBy(inner => inner.Start?.Local).First() : ends.OrderBy(inner => inner.Finish?.Local).Last();
        _omissions.Add(
            "a link from a summary's start, or to its finish, passes to its first or last task by the file's dates", written.Line, chosen);
        return [chosen];
    }

    private void Count(long more, ProjectLink written) => _linkCount += more <= Limits.ProjectLinks - _linkCount
        ? (int)more
        : throw new InputException(
            $"line {written.Line}: with those that pass from summaries to their tasks, "
            + $"links are over the limit of {Limits.ProjectLinks:N0}");
}
