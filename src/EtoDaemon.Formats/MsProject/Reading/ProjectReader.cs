using EtoDaemon.Formats.Json;

namespace EtoDaemon.Formats.MsProject.Reading;

/// <summary>Reads an MS Project XML file as one order, with a shop of its own unless one is given.</summary>
internal sealed class ProjectReader
{
    private readonly Findings _findings;
    private readonly Omissions _omissions = new();
    private readonly ProjectXml _file;
    private readonly ProjectCalendars _calendars;
    private readonly TaskNetwork _network;
    private readonly ResourceMapping _resources;
    private readonly ResourceCalendars _hours;

    private ProjectReader(ReadOnlyMemory<byte> bytes, InputOptions options, Findings findings)
    {
        _findings = findings;
        _file = ProjectXml.Read(bytes, options.Sheet, findings, _omissions);
        findings.ThrowIfErrors();
        _calendars = new ProjectCalendars(_file);
        _hours = new ResourceCalendars(_calendars, _omissions);
        _network = new TaskNetwork(_file.Tasks, findings, _omissions);
        _resources = new ResourceMapping(_file, _network, findings, _omissions);
        if (_network.Work.Count is 0 or > Limits.TasksPerOrder)
        {
            findings.Error(_network.Work.Count == 0
                ? "the file has no tasks, other than summaries and inactive ones"
                : $"the file has {_network.Work.Count:N0} tasks, and the limit is {Limits.TasksPerOrder:N0} an order");
        }

        findings.ThrowIfErrors();
    }

    /// <param name="name">The file's, which names the order where the project has no name.</param>
    public static ShopFile Read(string name, ReadOnlyMemory<byte> bytes, string shop, InputOptions options, Findings findings) =>
        new ProjectReader(bytes, options, findings).ToShopFile(name, shop, options);

    private ShopFile ToShopFile(string name, string shop, InputOptions options)
    {
        var project = _file.Project;
        var setup = Setup(options);
        var calendar = WorkCalendar.For(setup.TimeZone, setup.Calendar);
        _network.Work.ForEach(task => SettleDuration(task, calendar));
        var start = project["StartDate"]?.Time();
        var status = project["StatusDate"]?.Time();
        _findings.ThrowIfErrors();
        start ??= _network.Work.Select(task => task.Start).MinBy(time => time?.Local);
        WarnOfProject(setup);
        var id = OrderId(name);
        var links = _network.Links();
        var dates = new TaskDates(id, _network, _resources, calendar, start, _omissions);
        var order = new OrderSpec
        {
            Id = id,
            Name = project["Title"]?.Text is { } title && title != id ? title : null,
            Release = options.Start is null ? start : null,
            Due = dates.Due(),
            Equipment = _resources.OrderEquipment,
            Tasks = [.. _network.Work.Select(task => SpecOf(task, links[task.Id]))],
        };
        List<Report> reports = [.. dates.Reports(status), .. _resources.Resources.SelectMany(_hours.Absences)];
        _findings.ThrowIfErrors();
        _omissions.WarnOf(_findings);
        var now = options.Sheet.Setup is null ? dates.Latest([start, status, dates.LatestActual()]) : null;
        return new ShopFile(shop, now, setup, [order]) { Reports = reports };
    }

    private ShopSetup Setup(InputOptions options)
    {
        var given = options.Sheet.Setup ?? (options.Sheet.HeadCounts is { } counts ? Sheets.ShopSheets.FromCounts(counts) : null);
        var setup = options.Sheet.WithEquipment(given ?? _resources.ToShop());
        if (given is not null)
        {
            _resources.MatchTo(setup);
        }

        setup = setup with { TimeZone = options.TimeZone ?? setup.TimeZone };
        if (options.Sheet.Setup is not null)
        {
            _omissions.AddIf(
                !_calendars.IsEmpty && !IsSame(ShiftFitting.Of(_calendars.OfProject, null), setup.Calendar),
                "the shop's calendar is used, and the file's differs from it",
                _calendars.OfProject.Line,
                _calendars.OfProject);
            return setup;
        }

        if (_calendars.IsEmpty)
        {
            _findings.Warn(
                "the file has no calendar, so MS Project's standard is used: Monday to Friday, 08:00 to 12:00 and 13:00 to 17:00");
        }

        setup = setup with { Calendar = ShiftFitting.Of(_calendars.OfProject, _omissions) };
        setup = given is null ? _hours.WithTeams(setup, _resources.Resources) : setup;
        _resources.KeepCrewsTogether(_hours);
        return setup;
    }

    // Holidays that only the shop has are no news.
    private static bool IsSame(ShiftCalendar? file, ShiftCalendar? shop) => file is null || shop is null
        ? file == shop
        : DayHours.Week.All(day => DayHours.Of(file.Shifts, day).SequenceEqual(DayHours.Of(shop.Shifts, day)))
            && !file.Holidays.Except(shop.Holidays).Any()
            && file.Shifts.SelectMany(shift => shift.Dates).All(date => DayHours.Of(file, date).SequenceEqual(DayHours.Of(shop, date)));

    private void WarnOfProject(ShopSetup setup)
    {
        if (!_file.Project.IsSet("ScheduleFromStart", otherwise: true))
        {
            _findings.Warn("the project is scheduled back from its finish date, and is planned forwards from its start here");
        }

        if (_file.Project["Subject"]?.Text is { } subject && subject.StartsWith(Mspdi.ZoneMark, StringComparison.Ordinal)
            && FieldForms.FindZone(subject[Mspdi.ZoneMark.Length..]) is { } zone && zone != setup.TimeZone)
        {
            _findings.Warn($"the file was written in {zone}, and its times are read in {setup.TimeZone}; --time-zone changes that");
        }
    }

    // MS Project puts the name of the file that it saves into <Name>.
    private string OrderId(string file)
    {
        var name = _file.Project["Name"]?.Text ?? _file.Project["Title"]?.Text ?? Path.GetFileName(file);
        var bare = Path.GetExtension(name).ToLowerInvariant() is ".xml" or ".mpp" ? name[..^4].Trim() : name;
        return bare.Length == 0 ? "project" : UserText.Shorten(bare, Limits.IdLength);
    }

    private void SettleDuration(ProjectTask task, WorkCalendar calendar)
    {
        if (_calendars.Find(task.Calendar) is { } own && !ReferenceEquals(own, _calendars.OfProject) && !task.IsElapsed)
        {
            task.IsElapsed = own.Week.Values.All(day => day is [{ From: 0, To: DayHours.Midnight }]) && own is { Days.Count: 0, Base: null }
                && !_resources.HasCrew(task);
            _omissions.AddIf(!task.IsElapsed, "a task's own calendar is not carried over", task);
        }

        if (task.Hours is null && (task.Start?.In(calendar.Zone), task.Finish?.In(calendar.Zone)) is ({ } start, { } finish)
            && start <= finish)
        {
            task.Hours = Math.Min(Limits.Hours, task.IsElapsed ? (finish - start).TotalHours : calendar.MinutesBetween(start, finish) / 60);
        }
        else if (task.Hours is null)
        {
            _findings.Error($"line {task.Line}: {task} has no <Duration>, nor a <Start> and a later <Finish>");
        }
    }

    private TaskSpec SpecOf(ProjectTask task, List<Link> links) => new()
    {
        Id = task.Id,
        Name = task.Name,
        After = [.. links.Where(link => link.IsPlain).Select(link => link.Task).Distinct()],
        Links = [.. links.Where(link => !link.IsPlain).Distinct()],
        Modes = [_resources.ModeOf(task)],
    };
}
