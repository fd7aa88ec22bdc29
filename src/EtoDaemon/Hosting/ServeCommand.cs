using System.CommandLine;

namespace EtoDaemon.Hosting;

internal sealed class ServeCommand : Command
{
    public ServeCommand()
        : base("serve", "Runs the daemon. It needs ConnectionStrings__Postgres and ConnectionStrings__RabbitMq in the environment.")
    {
        var urls = new Option<string>("--urls")
        {
            Description = "Where HTTP listens. Overrides ASPNETCORE_URLS; the default is http://127.0.0.1:5080.",
        };
        Add(urls);
        SetAction((parsed, cancellation) => Daemon.RunAsync(parsed.GetValue(urls) is { } value ? [$"--urls={value}"] : [], cancellation));
    }
}
