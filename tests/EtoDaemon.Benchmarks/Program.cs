using System.CommandLine;

var root = new RootCommand("EtoDaemon's benchmarks.");
return await root.Parse(args).InvokeAsync();
