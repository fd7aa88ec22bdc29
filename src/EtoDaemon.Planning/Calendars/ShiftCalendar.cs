using NodaTime;

namespace EtoDaemon.Planning.Calendars;

/// <summary>A shop's weekly shifts. A holiday removes the shifts that begin on it.</summary>
internal sealed record ShiftCalendar(IReadOnlyList<Shift> Shifts, IReadOnlyList<LocalDate> Holidays);

/// <summary>A shift whose <paramref name="To"/> is not after its <paramref name="From"/> ends on the next day.</summary>
internal sealed record Shift(IReadOnlyList<IsoDayOfWeek> Days, LocalTime From, LocalTime To);
