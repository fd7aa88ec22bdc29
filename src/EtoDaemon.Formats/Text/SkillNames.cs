namespace EtoDaemon.Formats.Text;

/// <summary>The skills of one shop as they are read. Each keeps its first spelling, whatever the letter case of later ones.</summary>
internal sealed class SkillNames(IReadOnlyList<string> grades)
{
    private readonly HashSet<string> _known = new(StringComparer.OrdinalIgnoreCase);

    public static string[] Split(string text) =>
        text.Split([',', ';', '\n', '，', '；', '、'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <param name="ignore">Is told what is wrong with each of the others.</param>
    public IReadOnlyList<string> Sound(IEnumerable<string> skills, Action<string> ignore)
    {
        var sound = new List<string>();
        foreach (var skill in skills.Distinct(StringComparer.OrdinalIgnoreCase))
        {
            var fault = Spelling.Match(skill, grades) is not null ? "is the name of a grade"
                : _known.Count == Limits.Skills && !_known.Contains(skill) ? $"is past the shop's limit of {Limits.Skills} skills"
                : UserText.IdFault(skill);
            if (fault is null)
            {
                sound.Add(_known.Add(skill) || !_known.TryGetValue(skill, out var first) ? skill : first);
            }
            else
            {
                ignore($"has {UserText.Quote(skill)}, which {fault}");
            }
        }

        return sound.Count == 0 ? Array.Empty<string>() : sound;
    }
}
