using System.CommandLine;

namespace EtoDaemon.Benchmarks.Solving;

internal static class SolverCommand
{
    private static readonly Dictionary<string, Func<SolverRun, Report>> Suites = new()
    {
        ["shops"] = PeerSuites.Shops,
        ["mista"] = PeerSuites.Mista,
        ["single"] = PeerSuites.Single,
        ["minutes"] = SizeSuites.Minutes,
        ["links"] = LinkSuite.Run,
        ["skills"] = WorkforceSuite.Skills,
        ["shifts"] = WorkforceSuite.Shifts,
        ["workforce-repairs"] = WorkforceSuite.Repairs,
        ["scale"] = SizeSuites.Scale,
        ["all-at-once"] = SizeSuites.AllAtOnce,
        ["growth"] = GrowthSuite.Run,
        ["start-up"] = SizeSuites.StartUp,
        ["paper"] = AlgorithmSuites.Paper,
        ["parts"] = AdditionSuite.Run,
    };

    public static Command Create()
    {
        var data = new Argument<DirectoryInfo>("data")
        {
            Description = "The folder of public instances: shops/, mista/, single/ and skills/.",
        }.AcceptExistingOnly();
        var suites = new Option<string[]>("--suites")
        {
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => [.. Suites.Keys],
        };
        suites.AcceptOnlyFromAmong([.. Suites.Keys]);
        var seeds = new Option<int>("--seeds") { Description = "Runs for each figure.", DefaultValueFactory = _ => 3 };
        var peerSeeds = new Option<int?>("--cp-sat-seeds") { Description = "Runs of CP-SAT for each figure, if not as many." };
        var workers = new Option<int>("--cp-sat-workers") { DefaultValueFactory = _ => Environment.ProcessorCount };
        var docs = new Option<DirectoryInfo>("--docs")
        {
            Description = "Writes the tables into this folder's benchmarks.md, and the plot beside it.",
        };
        var command = new Command("solver", "Runs eto solve and OR-Tools CP-SAT on the same cores, and checks every plan.")
        {
            data,
            suites,
            seeds,
            peerSeeds,
            workers,
            docs,
        };
        command.SetAction(parsed =>
        {
            var scratch = Directory.CreateTempSubdirectory("eto-benchmark-");
            try
            {
                var run = new SolverRun(
                    parsed.GetValue(data)!.FullName, parsed.GetValue(seeds), parsed.GetValue(peerSeeds), parsed.GetValue(workers),
                    parsed.GetValue(docs)?.FullName, scratch.FullName);
                Array.ForEach(parsed.GetValue(suites)!, name => Suites[name](run).Publish(name, run.Docs));
            }
            finally
            {
                scratch.Delete(recursive: true);
            }
        });
        return command;
    }
}
