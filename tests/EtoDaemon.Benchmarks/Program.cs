using System.CommandLine;
using EtoDaemon.Benchmarks.ClosedLoop;
using EtoDaemon.Benchmarks.Load;

var root = new RootCommand("EtoDaemon's benchmarks.")
{
    ClosedLoopCommand.Create(),
    RecoveryCommand.Create(),
    LoadCommand.Create(),
};
return await root.Parse(args).InvokeAsync();
