using EtoDaemon.Solver;

namespace EtoDaemon.Formats.MsProject.Reading;

/// <summary>A row of the file's task list, as it is written.</summary>
internal sealed class ProjectTask(Element task, int uid)
{
    private const int NormalPriority = 500;

    public int Line { get; } = task.Line;

    public int Uid { get; } = uid;

    /// <summary>Its id here, which is its UID.</summary>
    public string Id { get; } = uid.ToString(CultureInfo.InvariantCulture);

    /// <summary>Its row in MS Project.</summary>
    public int? Position { get; } = task["ID"]?.Whole();

    public string? Name { get; } = task["Name"]?.Text;

    public int Level { get; } = task["OutlineLevel"]?.Whole(0, Limits.ProjectOutlineLevels) ?? 1;

    public bool IsSummary { get; set; } = task.IsSet("Summary");

    public bool IsActive { get; set; } = task.IsSet("Active", otherwise: true);

    public bool IsManual { get; } = task.IsSet("Manual");

    public bool IsExternal { get; } = task.IsSet("ExternalTask");

    public bool IsSubproject { get; } = task.IsSet("IsSubproject");

    public bool IsElapsed { get; set; } = task["DurationFormat"]?.Format() is { } format && Mspdi.IsElapsed(format);

    public double? Hours { get; set; }

    public double? RemainingHours { get; private set; }

    public double PercentComplete { get; private set; }

    public Moment? Start { get; private set; }

    public Moment? Finish { get; private set; }

    public Moment? Deadline { get; private set; }

    public Moment? ActualStart { get; private set; }

    public Moment? ActualFinish { get; private set; }

    public Moment? Stop { get; private set; }

    public Moment? Resume { get; private set; }

    public int? Calendar { get; private set; }

    public Constraint Constraint { get; private set; }

    public Moment? ConstraintDate { get; private set; }

    public List<ProjectLink> Links { get; } = [];

    public ProjectTask? Parent { get; set; }

    public bool IsWork => !IsSummary && IsActive && !IsExternal;

    public bool IsDone => ActualFinish is not null || PercentComplete == 100;

    public bool HasBegun => IsDone || ActualStart is not null || PercentComplete > 0;

    /// <param name="ownFields">The custom fields that a written plan has.</param>
    public static ProjectTask? Of(Element element, double hoursPerDay, string?[] ownFields, Omissions omissions)
    {
        if (element.Required("UID")?.Whole() is not { } uid)
        {
            return null;
        }

        var task = new ProjectTask(element, uid);
        task.ReadTimes(element, task.IsElapsed ? 24 : hoursPerDay);
        foreach (var link in element.All("PredecessorLink"))
        {
            if (link.IsSet("CrossProject"))
            {
                omissions.Add(Omissions.OtherProjects, link.Line, $"{task} after {UserText.Quote(link["CrossProjectName"]?.Text ?? "")}");
            }
            else if (link.Required("PredecessorUID")?.Whole() is { } predecessor)
            {
                task.Links.Add(new ProjectLink(
                    link.Line, predecessor, Mspdi.LinkTypes[link["Type"]?.Whole(0, 3) ?? 1], link["LinkLag"]?.Whole() ?? 0,
                    link["LagFormat"]?.Format() ?? Mspdi.HoursFormat));
            }
        }

        task.NoteUnread(element, ownFields, omissions);
        return task;
    }

    public override string ToString() => Name is null ? $"task {Id}" : $"task {Id} {UserText.Quote(Name)}";

    private void ReadTimes(Element element, double hoursPerDay)
    {
        Hours = element["Duration"]?.Hours(hoursPerDay) ?? (element.IsSet("Milestone") ? 0 : null);
        RemainingHours = element["RemainingDuration"]?.Hours(hoursPerDay);
        PercentComplete = element["PercentComplete"]?.Number(0, 100) ?? 0;
        Start = element["Start"]?.Time();
        Finish = element["Finish"]?.Time();
        Deadline = element["Deadline"]?.Time();
        ActualStart = element["ActualStart"]?.Time();
        ActualFinish = element["ActualFinish"]?.Time();
        Calendar = element["CalendarUID"]?.Whole();
        Constraint = (Constraint)(element["ConstraintType"]?.Whole(0, (int)Constraint.FinishNoLaterThan) ?? 0);
        ConstraintDate = Constraint > Constraint.AsLateAsPossible ? element["ConstraintDate"]?.Time() : null;
        Stop = ActualStart is null ? null : element["Stop"]?.Time();
        Resume = ActualStart is null ? null : element["Resume"]?.Time();
        if (ActualFinish?.Local < ActualStart?.Local)
        {
            element["ActualFinish"]!.Refuse($"is before the <ActualStart> of {this}");
        }
    }

    private void NoteUnread(Element task, string?[] ownFields, Omissions omissions)
    {
        void Note(string what, bool isThere) => omissions.AddIf(isThere, what, this);
        bool Differs(string child, double usual) =>
            double.TryParse(task[child]?.Text, CultureInfo.InvariantCulture, out var value) && value != usual;
        Note("priorities are not carried over", Differs("Priority", NormalPriority));
        Note("leveling delays are not carried over, since the planner levels anew", Differs("LevelingDelay", 0));
        Note("costs are not carried over", Differs("Cost", 0));
        Note("notes are not carried over", task["Notes"] is not null);
        Note("baselines are not carried over", task.All("Baseline").Any());
        Note("custom fields are not carried over", task.All("ExtendedAttribute").Any(field => !ownFields.Contains(field["FieldID"]?.Text)));
    }
}

/// <param name="Lag">In tenths of a minute or, by its format, in percent of the predecessor's duration.</param>
internal sealed record ProjectLink(int Line, int Predecessor, LinkType Type, int Lag, int LagFormat);

/// <param name="IsUneven">Whether it starts after its task, or its load varies.</param>
internal sealed record ProjectAssignment(int Line, int Task, int Resource, double Units, bool IsUneven)
{
    /// <summary>Null for MS Project's stand-in on a task that has no resource.</summary>
    public static ProjectAssignment? Of(Element element) =>
        element["ResourceUID"]?.Whole() is >= 0 and var resource && element.Required("TaskUID")?.Whole() is { } task
            ? new ProjectAssignment(
                element.Line, task, resource, element["Units"]?.Number(0, (double)Limits.Amount) ?? 1,
                element["Delay"]?.Whole() > 0 || element["WorkContour"]?.Whole() > 0)
            : null;
}
