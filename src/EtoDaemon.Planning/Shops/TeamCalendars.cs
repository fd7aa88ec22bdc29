using System.Runtime.CompilerServices;
using EtoDaemon.Planning.Calendars;

namespace EtoDaemon.Planning.Shops;

/// <summary>A team is the workers on one calendar.</summary>
internal static class TeamCalendars
{
    // One instance for each team, so that its shifts are laid out once.
    private static readonly ConditionalWeakTable<ShiftCalendar, Tuple<ShiftCalendar, ShiftCalendar>> WithHolidays = [];

    /// <summary>The named calendar with the shop's holidays. The shop's own where there is no such name.</summary>
    public static ShiftCalendar? Of(ShopSetup setup, string? name) =>
        name is not null && setup.Calendars.TryGetValue(name, out var named) ? WithShopHolidays(setup, named) : setup.Calendar;

    public static ShiftCalendar WithShopHolidays(ShopSetup setup, ShiftCalendar named)
    {
        if (setup.Calendar is not { Holidays.Count: > 0 } shop)
        {
            return named;
        }

        if (!WithHolidays.TryGetValue(named, out var cached) || !ReferenceEquals(cached.Item1, shop))
        {
            cached = Tuple.Create(shop, named with { Holidays = [.. named.Holidays.Union(shop.Holidays)] });
            WithHolidays.AddOrUpdate(named, cached);
        }

        return cached.Item2;
    }
}
