using EtoDaemon.Storage;
using EtoDaemon.Testing;
using Npgsql;

namespace EtoDaemon.IntegrationTests.Serving;

public sealed class ReplicaTests
{
    [Fact]
    public async Task Replicas_that_start_together_share_the_shops_serve_them_all_and_take_over_from_a_killed_one()
    {
        await using var box = await Sandbox.CreateAsync();
        var replicas = await Task.WhenAll(box.StartDaemonAsync(DaemonCalls.Quick), box.StartDaemonAsync(DaemonCalls.Quick));
        var amqp = await box.ConnectAsync();
        var halls = Enumerable.Range(0, 4).Select(_ => new Hall()).ToList();
        await Task.WhenAll(halls.Select(hall => replicas[0].SendAsync(hall.Running())));
        await WaitForSharesAsync(box, "2,2");

        foreach (var hall in halls)
        {
            await using var listener = await Listener.OpenAsync(replicas[1], hall);
            await replicas[0].SendAsync(hall.Delayed("shared"));
            await listener.NextAsync("message", plan => hall.Delay(plan) == 1);
            Assert.Equal(
                await replicas[0].Http.GetStringAsync($"{hall.Url}/plan"), await replicas[1].Http.GetStringAsync($"{hall.Url}/plan"));
            using var answer = await replicas[1].PostJsonAsync($"{hall.Url}/what-if", hall.Delayed("imagined"));
            Assert.Equal(2, hall.Delay(await answer.JsonAsync()));
        }

        var streams = halls.ConvertAll(_ => new DelayStream(box, amqp, new Hall()));
        await Task.WhenAll(streams.Select(stream => stream.FlowsAsync()));
        await WaitForSharesAsync(box, "4,4");
        await replicas[0].KillAsync();
        await Task.WhenAll(streams.Select(stream => stream.FlowsAsync()));
        await WaitForSharesAsync(box, "8");

        await replicas[0].StartAsync();
        await WaitForSharesAsync(box, "4,4");
        await Task.WhenAll(streams.Select(stream => stream.FlowsAsync()));
        await Task.WhenAll(streams.Select(stream => stream.FinishAsync(replicas[0])));
    }

    [Fact]
    public async Task A_replica_that_freezes_while_it_holds_locks_blocks_nobody_and_publishes_nothing_stale_when_it_wakes()
    {
        await using var box = await Sandbox.CreateAsync();
        var sleeper = await box.StartDaemonAsync(DaemonCalls.Quick);
        var amqp = await box.ConnectAsync();
        await using var stream = new DelayStream(box, amqp, new Hall());
        await stream.FlowsAsync();
        var other = await box.StartDaemonAsync(DaemonCalls.Quick);
        var owner = await box.QueryAsync<Guid>("SELECT owner FROM shops");

        // A freeze in the middle of a write is too brief to hit, so a session in the replica's name stands in for it.
        var asSleeper = new NpgsqlConnectionStringBuilder(box.Postgres)
        {
            ApplicationName = Database.ApplicationPrefix + owner,
            Pooling = false,
        };
        await using var stuck = new NpgsqlConnection(asSleeper.ConnectionString);
        await stuck.OpenAsync();
        await new NpgsqlCommand("BEGIN; SELECT FROM shops, event_heads FOR UPDATE", stuck).RunAsync(default);
        await sleeper.FreezeAsync();

        await stream.FlowsAsync();
        Assert.NotEqual(owner, await box.QueryAsync<Guid>("SELECT owner FROM shops"));
        var beforeWaking = amqp.PlansOf(stream.Hall.Shop);
        await sleeper.ThawAsync();
        await Eventually.TrueAsync(
            async () => await box.QueryAsync<long>("SELECT count(*) FROM replicas") == 2, "the replica to join again");
        await stream.FlowsAsync();

        await stream.FinishAsync(sleeper);
        var afterWaking = amqp.PlansOf(stream.Hall.Shop).Skip(beforeWaking.Count);
        Assert.All(afterWaking, plan => Assert.True(plan.Version() > beforeWaking.Max(earlier => earlier.Version())));
        Assert.Equal(0, await other.TerminateAsync());
    }

    private static Task<string> WaitForSharesAsync(Sandbox box, string shares) => Eventually.GetAsync(
        () => box.QueryAsync<string>("""
            SELECT string_agg(share::text, ',') FROM (SELECT count(*) AS share FROM shops JOIN replicas ON id = owner GROUP BY owner) shares
            """),
        shares.Equals,
        $"shares of {shares}");
}
