namespace EtoDaemon.Formats.Json;

internal static partial class ShopSetupJson
{
    public static ShopSetup Read(Members shop)
    {
        var listed = new HashSet<string>();
        var grades = shop["grades"]?.List(grade => grade.UniqueId(listed), Limits.Grades) ?? [];
        var calendars = ShiftCalendarJson.ReadNamed(shop["calendars"]);
        return ReadRest(shop, grades, calendars, speeds => ReadSpeeds(speeds, grades), WorkerJson.Reader(grades, calendars.Keys));
    }

    private static partial ShopSetup ReadRest(
        Members shop, IReadOnlyList<string> grades, IReadOnlyDictionary<string, ShiftCalendar> calendars,
        Func<Field, Dictionary<string, double>> gradeSpeed, Func<Field, Worker> workers);

    private static Dictionary<string, double> ReadSpeeds(Field field, List<string> grades)
    {
        var speeds = new Dictionary<string, double>();
        foreach (var (name, speed) in field.Map(member => member))
        {
            var grade = Spelling.Match(name, grades);
            speed.RefuseIf(grade is null ? $"is for a grade that is not in grades{Spelling.Hint(name, grades)}" : null);
            speeds[grade ?? name] = speed.Number(Limits.SlowestSpeed, Limits.FastestSpeed);
        }

        return speeds;
    }
}
