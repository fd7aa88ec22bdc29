using System.CommandLine;
using EtoDaemon.Benchmarks.ClosedLoop;

var root = new RootCommand("EtoDaemon's benchmarks.")
{
    ClosedLoopCommand.Create(),
    RecoveryCommand.Create(),
};
return await root.Parse(args).InvokeAsync();
