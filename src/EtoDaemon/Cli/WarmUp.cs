using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Cli;

/// <summary>
/// Plans a toy shop on a spare core, so that the planner is loaded and compiled by the time that the real input has been read.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(PlanToyShop) { IsBackground = true }.Start();
        }
    }

    private static void PlanToyShop()
    {
        var setup = new ShopSetup
        {
            Calendar = new ShiftCalendar([new Shift([IsoDayOfWeek.Monday], new LocalTime(8, 0), new LocalTime(16, 0))], []),
            Grades = ["junior", "senior"],
            Workers = [new("j", "junior"), new("s", "senior")],
        };
        var facts = new Facts { Setup = setup, Orders = [Order("A"), Order("B")] };
        var options = new PlanningOptions { Search = new SearchOptions { Iterations = 2, Threads = 1 } };
        PlanJson.ToBytes(Planner.Replan(new PlanningState("toy"), facts, Instant.FromUtc(2027, 1, 4, 8, 0), [], options).Plan!);
    }

    private static OrderFacts Order(string id)
    {
        ModeSpec[] modes = [new() { Hours = 1, Crew = new Dictionary<string, int> { ["junior"] = 1 } }];
        TaskSpec[] tasks = [new() { Id = "a", Modes = modes }, new() { Id = "b", Modes = modes, After = ["a"] }];
        return new OrderFacts
        {
            Placed = new OrderSpec { Id = id, Tasks = tasks },
            MaxParallel = 1,
            Tasks = [new TaskFacts { Spec = tasks[0] }, new TaskFacts { Spec = tasks[1] }],
        };
    }
}
