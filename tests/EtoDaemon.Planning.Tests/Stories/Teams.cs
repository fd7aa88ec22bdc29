namespace EtoDaemon.Planning.Tests.Stories;

/// <summary>
/// A two-shift shop for a <see cref="Story"/>. On the first day the early team works the hours 0 to 8, the late team 8 to 16 and the
/// part-timers 0 to 4; the next day begins at hour 24. The shop's calendar covers both shifts.
/// </summary>
internal static class Teams
{
    public const string Handover = "'handover':true";
    public const string Welding = "'crew':{'weld':1}";
    public const string Weekdays = "'days':['mon','tue','wed','thu','fri']";

    public const string Calendars = "'calendars':{"
        + $"'early':{{'shifts':[{{{Weekdays},'from':'08:00','to':'16:00'}}]}},"
        + $"'late':{{'shifts':[{{{Weekdays},'from':'16:00','to':'00:00'}}]}},"
        + $"'part':{{'shifts':[{{{Weekdays},'from':'08:00','to':'12:00'}}]}}}}";

    public const string BothShifts = $"'calendar':{{'shifts':[{{{Weekdays},'from':'08:00','to':'00:00'}}]}}";

    /// <summary>Juniors e1, e2, l1, l2 and p1, and the senior es. Of them e1 and l1 weld, and e1 also drives the crane.</summary>
    public static Story TwoShifts(params string[] fields) => Of("e1 weld crane, e2, es, l1 weld, l2, p1", fields);

    /// <param name="workers">Each an id and skills. An id's first letter gives the calendar, and an s after it makes a senior.</param>
    public static Story Of(string workers, params string[] fields) => Story.Shop(
    [
        $"'grades':['junior','senior'],'workers':[{string.Join(',', workers.Split(", ").Select(Worker))}]", Calendars,
        .. fields.Any(field => field.StartsWith("'calendar'", StringComparison.Ordinal)) ? fields : [BothShifts, .. fields],
    ]);

    public static Story Absent(this Story story, string worker, double from, double until, double toldAt = 0) =>
        story.At(toldAt, "worker.absent", $"'worker':'{worker}','from':@{from},'until':@{until}");

    public static Story Overtime(this Story story, string worker, double from, double until, double toldAt = 0) =>
        story.At(toldAt, "worker.overtime", $"'worker':'{worker}','from':@{from},'until':@{until}");

    private static string Worker(string worker)
    {
        var words = worker.Split(' ');
        var calendar =
            words[0][0] switch { 'e' => ",'calendar':'early'", 'l' => ",'calendar':'late'", 'p' => ",'calendar':'part'", _ => "" };
        return $"{{'worker':'{words[0]}','grade':'{(words[0][1] == 's' ? "senior" : "junior")}'{calendar},"
            + $"'skills':[{string.Join(',', words.Skip(1).Select(skill => $"'{skill}'"))}]}}";
    }
}
