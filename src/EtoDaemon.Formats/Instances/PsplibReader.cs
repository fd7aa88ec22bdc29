namespace EtoDaemon.Formats.Instances;

/// <summary>Reads PSPLIB files, with one mode (.sm) or several (.mm), and MMLIB's variant of them.</summary>
internal static class PsplibReader
{
    private const string Precedence = "PRECEDENCE RELATIONS";
    private const string Requests = "REQUESTS/DURATIONS";
    private const string Availabilities = "RESOURCE AVAILABILITIES";

    public static Project Read(string text)
    {
        var lines = NumberedLine.Split(text);
        var resources = ReadResources(lines);
        var jobs = ReadJobs(Section(lines, Precedence));
        if (Declared(lines, "jobsincl", Limits.TasksPerOrder + 2) is { } count && count != jobs.Count)
        {
            throw new InputException($"the file declares {count} jobs, and {Precedence} lists {jobs.Count}");
        }

        ReadModes(Section(lines, Requests), jobs, resources);
        var release = lines.Exists(line => line.Has("projectinformation")) && Section(lines, "PROJECT INFORMATION") is [var first, ..]
            ? first.Within(first.Numbers().ElementAtOrDefault(2), "the release date", 0, Limits.Hours)
            : 0;
        return new Project(release, resources, jobs);
    }

    private static List<InstanceResource> ReadResources(List<NumberedLine> lines)
    {
        (string Label, char Letter)[] kinds = [("renewable", 'R'), ("nonrenewable", 'N'), ("doublyconstrained", 'D')];
        var names = kinds
            .SelectMany(
                kind => Enumerable.Range(1, Declared(lines, kind.Label, Limits.InstanceResources) ?? 0).Select(n => $"{kind.Letter}{n}"))
            .ToList();
        var line = Section(lines, Availabilities)[0];
        var capacities = line.Numbers();
        return capacities.Length != names.Count
            ? throw line.Fault($"{capacities.Length} availabilities for the {names.Count} resources that the file declares")
            : [.. names.Zip(capacities, (name, units) =>
                new InstanceResource(name, name[0] == 'N' ? units : line.Within(units, "the availability", 0, Limits.Units)))];
    }

    private static List<InstanceJob> ReadJobs(List<NumberedLine> lines)
    {
        lines[^1].Within(lines.Count, "the number of jobs", 1, Limits.TasksPerOrder + 2);
        return [.. lines.Select((line, index) =>
        {
            if (line.Numbers() is not [var number, var modes, var count, .. var successors] || count != successors.Length)
            {
                throw line.Fault("expected a job's number, its count of modes, its count of successors, and that many successors");
            }

            Array.ForEach(successors, successor => line.Within(successor, "the successor", 1, lines.Count));
            return number == index + 1
                ? new InstanceJob(number, line.Within(modes, "the count of modes", 1, Limits.ModesPerTask), successors, [])
                : throw line.Fault($"expected job {index + 1}, not {number}");
        })];
    }

    // Only a job's first mode carries the job's number.
    private static void ReadModes(List<NumberedLine> lines, List<InstanceJob> jobs, List<InstanceResource> resources)
    {
        var next = 0;
        foreach (var job in jobs)
        {
            for (var mode = 1; mode <= job.ModeCount; mode++)
            {
                var line = next < lines.Count
                    ? lines[next++]
                    : throw lines[^1].Fault($"{Requests} ends before mode {mode} of job {job.Number}");
                var numbers = line.Numbers();
                var hasJob = numbers.Length == resources.Count + 3 && numbers[0] == job.Number;
                if (numbers[(hasJob ? 1 : 0)..] is not [var stated, var duration, .. var demands]
                    || stated != mode || demands.Length != resources.Count)
                {
                    throw line.Fault($"expected mode {mode} of job {job.Number}, with a duration and {resources.Count} demands");
                }

                var units = demands.Select(
                    (demand, r) => resources[r].Renews ? line.Within(demand, "the demand", 0, Limits.Units) : demand);
                job.Modes.Add(new JobMode(line.Within(duration, "the duration", 0, Limits.Hours), [.. units]));
            }
        }

        if (next < lines.Count)
        {
            throw lines[next].Fault($"more modes than {Precedence} declares");
        }
    }

    private static int? Declared(List<NumberedLine> lines, string label, int most)
    {
        if (lines.Find(line => line.Has(label) && line.Text.Contains(':')) is not { } found)
        {
            return null;
        }

        var value = found with { Text = found.Text.Split(':')[1].Trim().TrimEnd('R', 'N', 'D', 'r', 'n', 'd') };
        return value.Numbers() is [var count]
            ? value.Within(count, "the count", 0, most)
            : throw found.Fault("expected one number after the colon");
    }

    // The rows of numbers between a heading and the next line of stars.
    private static List<NumberedLine> Section(List<NumberedLine> lines, string heading)
    {
        var folded = Text.Spelling.Fold(heading);
        List<NumberedLine> rows = [.. lines.SkipWhile(line => !line.Has(folded)).TakeWhile(line => line.Text[0] != '*')
            .SkipWhile(line => !line.StartsWithNumber)];
        return rows.Count > 0 ? rows : throw new InputException($"the section {heading} is missing or empty");
    }
}
