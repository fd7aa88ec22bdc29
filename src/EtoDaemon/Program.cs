using System.CommandLine;
using EtoDaemon.Cli;

var root = new RootCommand("Reschedules engineer-to-order assembly shops.");
return await CommandLine.RunAsync(root, args);
