using EtoDaemon.Planning.Work;

namespace EtoDaemon.Simulation;

/// <summary>When the simulated floor's crews are at work, by the latest plan.</summary>
internal sealed class FloorHours
{
    // A crew that is not together for this long is taken to work on regardless, so that the floor never hangs.
    private static readonly Duration LongestWait = Duration.FromDays(400);

    private Resources _resources;

    public FloorHours(Plan first)
    {
        _resources = Resources.ShownBy(first);
        Axis = _resources.HasOtherHours ? WorkCalendar.Clock : _resources.ShopCalendar;
    }

    /// <summary>What the floor counts its minutes on: the shop's calendar, or the clock where some work other hours.</summary>
    public WorkCalendar Axis { get; }

    public void Follow(Plan plan) => _resources = Resources.ShownBy(plan);

    public long Up(Instant instant) => (long)Math.Ceiling(Axis.WorkAt(instant));

    /// <summary>Whether the task advances in only some of the floor's minutes.</summary>
    public bool FollowsCrews(PlanTask row) => Axis == WorkCalendar.Clock || row.Crews is not null || row.Spans is not null;

    /// <summary>The first minute from then on in which the task's first crew is at work.</summary>
    public long NextAtWork(PlanTask row, long minute) => !FollowsCrews(row)
        ? minute
        : Up(EndAfter(row with { Crews = null, Start = Axis.StartAt(minute), End = Axis.StartAt(minute) }, Axis.StartAt(minute), 1)) - 1;

    /// <summary>So many of the worker's own working minutes later.</summary>
    public long Later(string worker, long minute, long minutes)
    {
        var calendar = _resources.Worker(worker).Calendar;
        return Axis != WorkCalendar.Clock
            ? minute + minutes
            : Up(calendar.EndAt((long)Math.Ceiling(calendar.WorkAt(Axis.StartAt(minute))) + minutes));
    }

    /// <summary>The minutes that the row's crews work from then until its end.</summary>
    public long MinutesLeft(PlanTask row, Instant from) =>
        (long)Math.Round(new TaskTime(_resources, row).Worked(from, row.End).Length().TotalMinutes);

    /// <summary>A job that the planner expects to take so many more minutes of its crews, and that really takes a surplus beyond.</summary>
    public Job JobOf(PlanTask row, long start, Instant now, long minutes, long surplus)
    {
        var time = new TaskTime(_resources, row);
        var end = EndAfter(row, now, minutes);
        var crews = row.Crews?.Select((crew, k) => time.StaysOn(k) && end > row.End ? crew with { End = end } : crew).ToList();
        var trueEnd = EndAfter(row, now, minutes + surplus);
        return new Job(row with { End = end, Crews = crews }, start, Up(end), Up(trueEnd)) { Surplus = surplus };
    }

    private Instant EndAfter(PlanTask row, Instant from, long minutes) => minutes <= 0
        ? from
        : new TaskTime(_resources, row).EndAfter(from, Duration.FromMinutes(minutes), from + LongestWait)
            ?? from + Duration.FromMinutes(minutes);
}
