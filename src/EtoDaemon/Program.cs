using System.CommandLine;

var root = new RootCommand("Reschedules engineer-to-order assembly shops.");
return await root.Parse(args).InvokeAsync();
