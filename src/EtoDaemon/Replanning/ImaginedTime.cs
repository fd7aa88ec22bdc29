using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Shared;
using EtoDaemon.Storage;
using NodaTime;

namespace EtoDaemon.Replanning;

internal static class ImaginedTime
{
    /// <summary>A caller's clock may be this far ahead and its events still apply.</summary>
    private static readonly Duration ClockSkew = Duration.FromMinutes(1);

    /// <summary>The time that undated events take: the shop's now, as the dated ones among them leave it.</summary>
    public static Instant NowWith(this ShopLedger ledger, IEnumerable<ShopEvent> dated, bool isOnWallClock)
    {
        var zone = WorkCalendar.ZoneOf(ledger.Facts.Setup?.TimeZone ?? "UTC");
        var stated = dated.Select(item => item.Time.In(zone)).Where(time => !isOnWallClock || time < ledger.Now + ClockSkew);
        return stated.Select(time => (Instant?)time).Append(ledger.Now).Max() ?? WallClock.Now;
    }
}
