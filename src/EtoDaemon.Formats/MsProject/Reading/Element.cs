namespace EtoDaemon.Formats.MsProject.Reading;

/// <summary>An element with what it holds. A value that cannot be read is reported with its line, and then counts as left out.</summary>
internal sealed partial class Element(string name, int line, Findings findings)
{
    private List<Element>? _children;

    public string Name => name;

    public int Line => line;

    public string Text { get; set; } = "";

    /// <summary>Null where the child is missing or empty.</summary>
    public Element? this[string child]
    {
        get
        {
            Element? first = null;
            for (var index = 0; index < _children?.Count; index++)
            {
                if (_children[index] is var other && other.Name == child && (other.Text.Length > 0 || other._children is not null)
                    && (first ??= other).Text != other.Text)
                {
                    other.Refuse($"contradicts the {UserText.Quote(first.Text)} on line {first.Line}");
                    break;
                }
            }

            return first;
        }
    }

    public void Add(Element child) => (_children ??= []).Add(child);

    public IEnumerable<Element> All(string child) => _children?.Where(other => other.Name == child) ?? [];

    public IEnumerable<Element> All(string list, string child) => All(list).SelectMany(parent => parent.All(child));

    public Element? Required(string child)
    {
        var found = this[child];
        if (found is null)
        {
            findings.Error($"line {line}: <{name}> has no <{child}>");
        }

        return found;
    }

    public void Refuse(string fault) => findings.Error($"line {line}: <{name}> {UserText.Quote(Text)} {fault}");

    public bool IsSet(string child, bool otherwise = false) => this[child] is not { } flag ? otherwise : flag.Text.ToLowerInvariant() switch
    {
        "1" or "true" => true,
        "0" or "false" => false,
        _ => flag.Refused<bool>("must be 0 or 1") ?? otherwise,
    };

    public double? Number(double least, double most) =>
        !double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) || !double.IsFinite(number)
            ? Refused<double>("is not a number; write it like 1.5")
            : NumberText.RangeFault(number, least, most) is { } fault ? Refused<double>(fault) : number;

    public int? Whole(int least = int.MinValue, int most = int.MaxValue) => Number(least, most) is not { } number ? null
        : double.IsInteger(number) ? (int)number
        : Refused<int>("is not a whole number");

    public int? Format() =>
        Whole() is not { } code ? null : Mspdi.IsFormat(code) ? code : Refused<int>("is not a unit, such as 7 for days");

    /// <summary>Null also for "NA", which some programs write for none.</summary>
    public Moment? Time() => Text == "NA" ? null
        : TimeText.Parse(Text) is not { } time ? Refused<Moment>("is not a time; write it like 2027-01-04T08:00:00")
        : TimeText.RangeFault(time.Local.Date) is { } fault ? Refused<Moment>(fault)
        : time;

    /// <summary>Calendars may run from before the first year that is planned, or past the last.</summary>
    public LocalDate? Date() => TimeText.Parse(Text)?.Local.Date is not { } date
        ? Refused<LocalDate>("is not a date; write it like 2027-01-04T00:00:00")
        : LocalDate.Min(LocalDate.Max(date, new LocalDate(Limits.FirstYear, 1, 1)), new LocalDate(Limits.LastYear, 12, 31));

    public int? MinuteOfDay() => TimeText.ParseClock(Text) is { } time
        ? DayHours.MinuteOf(time)
        : Refused<int>("is not a time of day; write it like 08:00:00");

    /// <param name="hoursPerDay">MS Project writes hours, but the schema allows days too.</param>
    public double? Hours(double hoursPerDay)
    {
        if (Duration().Match(Text) is not { Success: true } parts)
        {
            return Refused<double>("is not a duration; write it like PT8H0M0S");
        }

        double Part(int group) =>
            parts.Groups[group].Success ? double.Parse(parts.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;
        var hours = (Part(1) * hoursPerDay) + Part(2) + (Part(3) / 60) + (Part(4) / 3600);
        return hours <= Limits.Hours ? hours : Refused<double>($"is over the limit of {Limits.Hours:N0} hours");
    }

    private T? Refused<T>(string fault)
        where T : struct
    {
        Refuse(fault);
        return null;
    }

    [GeneratedRegex(@"^P(?=.*[0-9])(?:0Y)?(?:0M)?(?:([0-9]{1,9})D)?"
        + @"(?:T(?:([0-9]{1,9}(?:\.[0-9]+)?)H)?(?:([0-9]{1,9}(?:\.[0-9]+)?)M)?(?:([0-9]{1,9}(?:\.[0-9]+)?)S)?)?$")]
    private static partial Regex Duration();
}
