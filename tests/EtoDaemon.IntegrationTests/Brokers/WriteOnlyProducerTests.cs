using EtoDaemon.IntegrationTests.Operations;
using EtoDaemon.Testing;

namespace EtoDaemon.IntegrationTests.Brokers;

[Collection(nameof(OwnBroker))]
public sealed class WriteOnlyProducerTests(OwnBroker broker)
{
    [Fact]
    public async Task Permission_to_write_to_the_events_exchange_is_enough_for_import_and_every_amqp_example()
    {
        await using var box = await broker.NewSandboxAsync();
        var daemon = await box.StartDaemonAsync(("Eto__SearchSeconds", "0"));
        var producer = box.Settings;
        producer["ConnectionStrings__RabbitMq"] = await broker.AddUserAsync(box.Prefix, "^$", $@"^{box.Prefix}\.events$", "^$");

        (await ImportAsync(producer)).EnsureSuccess();
        await daemon.WaitForPlanAsync("hall-1", plan => plan["tasks"]!.AsArray().Count > 0);
        var edited = Path.GetTempFileName();
        await File.WriteAllTextAsync(edited, """{"shop":"hall-1", "orders":[{"order":"T-7", "tasks":[{"task":"new", "workHours":1}]}]}""");
        (await Command.RunAsync(Command.Eto, ["import", edited, "--revise"], producer)).EnsureSuccess();
        File.Delete(edited);
        await daemon.WaitForPlanAsync("hall-1", plan => plan["tasks"]!.AsArray().Any(task => (string?)task!["task"] == "new"));

        (await daemon.PostJsonAsync("/api/events", SharedDaemon.SmallShop("hall"))).EnsureSuccessStatusCode();
        var hours = 8;
        foreach (var example in (string[])["amqp.sh", "report_delay.py", "masstransit/{build}ReportDelay"])
        {
            (await Command.RunAsync(ProducerTests.PathOf(example), ["hall", "T-1", "casing", "1"], producer)).EnsureSuccess();
            await daemon.WaitForPlanAsync("hall", SharedDaemon.Takes(++hours));
        }

        producer["Eto__BrokerPrefix"] = "another";
        var refused = await ImportAsync(producer);
        Assert.Equal(1, refused.ExitCode);
        Assert.Contains("does not let this user write to another.events", refused.Error);
    }

    [Fact]
    public async Task An_import_over_the_brokers_size_limit_says_so()
    {
        await using var box = await broker.NewSandboxAsync();
        await using var limit = await broker.LimitMessagesAsync(500);

        var refused = await ImportAsync(box.Settings);

        Assert.Equal(1, refused.ExitCode);
        Assert.Contains("raise its max_message_size", refused.Error);
    }

    private static Task<CommandResult> ImportAsync(Dictionary<string, string?> settings) =>
        Command.RunAsync(Command.Eto, ["import", Repository.PathOf("examples/shop.json")], settings);
}
