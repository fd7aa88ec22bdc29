namespace EtoDaemon.Formats.Json;

/// <summary>A plan as it is published and stored.</summary>
internal static partial class PlanJson
{
    // A little over the usual, so that the buffer seldom has to grow.
    private const int BytesPerRow = 400;

    /// <summary>
    /// One line, unless indented. Markup in names is not escaped: for a page, pass a default writer to <see cref="Write"/>.
    /// </summary>
    public static byte[] ToBytes(Plan plan, bool indented = false) =>
        JsonText.Write(json => Write(json, plan), indented, expectedBytes: BytesPerRow * (1 + plan.Tasks.Count + (plan.Changes.Count / 2)));

    /// <exception cref="InputException">With every error in the plan.</exception>
    public static Plan Read(ReadOnlyMemory<byte> bytes) => JsonText.ReadFile(bytes, new Findings(), Read);

    /// <summary>Reads a file of one plan, or the last of a file with a plan on each line.</summary>
    public static Plan ReadLast(ReadOnlyMemory<byte> bytes, Findings? findings = null)
    {
        var utf8 = Unicode.ToUtf8(bytes);
        byte[] before = [];
        byte[] last = [];
        foreach (var line in JsonLines.Read(utf8).Where(line => line.Bytes.Length > 0))
        {
            before = last;
            last = line.Bytes;
        }

        var followsAnother = before.AsSpan().TrimEnd(" \t"u8).EndsWith("}"u8) && last.AsSpan().TrimStart(" \t"u8).StartsWith("{"u8);
        return JsonText.ReadFile(followsAnother ? last : utf8, findings ?? new Findings(), Read);
    }

    /// <summary>A plan from elsewhere needs only <c>asOf</c> and <c>tasks</c>.</summary>
    public static Plan Read(Field root)
    {
        var plan = root.Object([.. Fields, "changesOmitted"]);
        root.TimeZone = plan["timeZone"]?.Zone() ?? "UTC";
        var asOf = plan.Required("asOf").Instant();
        var tasks = plan.Required("tasks").List(PlanTaskJson.Read);
        var end = plan["end"]?.Instant() ?? tasks.Where(task => task.Status != TaskState.Done).Select(task => task.End).Append(asOf).Max();
        return ReadRest(plan, root.TimeZone, asOf, tasks, end, ShiftCalendarJson.ReadNamed);
    }

    private static partial Plan ReadRest(
        Members plan, string timeZone, Instant asOf, IReadOnlyList<PlanTask> tasks, Instant end,
        Func<Field, Dictionary<string, ShiftCalendar>> calendars);
}

internal static partial class PlanTaskJson
{
    /// <summary>A task that is done needs no start.</summary>
    public static PlanTask Read(Members task)
    {
        var status = task["status"]?.Choice<TaskState>() ?? TaskState.Planned;
        var end = task.Required("end").Instant();
        var start = status == TaskState.Done && task["start"] is null ? end : task.Required("start").Instant();
        return ReadRest(task, status, start, end, task["crews"]?.List(PlanCrewJson.Read) is [_, ..] crews ? crews : null);
    }

    private static partial PlanTask ReadRest(Members task, TaskState status, Instant start, Instant end, IReadOnlyList<PlanCrew>? crews);
}
