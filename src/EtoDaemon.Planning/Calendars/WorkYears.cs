using NodaTime;

namespace EtoDaemon.Planning.Calendars;

/// <summary>
/// A calendar's shifts, laid out on demand in years of 52 weeks from 1970 to about 2230. Outside those, the outermost year repeats, which
/// bounds time and memory for any date. Minutes count from the Unix epoch.
/// </summary>
internal sealed class WorkYears(DateTimeZone zone, ShiftCalendar calendar)
{
    private const int Days = 364;
    private const long Length = Days * NodaConstants.MinutesPerDay;
    private const int Count = 262;

    // The year that is laid out first (late 2025), so that today's plans need only a few. Moving it would renumber working minutes.
    private const int Anchor = 56;

    private readonly HashSet<LocalDate> _holidays = [.. calendar.Holidays];
    private readonly ILookup<LocalDate, Shift> _dated =
        calendar.Shifts.SelectMany(shift => shift.Dates, (shift, date) => (shift, date)).ToLookup(each => each.date, each => each.shift);

    private readonly WorkYear?[] _years = new WorkYear?[Count];
    private readonly Lock _gate = new();

    public WorkYear Containing(long minute) => Year(FloorDivide(minute, Length));

    /// <summary>The year in which the given working minute is worked.</summary>
    public WorkYear Working(long work)
    {
        // Gallops from the anchor, so that years far beyond the answer are never laid out.
        var (low, high) = (Anchor, Anchor);
        for (var step = 1; high < Count - 1 && Year(high).WorkAfter <= work; step *= 2)
        {
            (low, high) = (high + 1, Math.Min(Count - 1, high + step));
        }

        for (var step = 1; low > 0 && Year(low).WorkBefore > work; step *= 2)
        {
            (low, high) = (Math.Max(0, low - step), low - 1);
        }

        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Year(middle).WorkAfter <= work ? (middle + 1, high) : (low, middle);
        }

        var year = Year(low);
        return Year(low + FloorDivide(work - year.WorkBefore, year.Work));
    }

    public IEnumerable<(long From, long Until)> Spans(long from, long until)
    {
        for (var index = FloorDivide(from, Length); index * Length <= until; index++)
        {
            var year = Year(index);
            for (var k = year.StretchAt(from); k < year.Opens.Length && year.Start + year.Opens[k] <= until; k++)
            {
                yield return (year.Start + year.Opens[k], year.Start + year.Opens[k] + year.Worked[k + 1] - year.Worked[k]);
            }
        }
    }

    private WorkYear Year(long index)
    {
        var inside = (int)Math.Clamp(index, 0, Count - 1);
        var year = Volatile.Read(ref _years[inside]) ?? LayOutUpTo(inside);
        return index == inside ? year : year with { Start = index * Length, WorkBefore = year.WorkBefore + ((index - inside) * year.Work) };
    }

    private WorkYear LayOutUpTo(int index)
    {
        lock (_gate)
        {
            var step = Math.Sign(index - Anchor);
            for (var k = Anchor; _years[index] is null; k += step)
            {
                if (_years[k] is null)
                {
                    var year = LayOut(k);
                    var before = k == Anchor ? year.Start : step > 0 ? _years[k - 1]!.WorkAfter : _years[k + 1]!.WorkBefore - year.Work;
                    Volatile.Write(ref _years[k], year with { WorkBefore = before });
                }
            }

            return _years[index]!;
        }
    }

    private WorkYear LayOut(int index)
    {
        var start = index * Length;
        var repeats = index is 0 or Count - 1;
        var shifts = new List<(long From, long Until)>();

        // The margin takes in overnight shifts and any offset from UTC.
        for (var day = -3; day < Days + 3; day++)
        {
            var date = new LocalDate(1970, 1, 1).PlusDays((index * Days) + day);
            var repeating = repeats || !_holidays.Contains(date) ? calendar.Shifts.Where(shift => calendar.RepeatsOn(shift, date)) : [];
            foreach (var shift in repeats ? repeating : repeating.Concat(_dated[date]))
            {
                shifts.Add((MinuteOf(date + shift.From), MinuteOf(date.PlusDays(shift.To <= shift.From ? 1 : 0) + shift.To)));
            }
        }

        shifts.Sort();
        var (opens, worked, covered) = (new List<int>(), new List<int> { 0 }, start);
        foreach (var shift in shifts)
        {
            var (from, until) = (Math.Max(shift.From, covered), Math.Min(shift.Until, start + Length));
            if (from < until)
            {
                opens.Add((int)(from - start));
                worked.Add(worked[^1] + (int)(until - from));
                covered = until;
            }
        }

        // A year that repeats must hold some work, even where every shift is shorter than a minute.
        return repeats && opens.Count == 0 ? new WorkYear(start, 0, [0], [0, 1]) : new WorkYear(start, 0, [.. opens], [.. worked]);
    }

    private long MinuteOf(LocalDateTime local) => FloorDivide(zone.AtLeniently(local).ToInstant().ToUnixTimeSeconds(), 60);

    private static long FloorDivide(long value, long by) => (value / by) - (value % by < 0 ? 1 : 0);
}

/// <param name="Opens">When each stretch of work opens, in minutes from <paramref name="Start"/>.</param>
/// <param name="Worked">The year's working minutes before each stretch, and last their total.</param>
internal sealed record WorkYear(long Start, long WorkBefore, int[] Opens, int[] Worked)
{
    public int Work => Worked[^1];

    public long WorkAfter => WorkBefore + Work;

    public double WorkAt(long minute, double fraction)
    {
        var k = LastAtOrBelow(Opens, minute - Start);
        return WorkBefore + (k < 0 ? 0 : Math.Min(Worked[k + 1], Worked[k] + (minute - Start - Opens[k]) + fraction));
    }

    /// <summary>The last stretch that has opened by then, or else the first.</summary>
    public int StretchAt(long minute) => minute <= Start ? 0 : Math.Max(0, LastAtOrBelow(Opens, minute - Start));

    public long MinuteOf(long work)
    {
        var k = LastAtOrBelow(Worked, work - WorkBefore);
        return Start + Opens[k] + (work - WorkBefore - Worked[k]);
    }

    private static int LastAtOrBelow(int[] values, long value)
    {
        var found = Array.BinarySearch(values, (int)value);
        return found >= 0 ? found : ~found - 1;
    }
}
