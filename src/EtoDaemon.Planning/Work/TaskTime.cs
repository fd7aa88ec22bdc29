using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Work;

/// <summary>
/// The time in which a task of a plan advances, and would if it slipped. Each question looks only at the shifts near its answer, so its
/// cost does not grow with the length of the plan.
/// </summary>
/// <param name="demand">With the row's own crews.</param>
internal sealed class TaskTime(Resources resources, PlanTask row, TaskDemand demand)
{
    private static readonly Duration Minute = Duration.FromMinutes(1);

    // Most searches end within a weekend.
    private static readonly Duration FirstLook = Duration.FromDays(3);

    private readonly TaskDemand _slipping = demand with { Crews = resources.StayingOn(row) };
    private Duration? _work;
    private Instant? _lastChance;

    public TaskTime(Resources resources, PlanTask row)
        : this(resources, row, new TaskDemand(row.AllCrews()))
    {
    }

    private Duration Work => _work ??= Worked(row.Start, row.End).Length();

    /// <summary>Whether the crew has no shift between its own end and the task's.</summary>
    public bool StaysOn(int crew) => _slipping.Crews[crew].End == Instant.MaxValue;

    /// <summary>
    /// When the first crew could last have worked before the start, absences aside. No earlier than <paramref name="now"/>.
    /// </summary>
    public Instant LastChance(Instant now) => _lastChance ??= FindLastChance(now);

    /// <summary>When it would end with a minute less to do.</summary>
    public Instant EndAMinuteSooner() => Worked(row.Start, row.End - Minute) is [.., var last] ? last.Until : row.End - Minute;

    /// <summary>The task's times if it slips as far as it can without ending after <paramref name="limit"/>.</summary>
    public Period SlippedUpTo(Instant limit) =>
        limit > row.End && Last(Work, limit) is { } slipped && slipped.Until > row.End ? slipped : new Period(row.Start, row.End);

    /// <summary>
    /// Its end if it starts as late as it can by <paramref name="latestStart"/>, or <paramref name="limit"/> if that is sooner.
    /// </summary>
    public Instant EndIfStartedBy(Instant latestStart, Instant limit) => latestStart >= limit ? limit
        : Last(Minute, latestStart + Minute)?.From is { } start ? EndAfter(start, Work, limit) ?? limit
        : row.End;

    /// <summary>When so much work is done. Null where that is after the limit.</summary>
    public Instant? EndAfter(Instant start, Duration work, Instant limit) => resources.EndAfter(_slipping, start, work, limit);

    public List<Period> Worked(Instant from, Instant until) => resources.Spans(_slipping, from, until);

    /// <summary>The absences from now on that cost the task working time, and for which no other crew stands in.</summary>
    public List<Standstill>? Standstills(Instant now)
    {
        var standstills =
            from crew in demand.Crews
            from worker in crew.Workers.Distinct()
            from away in resources.Worker(worker).Lacking().Within(crew.Start, crew.End)
            where away.Until > now
            let lost = resources.Shifts(crew.Workers, away.From, away.Until).Without(resources.Spans(demand, away.From, away.Until))
            where lost.Count > 0
            orderby lost[0].From
            select new Standstill(worker, lost[0].From, lost[^1].Until);
        return standstills.ToList() is [_, ..] found ? found : null;
    }

    private Instant FindLastChance(Instant now)
    {
        if (resources.CalendarOf(row.Workers) is { } calendar)
        {
            return Instant.Max(now, calendar.EndAt((long)Math.Floor(calendar.WorkAt(row.Start))));
        }

        for (var look = FirstLook; ; look *= 2)
        {
            var from = row.Start - now > look ? row.Start - look : now;
            if (resources.Shifts(row.Workers, from, row.Start) is var shifts && (shifts.Count > 0 || from == now))
            {
                return shifts.Count > 0 ? shifts[^1].Until : now;
            }
        }
    }

    /// <summary>The last so much of its working time up to the limit. Null where there is not that much since the task's start.</summary>
    private Period? Last(Duration work, Instant limit)
    {
        for (var look = row.End - row.Start + FirstLook; ; look *= 2)
        {
            var from = limit - row.Start > look ? limit - look : row.Start;
            var spans = Worked(from, limit);
            var left = work;
            for (var k = spans.Count - 1; k >= 0; k--)
            {
                left -= spans[k].Until - spans[k].From;
                if (left <= Duration.Zero)
                {
                    return new Period(spans[k].From - left, spans[^1].Until);
                }
            }

            if (from == row.Start)
            {
                return null;
            }
        }
    }
}
