using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Work;
using NodaTime;

namespace EtoDaemon.Planning.Replanning.Started;

/// <summary>The turns that a task's crews have had. Until a report says otherwise, each has worked as planned.</summary>
internal static class PastTurns
{
    /// <summary>Each crew up to its last working minute by then. One that had none is left out, unless it began the task.</summary>
    public static List<PlanCrew> Until(Instant end, IReadOnlyList<PlanCrew> crews, WorkHistory work)
    {
        var past = new List<PlanCrew>();
        foreach (var crew in crews)
        {
            var spans = crew.End <= end ? null : work.Spans(new TaskDemand([crew]), crew.Start, end);
            if (spans is not [] || past.Count == 0)
            {
                past.Add(spans is null ? crew : crew with { End = spans.LastOrDefault()?.Until ?? crew.Start });
            }
        }

        return past;
    }

    /// <summary>Followed by those to come. A crew that goes on keeps its turn, unless its people have had other time in between.</summary>
    /// <param name="crews">As the last plan had them.</param>
    /// <param name="origin">The plan's first minute.</param>
    public static List<PlanCrew> Joined(IReadOnlyList<PlanCrew> crews, IEnumerable<PlanCrew> toCome, Instant origin, WorkHistory work)
    {
        var turns = Until(origin, crews, work);
        foreach (var next in toCome)
        {
            var last =
                turns.FindLastIndex(turn => turn.Workers.Intersect(next.Workers).Any() || turn.Workers.Count + next.Workers.Count == 0);
            var goesOn = last >= 0 && turns[last].Workers.ToHashSet().SetEquals(next.Workers)
                && work.Spans(new TaskDemand(TaskDemand.Throughout(next.Workers)), turns[last].End, origin).Count == 0
                && next.Workers.All(worker => work.Now.Worker(worker).ShiftMinutes(Instant.Max(origin, turns[last].End), next.Start) < 1);
            if (goesOn)
            {
                turns[last] = turns[last] with { End = next.End };
            }
            else
            {
                turns.Add(next);
            }
        }

        return turns;
    }
}
