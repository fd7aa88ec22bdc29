namespace EtoDaemon.Shared;

internal static class WallClock
{
    private const int NanosecondsPerMicrosecond = 1_000;

    /// <summary>To the microsecond, so that it is the same instant after PostgreSQL has stored it.</summary>
    public static Instant Now
    {
        get
        {
            var now = SystemClock.Instance.GetCurrentInstant();
            return now.PlusNanoseconds(-(now.InUtc().NanosecondOfSecond % NanosecondsPerMicrosecond));
        }
    }
}
