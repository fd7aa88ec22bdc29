using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Explaining;

/// <summary>How messages spell links.</summary>
internal static class LinkWords
{
    public static string NameOf(Link link) => link.Order is null ? link.Task : $"{link.Order}/{link.Task}";

    /// <summary>"48 h on the clock after the end of grout", or without a name "2 h of working time before its start".</summary>
    public static string Distance(Link link, string? name = null)
    {
        var point = link.IsFromStart ? "start" : "end";
        var whose = name is null ? $"its {point}" : $"the {point} of {name}";
        return link.LagMinutes == 0
            ? whose
            : $"{Words.Hours(Hours.FromMinutes(Math.Abs(link.LagMinutes)))} {(link.Elapsed ? "on the clock" : "of working time")} "
                + $"{(link.LagMinutes > 0 ? "after" : "before")} {whose}";
    }
}
