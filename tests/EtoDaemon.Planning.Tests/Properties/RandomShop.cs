using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Tests.Properties;

/// <summary>Small shops and orders that use every field. Unless <paramref name="wild"/>, the shop can do nearly every task.</summary>
internal sealed class RandomShop(Random random, bool wild)
{
    private static readonly string[] Grades = ["junior", "senior", "master"];
    private static readonly string[] Zones = ["UTC", "Europe/Berlin", "America/New_York", "Asia/Kolkata"];

    public bool Chance(double chance) => random.NextDouble() < chance;

    public T Pick<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    public double Hours() => Chance(0.05) ? 0 : Chance(0.5) ? random.Next(1, 12) : Math.Round(0.01 + (random.NextDouble() * 10), 2);

    public ShopSetup Setup()
    {
        var grades = Grades[..random.Next(1, 4)];
        return new ShopSetup
        {
            TimeZone = Pick(Zones),
            Calendar = Calendar(),
            Grades = grades,
            Substitution = Chance(0.7),
            GradeSpeed = grades.Where(_ => Chance(0.5)).ToDictionary(grade => grade, _ => Pick([0.8, 1.25, 1.5])),
            Workers =
            [
                .. grades.SelectMany(grade => Enumerable.Range(1, random.Next(2, 4)).Select(n => new Worker($"{grade[0]}{n}", grade))),
            ],
            Equipment = new Dictionary<string, int> { ["crane"] = random.Next(1, 3) },
            Objective = Chance(0.7) ? Objective.Makespan : Objective.Flow,
        };
    }

    public ShopSetup Changed(ShopSetup setup) => random.Next(wild ? 7 : 4) switch
    {
        0 => setup with { Calendar = Calendar() },
        1 => setup with { Substitution = !setup.Substitution },
        2 => setup with { Workers = [new Worker($"new{random.Next(1_000_000)}", Pick(setup.Grades)), .. setup.Workers] },
        3 => setup with { Equipment = new Dictionary<string, int> { ["crane"] = random.Next(wild ? 0 : 1, 3) } },
        4 or 5 when setup.Workers.Count > 1 => setup with { Workers = [.. setup.Workers.Except([Pick(setup.Workers)])] },
        _ => Setup(),
    };

    public OrderSpec Order(string id, ShopSetup setup) => new()
    {
        Id = id,
        Weight = random.Next(1, 4),
        MaxParallel = Chance(0.5) ? random.Next(1, 3) : null,
        Equipment = new Dictionary<string, int> { ["jig"] = 1, ["crane"] = 1 }.Take(Chance(0.2) ? 2 : 1).ToDictionary(),
        Budgets = Chance(0.3) ? new Dictionary<string, decimal> { ["cost"] = random.Next(5, 30) } : [],
        Tasks =
        [
            .. Enumerable.Range(0, random.Next(1, 8))
                .Select(k => Task($"t{k}", [.. Enumerable.Range(0, k).Where(_ => Chance(0.35)).Select(earlier => $"t{earlier}")], setup))
                .Reverse(),
        ],
    };

    public TaskSpec Task(string id, IReadOnlyList<string> after, ShopSetup setup)
    {
        if (Chance(0.3))
        {
            var least = random.Next(1, 3);
            return new TaskSpec
            {
                Id = id,
                After = after,
                WorkHours = Hours() * 2,
                MinCrew = least > 1 ? least : null,
                MaxCrew = Chance(0.7) ? least + random.Next(3) : null,
                Needs = Chance(0.4) ? new Dictionary<string, int> { [Pick(setup.Grades)] = 1 } : [],
                Equipment = Equipment(),
            };
        }

        var modes = Enumerable.Range(0, random.Next(1, 4)).Select(_ => new ModeSpec
        {
            Hours = Hours(),
            Crew = setup.Grades.Concat(wild && Chance(0.03) ? ["welder"] : []).Where(_ => Chance(0.6))
                .ToDictionary(grade => grade, _ => random.Next(1, wild && Chance(0.2) ? 6 : 3)),
            Equipment = Equipment(),
            Spend = new Dictionary<string, decimal> { ["cost"] = random.Next(16) / 2m },
        }).ToList();
        var size = modes[0].Crew.Values.Sum();
        return new TaskSpec { Id = id, After = after, Modes = modes, MaxCrew = size > 0 && Chance(0.2) ? size : null };
    }

    private Dictionary<string, int> Equipment() =>
        new[] { "crane", "jig", wild && Chance(0.1) ? "oven" : "jig" }
            .Distinct()
            .Where(_ => Chance(0.25))
            .ToDictionary(name => name, _ => 1);

    private ShiftCalendar? Calendar()
    {
        Shift Shift() => new(
            [.. Enumerable.Range(1, 7).Where(day => day == 3 || Chance(0.7)).Select(day => (IsoDayOfWeek)day)],
            new LocalTime(random.Next(24), 30 * random.Next(2)),
            new LocalTime(random.Next(24), 0));

        return Chance(0.3)
            ? null
            : new ShiftCalendar(
                [.. Enumerable.Range(0, random.Next(1, 3)).Select(_ => Shift())],
                [new LocalDate(2027, 1, random.Next(4, 12))]);
    }
}
