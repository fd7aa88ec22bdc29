namespace EtoDaemon.Formats.Instances;

/// <summary>Reads a MISTA 2013 file: several PSPLIB projects, their releases, and the resources that they share.</summary>
internal static class MistaReader
{
    private const int LinesPerProject = 3;
    private const int NotShared = -1;

    /// <param name="open">Gives the text of a project's file from the path that the MISTA file states.</param>
    public static (ShopFile File, Dictionary<string, int> CriticalPathHours) Read(string text, string shop, Func<string, string> open)
    {
        var lines = NumberedLine.Split(text);
        var count = Single(lines[0], "the number of projects", 1, Limits.InstanceProjects);
        var resourceLine = 1 + (count * LinesPerProject);
        if (lines.Count < resourceLine + 2)
        {
            throw lines[^1].Fault($"the file ends here, but {count} projects and their shared resources take {resourceLine + 2} lines");
        }

        var capacities = lines.Skip(resourceLine + 1).SelectMany(line => line.Numbers(NotShared)).ToList();
        if (capacities.Count != Single(lines[resourceLine], "the number of resources", 1, Limits.InstanceResources))
        {
            throw lines[^1].Fault($"{capacities.Count} capacities for {lines[resourceLine].Text} resources");
        }

        var orders = new List<OrderSpec>();
        var criticalPaths = new Dictionary<string, int>();
        var shared = new Dictionary<string, int>();
        var tasks = 0;
        foreach (var entry in lines.GetRange(1, count * LinesPerProject).Chunk(LinesPerProject))
        {
            var id = $"p{orders.Count + 1}";
            var release = Single(entry[0], "the release", 0, Limits.Hours);
            criticalPaths[id] = Single(entry[1], "the critical path", 0, int.MaxValue);
            try
            {
                var project = PsplibReader.Read(open(entry[2].Text.Replace('\\', '/'))) with { Release = release };
                Share(project, capacities, shared);
                orders.Add(project.ToOrder(id, shared));
            }
            catch (InputException error)
            {
                throw entry[2].Fault($"{UserText.Quote(entry[2].Text)}: {error.Errors[0]}");
            }

            entry[2].Within(tasks += orders[^1].Tasks.Count, "the number of jobs so far", 0, Limits.InstanceLines);
        }

        return (new ShopFile(shop, Moment.Of(Project.Start), new ShopSetup { Equipment = shared }, orders), criticalPaths);
    }

    private static void Share(Project project, List<int> capacities, Dictionary<string, int> shared)
    {
        if (project.Resources.Count != capacities.Count)
        {
            throw new InputException($"it has {project.Resources.Count} resources, not {capacities.Count}");
        }

        foreach (var (resource, capacity) in project.Resources.Zip(capacities).Where(pair => pair.Second != NotShared))
        {
            shared[resource.Name] = resource.IsSpent ? throw new InputException($"{resource.Name} is non-renewable, so it cannot be shared")
                : capacity > Limits.Units ? throw new InputException($"the shared capacity {capacity} is over the limit of {Limits.Units}")
                : capacity;
        }
    }

    private static int Single(NumberedLine line, string what, int least, double most) =>
        line.Numbers() is [var number] ? line.Within(number, what, least, most) : throw line.Fault($"expected only {what}");
}
