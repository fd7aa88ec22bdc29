namespace EtoDaemon.Formats.MsProject.Reading;

/// <summary>What could not be carried over. Each kind gets one warning with its first few cases, since a file may have thousands.</summary>
internal sealed class Omissions
{
    public const string OtherProjects = "tasks of other projects, and links to them, are left out";

    private const int MostNamed = 5;

    private readonly OrderedDictionary<string, (List<string> Named, int Count)> _kinds = [];

    public void Add(string what, ProjectTask task) => Add(what, task.Line, task);

    public void Add(string what, int line, object subject)
    {
        var (named, count) = _kinds.TryGetValue(what, out var kind) ? kind : ([], 0);
        if (count < MostNamed)
        {
            named.Add($"{subject} (line {line})");
        }

        _kinds[what] = (named, count + 1);
    }

    public void AddIf(bool applies, string what, ProjectTask task) => AddIf(applies, what, task.Line, task);

    public void AddIf(bool applies, string what, int line, object subject)
    {
        if (applies)
        {
            Add(what, line, subject);
        }
    }

    public void WarnOf(Findings findings)
    {
        foreach (var (what, (named, count)) in _kinds)
        {
            findings.Warn($"{what}: {string.Join(", ", named)}{(count > MostNamed ? $" and {count - MostNamed:N0} more" : "")}");
        }
    }
}
