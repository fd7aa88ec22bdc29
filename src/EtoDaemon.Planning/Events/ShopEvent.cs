using EtoDaemon.Planning.Calendars;

namespace EtoDaemon.Planning.Events;

/// <summary>What identifies an event. A source that was left out is empty.</summary>
internal readonly record struct EventKey(string Source, string Id);

internal sealed record ShopEvent(EventKey Key, string Shop, Moment Time, EventData Data);

internal enum EventStatus
{
    Applied,
    Waiting,
    Rejected,
}
