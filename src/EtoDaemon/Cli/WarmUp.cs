using EtoDaemon.Planning.Forecasting;
using EtoDaemon.Solver;

namespace EtoDaemon.Cli;

/// <summary>Plans a toy shop on a spare core, so that each step is loaded and compiled before the real input gets there.</summary>
internal static class WarmUp
{
    private static volatile bool _skipsSearch;

    private static ReadOnlySpan<byte> ToyShop => """
        {"shop":"toy", "start":"2027-01-04T08:00:00+01:00", "timeZone":"Europe/Berlin", "equipment":{"crane":1},
         "calendar":{"shifts":[{"days":["mon"], "from":"08:00", "to":"16:00"}]},
         "grades":["junior","senior"], "workers":[{"worker":"j", "grade":"junior"}, {"worker":"s", "grade":"senior"}],
         "orders":[
          {"order":"A", "maxParallel":1, "tasks":[
            {"task":"a", "modes":[{"hours":1, "crew":{"junior":1}, "equipment":{"crane":1}}]},
            {"task":"b", "after":["a"], "modes":[{"hours":1, "crew":{"junior":2}}]}]},
          {"order":"B", "tasks":[{"task":"a", "modes":[{"hours":2, "crew":{"junior":1}, "equipment":{"crane":1}}]}]},
          {"order":"C", "release":"2027-01-04T09:30:00+01:00", "tasks":[{"task":"a", "modes":[{"hours":1, "crew":{"junior":1}}]}]}]}
        """u8;

    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(PlanToyShop) { IsBackground = true }.Start();
        }
    }

    /// <summary>Compiling a search that nobody asked for would only slow the first plan.</summary>
    public static void Expect(SearchOptions search) => _skipsSearch = search.Time == TimeSpan.Zero || search.Iterations == 0;

    private static void PlanToyShop()
    {
        var state = new PlanningState("toy");
        var update = InputFile.Read("toy.json", ToyShop.ToArray()).Shops["toy"];
        var options = new PlanningOptions { Search = new SearchOptions { Iterations = 2, Threads = 1 } };
        var plan = Planner.Repair(state, update.Facts, update.Now, update.Applied, options).Plan!;
        PlanJson.ToBytes(Forecaster.Add(plan, update.Facts, options));
        if (!_skipsSearch)
        {
            Planner.Replan(state, update.Facts, update.Now, update.Applied, options);
        }
    }
}
