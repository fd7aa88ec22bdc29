using System.Globalization;
using NodaTime;
using NodaTime.Text;

namespace EtoDaemon.Planning;

/// <summary>How messages spell times, amounts and lists.</summary>
internal static class Words
{
    private static readonly LocalDateTimePattern Pattern = LocalDateTimePattern.CreateWithInvariantCulture("ddd d MMM uuuu HH:mm");
    private static readonly LocalDatePattern DatePattern = LocalDatePattern.CreateWithInvariantCulture("ddd d MMM uuuu");

    /// <summary>The very ends of time have no local date in some zones.</summary>
    public static string Time(Instant instant, DateTimeZone zone) =>
        instant.InUtc().Year is > 1 and < 9999 ? Time(instant.InZone(zone).LocalDateTime) : instant.ToString();

    public static string Time(LocalDateTime local) => Pattern.Format(local);

    public static string Date(LocalDate date) => DatePattern.Format(date);

    public static string Number(double number) => number.ToString("0.##", CultureInfo.InvariantCulture);

    /// <summary>"6.5 h". What is more than nothing never reads as "0 h".</summary>
    public static string Hours(double hours) =>
        hours is > 0 and < 0.1 ? $"{Number(Math.Max(1, Math.Round(hours * 60)))} min" : $"{Number(hours)} h";

    /// <summary>A sender's reason in brackets, to follow a statement, or nothing.</summary>
    public static string Because(string? reason) => string.IsNullOrWhiteSpace(reason) ? "" : $" ({reason})";

    /// <summary>"on time" or "6.5 h late".</summary>
    public static string Lateness(double hours) => hours == 0 ? "on time" : $"{Hours(hours)} late";

    /// <summary>"no tasks", "1 task" or "2,700 tasks".</summary>
    public static string Count(long count, string noun) => count switch
    {
        0 => $"no {noun}s",
        1 => $"1 {noun}",
        _ => string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}s"),
    };

    /// <summary>"a", "a and b", "a, b and c", and past <paramref name="most"/> "a, b, c and 4 more".</summary>
    public static string List(IEnumerable<string> items, int most = 6)
    {
        var all = items.ToList();
        return all.Count switch
        {
            <= 1 => string.Concat(all),
            var count when count <= most => $"{string.Join(", ", all[..^1])} and {all[^1]}",
            var count => $"{string.Join(", ", all[..most])} and {count - most} more",
        };
    }
}
