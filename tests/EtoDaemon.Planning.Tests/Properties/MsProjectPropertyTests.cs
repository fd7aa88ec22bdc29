using EtoDaemon.Formats;
using EtoDaemon.Formats.MsProject.Writing;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Tests.Stories;
using NodaTime;

namespace EtoDaemon.Planning.Tests.Properties;

public sealed class MsProjectPropertyTests
{
    public static TheoryData<int> Histories => [.. Seeds.UpTo(200)];

    [Theory]
    [MemberData(nameof(Histories))]
    public void The_plan_after_a_random_history_reads_back_from_MS_Project_XML(int seed)
    {
        var replay = new Replay(iterations: 2);
        var plan = replay.Take(RandomHistory.Of(seed, length: 25, wild: false))!;
        var written = ProjectWriter.ToBytes(plan, replay.Ledger.Facts);
        LoadedInput Read() => InputFile.Read("a.xml", written, new InputOptions { TimeZone = plan.TimeZone });
        if (plan.Tasks.Count == 0)
        {
            Assert.Contains("has no tasks", Assert.Throws<InputException>(Read).Message);
        }
        else if (Read() is var back && back.Warnings.Any(warning => warning.Contains("times of their own", StringComparison.Ordinal)))
        {
            // A holiday between shifts that overlap across midnight may leave a day that no holiday of the file's week explains.
            Assert.True(plan.Calendar!.Shifts.Count > 1 && plan.Calendar.Shifts.Any(shift => shift.To <= shift.From));
        }
        else
        {
            Assert.Equal(Rows(plan), Rows(new Replay(iterations: 2).Take(back.Events)!));
        }
    }

    private static string Rows(Plan plan) => string.Join('\n', plan.Tasks
        .Select(task =>
            $"{task.Name ?? task.Task} {task.Status} {Minute(task.Start)} {Minute(task.End)} {string.Join(',', task.Workers.Order())}")
        .Order());

    // A milestone may follow a report to the second, and a constraint holds to the minute.
    private static long Minute(Instant time) => (time.ToUnixTimeSeconds() + 59) / 60;
}
