using System.CommandLine;
using EtoDaemon.Cli;
using EtoDaemon.Serve;

var root = new RootCommand("Reschedules engineer-to-order assembly shops.")
{
    ServeCommand.Create(),
};
return await CommandLine.RunAsync(root, args);
