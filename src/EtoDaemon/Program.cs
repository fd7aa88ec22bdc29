using System.CommandLine;
using EtoDaemon.Cli;
using EtoDaemon.Cli.Importing;
using EtoDaemon.Cli.Simulating;
using EtoDaemon.Serve;

if (args is ["solve" or "replay" or "serve", ..])
{
    WarmUp.Start();
}

var root = new RootCommand("Reschedules engineer-to-order assembly shops.")
{
    ServeCommand.Create(),
    SolveCommand.Create(),
    ReplayCommand.Create(),
    CheckCommand.Create(),
    ImportCommand.Create(),
    SimulateCommand.Create(),
    TemplateCommand.Create(),
};
return await CommandLine.RunAsync(root, args);
