using System.Text;
using EtoDaemon.Formats.Json;
using EtoDaemon.Replanning;
using EtoDaemon.Storage;
using EtoDaemon.Testing;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace EtoDaemon.IntegrationTests.Serving;

public sealed class StorageTests
{
    [Fact]
    public async Task The_migrations_match_the_model()
    {
        await using var context = new DesignTimeContext().CreateDbContext([]);

        Assert.False(context.Database.HasPendingModelChanges());
    }

    [Fact]
    public async Task A_commit_is_refused_from_an_old_revision_and_from_a_replica_that_has_lost_the_shop()
    {
        await using var box = await Sandbox.CreateAsync();
        await using var first = new Database(box.Postgres);
        await using var second = new Database(box.Postgres);
        await first.MigrateAsync(default);
        await using var one = await Lease.TakeAsync(first, TimeSpan.FromMinutes(10), default);
        await using var two = await Lease.TakeAsync(second, TimeSpan.FromMinutes(10), default);
        await one.RenewAsync(default);
        Assert.Equal(["hall"], await one.ClaimAsync(["hall"], default));
        Assert.Empty(await two.ClaimAsync(["hall"], default));
        var (_, revision, ledger, state) = await StoredShop.LoadAsync(first.Work, "hall", default);
        Task<bool> CommitAsync(Database database, long from) => new ShopCommit(state, from, ledger).TryAsync(database, default);

        Assert.True(await CommitAsync(first, revision));
        Assert.False(await CommitAsync(first, revision));

        await box.ExecuteAsync("UPDATE replicas SET expires_at = now() - interval '1 second'");
        await two.RenewAsync(default);
        Assert.Equal(["hall"], await two.ClaimAsync(["hall"], default));
        Assert.False(await CommitAsync(first, revision + 1));
        Assert.True(await CommitAsync(second, revision + 1));
    }

    [Fact]
    public async Task A_reader_that_follows_the_numbers_misses_no_event_of_competing_writers()
    {
        await using var box = await Sandbox.CreateAsync();
        await using var database = new Database(box.Postgres);
        await database.MigrateAsync(default);
        Hall[] halls = [new(), new()];
        var writing = Task.WhenAll(Enumerable.Range(0, 4).Select(async writer =>
        {
            for (var k = 0; k < 50; k++)
            {
                var message = Hall.Array(
                    (writer % 2 == 0 ? halls : Enumerable.Reverse(halls)).Select(hall => hall.Delayed($"{writer}-{k}")));
                var events = EventReader.Read(Encoding.UTF8.GetBytes(message), NodaConstants.UnixEpoch);
                await database.AppendAsync([.. events.Select(read => new NewEvent(read, null))], default);
            }
        }));

        var (seen, after) = (0, 0L);
        for (var last = false; !last;)
        {
            last = writing.IsCompleted;
            var upTo = await database.Reads.LastEventAsync(halls[0].Shop, default);
            seen += (await database.Reads.ReadEventsAsync(halls[0].Shop, after, upTo, default)).Count;
            after = upTo;
        }

        await writing;
        Assert.Equal(200, seen);
    }

    [Fact]
    public void Any_text_comes_back_from_storage_as_it_went_in()
    {
        foreach (var text in new[] { "", "汽轮机 🔧", "a\0b", @"\u0000", @"\\", "\ud83d", "x\udd27\ud83d" })
        {
            var stored = new UTF8Encoding(false, throwOnInvalidBytes: true).GetBytes(StoredText.Escape(text));

            Assert.DoesNotContain((byte)0, stored);
            Assert.Equal(text, StoredText.Unescape(Encoding.UTF8.GetString(stored)));
        }
    }

    [Fact]
    public void Every_shop_gets_one_replica_shares_are_even_and_a_fair_roster_stays_as_it_is()
    {
        var random = new Random(1);
        for (var round = 0; round < 200; round++)
        {
            var replicas = Enumerable.Range(0, random.Next(1, 6)).Select(k => new Guid(k, 0, 0, new byte[8])).ToList();
            var owners = Enumerable.Range(0, random.Next(20)).ToDictionary(k => $"s{k}", _ => (Guid?)replicas[random.Next(replicas.Count)]);

            // One turn to hand over, one to take, and one in which nothing may change.
            var turns = Enumerable.Range(0, 3).Select(_ => owners = Turn(replicas, owners)).ToList();

            var sizes = replicas.ConvertAll(replica => owners.Values.Count(owner => owner == replica));
            Assert.Equal(owners.Count, sizes.Sum());
            Assert.InRange(sizes.Max() - sizes.Min(), 0, 1);
            Assert.Equal(turns[1], turns[2]);
        }
    }

    private static Dictionary<string, Guid?> Turn(List<Guid> replicas, Dictionary<string, Guid?> owners)
    {
        var roster = new ReplicaRoster(replicas, [.. owners.Select(shop => new ShopStatus(shop.Key, shop.Value, 0, 0, 0, null))]);
        return owners.Keys.ToDictionary(
            shop => shop,
            shop => replicas.Where(replica => ShopShares.Of(replica, roster).Contains(shop)).Select(id => (Guid?)id).SingleOrDefault());
    }
}
