using System.Collections.Frozen;
using System.Runtime.InteropServices;
using System.Xml;
using EtoDaemon.Formats.Sheets;
using EtoDaemon.Formats.Sheets.Workbooks;

namespace EtoDaemon.Formats.MsProject.Reading;

/// <summary>Reads the file forwards once, and keeps only what has a meaning here.</summary>
internal sealed partial class ProjectXml(XmlPart xml, int linesBefore, Findings findings, Omissions omissions)
{
    private const int DeclarationBytes = 1_024;

    // Everything else is passed over without being held.
    private static readonly FrozenSet<string> Known = """
        Name Title Subject StartDate StatusDate ScheduleFromStart CalendarUID MinutesPerDay ExtendedAttribute FieldID Alias Value
        UID BaseCalendarUID WeekDays WeekDay DayType DayWorking WorkingTimes WorkingTime FromTime ToTime TimePeriod FromDate ToDate
        Exceptions Exception Type Period DaysOfWeek MonthItem MonthPosition Month MonthDay WorkWeeks WorkWeek
        ID IsNull Active Manual OutlineLevel Summary Milestone Priority Start Finish Duration DurationFormat RemainingDuration Stop Resume
        PercentComplete ActualStart ActualFinish ConstraintType ConstraintDate Deadline ExternalTask IsSubproject LevelingDelay Cost Notes
        Baseline PredecessorLink PredecessorUID CrossProject CrossProjectName LinkLag LagFormat
        Group MaxUnits IsCostResource AvailabilityPeriods AvailabilityPeriod AvailableFrom AvailableTo TaskUID ResourceUID Units Delay
        WorkContour
        """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).ToFrozenSet();

    private readonly List<Element> _customFields = [];
    private int _held;

    /// <summary>The project's own values, without its lists.</summary>
    public Element Project { get; } = new("Project", linesBefore + 1, findings);

    public List<Element> Calendars { get; } = [];

    public List<ProjectTask> Tasks { get; } = [];

    public List<Element> Resources { get; } = [];

    public List<ProjectAssignment> Assignments { get; } = [];

    private int Line => xml.Line + linesBefore;

    public static ProjectXml Read(ReadOnlyMemory<byte> bytes, SheetOptions options, Findings findings, Omissions omissions)
    {
        var utf8 = ToUtf8(bytes, options.Encoding);

        // The declaration is left out: an editor that saves in another encoding does not change it.
        var skipped = Declaration().Match(Encoding.Latin1.GetString(utf8.Span[..Math.Min(utf8.Length, DeclarationBytes)])).Value;
        var linesBefore = skipped.Count(letter => letter == '\n');
        try
        {
            var body = MemoryMarshal.TryGetArray(utf8[skipped.Length..], out var array) ? array : utf8[skipped.Length..].ToArray();
            var stream = new MemoryStream(body.Array!, body.Offset, body.Count);
            using var xml = new XmlPart(stream, checksCharacters: false, options.Cancellation);
            return new ProjectXml(xml, linesBefore, findings, omissions).ReadOrSayWhere();
        }
        catch (XmlException error) when (error.LineNumber == 0 && utf8.Span.IndexOf("<!DOCTYPE"u8) is >= 0 and var at)
        {
            throw new InputException(
                $"line {utf8.Span[..at].Count((byte)'\n') + 1}: <!DOCTYPE> is not allowed; MS Project writes no DTD, and none is read");
        }
        catch (XmlException error)
        {
            var cause = UserText.Printable(UserText.Shorten(Place().Replace(error.Message, ""), 200));
            throw new InputException($"line {Math.Max(1, error.LineNumber) + linesBefore}: the XML is broken. {cause}");
        }
    }

    /// <summary>The id of the custom field with that alias.</summary>
    public string? FieldOf(string alias) => _customFields.Find(field => field["Alias"]?.Text == alias)?["FieldID"]?.Text;

    private static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> bytes, Encoding? stated)
    {
        var utf8 = InputFile.ToUtf8(bytes, stated);
        if (System.Text.Unicode.Utf8.IsValid(utf8.Span))
        {
            return utf8;
        }

        var declared = DeclaredEncoding().Match(Encoding.Latin1.GetString(bytes.Span[..Math.Min(bytes.Length, DeclarationBytes)]));
        return declared.Success && TextEncodings.Find(declared.Groups[1].Value) is { } encoding
            && TextEncodings.TryDecode(bytes.Span, encoding) is { } text
            ? Encoding.UTF8.GetBytes(text)
            : throw new InputException(InputFile.WithFlag(SheetFinding.OfEncoding(utf8.Span, null)));
    }

    private ProjectXml ReadOrSayWhere()
    {
        try
        {
            ReadProject();
            return this;
        }
        catch (InputException error)
        {
            throw new InputException($"line {Line}: {error.Message}");
        }
    }

    private void ReadProject()
    {
        while (xml.Read() && xml.Name.Length == 0)
        {
        }

        if (xml.Name != "Project")
        {
            throw new InputException($"the first element is {UserText.Quote(xml.Name)}, and that of an MS Project file is \"Project\"");
        }

        while (xml.ReadWithin(0))
        {
            switch (xml.Depth == 1 ? xml.Name : "")
            {
                case "Calendars":
                    ReadList("Calendar", Calendars, Limits.ProjectResources, element => element, isHeld: true);
                    break;
                case "ExtendedAttributes":
                    ReadList("ExtendedAttribute", _customFields, Limits.ProjectResources, element => element, isHeld: true);
                    break;
                case "Resources":
                    ReadList("Resource", Resources, Limits.ProjectResources, element => element, isHeld: true);
                    break;
                case "Tasks":
                    var hoursPerDay = (Project["MinutesPerDay"]?.Whole(0, DayHours.Midnight) is > 0 and var minutes ? minutes : 480) / 60.0;
                    string?[] ownFields = [FieldOf(Mspdi.OrderAlias), FieldOf(Mspdi.TaskAlias)];
                    ReadList("Task", Tasks, Limits.ProjectRows, element => ProjectTask.Of(element, hoursPerDay, ownFields, omissions));
                    break;
                case "Assignments":
                    ReadList("Assignment", Assignments, Limits.ProjectAssignments, ProjectAssignment.Of);
                    break;
                case var name when Known.Contains(name):
                    Project.Add(ReadElement());
                    break;
            }
        }

        // Finds a second file that was appended to the first.
        while (xml.Read())
        {
        }
    }

    private void ReadList<T>(string item, List<T> items, int most, Func<Element, T?> convert, bool isHeld = false)
        where T : class
    {
        while (xml.ReadWithin(1))
        {
            if (xml.Depth != 2 || xml.Name != item)
            {
                continue;
            }

            var before = _held;
            var element = ReadElement();
            if (!element.IsSet("IsNull") && convert(element) is { } converted)
            {
                items.Add(items.Count < most ? converted : throw new InputException($"<{item}> is over the limit of {most:N0} in a file"));
            }

            _held = isHeld ? _held : before + (item == "Task" ? element.All("PredecessorLink").Count() : 0);
        }
    }

    private Element ReadElement()
    {
        if (++_held > Limits.ProjectElements)
        {
            throw new InputException($"links, calendars and resources are over the limit of {Limits.ProjectElements:N0} elements");
        }

        var element = new Element(xml.Name, Line, findings);
        var depth = xml.Depth;
        var text = default(CellText);
        var isParent = false;
        while (xml.ReadWithin(depth))
        {
            if (xml.Depth > depth + 1)
            {
                continue;
            }

            isParent |= xml.Name.Length > 0;
            if (Known.Contains(xml.Name))
            {
                element.Add(ReadElement());
            }
            else if (!isParent)
            {
                text.Add(xml.Value);
            }
        }

        element.Text = isParent ? "" : Clean(text.ToString().Trim());
        return element;
    }

    // A character reference can give NUL or half a surrogate pair.
    private static string Clean(string text) =>
        UserText.Remark(
            text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF') ? Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)) : text);

    [GeneratedRegex(@"^[ \t\r\n]*<\?xml\s[^>]*\?>")]
    private static partial Regex Declaration();

    [GeneratedRegex("""<\?xml\s[^>]*encoding\s*=\s*["']([\w-]+)""")]
    private static partial Regex DeclaredEncoding();

    [GeneratedRegex(@" Line \d+, position \d+\.$| on line \d+ position \d+")]
    private static partial Regex Place();
}
