using System.CommandLine;
using EtoDaemon.Solver;

namespace EtoDaemon.Cli;

/// <summary>The flags that <c>solve</c> and <c>replay</c> share.</summary>
internal sealed class SearchFlags
{
    private const double LongestSearchSeconds = 86_400;
    private const int MostThreads = 256;

    private readonly Flag _seconds = new(
        "--seconds", "S", "Search time for a plan. The default is 1, or no limit with --iterations; 0 gives the first plan.");
    private readonly Flag _iterations = new(
        "--iterations", "N", "A fixed amount of search. With the same seed and threads, it gives the same plan.");
    private readonly Flag _seed = new("--seed", "N", "The seed of the search. The default is 1.");
    private readonly Flag _threads = new("--threads", "N", "Search threads. The default is one a core.");
    private readonly Flag _calm = new(
        "--calm", "C", "How much gain a change of plan must bring, for a shop that does not say: 0 chases every gain, 1 is normal.");
    private readonly Flag _algorithm = Flag.OneOf<Algorithm>("--algorithm", "The search. The default is pso-ts.");
    private readonly Flag _objective = Flag.OneOf<Objective>("--objective", "Replaces the shop's objective.");

    public IEnumerable<Option> All => [_seconds, _iterations, _seed, _threads, _algorithm, _objective, _calm];

    public PlanningOptions Read(ParseResult parsed)
    {
        var standard = new PlanningOptions();
        var fixedWork = _iterations.Whole(parsed, 0, 1_000_000_000_000);
        var time = _seconds.Number(parsed, 0, LongestSearchSeconds) is { } stated
            ? TimeSpan.FromSeconds(stated)
            : fixedWork is null ? standard.Search.Time : null;
        return standard with
        {
            Objective = _objective.Choice<Objective>(parsed),
            Calm = _calm.Number(parsed, 0, Limits.Calm) ?? standard.Calm,
            Search = standard.Search with
            {
                Time = time,
                Iterations = fixedWork,
                Seed = (int?)_seed.Whole(parsed, int.MinValue, int.MaxValue) ?? standard.Search.Seed,
                Threads = (int?)_threads.Whole(parsed, 1, MostThreads) ?? standard.Search.Threads,
                Algorithm = _algorithm.Choice<Algorithm>(parsed) ?? standard.Search.Algorithm,
            },
        };
    }
}
