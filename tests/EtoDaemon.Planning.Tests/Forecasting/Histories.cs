using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Forecasting;

internal static class Histories
{
    /// <summary>One finished order for each of the true hours, with one task of 10 stated hours. All lie before hour 0.</summary>
    public static Story Did(this Story story, string kind, params IEnumerable<double> trueHours)
    {
        foreach (var hours in trueHours)
        {
            var (order, start) = ($"H{story.Events.Count}", -90_000 + (50 * story.Events.Count));
            story.Order(start, order, Job(kind, 10))
                .Task(start, "started", $"{order}/{kind}", "'workers':['j1']")
                .Task(start + hours, "completed", $"{order}/{kind}");
        }

        return story;
    }

    public static Story OldShop(params string[] fields) => new Story().Setup(-100_000, fields);

    public static IEnumerable<double> Times(this int count, params double[] hours) =>
        Enumerable.Range(0, count).Select(k => hours[k % hours.Length]);

    /// <summary>One plan for all its events.</summary>
    public static Plan Plan(this Story story) => new Replay().Take(story.Events)!;
}
