using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Formats.Tests;

/// <summary>The example's two-shift shop, and a plan for it in which one task passes from the early shift to the late one.</summary>
internal static class WorkforceSamples
{
    public static readonly Facts TwoShiftFacts = InputFile.Read("workforce.json", Samples.Example("workforce.json")).Shops["hall-2"].Facts;

    public static readonly Plan TwoShiftPlan = new()
    {
        Shop = "hall-2",
        AsOf = At(4, 6),
        End = At(5, 23),
        TimeZone = "Europe/Berlin",
        Calendar = TwoShiftFacts.Setup!.Calendar,
        Calendars = TwoShiftFacts.Setup.Calendars,
        Workers = [.. TwoShiftFacts.Setup.Workers.Select(one => new PlanWorker(
            one.Id, one.Id is "j1" or "j3" ? "Fitter" : null, one.Grade, [])
        {
            Calendar = one.Calendar,
            Overtime = one.Id == "j4" ? [new(At(5, 22), At(5, 23))] : null,
        })],
        Orders = [new() { Order = "T-7", Name = "660 MW" }],
        Tasks =
        [
            new()
            {
                Order = "T-7", Task = "piping", Status = TaskState.Planned, Start = At(4, 6), End = At(5, 23), Workers = ["j1"],
                Crews = [new(["j1"], At(4, 6), At(5, 14)), new(["j3"], At(4, 14), At(4, 22)), new(["j4"], At(5, 14), At(5, 23))],
            },
            new() { Order = "T-7", Task = "rotor", Status = TaskState.Planned, Start = At(4, 8), End = At(5, 8), Workers = ["s2"] },
        ],
    };

    /// <summary>In January 2027, in the shop's zone.</summary>
    public static Instant At(int day, int hour) => Instant.FromUtc(2027, 1, day, hour, 0) - Duration.FromHours(1);
}
