using NodaTime;

namespace EtoDaemon.Planning.Calendars;

internal sealed record Period(Instant From, Instant Until);
