namespace EtoDaemon.Formats.MsProject.Reading;

/// <summary>Turns resources into the grades, workers and equipment of a given shop, or into a shop of their own.</summary>
internal sealed class ResourceMapping
{
    // Keeps 100.001% from taking two.
    private const double Tolerance = 1e-3;

    private readonly Dictionary<ProjectTask, List<(ProjectResource Resource, int Units)>> _assigned = [];
    private readonly Omissions _omissions;

    public ResourceMapping(ProjectXml file, TaskNetwork network, Findings findings, Omissions omissions)
    {
        _omissions = omissions;
        var idField = file.FieldOf(Mspdi.ShopIdAlias);
        var byUid = new OrderedDictionary<int, ProjectResource>();
        foreach (var element in file.Resources)
        {
            if (element.Required("UID")?.Whole() is { } uid && !byUid.TryAdd(uid, new ProjectResource(element, uid, idField)))
            {
                element["UID"]!.Refuse($"is also that of the resource on line {byUid[uid].Line}");
            }
        }

        // Resource 0 is MS Project's stand-in for nobody.
        bool IsNobody(int uid) => uid == 0 && byUid.GetValueOrDefault(0)?.Name is null;
        foreach (var assignment in file.Assignments.Where(assignment => !IsNobody(assignment.Resource)))
        {
            if ((network.Find(assignment.Task), byUid.GetValueOrDefault(assignment.Resource)) is ({ } task, { } resource))
            {
                Assign(task, resource, assignment);
            }
            else
            {
                var (name, uid) = byUid.ContainsKey(assignment.Resource) ? ("Task", assignment.Task) : ("Resource", assignment.Resource);
                findings.Error($"line {assignment.Line}: <{name}UID> \"{uid}\" is not among the file's {name.ToLowerInvariant()}s");
            }
        }

        var used = _assigned.Values.SelectMany(uses => uses).Select(use => use.Resource).ToHashSet();
        Resources = [.. byUid.Values.Where(resource => used.Contains(resource) || resource.IsPerson)];
        var ids = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        Resources.FindAll(resource => !resource.IsPerson && !resource.IsEquipment && !ids.Add(resource.Id))
            .ForEach(namesake => namesake.Id += $" ({namesake.Uid})");
    }

    /// <summary>Those that are in use.</summary>
    public List<ProjectResource> Resources { get; }

    /// <summary>Equipment of the order's own, for resources that the given shop does not know.</summary>
    public Dictionary<string, int> OrderEquipment { get; } = [];

    /// <summary>A grade for each resource keeps the file's choice of people. Where there are too many, groups are the grades.</summary>
    public ShopSetup ToShop()
    {
        Resources.FindAll(resource => !resource.IsWork).ForEach(NoteMaterial);

        // What works round the clock is a furnace or the like.
        _assigned.Where(task => task.Key.IsElapsed).SelectMany(task => task.Value).ToList()
            .ForEach(use => use.Resource.IsEquipment |= !use.Resource.IsPerson);
        var people = Resources.FindAll(resource => resource.IsWork && !resource.IsEquipment);
        var grades = new List<string>();
        var workers = new OrderedDictionary<string, Worker>();
        var equipment = new Dictionary<string, int>();
        foreach (var resource in Resources.Where(resource => resource.IsWork))
        {
            var grade = people.Count <= Limits.Grades ? resource.Id : resource.Group is { } group ? UserText.Shorten(group, 200) : null;
            var isPerson = !resource.IsEquipment && grade is not null && (grades.Contains(grade) || grades.Count < Limits.Grades)
                && resource.Units <= Math.Min(Limits.Crew, Limits.Workers - workers.Count);
            if (!isPerson)
            {
                _omissions.AddIf(
                    !resource.IsEquipment, "resources past the limits on grades and workers count as equipment", resource.Line, resource);
                AddEquipment(equipment, resource);
                continue;
            }

            _omissions.AddIf(
                grade != resource.Id, $"with over {Limits.Grades} resources, anyone of the same group may take a task", resource.Line,
                    resource);
            grades = [.. grades.Union([resource.Grade = grade!])];
            resource.Workers = resource.Units == 1
                ? [resource.Id]
                : [.. Enumerable.Range(1, resource.Units).Select(k => $"{resource.Id} #{k}")];
            foreach (var id in resource.Workers)
            {
                workers.TryAdd(id, new Worker(id, grade!, resource.IsPerson && resource.Name != id ? resource.Name : null));
            }
        }

        return new ShopSetup { Grades = grades, Workers = [.. workers.Values], Equipment = equipment, Substitution = false };
    }

    public void MatchTo(ShopSetup shop)
    {
        var byId = shop.Workers.ToLookup(worker => worker.Id, StringComparer.OrdinalIgnoreCase);
        var byName = shop.Workers.ToLookup(worker => worker.Name, StringComparer.OrdinalIgnoreCase);
        foreach (var resource in Resources)
        {
            var mayBePerson = resource.IsWork && !resource.IsEquipment;
            var worker = byId[resource.Id].FirstOrDefault(worker => worker.Id == resource.Id)
                ?? (byId[resource.Id].Union(byName[resource.Id]).ToList() is [var only] ? only : null);
            if (mayBePerson && !resource.IsPerson && Spelling.Match(resource.Id, shop.Grades) is { } grade)
            {
                resource.Grade = grade;
            }
            else if (mayBePerson && worker is not null)
            {
                resource.Grade = worker.Grade;
                resource.Workers = [worker.Id];
                Note("a task that has not started may go to anyone of the same grade", resource);
            }
            else if (Spelling.Match(resource.Id, shop.Equipment.Keys) is { } equipment)
            {
                resource.Equipment = equipment;
            }
            else if (mayBePerson && Spelling.Match(resource.Group ?? "", shop.Grades) is { } group)
            {
                resource.Grade = group;
                Note("a resource that the shop does not know counts as anyone of the grade that its group names", resource);
            }
            else if (resource.IsWork)
            {
                AddEquipment(OrderEquipment, resource);
                Note("a resource that is no grade, worker or equipment of the shop counts as the order's own equipment", resource);
            }
            else
            {
                NoteMaterial(resource);
            }
        }
    }

    /// <summary>In MS Project each resource of a task works its own hours, whereas a crew works together.</summary>
    public void KeepCrewsTogether(ResourceCalendars hours)
    {
        foreach (var (task, uses) in _assigned)
        {
            if (uses.Find(use => use.Resource.Grade is not null).Resource is { } first)
            {
                _omissions.AddIf(
                    uses.RemoveAll(use => use.Resource.Grade is not null && !hours.EverWorkTogether(first, use.Resource)) > 0,
                    "where a task's resources are on different shifts, those of the first do all of it",
                    task);
                _omissions.AddIf(
                    uses.Exists(use => use.Resource.Grade is not null && !hours.HaveSameWeek(first, use.Resource)),
                    "a task whose resources have different hours advances only while all of them are at work",
                    task);
            }
        }
    }

    public ModeSpec ModeOf(ProjectTask task)
    {
        var mode = new ModeSpec { Hours = task.Hours!.Value, Elapsed = task.IsElapsed };
        if (!_assigned.TryGetValue(task, out var uses))
        {
            return mode;
        }

        Dictionary<string, int> Sum(Func<ProjectResource, string?> nameOf, int most) => uses
            .Where(use => nameOf(use.Resource) is not null)
            .GroupBy(use => nameOf(use.Resource)!, use => (long)use.Units)
            .ToDictionary(name => name.Key, name => name.Sum() <= most ? (int)name.Sum() : throw new InputException(
                $"line {task.Line}: {task} takes {name.Sum():N0} of {UserText.Quote(name.Key)}, and the limit is {most:N0}"));
        var crew = Sum(resource => resource.Grade, Limits.Crew);
        if (task.IsElapsed && crew.Count > 0)
        {
            _omissions.Add("a task with an elapsed duration has no crew here", task);
            crew.Clear();
        }

        return mode with { Crew = crew, Equipment = Sum(resource => resource.Equipment, Limits.Units) };
    }

    public bool HasCrew(ProjectTask task) => _assigned.GetValueOrDefault(task)?.Exists(use => use.Resource.Grade is not null) == true;

    /// <summary>Null unless the file names every one of them.</summary>
    public List<string>? WorkersOf(ProjectTask task) =>
        !task.IsElapsed && _assigned.GetValueOrDefault(task)?.FindAll(use => use.Resource.Grade is not null) is [_, ..] crew
        && crew.Count <= Limits.Crew && crew.TrueForAll(use => use is { Units: 1, Resource.Workers.Count: 1 })
            ? [.. crew.Select(use => use.Resource.Workers[0]).Distinct()]
            : null;

    private void Assign(ProjectTask task, ProjectResource resource, ProjectAssignment assignment)
    {
        void NoteIf(bool applies, string what) => _omissions.AddIf(applies, what, assignment.Line, applies ? $"{resource} on {task}" : "");
        NoteIf(task.IsSummary, "assignments to summary tasks are not carried over");
        if (!task.IsWork || assignment.Units == 0)
        {
            return;
        }

        var units = (int)Math.Clamp(Math.Ceiling(assignment.Units - Tolerance), 1, Limits.Units);
        if (resource.IsWork)
        {
            NoteIf(units - assignment.Units > Tolerance, "a share of a resource counts as a whole one");
            NoteIf(assignment.IsUneven, "an assignment's delay or contour is not carried over, so it lasts as long as its task");
            NoteIf(units > resource.Units, "a resource's maximum units are raised to what one task takes");
            resource.Units = Math.Max(resource.Units, units);
        }

        (_assigned.TryGetValue(task, out var uses) ? uses : _assigned[task] = []).Add((resource, units));
    }

    private static void AddEquipment(Dictionary<string, int> equipment, ProjectResource resource)
    {
        equipment[resource.Equipment = resource.Id] = resource.Units;
        if (equipment.Count > Limits.NamesPerMap)
        {
            throw new InputException($"line {resource.Line}: {resource} is over the limit of {Limits.NamesPerMap:N0} kinds of equipment");
        }
    }

    private void NoteMaterial(ProjectResource resource) => Note("material and cost resources are not carried over", resource);

    private void Note(string what, ProjectResource resource) => _omissions.Add(what, resource.Line, resource);
}
