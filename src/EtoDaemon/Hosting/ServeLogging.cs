using Serilog;
using Serilog.Events;
using Serilog.Formatting;
using Serilog.Formatting.Compact;
using Serilog.Formatting.Display;

namespace EtoDaemon.Hosting;

internal static class ServeLogging
{
    private const string Template = "{UtcTimestamp:yyyy-MM-dd HH:mm:ss.fff}Z {Level:u3} {Message:lj}{NewLine}{Exception}";

    private enum LogFormat
    {
        Text,
        Json,
    }

    public static void AddLogs(this WebApplicationBuilder builder, SettingsReader read)
    {
        var level = read.Choice("LogLevel", LogEventLevel.Information);
        ITextFormatter formatter = read.Choice("LogFormat", LogFormat.Text) == LogFormat.Json
            ? new RenderedCompactJsonFormatter()
            : new MessageTemplateTextFormatter(Template, CultureInfo.InvariantCulture);

        builder.Services.AddSerilog(logger => logger
            .MinimumLevel.Is(level)
            // At lower levels ASP.NET Core logs each URL, which may hold a token.
            .MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
            .MinimumLevel.Override("Quartz", LogEventLevel.Warning)
            // The daemon reports these failures itself: once an outage, and without a stack trace.
            .MinimumLevel.Override("Microsoft.EntityFrameworkCore", LogEventLevel.Fatal)
            .MinimumLevel.Override("Microsoft.Extensions.Hosting", LogEventLevel.Fatal)
            .MinimumLevel.Override("MassTransit", level <= LogEventLevel.Debug ? LogEventLevel.Information : LogEventLevel.Fatal)
            .WriteTo.Console(formatter, standardErrorFromLevel: LogEventLevel.Verbose));
    }
}
