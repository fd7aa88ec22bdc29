namespace EtoDaemon.Planning.Staffing;

/// <param name="Speed">Set where only those who work at this speed may fill them.</param>
internal sealed record SkillPlaces(string Skill, int Count, double? Speed = null);

/// <summary>The places that a crew must fill.</summary>
/// <param name="Places">For each level.</param>
internal sealed record Needs(int[] Places, SkillPlaces[] Skills)
{
    public int SkilledHeads { get; } = Skills.Sum(places => places.Count);

    public int Heads { get; } = Places.Sum() + Skills.Sum(places => places.Count);
}

/// <summary>One of a task's modes, or its work content, as the shop can staff it.</summary>
/// <param name="Number">From 1; null for work content.</param>
internal sealed record UsableMode(int? Number, Needs Needs, int MinCrew, int MaxCrew);

/// <summary>An exact head count for each level, and beside those the people on the places of skills.</summary>
internal sealed record Mix(int[] Counts, SkillPlaces[] Skilled)
{
    public static Mix Nobody { get; } = new([], []);

    public int Heads => Counts.Sum() + Skilled.Sum(places => places.Count);

    public bool IsSameAs(Mix other) => Counts.AsSpan().SequenceEqual(other.Counts) && Skilled.SequenceEqual(other.Skilled);

    /// <summary>It is true only for work content, as nothing else fixes the speed of a skill's places.</summary>
    public double SpeedIn(Staff staff)
    {
        var speed = staff.SpeedOf(Counts);
        foreach (var places in Skilled)
        {
            speed += places.Count * (places.Speed ?? 1);
        }

        return speed;
    }
}

/// <summary>One way to do a task: a mode and a mix of people.</summary>
internal sealed record CrewOption(UsableMode Mode, Mix Mix)
{
    /// <summary>By how many levels in all the crew outranks its places.</summary>
    public int Substitutes
    {
        get
        {
            var levels = 0;
            for (var level = 1; level < Mix.Counts.Length; level++)
            {
                levels += level * (Mix.Counts[level] - Mode.Needs.Places[level]);
            }

            return levels;
        }
    }

    public bool IsSameAs(CrewOption other) => Mode.Number == other.Mode.Number && Mix.IsSameAs(other.Mix);
}
