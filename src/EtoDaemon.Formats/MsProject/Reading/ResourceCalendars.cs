namespace EtoDaemon.Formats.MsProject.Reading;

/// <summary>Resources' calendars: their hours as the named calendars of a shop that the file gives, and days off as absences.</summary>
internal sealed class ResourceCalendars(ProjectCalendars calendars, Omissions omissions)
{
    private readonly Dictionary<ProjectResource, ProjectCalendar> _followed = [];
    private int _absences;

    /// <summary>The shop, with a team for each calendar whose hours are not the project's.</summary>
    public ShopSetup WithTeams(ShopSetup shop, IEnumerable<ProjectResource> resources)
    {
        var names = new Dictionary<ProjectCalendar, string>(ReferenceEqualityComparer.Instance);
        var teams = new Dictionary<string, ShiftCalendar>(StringComparer.OrdinalIgnoreCase);
        var ofWorker = new Dictionary<string, string>();
        foreach (var resource in resources.Where(resource => resource.Workers.Count > 0))
        {
            if (HoursOf(resource) is not { } own || own.Week.Values.All(times => times is [])
                || (teams.Count == Limits.Calendars && !names.ContainsKey(own)))
            {
                continue;
            }

            if (!names.TryGetValue(own, out var name))
            {
                var stem = UserText.Shorten(UserText.IdFault(own.Name) is null ? own.Name : "calendar", Limits.IdLength - 20);
                names[own] = name = teams.ContainsKey(stem) ? $"{stem} ({resource.Uid})" : stem;
                teams[name] = ShiftFitting.Of(own, omissions, shop.Calendar?.Holidays ?? [])!;
            }

            _followed[resource] = own;
            resource.Workers.ToList().ForEach(worker => ofWorker[worker] = name);
        }

        return shop with
        {
            Calendars = teams.ToDictionary(),
            Workers = [.. shop.Workers.Select(worker => worker with { Calendar = ofWorker.GetValueOrDefault(worker.Id) })],
        };
    }

    public bool EverWorkTogether(ProjectResource one, ProjectResource other)
    {
        var first = Followed(one);
        var second = Followed(other);
        return first.Week.Any(day => DayHours.Overlap(day.Value, second.Week[day.Key]));
    }

    public bool HaveSameWeek(ProjectResource one, ProjectResource other) => Followed(one).HasWeekOf(Followed(other));

    public IEnumerable<Report> Absences(ProjectResource resource)
    {
        void NoteIf(bool applies, string what) => omissions.AddIf(applies, what, resource.Line, resource);
        NoteIf(resource.IsWork && resource.VariesInTime, "a resource's periods of availability are not carried over");
        if (calendars.Find(resource.Calendar) is not { } own || ReferenceEquals(own, calendars.OfProject))
        {
            yield break;
        }

        var daysOff = own.Days.Where(day => day.Value.Times is []).Select(day => day.Key).ToHashSet();
        var followed = _followed.GetValueOrDefault(resource);
        NoteIf(
            followed is null && HoursOf(resource) is not null,
            "a resource's own working times are not carried over, so it works the shop's");
        if (ReferenceEquals(followed, own))
        {
            yield break;
        }

        if (resource.Workers is not [var worker])
        {
            NoteIf(daysOff.Count > 0, "days off are carried over only for a resource that is one worker");
            yield break;
        }

        foreach (var first in daysOff.Where(day => !daysOff.Contains(day.PlusDays(-1))).Order())
        {
            var back = first;
            while (daysOff.Contains(back))
            {
                back = back.PlusDays(1);
            }

            yield return ++_absences <= Limits.ProjectAbsences
                ? new Report(null, new WorkerAbsent(worker, new Moment(first.AtMidnight(), null), new Moment(back.AtMidnight(), null)))
                : throw new InputException(
                    $"line {own.Line}: the resources have more than the limit of {Limits.ProjectAbsences:N0} absences");
        }
    }

    private ProjectCalendar Followed(ProjectResource resource) => _followed.GetValueOrDefault(resource, calendars.OfProject);

    /// <summary>The calendar that gives it other hours than the project's: its own or, where that only adds days off, the base.</summary>
    private ProjectCalendar? HoursOf(ProjectResource resource)
    {
        static bool AddsNoHours(ProjectCalendar own, ProjectCalendar basis) =>
            own.HasWeekOf(basis) && own.Days.Values.All(day => day.Times is []);
        if (calendars.Find(resource.Calendar) is not { } own || ReferenceEquals(own, calendars.OfProject))
        {
            return null;
        }

        var hours = own.Base is { } basis && AddsNoHours(own, basis) ? basis : own;
        return ReferenceEquals(hours, calendars.OfProject) || (own.Base is null && AddsNoHours(own, calendars.OfProject)) ? null : hours;
    }
}
