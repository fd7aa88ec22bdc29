using NodaTime;

namespace EtoDaemon.Planning.Replanning;

/// <summary>The time in which a running task advances.</summary>
internal abstract class Availability
{
    /// <summary>Seconds make working minutes fractional, and sums of fractions are not exact.</summary>
    public const double Tolerance = 1e-6;

    public abstract double MinutesBetween(Instant from, Instant until);

    /// <summary>The whole minute by which so much work is done.</summary>
    public abstract Instant EndAfter(Instant from, double minutes);
}
