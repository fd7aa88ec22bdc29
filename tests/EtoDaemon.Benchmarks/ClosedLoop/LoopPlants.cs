using EtoDaemon.Formats;
using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Simulation;
using NodaTime;

namespace EtoDaemon.Benchmarks.ClosedLoop;

internal sealed record LoopPlant(string Name, SyntheticPlant Plant)
{
    public WorkCalendar Calendar => WorkCalendar.For(Plant.Setup.TimeZone, Plant.Setup.Calendar);

    /// <summary>The same plant with only this share of the working time to each due date.</summary>
    public LoopPlant WithTimeToDue(double share)
    {
        Moment Sooner(Moment due) => Moment.Of(
            Calendar.EndAt((long)double.Lerp(Calendar.WorkAt(Plant.Start), Calendar.WorkAt(due.In(Calendar.Zone)), share)));
        OrderSpec[] orders = [.. Plant.Orders.Select(order => order with { Due = order.Due is { } due ? Sooner(due) : null })];
        return this with { Plant = Plant with { Orders = orders } };
    }

    /// <summary>A copy of the plant's smallest order, at three times the weight, wanted in half as long again as it takes alone.</summary>
    public OrderSpec RushOrder(string id, Instant placed)
    {
        var order = Plant.Orders.MinBy(SyntheticPlant.HoursAlone)!;
        return order with
        {
            Id = id,
            Release = null,
            Weight = 3,
            Due = SyntheticPlant.DueAfter(Calendar, placed, 1.5 * SyntheticPlant.HoursAlone(order)),
        };
    }
}

internal static class LoopPlants
{
    /// <summary>Shapes that differ in what is scarce.</summary>
    private static readonly Dictionary<string, PlantOptions> Shapes = new()
    {
        ["hall"] = new(),
        ["small"] = new() { Orders = 4, Tasks = 120, Juniors = 5, Seniors = 3, DueDates = false },
        ["few-seniors"] = new() { Orders = 6, Tasks = 180, Juniors = 10, Seniors = 4, DueDates = false },
        ["wide-floor"] = new()
        {
            Orders = 5,
            Tasks = 190,
            Juniors = 10,
            Seniors = 7,
            MaxParallel = 4,
            ReleaseGapHours = 0,
            DueDates = false,
            Calendar = false,
        },
        ["many-orders"] = new()
        {
            Orders = 10,
            Tasks = 250,
            Juniors = 14,
            Seniors = 9,
            MaxParallel = 3,
            ReleaseGapHours = 16,
            DueDates = false,
        },
    };

    public static string[] Names => [.. Shapes.Keys];

    public static PlantOptions OptionsOf(string shape, int seed) =>
        Shapes[shape] with { Seed = (seed * Shapes.Count) + Array.IndexOf(Names, shape) };

    /// <param name="name">A shape, or the path of a shop file.</param>
    public static LoopPlant Load(string name, int seed)
    {
        if (Shapes.ContainsKey(name))
        {
            return new LoopPlant(name, SyntheticPlant.Generate(OptionsOf(name, seed)));
        }

        var file = ShopFileJson.Read(File.ReadAllBytes(name), "shop", new Findings());
        var setup = file.Setup ?? throw new InputException($"{name} sets up no shop.");
        var start = file.Start?.In(WorkCalendar.ZoneOf(setup.TimeZone)) ?? new PlantOptions().Start;
        return new LoopPlant(Path.GetFileNameWithoutExtension(name), new SyntheticPlant(setup, file.Orders, start));
    }
}
