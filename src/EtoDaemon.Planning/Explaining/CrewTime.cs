using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Explaining;

/// <summary>
/// The time in which a task advances, where that is not simply the shop's calendar. If the task slips, the crews that see it to its end
/// stay
/// on. Each question looks only at the shifts near its answer, so its cost does not grow with the length of the plan.
/// </summary>
internal sealed class CrewTime
{
    private static readonly Duration Minute = Duration.FromMinutes(1);

    // Most searches end within a weekend.
    private static readonly Duration FirstLook = Duration.FromDays(3);

    private readonly Attendance _attendance;
    private readonly PlanTask _row;
    private readonly bool[] _staysOn;
    private Duration? _work;
    private Instant? _lastChance;

    public CrewTime(Attendance attendance, PlanTask row)
    {
        (_attendance, _row, Crews) = (attendance, row, row.AllCrews());
        _staysOn = [.. Crews.Select(crew => crew.End >= row.End || attendance.Shifts(crew.Workers, crew.End, row.End).Count == 0)];
    }

    public IReadOnlyList<PlanCrew> Crews { get; }

    private Duration Work => _work ??= Worked(_row.Start, _row.End).Length();

    /// <summary>Whether the crew has no shift between its own end and the task's.</summary>
    public bool StaysOn(int crew) => _staysOn[crew];

    /// <summary>
    /// When the first crew could last have worked before the start, absences aside. No earlier than <paramref name="now"/>.
    /// </summary>
    public Instant LastChance(Instant now) => _lastChance ??= FindLastChance(now);

    /// <summary>When it would end with a minute less to do.</summary>
    public Instant EndAMinuteSooner() => Worked(_row.Start, _row.End - Minute) is [.., var last] ? last.Until : _row.End - Minute;

    /// <summary>The task's times if it slips as far as it can without ending after <paramref name="limit"/>.</summary>
    public Period SlippedUpTo(Instant limit) =>
        limit > _row.End && Last(Work, limit) is { } slipped && slipped.Until > _row.End ? slipped : new Period(_row.Start, _row.End);

    /// <summary>
    /// Its end if it starts as late as it can by <paramref name="latestStart"/>, or <paramref name="limit"/> if that is sooner.
    /// </summary>
    public Instant EndIfStartedBy(Instant latestStart, Instant limit)
    {
        if (latestStart >= limit || Last(Minute, latestStart + Minute)?.From is not { } start)
        {
            return latestStart >= limit ? limit : _row.End;
        }

        return EndAfter(start, Work, limit) ?? limit;
    }

    /// <summary>When so much work is done. Null where that is after the limit.</summary>
    public Instant? EndAfter(Instant start, Duration work, Instant limit)
    {
        for (var look = work + FirstLook; ; look *= 2)
        {
            var (until, left) = (limit - start > look ? start + look : limit, work);
            foreach (var period in Worked(start, until))
            {
                if ((left -= period.Until - period.From) <= Duration.Zero)
                {
                    return period.Until + left;
                }
            }

            if (until == limit)
            {
                return null;
            }
        }
    }

    /// <param name="slips">Whether the crews that stay on count beyond their ends.</param>
    public List<Period> Worked(Instant from, Instant until, bool slips = true)
    {
        List<Period> worked = [];
        for (var k = 0; k < Crews.Count; k++)
        {
            var (start, end) = (Instant.Max(from, Crews[k].Start), slips && _staysOn[k] ? until : Instant.Min(until, Crews[k].End));
            worked = start < end ? worked.With(_attendance.AtWork(Crews[k].Workers, start, end)) : worked;
        }

        return worked;
    }

    /// <summary>The absences from now on that cost the task working time, and for which no other crew stands in.</summary>
    public List<Standstill>? Standstills(Instant now)
    {
        List<Standstill>? found = null;
        foreach (var crew in Crews)
        {
            foreach (var worker in _attendance.IsAnyAbsent(crew.Workers, now, crew.End) ? crew.Workers.Distinct() : [])
            {
                foreach (var away in _attendance.Of(worker).Absences.Within(crew.Start, crew.End).Where(away => away.Until > now))
                {
                    if (_attendance.Shifts(crew.Workers, away.From, away.Until)
                        .Without(Worked(away.From, away.Until, false)) is [_, ..] lost)
                    {
                        (found ??= []).Add(new Standstill(worker, lost[0].From, lost[^1].Until));
                    }
                }
            }
        }

        return found is null ? null : [.. found.OrderBy(standstill => standstill.From)];
    }

    private Instant FindLastChance(Instant now)
    {
        if (_attendance.CalendarOf(_row.Workers) is { } calendar)
        {
            return Instant.Max(now, calendar.EndAt((long)Math.Floor(calendar.WorkAt(_row.Start))));
        }

        for (var look = FirstLook; ; look *= 2)
        {
            var from = _row.Start - now > look ? _row.Start - look : now;
            if (_attendance.Shifts(_row.Workers, from, _row.Start) is var shifts && (shifts.Count > 0 || from == now))
            {
                return shifts.Count > 0 ? shifts[^1].Until : now;
            }
        }
    }

    /// <summary>The last so much of its working time up to the limit. Null where there is not that much since the task's start.</summary>
    private Period? Last(Duration work, Instant limit)
    {
        for (var look = _row.End - _row.Start + FirstLook; ; look *= 2)
        {
            var from = limit - _row.Start > look ? limit - look : _row.Start;
            var (periods, left) = (Worked(from, limit), work);
            for (var k = periods.Count - 1; k >= 0; k--)
            {
                if ((left -= periods[k].Until - periods[k].From) <= Duration.Zero)
                {
                    return new Period(periods[k].From - left, periods[^1].Until);
                }
            }

            if (from == _row.Start)
            {
                return null;
            }
        }
    }
}
