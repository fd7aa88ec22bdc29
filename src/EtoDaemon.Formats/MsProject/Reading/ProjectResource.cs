namespace EtoDaemon.Formats.MsProject.Reading;

/// <summary>A resource of the file, and what it stands for in the shop.</summary>
internal sealed class ProjectResource
{
    private const int WorkType = 1;

    /// <param name="idField">The custom field that holds ids of the shop, if the file has one.</param>
    public ProjectResource(Element resource, int uid, string? idField)
    {
        var mark = resource.All("ExtendedAttribute").FirstOrDefault(field => field["FieldID"]?.Text == idField)?["Value"]?.Text ?? "";
        IsPerson = mark.StartsWith(Mspdi.WorkerMark, StringComparison.Ordinal);
        IsEquipment = mark.StartsWith(Mspdi.EquipmentMark, StringComparison.Ordinal);
        Line = resource.Line;
        Uid = uid;
        Name = resource["Name"]?.Text;
        Group = resource["Group"]?.Text;
        var id = IsPerson || IsEquipment ? mark[(mark.IndexOf(':') + 1)..] : Name;
        Id = UserText.Shorten(string.IsNullOrWhiteSpace(id) ? $"resource {uid}" : id, Limits.IdLength - 20);
        IsWork = (resource["Type"]?.Whole(0, 2) ?? WorkType) == WorkType && !resource.IsSet("IsCostResource");
        Units = IsWork ? Math.Max(1, (int)(resource["MaxUnits"]?.Number(0, Limits.Units) ?? 1)) : 1;
        Calendar = resource["CalendarUID"]?.Whole();

        // MS Project writes "no limit" as its first and last day.
        var periods = resource.All("AvailabilityPeriods", "AvailabilityPeriod").ToList();
        VariesInTime = periods.Count > 1
            || periods.Append(resource)
                .Any(period => period["AvailableFrom"]?.Date()?.Year > 1984 || period["AvailableTo"]?.Date()?.Year < 2049);
    }

    public int Line { get; }

    public int Uid { get; }

    /// <summary>Its marked id, or else its name.</summary>
    public string Id { get; set; }

    public string? Name { get; }

    public string? Group { get; }

    public bool IsPerson { get; }

    public bool IsEquipment { get; set; }

    /// <summary>False for material and costs.</summary>
    public bool IsWork { get; }

    public int Units { get; set; }

    public int? Calendar { get; }

    public bool VariesInTime { get; }

    /// <summary>At most one of this and <see cref="Equipment"/> is set.</summary>
    public string? Grade { get; set; }

    public string? Equipment { get; set; }

    /// <summary>The shop's workers that it names.</summary>
    public IReadOnlyList<string> Workers { get; set; } = [];

    public override string ToString() => $"resource {UserText.Quote(Name ?? Id)}";
}
