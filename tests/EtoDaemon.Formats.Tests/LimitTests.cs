using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Simulation;
using static EtoDaemon.Formats.Tests.Samples;

namespace EtoDaemon.Formats.Tests;

public class LimitTests
{
    private static readonly Dictionary<string, (int Limit, Func<int, string> Message)> Cases = new()
    {
        ["message bytes"] = (Limits.MessageBytes, n => Event("replan.requested", "{}").PadRight(n)),
        ["events"] = (Limits.EventsPerMessage, n => $"[{Repeat(n, _ => """{"id":1,"type":"eto.replan.requested","subject":"a"}""")}]"),
        ["depth"] = (Limits.JsonDepth, n =>
            Event("replan.requested", $$"""{"own":{{new string('[', n - 2)}}{{new string(']', n - 2)}}}""")),
        ["id"] = (Limits.IdLength, n => Event("replan.requested", "{}", new string('x', n))),
        ["shop id"] = (Limits.ShopIdLength, n => Event("replan.requested", "{}").Replace("hall", new string('x', n))),
        ["year"] = (Limits.LastYear, n => Event("replan.requested", "{}").Replace("2027", $"{n}")),
        ["seconds"] = ((int)Limits.ReplanSeconds, n => Event("replan.requested", $$"""{"seconds":{{n}}}""")),
        ["grades"] = (Limits.Grades, n => Setup($"\"grades\":[{Repeat(n, i => $"{i}")}]")),
        ["workers"] = (Limits.Workers, n => Setup($"\"grades\":[1],\"workers\":[{Repeat(n, i => $$"""{"worker":{{i}},"grade":1}""")}]")),
        ["names"] = (Limits.NamesPerMap, n => Setup($"\"equipment\":{{{Repeat(n, i => $"\"{i}\":1")}}}")),
        ["units"] = (Limits.Units, n => Setup($"\"equipment\":{{\"crane\":{n}}}")),
        ["calm"] = ((int)Limits.Calm, n => Setup($"\"calm\":{n}")),
        ["speed"] = ((int)Limits.FastestSpeed, n => Setup($"\"grades\":[\"a\"],\"gradeSpeed\":{{\"a\":{n}}}")),
        ["shifts"] = (Limits.Shifts, n => Calendar(n, 0)),
        ["holidays"] = (Limits.Holidays, n => Calendar(1, n)),
        ["tasks"] = (Limits.TasksPerOrder, n =>
            Event("order.placed", $$"""{"order":1,"tasks":[{{Repeat(n, i => $$"""{"task":{{i}},"workHours":1}""")}}]}""")),
        ["modes"] = (Limits.ModesPerTask, n => Task($"\"modes\":[{Repeat(n, _ => """{"hours":1}""")}]")),
        ["hours"] = ((int)Limits.Hours, n => Task($"\"workHours\":{n}")),
        ["crew"] = (Limits.Crew, n => Task($"\"workHours\":1,\"maxCrew\":{n}")),
        ["weight"] = ((int)Limits.Weight, n => Event("order.changed", $$"""{"order":1,"weight":{{n}}}""")),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_message_at_a_limit_is_read_and_one_past_it_is_refused_with_the_limit(string name)
    {
        var (limit, message) = Cases[name];

        Assert.All(EventReader.Read(Utf8(message(limit)), Now), read => Assert.Null(read.Reason));
        Assert.Contains(limit == Limits.MessageBytes ? "16 MiB" : $"{limit}", ReadOne(message(limit + 1)).Reason);
    }

    [Fact]
    public void A_plant_of_27000_tasks_is_within_the_limits()
    {
        var plant = SyntheticPlant.Generate(new PlantOptions { Scale = 100 });

        var input = InputFile.Read("plant.json", ShopFileJson.ToBytes(new ShopFile("plant", Moment.Of(Now), plant.Setup, plant.Orders)));

        Assert.Equal(27_000, input.Shops["plant"].Facts.Orders.Sum(order => order.Tasks.Count));
    }

    [Fact]
    public void A_sheet_past_a_limit_is_refused()
    {
        const string Header = "Order,Task,After,Hours,junior\n";
        static string Error(string csv) => Sheet(csv).Errors[0].Message;

        Assert.Contains($"{Limits.SheetRows} rows", Error(Header + new string('\n', Limits.SheetRows)));
        Assert.Contains($"{Limits.SheetColumns} columns", Error(Header + new string(',', Limits.SheetColumns)));
        Assert.Contains(
            $"{Limits.SheetCells} cells", Error(Header + Repeat((Limits.SheetCells / 1_000) + 1, _ => new string(',', 999), "\n")));
        Assert.Contains($"limit of {Limits.ModesPerTask}", Error(Header + Repeat(Limits.ModesPerTask + 1, _ => "T,a,,1,1", "\n")));
        Assert.Contains($"limit of {Limits.AfterLength}", Error($"{Header}T,a,{new string('b', Limits.AfterLength + 1)},1,1"));
        Assert.Contains($"limit is {Limits.TasksPerOrder}", Error(Header + Repeat(Limits.TasksPerOrder + 1, i => $"T,{i},,1,1", "\n")));
        Assert.Contains($"limit is {Limits.OrdersPerFile}", Error(Header + Repeat(Limits.OrdersPerFile + 1, i => $"{i},a,,1,1", "\n")));
    }

    [Fact]
    public void Errors_past_the_listed_ones_are_counted() =>
        Assert.Equal("and 5 more errors", Sheet(
            "Order,Task,Work hours\n" + Repeat(Limits.ListedFindings + 5, i => $"T,{i},x", "\n")).Errors[^1].Message);

    [Fact]
    public void A_file_past_the_limit_is_refused_unread()
    {
        using var file = new FileStream(
            Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite, 1, FileOptions.DeleteOnClose);
        file.SetLength(Limits.FileBytes + 1L);

        Assert.Contains("256 MiB", Assert.Throws<InputException>(() => Files.Read(file.Name, file)).Message);
        Assert.Equal(0, file.Position);
    }

    private static string Repeat(int count, Func<int, string> item, string separator = ",") =>
        string.Join(separator, Enumerable.Range(0, count).Select(item));

    private static string Setup(string members) => Event("shop.configured", $"{{{members}}}");

    private static string Task(string members) => Event("task.added", $"{{\"order\":1,\"task\":1,{members}}}");

    private static string Calendar(int shifts, int holidays) => Setup(
        $"\"calendar\":{{\"shifts\":[{Repeat(shifts, _ => """{"days":"mon","from":"8:00","to":"9:00"}""")}],"
        + $"\"holidays\":[{Repeat(holidays, _ => "\"2027-01-01\"")}]}}");
}
