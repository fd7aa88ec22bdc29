using System.CommandLine;

namespace EtoDaemon.Hosting;

internal static class ServeCommand
{
    public static Command Create()
    {
        var urls = new Option<string>("--urls")
        {
            Description = "Where HTTP listens. Overrides ASPNETCORE_URLS; the default is http://127.0.0.1:5080.",
        };
        var command = new Command(
            "serve", "Runs the daemon. It needs ConnectionStrings__Postgres and ConnectionStrings__RabbitMq in the environment.")
        {
            urls,
        };
        command.SetAction((parsed, cancellation) =>
            Daemon.RunAsync(parsed.GetValue(urls) is { } value ? [$"--urls={value}"] : [], cancellation));
        return command;
    }
}
