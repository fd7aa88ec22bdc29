using System.CommandLine;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Solver;

namespace EtoDaemon.Benchmarks.ClosedLoop;

/// <summary>The flags that <c>closed-loop</c> and <c>recovery</c> share.</summary>
internal sealed class LoopFlags
{
    private readonly Option<string[]> _plants = new("--plants")
    {
        Description = "Synthetic plants by name, or paths of shop files.",
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => LoopPlants.Names,
    };

    private readonly Option<int[]> _seeds = new("--seeds")
    {
        Description = "Each gives other plants and other luck.",
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => [1],
    };

    private readonly Option<double> _calm = new("--calm")
    {
        Description = "How much gain a disturbance must bring.",
        DefaultValueFactory = _ => new PlanningOptions().Calm,
    };
    private readonly Option<long?> _iterations = new("--iterations")
    {
        Description = "A repeatable budget for each replan, instead of --seconds.",
    };
    private readonly Option<int> _threads = new("--threads")
    {
        Description = "Threads for each search. Runs share out the cores.",
        DefaultValueFactory = _ => 1,
    };
    private readonly Option<double> _seconds;

    public LoopFlags(Command command, double seconds)
    {
        _seconds = new("--seconds")
        {
            Description = "The budget for each replan. The first plan gets ten times as much.",
            DefaultValueFactory = _ => seconds,
        };
        foreach (var option in new Option[] { _plants, _seeds, _calm, _seconds, _iterations, _threads })
        {
            command.Add(option);
        }

        _plants.Validators.Add(result =>
        {
            foreach (
                var name in result.Tokens.Select(token => token.Value).Where(name => !LoopPlants.Names.Contains(name) && !File.Exists(name))
            )
            {
                result.AddError($"--plants: '{name}' is neither a file nor one of {string.Join(", ", LoopPlants.Names)}.");
            }
        });
    }

    public List<(LoopPlant Plant, int Seed)> Plants(ParseResult parsed) =>
        [.. parsed.GetValue(_plants)!.SelectMany(name => parsed.GetValue(_seeds)!.Select(seed => (LoopPlants.Load(name, seed), seed)))];

    /// <param name="times">Multiplies the budget.</param>
    public PlanningOptions Planning(ParseResult parsed, Policy policy, int seed, int times = 1) => new()
    {
        Policy = policy,
        Calm = parsed.GetValue(_calm),
        Search = new SearchOptions
        {
            Iterations = parsed.GetValue(_iterations) * times,
            Time = parsed.GetValue(_iterations) is null ? TimeSpan.FromSeconds(parsed.GetValue(_seconds) * times) : null,
            Threads = parsed.GetValue(_threads),
            Seed = seed,
        },
    };

    public string Budget(ParseResult parsed, int times = 1) =>
        parsed.GetValue(_iterations) is { } iterations
            ? $"{iterations * times} iterations"
            : $"{parsed.GetValue(_seconds) * times:0.###} s";

    public string Conditions(ParseResult parsed) =>
        $"{parsed.GetValue(_threads)} thread(s) a search, calm {parsed.GetValue(_calm)}, {Environment.ProcessorCount} cores";

    /// <summary>Works on as many items at once as leaves each search its threads, and keeps their order.</summary>
    public TResult[] Each<T, TResult>(ParseResult parsed, IReadOnlyList<T> items, Func<T, TResult> work)
    {
        var (results, next) = (new TResult[items.Count], -1);
        void Work()
        {
            for (var k = Interlocked.Increment(ref next); k < items.Count; k = Interlocked.Increment(ref next))
            {
                results[k] = work(items[k]);
            }
        }

        var workers = Math.Max(1, Environment.ProcessorCount / Math.Max(1, parsed.GetValue(_threads)));
        Task.WaitAll(Enumerable.Range(0, workers).Select(_ => Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning)));
        return results;
    }
}
