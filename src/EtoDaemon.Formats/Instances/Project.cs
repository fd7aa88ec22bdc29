namespace EtoDaemon.Formats.Instances;

/// <summary>Named as in the file: R is renewable, N non-renewable and D both.</summary>
internal sealed record InstanceResource(string Name, int Capacity)
{
    public bool Renews => Name[0] != 'N';

    public bool IsSpent => Name[0] != 'R';
}

internal sealed record JobMode(int Duration, int[] Demands);

internal sealed record InstanceJob(int Number, int ModeCount, int[] Successors, List<JobMode> Modes);

/// <summary>One project of a benchmark file, where a period is an hour.</summary>
internal sealed record Project(int Release, List<InstanceResource> Resources, List<InstanceJob> Jobs)
{
    /// <summary>The files have no dates. A fixed start makes their plans repeatable.</summary>
    public static readonly Instant Start = Instant.FromUtc(2027, 1, 4, 0, 0);

    /// <summary>The project alone in a shop that owns the renewable resources.</summary>
    public ShopFile ToShopFile(string shop)
    {
        var equipment = Resources.Where(resource => resource.Renews).ToDictionary(resource => resource.Name, resource => resource.Capacity);
        return new ShopFile(shop, Moment.Of(Start), new ShopSetup { Equipment = equipment }, [ToOrder("p1", equipment)]);
    }

    public OrderSpec ToOrder(string id, IReadOnlyDictionary<string, int> shared)
    {
        var dummy = Jobs.ConvertAll(job => job.Modes.TrueForAll(mode => mode.Duration == 0 && mode.Demands.All(demand => demand == 0)));
        var after = Predecessors(dummy);
        return !dummy.Contains(false) ? throw new InputException("the project has only dummy jobs") : new OrderSpec
        {
            Id = id,
            Release = Release > 0 ? Moment.Of(Start + Duration.FromHours(Release)) : null,
            Equipment = Resources.Where(r => r.Renews && !shared.ContainsKey(r.Name)).ToDictionary(r => r.Name, r => r.Capacity),
            Budgets = Resources.Where(r => r.IsSpent).ToDictionary(r => r.Name, r => (decimal)r.Capacity),
            Tasks = [.. Jobs.Where(job => !dummy[job.Number - 1]).Select(job => new TaskSpec
            {
                Id = $"t{job.Number}",
                After = [.. after[job.Number - 1].Select(number => $"t{number}")],
                Modes = job.Modes.ConvertAll(ToMode),
            })],
        };
    }

    private ModeSpec ToMode(JobMode mode)
    {
        var used = Resources.Zip(mode.Demands, (resource, units) => (Resource: resource, Units: units))
            .Where(use => use.Units > 0).ToList();
        return new ModeSpec
        {
            Hours = mode.Duration,
            Equipment = used.Where(use => use.Resource.Renews).ToDictionary(use => use.Resource.Name, use => use.Units),
            Spend = used.Where(use => use.Resource.IsSpent).ToDictionary(use => use.Resource.Name, use => (decimal)use.Units),
        };
    }

    // A job that follows a dummy follows what the dummy follows.
    private List<List<int>> Predecessors(List<bool> dummy)
    {
        var after = Jobs.ConvertAll(_ => new List<int>());
        var steps = 0;
        foreach (var job in Jobs.Where(job => !dummy[job.Number - 1]))
        {
            var reached = job.Successors.ToHashSet();
            var pending = new Stack<int>(reached);
            while (pending.TryPop(out var number))
            {
                var onward = dummy[number - 1] ? Jobs[number - 1].Successors : [];
                if ((steps += onward.Length + 1) > Limits.InstanceLinks)
                {
                    throw new InputException($"the project has more links between jobs than the limit of {Limits.InstanceLinks}");
                }

                after[number - 1].Add(job.Number);
                foreach (var next in onward.Where(reached.Add))
                {
                    pending.Push(next);
                }
            }
        }

        return after;
    }
}
