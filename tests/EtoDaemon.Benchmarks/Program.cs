using System.CommandLine;
using EtoDaemon.Benchmarks.ClosedLoop;
using EtoDaemon.Benchmarks.Load;
using EtoDaemon.Benchmarks.Sheets;
using EtoDaemon.Benchmarks.Solving;

var root = new RootCommand("EtoDaemon's benchmarks.")
{
    SolverCommand.Create(),
    ClosedLoopCommand.Create(),
    RecoveryCommand.Create(),
    RushCommand.Create(),
    CalibrationCommand.Create(),
    ForecastCostCommand.Create(),
    LoadCommand.Create(),
    SheetsCommand.Create(),
};
return await root.Parse(args).InvokeAsync();
