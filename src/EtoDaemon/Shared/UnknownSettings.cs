namespace EtoDaemon.Shared;

/// <summary>A misspelt setting would silently leave its default in force, a misspelt token for one.</summary>
internal static class UnknownSettings
{
    /// <summary>Call it once every feature has read its settings.</summary>
    public static void RefuseUnknown(this SettingsReader read, IConfiguration configuration)
    {
        var known = read.Known.Select(name => $"Eto__{name}").ToList();
        foreach (var (key, value) in configuration.GetSection("Eto").AsEnumerable(makePathsRelative: true))
        {
            if (value is not null && !read.Known.Contains(key))
            {
                var name = LogText.Line($"Eto__{key.Replace(":", "__", StringComparison.Ordinal)}");
                read.Refuse($"{name} is not a setting{(Spelling.Nearest(name, known) is { } meant ? $"; did you mean {meant}?" : ".")}");
            }
        }

        foreach (var name in read.Known.Where(name => configuration[$"Eto_{name}"] is not null && configuration[$"Eto:{name}"] is null))
        {
            read.Refuse($"Eto_{name} is not a setting; did you mean Eto__{name}, with two underscores?");
        }
    }
}
