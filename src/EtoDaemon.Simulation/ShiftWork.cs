namespace EtoDaemon.Simulation;

/// <summary>Gives the synthetic plant a real workforce: teams on shifts, skills and days off.</summary>
internal static class ShiftWork
{
    public const string Early = "early";
    public const string Late = "late";

    private const string Welding = "welding";
    private const string Rigging = "rigging";
    private const string Alignment = "alignment";

    private static readonly IsoDayOfWeek[] Weekdays =
        [IsoDayOfWeek.Monday, IsoDayOfWeek.Tuesday, IsoDayOfWeek.Wednesday, IsoDayOfWeek.Thursday, IsoDayOfWeek.Friday];

    public static IReadOnlyList<string> Skills { get; } = [Alignment, Rigging, Welding];

    public static ShiftCalendar DayShift { get; } = new([Shift(8, 12), Shift(13, 17)], []);

    /// <summary>The hall is open from 06:00 to 22:00, and the teams change at 14:00.</summary>
    public static ShopSetup OnTwoShifts(ShopSetup setup) => setup with
    {
        Calendar = new ShiftCalendar([Shift(6, 22)], []),
        Calendars = new Dictionary<string, ShiftCalendar> { [Early] = new([Shift(6, 14)], []), [Late] = new([Shift(14, 22)], []) },
        Handover = true,
    };

    /// <summary>In each team a third of the juniors weld, half of them rig loads, and half of the seniors align.</summary>
    public static IEnumerable<Worker> Workers(PlantOptions options, string grade, int firstTeam)
    {
        var late = (int)Math.Round(firstTeam * (options.LateShift ?? 0), MidpointRounding.AwayFromZero);
        for (var k = 0; k < firstTeam + late; k++)
        {
            var place = k < firstTeam ? k : k - firstTeam;
            string?[] skills = grade == "junior"
                ? [place % 3 == 0 ? Welding : null, place % 2 == 1 ? Rigging : null]
                : [place % 2 == 0 ? Alignment : null];
            yield return new Worker($"{grade[0]}{k + 1}", grade)
            {
                Calendar = options.LateShift is null ? null : k < firstTeam ? Early : Late,
                Skills = options.Skills ? [.. skills.OfType<string>()] : [],
            };
        }
    }

    /// <summary>One place of some steps calls for a skill, and whoever begins to lower a rotor sees it through.</summary>
    public static OrderSpec WithSkills(OrderSpec turbine) => turbine with
    {
        Tasks =
        [
            .. turbine.Tasks.Select(task => task with
            {
                Modes = [.. task.Modes.Select(mode => task.Id switch
                {
                    "valve-chest" or "oil-pipes" => Calling(mode, "junior", Welding),
                    "laser-align" or "clearances" or "balance" => Calling(mode, "senior", Alignment),
                    _ => mode.Equipment.ContainsKey("crane") ? Calling(mode, "junior", Rigging) : mode,
                })],
                Handover = task.Id == "rotor" ? false : null,
            }),
        ],
    };

    /// <summary>Whole working days after the first, up to <paramref name="until"/>.</summary>
    public static List<WorkerAbsent> DaysOff(ShopSetup setup, PlantOptions options, Instant until)
    {
        var calendar = WorkCalendar.For(setup.TimeZone, setup.Calendar);
        var random = new Random(options.Seed);
        var first = options.Start.InZone(calendar.Zone).Date;
        var days = Enumerable.Range(1, Math.Max(7, (int)(until - options.Start).TotalDays))
            .Select(first.PlusDays).Where(day => Weekdays.Contains(day.DayOfWeek)).ToArray();
        Moment Midnight(LocalDate day) => Moment.Of(calendar.Zone.AtStartOfDay(day).ToInstant());

        var absences = new List<WorkerAbsent>();
        foreach (var worker in setup.Workers)
        {
            random.Shuffle(days);
            absences.AddRange(
                days.Take(options.DaysOff).Select(day => new WorkerAbsent(worker.Id, Midnight(day), Midnight(day.PlusDays(1)))));
        }

        return absences;
    }

    private static Shift Shift(int from, int to) => new(Weekdays, new LocalTime(from, 0), new LocalTime(to, 0));

    private static ModeSpec Calling(ModeSpec mode, string grade, string skill) => mode.Crew.GetValueOrDefault(grade) == 0
        ? mode
        : mode with
        {
            Crew = new Dictionary<string, int>(mode.Crew) { [grade] = mode.Crew[grade] - 1, [skill] = 1 }
                .Where(place => place.Value > 0).ToDictionary(),
        };
}
