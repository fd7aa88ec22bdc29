using System.Xml.Linq;
using EtoDaemon.Formats.MsProject.Writing;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;
using NodaTime;
using static EtoDaemon.Formats.Tests.MsProject.ProjectSamples;
using static EtoDaemon.Formats.Tests.WorkforceSamples;

namespace EtoDaemon.Formats.Tests.MsProject;

public class ProjectTeamTests
{
    public static byte[] Written() => ProjectWriter.ToBytes(TwoShiftPlan, TwoShiftFacts);

    [Fact]
    public void Each_worker_of_each_crew_is_assigned_for_that_crews_times()
    {
        var assignments = XDocument.Load(new MemoryStream(Written())).Descendants().Where(one => one.Name.LocalName == "Assignment");

        Assert.Equal(
            ["2027-01-05T14:00:00 2027-01-04T06:00:00 PT16H0M0S", "2027-01-04T22:00:00 2027-01-04T14:00:00 PT8H0M0S",
                "4800 2027-01-05T23:00:00 2027-01-05T14:00:00 PT9H0M0S"],
            assignments.Take(3).Select(one => string.Join(
                ' ', one.Elements().Where(part => part.Name.LocalName is "Delay" or "Finish" or "Start" or "Work")
                    .Select(part => part.Value))));
    }

    [Fact]
    public void Teams_a_rota_and_overtime_read_back_with_the_same_hours_and_a_handover_is_told_of()
    {
        var back = InputFile.Read("a.xml", Written(), new InputOptions { TimeZone = "Europe/Berlin" });
        var (given, read) = (WorkConditions.Of(TwoShiftFacts), WorkConditions.Of(StateOf(back).Facts));
        IEnumerable<Planning.Calendars.Period> Month(WorkCalendar calendar) => calendar.WorkingPeriods(At(4, 0), At(31, 0));

        Assert.Equal(Month(given.WorkCalendar()), Month(read.WorkCalendar()));
        Assert.All(["j1", "j3", "s2"], worker => Assert.Equal(Month(given.WorkCalendarOf(worker)), Month(read.WorkCalendarOf(worker))));
        Assert.Equal(9, read.WorkCalendarOf("j4").HoursBetween(At(5, 0), At(6, 0)));
        Assert.Contains(back.Warnings, warning => warning.Contains("on different shifts", StringComparison.Ordinal));
        Assert.Equal((33, "j1"), OrderOf(back).Tasks[0].Modes.Select(mode => (mode.Hours, mode.Crew.Keys.Single())).Single());
    }

    [Fact]
    public void A_worked_Saturday_is_carried_over() => Assert.Equal(
        "1: 04 08:00, 2: 09 08:00",
        Starts(Project(Row(1, hours: 40) + Row(2, After(1)), calendar: Exception("2027-01-09", "2027-01-09", Tag("DayWorking", 1)))));

    [Fact]
    public void A_resource_with_a_calendar_of_its_own_works_on_the_projects_holiday()
    {
        var own = Tag("Calendar", Tag("UID", 2) + Exception("2027-01-09", "2027-01-09", Tag("DayWorking", 1)));
        var input = Read(Project(
            Row(1), calendar: Exception("2027-01-05", "2027-01-05"), calendars: own,
            tail: Staffed(Resource(1, "temp", Tag("CalendarUID", 2)), Assigned(1, 1))));

        var conditions = WorkConditions.Of(StateOf(input).Facts);
        var (from, until) = (Instant.FromUtc(2027, 1, 4, 0, 0), Instant.FromUtc(2027, 1, 11, 0, 0));
        Assert.Equal(
            (32, 48), (conditions.WorkCalendar().HoursBetween(from, until), conditions.WorkCalendarOf("temp").HoursBetween(from, until)));
        Assert.Empty(input.Warnings);
    }
}
