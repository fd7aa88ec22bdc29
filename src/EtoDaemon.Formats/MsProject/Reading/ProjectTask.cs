using System.Globalization;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Solver;

namespace EtoDaemon.Formats.MsProject.Reading;

/// <summary>A row of the file's task list, as it is written.</summary>
internal sealed class ProjectTask
{
    private const int NormalPriority = 500;

    private ProjectTask(Element task, int uid, double hoursPerDay)
    {
        (Line, Uid, Id) = (task.Line, uid, uid.ToString(CultureInfo.InvariantCulture));
        Position = task["ID"]?.Whole();
        Name = task["Name"]?.Text;
        Level = task["OutlineLevel"]?.Whole(0, Limits.ProjectOutlineLevels) ?? 1;
        (IsSummary, IsActive, IsManual) = (task.IsSet("Summary"), task.IsSet("Active", otherwise: true), task.IsSet("Manual"));
        (IsExternal, IsSubproject) = (task.IsSet("ExternalTask"), task.IsSet("IsSubproject"));
        IsElapsed = task["DurationFormat"]?.Format() is { } format && Mspdi.IsElapsed(format);
        hoursPerDay = IsElapsed ? 24 : hoursPerDay;
        Hours = task["Duration"]?.Hours(hoursPerDay) ?? (task.IsSet("Milestone") ? 0 : null);
        RemainingHours = task["RemainingDuration"]?.Hours(hoursPerDay);
        PercentComplete = task["PercentComplete"]?.Number(0, 100) ?? 0;
        (Start, Finish, Deadline) = (task["Start"]?.Time(), task["Finish"]?.Time(), task["Deadline"]?.Time());
        (ActualStart, ActualFinish) = (task["ActualStart"]?.Time(), task["ActualFinish"]?.Time());
        Calendar = task["CalendarUID"]?.Whole();
        Constraint = (Constraint)(task["ConstraintType"]?.Whole(0, (int)Constraint.FinishNoLaterThan) ?? 0);
        ConstraintDate = Constraint > Constraint.AsLateAsPossible ? task["ConstraintDate"]?.Time() : null;
        if (ActualStart is not null)
        {
            (Stop, Resume) = (task["Stop"]?.Time(), task["Resume"]?.Time());
        }

        if (ActualFinish?.Local < ActualStart?.Local)
        {
            task["ActualFinish"]!.Refuse($"is before the <ActualStart> of {this}");
        }
    }

    public int Line { get; }

    public int Uid { get; }

    /// <summary>Its id here, which is its UID.</summary>
    public string Id { get; }

    /// <summary>Its row in MS Project.</summary>
    public int? Position { get; }

    public string? Name { get; }

    public int Level { get; }

    public bool IsSummary { get; set; }

    public bool IsActive { get; set; }

    public bool IsManual { get; }

    public bool IsExternal { get; }

    public bool IsSubproject { get; }

    public bool IsElapsed { get; set; }

    public double? Hours { get; set; }

    public double? RemainingHours { get; }

    public double PercentComplete { get; }

    public Moment? Start { get; }

    public Moment? Finish { get; }

    public Moment? Deadline { get; }

    public Moment? ActualStart { get; }

    public Moment? ActualFinish { get; }

    public Moment? Stop { get; }

    public Moment? Resume { get; }

    public int? Calendar { get; }

    public Constraint Constraint { get; }

    public Moment? ConstraintDate { get; }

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

        var task = new ProjectTask(element, uid, hoursPerDay);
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
internal sealed record Assignment(int Line, int Task, int Resource, double Units, bool IsUneven)
{
    /// <summary>Null for MS Project's stand-in on a task that has no resource.</summary>
    public static Assignment? Of(Element element) =>
        element["ResourceUID"]?.Whole() is >= 0 and var resource && element.Required("TaskUID")?.Whole() is { } task
            ? new Assignment(
                element.Line, task, resource, element["Units"]?.Number(0, (double)Limits.Amount) ?? 1,
                element["Delay"]?.Whole() > 0 || element["WorkContour"]?.Whole() > 0)
            : null;
}
