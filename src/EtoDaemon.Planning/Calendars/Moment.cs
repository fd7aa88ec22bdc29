using NodaTime;

namespace EtoDaemon.Planning.Calendars;

/// <summary>A time as its sender wrote it. Without an offset it is in the shop's zone, which may not be known yet.</summary>
internal readonly record struct Moment(LocalDateTime Local, Offset? Offset)
{
    public static Moment Of(Instant instant) => new(instant.InUtc().LocalDateTime, NodaTime.Offset.Zero);

    /// <summary>A local time that occurs twice is the earlier one; one that is skipped moves forward by the gap.</summary>
    public Instant In(DateTimeZone zone) =>
        Offset is { } offset ? Local.WithOffset(offset).ToInstant() : zone.AtLeniently(Local).ToInstant();
}
