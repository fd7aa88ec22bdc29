namespace EtoDaemon.Formats.Exports;

/// <summary>What to call a plan's workers: the name or, without one, the id. Two with one name each get their id after it.</summary>
internal sealed class WorkerNames(Plan plan)
{
    private readonly Dictionary<string, string> _byId = plan.Workers.DistinctBy(worker => worker.Worker)
        .GroupBy(worker => string.IsNullOrWhiteSpace(worker.Name) ? worker.Worker : worker.Name.Trim(), StringComparer.OrdinalIgnoreCase)
        .SelectMany(namesakes => namesakes.Where(worker => !string.IsNullOrWhiteSpace(worker.Name)), (namesakes, worker) =>
            (worker.Worker, namesakes.Count() > 1 ? $"{worker.Name} ({worker.Worker})" : worker.Name!))
        .ToDictionary();

    public string Of(string worker) => _byId.GetValueOrDefault(worker, worker);

    public string Of(IEnumerable<string> workers) => string.Join(", ", workers.Select(Of));
}
