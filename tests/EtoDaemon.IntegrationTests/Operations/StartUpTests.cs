using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using EtoDaemon.Hosting;
using EtoDaemon.Shared;
using EtoDaemon.Testing;

namespace EtoDaemon.IntegrationTests.Operations;

/// <summary>Most of these build the daemon without starting it, so that nothing listens beyond loopback even where one fails.</summary>
public sealed partial class StartUpTests
{
    private const string Token = "token-0123456789abcdef";

    [Theory]
    [InlineData("urls=http://0.0.0.0:5080", "ASPNETCORE_URLS")]
    [InlineData("urls=http://+:5080", "ASPNETCORE_URLS")]
    [InlineData("urls=http://*:5080", "ASPNETCORE_URLS")]
    [InlineData("urls=http://[::]:5080", "ASPNETCORE_URLS")]
    [InlineData("urls=https://192.0.2.1", "ASPNETCORE_URLS")]
    [InlineData("urls=http://planner-pc:5080", "ASPNETCORE_URLS")]
    [InlineData("urls=http://localhost.example:5080", "ASPNETCORE_URLS")]
    [InlineData("urls=http://127.0.0.1:port", "ASPNETCORE_URLS")]
    [InlineData("urls=http://127.0.0.1:5080; http://+:5081", "ASPNETCORE_URLS")]
    [InlineData("http_ports=8080", "ASPNETCORE_HTTP_PORTS")]
    [InlineData("https_ports=8443", "ASPNETCORE_HTTPS_PORTS")]
    [InlineData("Kestrel:Endpoints:Floor:Url=http://0.0.0.0:5080", "Kestrel__Endpoints__Floor__Url")]
    public async Task Listening_beyond_loopback_needs_a_token(string binding, string named)
    {
        var refusal = Assert.Throws<SettingException>(() => Daemon.Build(Arguments(binding)));

        Assert.StartsWith(named, refusal.Message, StringComparison.Ordinal);
        Assert.Contains("Eto__WriteToken", refusal.Message, StringComparison.Ordinal);
        await Daemon.Build(Arguments(binding, $"Eto:WriteToken={Token}")).DisposeAsync();
    }

    [Theory]
    [InlineData("http://127.0.0.1:5080")]
    [InlineData("http://LOCALHOST:5080;http://[::1]:5081;http://127.0.0.2:5082;http://unix:/run/eto.sock")]
    public async Task Loopback_needs_none_even_with_the_ports_that_a_base_image_sets(string urls)
    {
        await using var app = Daemon.Build(Arguments($"urls={urls}", "http_ports=8080"));

        Assert.Equal(urls, app.Configuration["urls"]);
    }

    [Fact]
    public async Task By_default_it_listens_on_loopback()
    {
        await using var app = Daemon.Build(Arguments());

        Assert.Equal("http://127.0.0.1:5080", app.Configuration["urls"]);
    }

    [Theory]
    [InlineData("Eto:WriteTokn=" + Token, "Eto__WriteTokn is not a setting; did you mean Eto__WriteToken?")]
    [InlineData("Eto:Write:Token=" + Token, "Eto__Write__Token is not a setting; did you mean Eto__WriteToken?")]
    [InlineData("Eto_WriteToken=" + Token, "Eto_WriteToken is not a setting; did you mean Eto__WriteToken")]
    [InlineData("Eto:Clock:Kind=events", "Eto__Clock__Kind is not a setting")]
    [InlineData("Eto:Clock=sundial", "Eto__Clock is 'sundial'; it must be one of wall, events")]
    [InlineData("Eto:SearchSeconds=-1", "Eto__SearchSeconds is '-1'")]
    [InlineData("Eto:HeartbeatSeconds=0", "Eto__HeartbeatSeconds is '0'")]
    [InlineData("Eto:ReadToken=short", "Eto__ReadToken must be")]
    [InlineData("Eto:WriteToken=" + Token + ",", "Eto__WriteToken must be")]
    [InlineData("Eto:AllowedHosts=*", "Eto__AllowedHosts has '*'")]
    [InlineData("OTEL_EXPORTER_OTLP_ENDPOINT=collector:4317", "OTEL_EXPORTER_OTLP_ENDPOINT cannot be read")]
    [InlineData("OTEL_EXPORTER_OTLP_PROTOCOL=http", "OTEL_EXPORTER_OTLP_PROTOCOL is 'http'")]
    public void A_wrong_setting_is_named(string setting, string message)
    {
        var refusal = Assert.Throws<SettingException>(() => Daemon.Build(Arguments(setting)));

        Assert.StartsWith(message, refusal.Message, StringComparison.Ordinal);
        Assert.DoesNotContain(Token, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_program_reports_every_wrong_setting_at_once_without_its_secret_and_exits_with_2()
    {
        var result = await Command.RunAsync(Command.Eto, ["serve"], new Dictionary<string, string?>
        {
            ["ConnectionStrings__Postgres"] = $"postgres://eto:{Token}@localhost/eto",
            ["ConnectionStrings__RabbitMq"] = $"http://eto:{Token}@localhost",
            ["Eto__ReadToken"] = Token,
            ["Eto__WriteToken"] = Token,
            ["Eto__Clok"] = "events",
        });

        Assert.Equal(2, result.ExitCode);
        Assert.Equal(
            ["ConnectionStrings__Postgres", "ConnectionStrings__RabbitMq", "Eto__WriteToken", "Eto__Clok"],
            result.Error.Trim().Split('\n').Select(line => line.Split(' ')[0]));
        Assert.DoesNotContain(Token, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_busy_port_ends_the_daemon_with_a_code_after_which_systemd_restarts_it()
    {
        await using var sandbox = await Sandbox.CreateAsync();
        var daemon = sandbox.NewDaemon();
        using (var occupant = new TcpListener(IPAddress.Loopback, daemon.Url.Port))
        {
            occupant.Start();
            daemon.Launch();
            Assert.Equal(1, await daemon.WaitForExitAsync());
        }

        Assert.Contains("Cannot listen on ASPNETCORE_URLS", daemon.Log, StringComparison.Ordinal);
        var unit = await File.ReadAllLinesAsync(Repository.PathOf("deploy/systemd/eto.service"));
        Assert.Empty(((string[])["Restart=always", "RestartPreventExitStatus=2", "StartLimitIntervalSec=0"]).Except(unit));
        await daemon.StartAsync();
    }

    [Fact]
    public async Task The_page_of_settings_lists_exactly_the_settings_that_exist()
    {
        await using var app = Daemon.Build(Arguments());

        var listed = SettingInTable().Matches(await File.ReadAllTextAsync(Repository.PathOf("docs/settings.md")))
            .Select(match => match.Groups[1].Value);

        Assert.Equal(((SettingsReader)app.Services.GetService(typeof(SettingsReader))!).Known.Order(), listed.Order());
    }

    internal static string[] Arguments(params string[] settings) =>
    [
        $"--ConnectionStrings:Postgres={Servers.Shared.Postgres}", $"--ConnectionStrings:RabbitMq={Servers.Shared.RabbitMq}",
        .. settings.Select(setting => $"--{setting}"),
    ];

    [GeneratedRegex(@"^\| `Eto__(\w+)`", RegexOptions.Multiline)]
    private static partial Regex SettingInTable();
}
