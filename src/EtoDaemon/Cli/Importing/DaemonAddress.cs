using System.Text.RegularExpressions;
using RabbitMQ.Client;

namespace EtoDaemon.Cli.Importing;

/// <summary>Where the daemon is: by the flags, else by the environment, else by what a running <c>./run serve</c> noted down.</summary>
internal sealed partial class DaemonAddress(Dictionary<string, string> settings)
{
    public const string Token = "ETO_TOKEN";

    private const string RabbitMq = "ConnectionStrings__RabbitMq";
    private const string Url = "ETO_URL";

    public static DaemonAddress Find(string? rabbitMq, string? url, string? token)
    {
        if (rabbitMq is not null && url is not null)
        {
            throw new InputException("give --rabbitmq or --url, not both");
        }

        // The daemon reads its settings in any letter case.
        var settings = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var name in Environment.GetEnvironmentVariables().Keys.Cast<string>())
        {
            Set(settings, name, Environment.GetEnvironmentVariable(name));
        }

        Set(settings, RabbitMq, rabbitMq);
        Set(settings, Url, url);
        Set(settings, Token, token);
        if (url is not null)
        {
            settings.Remove(RabbitMq);
        }
        else if (rabbitMq is not null)
        {
            settings.Remove(Url);
        }
        else if (!settings.ContainsKey(RabbitMq) && !settings.ContainsKey(Url))
        {
            NotedByRun().ToList().ForEach(noted => settings.TryAdd(noted.Name, noted.Value));
        }

        return new DaemonAddress(settings);
    }

    public string BrokerPrefix => Setting("Eto__BrokerPrefix") ?? "eto";

    private string? Setting(string name) => settings.GetValueOrDefault(name);

    public ClockKind Clock() => Setting("Eto__Clock") is { } text
        ? EnumText.Parse<ClockKind>(text) ?? throw new InputException($"Eto__Clock: {UserText.Quote(text)} must be wall or events")
        : ClockKind.Wall;

    // The messages leave out the value, which has a password in it.
    public ConnectionFactory? Broker()
    {
        try
        {
            return Setting(RabbitMq) is { } text ? Publishing.Broker.Describe(new Uri(text)) : null;
        }
        catch (Exception error) when (error is ArgumentException or UriFormatException)
        {
            throw new InputException(
                $"--rabbitmq or {RabbitMq} must look like amqp://user:password@localhost:5672/vhost (or amqps://), "
                + "with special characters percent-encoded");
        }
    }

    public bool HasUrl => settings.ContainsKey(Url);

    public DaemonClient Client() => new(Http(), Setting(Token));

    public Uri Http() => Setting(Url) is not { } text
        ? throw new InputException(
            "no daemon was found. Start one with ./run serve and import with ./run eto import FILE, "
            + $"or set {RabbitMq} as the daemon has it, or give --url http://127.0.0.1:5080")
        : Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https"
            ? url
            : throw new InputException($"--url or {Url} must look like http://127.0.0.1:5080");

    private static void Set(Dictionary<string, string> settings, string name, string? value)
    {
        if (!string.IsNullOrWhiteSpace(value))
        {
            settings[name] = value.Trim();
        }
    }

    // Only in a checkout, so that a stray file in a shared folder such as /tmp cannot redirect anybody's orders.
    private static IEnumerable<(string Name, string Value)> NotedByRun()
    {
        var folder = new DirectoryInfo(Environment.CurrentDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "EtoDaemon.sln")))
        {
            folder = folder.Parent;
        }

        return folder is not null && Path.Combine(folder.FullName, ".eto", "env") is var path && File.Exists(path)
            ? Export().Matches(System.Text.Encoding.UTF8.GetString(Files.Read(path).Span))
                .Select(line => (line.Groups["name"].Value, Escaped().Replace(line.Groups["value"].Value, "$1")))
            : [];
    }

    [GeneratedRegex(@"^export (?<name>\w+)=(?<value>\S.*)$", RegexOptions.Multiline)]
    private static partial Regex Export();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escaped();
}
