namespace EtoDaemon.Formats.Text;

/// <summary>What a date means where it comes without a time of day.</summary>
internal enum BareDate
{
    Start,

    /// <summary>23:59, so that a due date still shows as the day that was written.</summary>
    LastMinute,

    /// <summary>The next midnight, so that a period includes its last day.</summary>
    End,
}

/// <summary>Reads and writes RFC 3339, and reads the looser spellings that cannot be misunderstood.</summary>
internal static partial class TimeText
{
    public const string Example = "2027-01-05T10:30:00+08:00";

    private const int LongestTime = 64;

    /// <summary>Reads a time whose date starts with the year.</summary>
    public static Moment? Parse(string text, BareDate bare = BareDate.Start)
    {
        var match = text.Length <= LongestTime ? YearFirst().Match(NumberText.Plain(text)) : Match.Empty;
        return match.Success && Date(Int(match, "year"), Int(match, "month"), Int(match, "day")) is { } date
            ? On(date, match.Groups["rest"].Value, bare)
            : null;
    }

    public static bool IsDateAlone(string text) => Parse(text, BareDate.Start) != Parse(text, BareDate.End);

    public static LocalDate? Date(int year, int month, int day) =>
        year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new LocalDate(year, month, day)
            : null;

    /// <summary>Joins a date and the text after it: a time of day and an offset, or nothing.</summary>
    public static Moment? On(LocalDate date, string clock, BareDate bare)
    {
        var match = Clock().Match(clock);
        var ticks = clock.Length == 0
            ? bare switch { BareDate.Start => 0, BareDate.End => TimeSpan.TicksPerDay, _ => TimeSpan.TicksPerDay - TimeSpan.TicksPerMinute }
            : TicksOfDay(match);
        var offset = (Int(match, "offsetHour") * 60) + Int(match, "offsetMinute");
        if (ticks is null || offset > 18 * 60 || Int(match, "offsetMinute") > 59)
        {
            return null;
        }

        // The last day of the calendar has no next midnight; it is out of range either way.
        var local = date.Year == 9999 ? date.AtMidnight() : date.AtMidnight().PlusTicks(ticks.Value);
        return new Moment(
            local, match.Groups["zone"].Success ? Offset.FromSeconds(offset * (match.Groups["sign"].Value == "-" ? -60 : 60)) : null);
    }

    /// <summary>Reads a time of day such as 8:00, 08:00:00 or 5 pm. 24:00 is midnight.</summary>
    public static LocalTime? ParseClock(string text)
    {
        var match = text.Length <= LongestTime ? Clock().Match(NumberText.Plain(text)) : Match.Empty;
        return TicksOfDay(match) is { } ticks && !match.Groups["zone"].Success
            ? LocalTime.FromTicksSinceMidnight(ticks % TimeSpan.TicksPerDay)
            : null;
    }

    public static string? RangeFault(LocalDate date) =>
        date.Year is < Limits.FirstYear or > Limits.LastYear ? $"is outside the years {Limits.FirstYear} to {Limits.LastYear}" : null;

    public static string Format(Instant instant) => Format(Moment.Of(instant));

    public static string Format(Moment moment)
    {
        var local = moment.Local.ToDateTimeUnspecified().ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture);
        return moment.Offset?.Seconds switch
        {
            null => local,
            0 => local + "Z",
            int seconds => $"{local}{(seconds < 0 ? '-' : '+')}{Math.Abs(seconds) / 3600:00}:{Math.Abs(seconds) / 60 % 60:00}",
        };
    }

    private static long? TicksOfDay(Match clock)
    {
        var hour = Int(clock, "hour");
        var minute = Int(clock, "minute");
        var second = Int(clock, "second");
        if (clock.Groups["half"].Success)
        {
            hour = hour is < 1 or > 12 ? 99 : (hour % 12) + (clock.Groups["half"].Value is "p" or "P" ? 12 : 0);
        }

        // A leap second counts as the one before it.
        var ticks = new TimeSpan(hour, minute, Math.Min(second, 59)).Ticks
            + int.Parse(clock.Groups["fraction"].Value.PadRight(7, '0').AsSpan(0, 7), CultureInfo.InvariantCulture);
        return clock.Success && minute < 60 && second <= 60 && ticks <= TimeSpan.TicksPerDay ? ticks : null;
    }

    private static int Int(Match match, string group) =>
        match.Groups[group] is { Success: true } digits ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex("""
        ^(?<year>[0-9]{4}) (?: [-/.年]\ ?(?<month>[0-9]{1,2}) [-/.月]\ ?(?<day>[0-9]{1,2}) [日.]? | (?<month>[0-9]{2})(?<day>[0-9]{2}) )
        (?: (?:[Tt_]|,?\ +|(?<=日)) (?<rest>[0-9].*) )?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex YearFirst();

    [GeneratedRegex("""
        ^(?: (?<hour>[0-9]{1,2}) (?: [:.](?<minute>[0-9]{2}) (?: [:.](?<second>[0-9]{2}) (?:[.,](?<fraction>[0-9]+))? )? )?
           | (?<hour>[0-9]{2})(?<minute>[0-9]{2})(?<second>[0-9]{2})? )
        (?: \ ?(?<half>[AaPp])\.?[Mm]\.? )?
        (?: \ ?(?<zone> [Zz] | UTC | GMT | (?:UTC|GMT)?(?<sign>[-+])(?<offsetHour>[0-9]{1,2})(?::?(?<offsetMinute>[0-9]{2}))? ) )?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Clock();
}
