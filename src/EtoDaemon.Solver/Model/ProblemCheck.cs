namespace EtoDaemon.Solver.Model;

/// <summary>The decoder runs without bounds checks, so a problem that could lead it astray is refused here.</summary>
internal static class ProblemCheck
{
    public static void ThrowIfInvalid(Problem problem)
    {
        long total = 0;
        for (var index = 0; index < problem.Tasks.Count; index++)
        {
            var task = problem.Tasks[index];
            if (FaultOf(task, problem) is { } fault)
            {
                throw new ArgumentException($"Task {index} {fault}.", nameof(problem));
            }

            total += task.Modes.Max(mode => mode.Duration) + task.Links.Select(link => Math.Abs((long)link.Lag)).DefaultIfEmpty().Max();
        }

        if (total > Problem.MaxMinutes)
        {
            throw new ArgumentException($"The tasks last {total} minutes in all; the limit is {Problem.MaxMinutes}.", nameof(problem));
        }

        if (problem.Bookings.FirstOrDefault(booking => booking.Until > Problem.MaxMinutes) is { } endless)
        {
            throw new ArgumentException($"{endless} ends after minute {Problem.MaxMinutes}.", nameof(problem));
        }
    }

    private static string? FaultOf(ProblemTask task, Problem problem)
    {
        if (task.Modes.Count == 0)
        {
            return "has no mode";
        }

        if (task.Release is < 0 or > Problem.MaxMinutes)
        {
            return $"is released at minute {task.Release}";
        }

        if (task.EarliestEnd is < 0 or > Problem.MaxMinutes)
        {
            return $"may end at minute {task.EarliestEnd}";
        }

        foreach (var mode in task.Modes)
        {
            if (mode.Duration < 0)
            {
                return $"lasts {mode.Duration} minutes";
            }

            // The floor may have begun a task that needs more than there is.
            for (var index = 0; task.Underway is null && index < mode.Demands.Length; index++)
            {
                var (resource, units) = mode.Demands[index];
                if (units <= 0 || units > problem.Resources[resource].Capacity)
                {
                    return $"needs {units} of resource {resource}, which has {problem.Resources[resource].Capacity}";
                }

                for (var earlier = 0; earlier < index; earlier++)
                {
                    if (mode.Demands[earlier].Resource == resource)
                    {
                        return $"names resource {resource} twice in one mode";
                    }
                }
            }
        }

        return null;
    }
}
