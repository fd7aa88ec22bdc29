using System.CommandLine;
using EtoDaemon.Cli;
using EtoDaemon.Cli.Importing;
using EtoDaemon.Cli.Simulating;
using EtoDaemon.Hosting;

if (args is ["solve" or "replay" or "serve", ..])
{
    WarmUp.Start();
}

// A first plan does not wait for the other commands to be built.
var root = new RootCommand("Reschedules engineer-to-order assembly shops.");
Array.ForEach(args is ["solve", ..] ? [new SolveCommand()] : AllCommands(), root.Add);
return await CommandLine.RunAsync(root, args);

static Command[] AllCommands() =>
[
    new ServeCommand(),
    new SolveCommand(),
    new ReplayCommand(),
    new CheckCommand(),
    new ImportCommand(),
    new SimulateCommand(),
    new TemplateCommand(),
];
