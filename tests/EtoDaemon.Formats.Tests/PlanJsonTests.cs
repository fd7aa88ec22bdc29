using System.Collections;
using System.Text;
using System.Text.Json;
using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Solver;
using NodaTime;
using static EtoDaemon.Formats.Tests.Samples;

namespace EtoDaemon.Formats.Tests;

public class PlanJsonTests
{
    /// <summary>A plan in which no member has its default value.</summary>
    internal static readonly Plan Full = new()
    {
        Shop = "hall",
        Name = "汽轮机 <hall>",
        Version = 42,
        AsOf = Now.PlusTicks(1_234_567),
        End = At(9),
        MakespanHours = 8.9833,
        LowerBoundHours = 8,
        LateHours = 1,
        Objective = Objective.Flow,
        Stage = PlanStage.Optimised,
        Learnt = new("Tasks run 18% long, from 64 completions.", new(64, 1.18, 0.25))
        {
            Kinds = [new("Anneal", new(9, 1.5, 0.1)) { Elapsed = true, PlannedFactor = 1.48 }],
            OtherKinds = new(50, 1.15, 0.2),
            PlannedFactor = 1.15,
            Inferred = "AAAAAAAA",
        },
        Cause = new("Delayed", 3, [new("mes", "7", "eto.task.delayed", "T/a is late", new()
        {
            Order = "T", Task = "a", Worker = "j1", Equipment = "crane", ExtraHours = -1.5, PercentDone = 40, Reason = "shim",
            From = Instant.FromUtc(2027, 1, 4, 0, 0), Until = Instant.FromUtc(2027, 1, 5, 0, 0),
        })]),
        TimeZone = "Asia/Shanghai",
        Calendar = new([new([IsoDayOfWeek.Monday], new(16, 0), new(1, 30))], [new(2027, 2, 8)]),
        Calendars = new Dictionary<string, ShiftCalendar>
        {
            ["rota"] = new([new([], new(6, 0), new(14, 0)) { CycleDays = [1, 2], Dates = [new(2027, 1, 9)] }], [])
            {
                Cycle = new(new(2027, 1, 4), 4),
            },
        },
        Workers =
        [
            new("j1", "Fitter 1", "junior", [new(At(20), At(30), Open: true)])
            {
                Skills = ["weld"], Calendar = "rota", Overtime = [new(At(9), At(11))],
            },
        ],
        Skills = [new("weld", 1, 8, 9, 0.8889)],
        Teams = [new("rota", 1, 8, 9, 0.8889)],
        Grades = [new("junior", 1, 8, 9, 0.8889)],
        Orders =
        [
            new()
            {
                Order = "T",
                Name = "660 MW",
                End = At(9),
                Release = At(1),
                Due = At(8),
                Weight = 2,
                LateHours = 1,
                SpareHours = 0.5,
                Status = OrderState.Incomplete,
                Chain = [new("T", "a")],
                Forecast = new(At(10), At(11), At(12), 0.25),
            },
        ],
        Tasks =
        [
            new()
            {
                Order = "T", Task = "a", Name = "Casing", Status = TaskState.Running, Start = At(1),
                End = At(9), Mode = 2, Workers = ["j1"], Pinned = At(1), EarlierCrews = [Earlier],
                WaitsFor = new(WaitKind.FloorSpace, "Waits for room", "T", "b", "floor")
                {
                    Until = At(1), Skill = "weld", Team = "rota", Reason = "customs",
                },
                Standstills = [new("j1", At(20), At(30))], Spans = [new(At(1), At(3))], SlackHours = 0.25,
                Elapsed = true, Links = [new(new("b", "U", LinkType.StartStart, 2, true), At(0), At(2))],
                Crews = [new(["j1"], At(1), At(5)), new(["j2"], At(5), At(9))],
            },
        ],
        Unplanned = [new("T", "weld", "needs 7 seniors", [Earlier])],
        Warnings = [new("overrun", "T", "a", "Still running")],
        Changes = [new()
        {
            Kind = ChangeKind.CrewChanged,
            Order = "T",
            Task = "a",
            Hours = -2,
            PreviousStart = At(3),
            PreviousEnd = At(11),
            PreviousWorkers = ["j2"],
        }],
    };

    [Fact]
    public void Every_member_of_a_plan_is_written_under_its_own_name()
    {
        using var json = JsonDocument.Parse(PlanJson.ToBytes(Full));

        AssertWritten(Full, json.RootElement);
    }

    [Fact]
    public void A_plan_is_read_back_whole()
    {
        var written = PlanJson.ToBytes(Full);

        Assert.Equal(Encoding.UTF8.GetString(written), Encoding.UTF8.GetString(PlanJson.ToBytes(PlanJson.Read(written))));
        Assert.Equal(Full.AsOf, PlanJson.Read(written).AsOf);
    }

    [Fact]
    public void A_plan_is_one_line_in_UTC_with_kebab_case_kinds_and_no_nulls()
    {
        var text = Encoding.UTF8.GetString(
            PlanJson.ToBytes(Full with { Name = null, Warnings = [new("over-budget", "T", null, "a\nb\u2028")] }));

        Assert.Contains("""
            "end":"2027-01-04T17:00:00Z"
            """, text);
        Assert.Contains("""{"kind":"floor-space",""", text);
        Assert.Contains("""{"code":"over-budget","order":"T","message":"a\nb\u2028"}""", text);
        Assert.DoesNotContain("null", text);
    }

    [Fact]
    public void A_plan_from_elsewhere_needs_only_its_time_and_its_tasks()
    {
        var plan = PlanJson.Read(Utf8("""
            {"asOf":"2027-01-04T16:00:00+08:00","tasks":[{"order":7,"task":"a","status":"Planned","start":"2027-01-04T08:00:00Z","end":"2027-01-04T10:00:00Z","mode":null}]}
            """));

        Assert.Equal((Now, At(2), new TaskKey("7", "a")), (plan.AsOf, plan.End, plan.Tasks[0].Key()));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Of_several_lines_the_last_plan_is_read_and_an_indented_plan_is_one(bool indented)
    {
        byte[] earlier = indented ? [] : [.. PlanJson.ToBytes(Full with { Version = 41 }), .. "\r\n"u8];

        Assert.Equal(42, PlanJson.ReadLast((byte[])[.. earlier, .. PlanJson.ToBytes(Full, indented), .. "\r\n\r\n"u8]).Version);
    }

    [Fact]
    public void A_broken_plan_lists_its_errors()
    {
        var errors = Assert.Throws<InputException>(
            () => PlanJson.Read(Utf8("""{"tasks":[{"order":"T","task":"a","start":"soon","end":"2027-01-04"}]}"""))).Errors;

        Assert.Equal("asOf is missing", errors[0]);
        Assert.StartsWith("tasks[0].start: \"soon\" is not a time", errors[1]);
    }

    private static EarlierCrew Earlier =>
        new(At(0), At(1), 1, ["j2"]) { Crews = [new(["j2"], At(0), At(1)), new(["j1"], At(1), At(2))] };

    private static Instant At(int hours) => Now + Duration.FromHours(hours);

    private static void AssertWritten(object value, JsonElement json)
    {
        // A calendar has the form that a set-up gives it.
        if (value is IEnumerable items and not (string or IDictionary))
        {
            AssertWritten(items.Cast<object>().First(), json[0]);
        }
        else if (value is not (Enum or ShiftCalendar) && value.GetType().Assembly == typeof(ShiftCalendar).Assembly)
        {
            // A link's own members stand beside its times, and those of a pace beside its kind.
            foreach (var property in value.GetType().GetProperties().Where(one => one.Name is not (nameof(PlanLink.Link) or nameof(Pace))))
            {
                Assert.True(json.TryGetProperty(
                    JsonNamingPolicy.CamelCase.ConvertName(property.Name), out var member), $"{property} is not written");
                AssertWritten(property.GetValue(value)!, member);
            }
        }
    }
}
