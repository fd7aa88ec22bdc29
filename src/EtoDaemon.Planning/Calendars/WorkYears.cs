using NodaTime;

namespace EtoDaemon.Planning.Calendars;

/// <summary>
/// A calendar's shifts, laid out on demand in years of 52 weeks from 1970 to about 2230. Outside those, the outermost year repeats, which
/// bounds time and memory for any date. Minutes count from the Unix epoch.
/// </summary>
internal sealed class WorkYears(DateTimeZone zone, ShiftCalendar calendar)
{
    private const int Weeks = 52;
    private const long Length = Weeks * WorkWeek.Length;
    private const int Count = 262;

    // The year that is laid out first (late 2025), so that today's plans need only a few. Moving it would renumber working minutes.
    private const int Anchor = 56;

    private readonly WorkWeeks _weeks = new(zone, calendar);
    private readonly WorkYear?[] _years = new WorkYear?[Count];
    private readonly Lock _gate = new();

    public WorkYear Containing(long minute) => Year(FloorDivide(minute, Length));

    /// <summary>The year in which the given working minute is worked.</summary>
    public WorkYear Working(long work)
    {
        var index = Anchor;
        while (index < Count - 1 && Year(index).WorkAfter <= work)
        {
            index++;
        }

        while (index > 0 && Year(index).WorkBefore > work)
        {
            index--;
        }

        var year = Year(index);
        return Year(index + FloorDivide(work - year.WorkBefore, year.Work));
    }

    public IEnumerable<(long From, long Until)> Spans(long from, long until)
    {
        for (var index = FloorDivide(from, WorkWeek.Length); index * WorkWeek.Length <= until; index++)
        {
            var start = index * WorkWeek.Length;
            var week = Containing(start).WeekAt(start);
            for (var k = Math.Max(0, week.StretchAt(from - start)); k < week.Opens.Length && start + week.Opens[k] <= until; k++)
            {
                yield return (start + week.Opens[k], start + week.Opens[k] + week.Worked[k + 1] - week.Worked[k]);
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
        var repeats = index is 0 or Count - 1;
        var weeks = Enumerable.Range(index * Weeks, Weeks).Select(week => _weeks.LayOut(week, isUsual: repeats)).ToArray();

        // A year that repeats must hold some work, even where every shift has a date.
        if (repeats && weeks.All(week => week.Opens.Length == 0))
        {
            weeks[0] = new WorkWeek([0], [0, 1]);
        }

        var worked = new int[Weeks + 1];
        for (var k = 0; k < Weeks; k++)
        {
            worked[k + 1] = worked[k] + weeks[k].Worked[^1];
        }

        return new WorkYear(index * Length, 0, weeks, worked);
    }

    public static long FloorDivide(long value, long by) => (value / by) - (value % by < 0 ? 1 : 0);
}

/// <param name="Worked">The year's working minutes before each week, and last their total.</param>
internal sealed record WorkYear(long Start, long WorkBefore, WorkWeek[] Weeks, int[] Worked)
{
    public int Work => Worked[^1];

    public long WorkAfter => WorkBefore + Work;

    public WorkWeek WeekAt(long minute) => Weeks[(minute - Start) / WorkWeek.Length];

    public double WorkAt(long minute, double fraction)
    {
        var (index, inWeek) = Math.DivRem(minute - Start, WorkWeek.Length);
        var week = Weeks[index];
        var k = week.StretchAt(inWeek);
        return WorkBefore + (k < 0
            ? Worked[index]
            : Math.Min(Worked[index] + week.Worked[k + 1], Worked[index] + week.Worked[k] + (inWeek - week.Opens[k]) + fraction));
    }

    public long MinuteOf(long work)
    {
        var index = WorkWeek.LastAtOrBelow(Worked, work - WorkBefore);
        return Start + (index * WorkWeek.Length) + Weeks[index].MinuteOf(work - WorkBefore - Worked[index]);
    }
}
