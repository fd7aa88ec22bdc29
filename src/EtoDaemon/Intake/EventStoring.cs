namespace EtoDaemon.Intake;

/// <summary>Stores a message's events. One that the database will never take as it is, is kept as rejected, and the others count.</summary>
internal sealed class EventStoring(GroupCommit commit, Database database, Readiness readiness)
{
    /// <summary>Rejects the events whose shop the database cannot name. They are kept among those that name no shop.</summary>
    public async Task<IReadOnlyList<ReadEvent>> RejectUnstorableShopsAsync(IReadOnlyList<ReadEvent> events, CancellationToken cancellation)
    {
        await readiness.Migrated.WaitAsync(cancellation);
        var faults = new Dictionary<string, string>();
        foreach (var shop in events.Select(item => item.Shop).OfType<string>().Distinct())
        {
            if (await database.Encoding.ShopIdFaultAsync(shop, cancellation) is { } fault)
            {
                faults[shop] = $"subject: {UserText.Quote(shop)} {fault}";
            }
        }

        return faults.Count == 0 ? events : [.. events.Select(item =>
            faults.TryGetValue(item.Shop ?? "", out var reason) ? item with { Event = null, Shop = null, Reason = reason } : item)];
    }

    /// <summary>In one commit, unless the database refuses it: then it is halved until the events to blame stand alone.</summary>
    public async Task<List<Received>> StoreAsync(List<NewEvent> events, CancellationToken cancellation)
    {
        try
        {
            return [.. events.Zip(await commit.StoreAsync(events, cancellation), (item, number) => new Received(item, number))];
        }
        catch (Exception refusal) when (Database.IsRefusal(refusal) && events.Count > 1)
        {
            var half = events.Count / 2;
            return [.. await StoreAsync(events[..half], cancellation), .. await StoreAsync(events[half..], cancellation)];
        }
        catch (Exception refusal) when (Database.IsRefusal(refusal) && Plainer(events[0].Read, refusal) is { } plainer)
        {
            return await StoreAsync([new NewEvent(plainer, null)], cancellation);
        }
    }

    /// <summary>The event as rejected, with less in its columns: first only its shop, then nothing. Null after that.</summary>
    private static ReadEvent? Plainer(ReadEvent read, Exception refusal)
    {
        if (read.Id is not null || read.Type is not null)
        {
            var name = read.Id is null ? "the event" : $"event {UserText.Quote(read.Id)}";
            var cause = UserText.Printable(UserText.Shorten(refusal.Message, 300));
            return new ReadEvent(read.Original) { Shop = read.Shop, Reason = $"the database refused {name}: {cause}" };
        }

        return read.Shop is null ? null : new ReadEvent(read.Original) { Reason = read.Reason };
    }
}
