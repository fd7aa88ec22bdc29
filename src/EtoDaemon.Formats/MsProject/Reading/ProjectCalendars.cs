namespace EtoDaemon.Formats.MsProject.Reading;

/// <summary>A day that differs from its week.</summary>
internal sealed record SpecialDay(int Line, List<WorkingTime> Times);

/// <param name="Days">Its own exceptions. Those of its base apply on the other days.</param>
internal sealed record ProjectCalendar(
    int Line, string Name,
    Dictionary<IsoDayOfWeek, List<WorkingTime>> Week, Dictionary<LocalDate, SpecialDay> Days, ProjectCalendar? Base)
{
    public bool IsRoundTheClock => Week.Values.All(times => times is [{ From: 0, To: DayHours.Midnight }]) && !AllDays().Any();

    public IEnumerable<KeyValuePair<LocalDate, SpecialDay>> AllDays() => Base is null ? Days : Days.UnionBy(Base.AllDays(), day => day.Key);

    public bool HasWeekOf(ProjectCalendar other) => Week.All(day => day.Value.SequenceEqual(other.Week[day.Key]));

    public override string ToString() => $"calendar {UserText.Quote(Name)}";
}

/// <summary>The file's calendars, each worked out when it is first asked for.</summary>
internal sealed class ProjectCalendars
{
    private const int MostBases = 8;

    private static readonly List<WorkingTime> UsualDay = [new(8 * 60, 12 * 60), new(13 * 60, 17 * 60)];
    private static readonly ProjectCalendar Standard =
        new(1, "Standard", DayHours.Week.ToDictionary(day => day, day => day <= IsoDayOfWeek.Friday ? UsualDay : []), [], null);

    private readonly OrderedDictionary<int, Element> _listed = [];
    private readonly Dictionary<int, ProjectCalendar> _read = [];
    private int _daysSpanned;

    public ProjectCalendars(ProjectXml file)
    {
        foreach (var calendar in file.Calendars)
        {
            if (calendar.Required("UID")?.Whole() is { } uid && !_listed.TryAdd(uid, calendar))
            {
                calendar["UID"]!.Refuse($"is also that of the calendar on line {_listed[uid].Line}");
            }
        }

        var named = file.Project["CalendarUID"];
        var own = named?.Whole() is >= 0 and var chosen ? chosen : _listed.Keys.FirstOrDefault();
        OfProject = Find(own) ?? Standard;
        if (_listed.Count > 0 && !_listed.ContainsKey(own))
        {
            named!.Refuse("is not among the file's calendars");
        }
    }

    public ProjectCalendar OfProject { get; }

    public bool IsEmpty => _listed.Count == 0;

    public ProjectCalendar? Find(int? uid) => Find(uid, MostBases);

    private ProjectCalendar? Find(int? wanted, int basesLeft)
    {
        if (wanted is not { } uid || !_listed.TryGetValue(uid, out var element))
        {
            return null;
        }

        if (_read.TryGetValue(uid, out var known))
        {
            return known;
        }

        var baseUid = element["BaseCalendarUID"]?.Whole() is > 0 and var other && other != uid ? other : (int?)null;
        var basis = baseUid is null || basesLeft > 0
            ? Find(baseUid, basesLeft - 1)
            : throw new InputException(
                $"line {element.Line}: <BaseCalendarUID> \"{baseUid}\" leads in a circle, or past {MostBases} bases");
        var calendar = new ProjectCalendar(element.Line, element["Name"]?.Text ?? $"{uid}", new((basis ?? Standard).Week), [], basis);
        ReadWeek(element, calendar.Week);
        ReadSpecialDays(element, calendar);
        return _read[uid] = calendar;
    }

    private static Dictionary<IsoDayOfWeek, List<WorkingTime>> ReadWeek(Element parent, Dictionary<IsoDayOfWeek, List<WorkingTime>> week)
    {
        foreach (var day in parent.All("WeekDays", "WeekDay").Concat(parent.All("WeekDay")))
        {
            if (day.Required("DayType")?.Whole(0, 7) is > 0 and var type)
            {
                week[DayHours.Week[type - 1]] = TimesOf(day);
            }
        }

        return week;
    }

    private static List<WorkingTime> TimesOf(Element day)
    {
        var times = new List<WorkingTime>();
        foreach (var time in day.All("WorkingTimes", "WorkingTime"))
        {
            if ((time["FromTime"] ?? time["ToTime"]) is not null
                && (time.Required("FromTime")?.MinuteOfDay(), time.Required("ToTime")?.MinuteOfDay()) is ({ } from, { } to))
            {
                times.Add(new WorkingTime(from, to == 0 ? DayHours.Midnight : to));
                if (to != 0 && to < from)
                {
                    time["ToTime"]!.Refuse("is before its <FromTime>; split a night shift at midnight, as MS Project does");
                }
            }
        }

        return !day.IsSet("DayWorking", otherwise: times.Count > 0) ? [] : times.Count > 0 ? DayHours.Merged(times) : UsualDay;
    }

    // Exceptions overrule work weeks. Project 2003 knew only the form in WeekDays, and later versions write both.
    private void ReadSpecialDays(Element element, ProjectCalendar calendar)
    {
        foreach (var workWeek in element.All("WorkWeeks", "WorkWeek"))
        {
            var week = ReadWeek(workWeek, []).ToDictionary(day => day.Key, day => new SpecialDay(workWeek.Line, day.Value));
            foreach (var date in DatesOf(workWeek).Where(date => week.ContainsKey(date.DayOfWeek)))
            {
                calendar.Days[date] = week[date.DayOfWeek];
            }
        }

        var older = element.All("WeekDays", "WeekDay").Where(day => day["DayType"]?.Text == "0");
        var newer = element.All("Exceptions", "Exception").ToList();
        foreach (var exception in newer.Count > 0 ? newer : older)
        {
            var dates = DatesOf(exception);
            var special = new SpecialDay(exception.Line, TimesOf(exception));
            foreach (var date in dates.Count == 0 ? dates : dates.Where(Recurrence.Of(exception, dates[0])))
            {
                calendar.Days[date] = special;
            }
        }
    }

    private List<LocalDate> DatesOf(Element parent)
    {
        var period = parent.Required("TimePeriod");
        if ((period?.Required("FromDate")?.Date(), period?.Required("ToDate")?.Date()) is not ({ } first, { } last))
        {
            return [];
        }

        if (last < first)
        {
            period!["ToDate"]!.Refuse("is before its <FromDate>");
            return [];
        }

        var days = NodaTime.Period.DaysBetween(first, last) + 1;
        return (_daysSpanned += days) <= Limits.ProjectExceptionDays
            ? [.. Enumerable.Range(0, days).Select(first.PlusDays)]
            : throw new InputException(
                $"line {parent.Line}: the calendars' exceptions span more than the limit of {Limits.ProjectExceptionDays:N0} days");
    }
}
