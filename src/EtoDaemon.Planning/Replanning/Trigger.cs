using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Replanning;

/// <summary>What the planner is asked to answer.</summary>
/// <param name="Events">Those that were applied since the last repair. None where only time has passed.</param>
internal sealed record Trigger(Facts Facts, Instant Now, IReadOnlyList<ShopEvent> Events)
{
    public bool RequestsSearch => Requests.Any();

    /// <summary>The longest search that an event asked for.</summary>
    public TimeSpan? RequestedTime => Requests.Max(request => request.Seconds) is { } seconds ? TimeSpan.FromSeconds(seconds) : null;

    private IEnumerable<ReplanRequested> Requests => Events.Select(shopEvent => shopEvent.Data).OfType<ReplanRequested>();
}
