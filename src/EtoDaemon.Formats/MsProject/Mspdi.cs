using EtoDaemon.Solver;

namespace EtoDaemon.Formats.MsProject;

/// <summary>The codes of Microsoft's Project Data Interchange schema, mspdi_pj12.xsd, and the marks that a written file adds.</summary>
internal static class Mspdi
{
    public const string Namespace = "http://schemas.microsoft.com/project";

    /// <summary>The aliases of the custom fields that hold a written task's ids.</summary>
    public const string OrderAlias = "EtoDaemon order";
    public const string TaskAlias = "EtoDaemon task";

    /// <summary>The alias of a custom field of resources, whose value is one of the two marks and an id.</summary>
    public const string ShopIdAlias = "EtoDaemon id";
    public const string WorkerMark = "worker:";
    public const string EquipmentMark = "equipment:";

    /// <summary>The format has no time zone, so the project's subject names it after these words.</summary>
    public const string ZoneMark = "Times are in ";

    public const int HoursFormat = 5;
    public const int ElapsedHoursFormat = 6;
    public const int LagUnitsPerHour = 600;

    /// <summary>By their codes.</summary>
    public static readonly LinkType[] LinkTypes = [LinkType.FinishFinish, LinkType.FinishStart, LinkType.StartFinish, LinkType.StartStart];

    private const int SampleBytes = 4_096;

    // Added to a format where the value is an estimate.
    private const int Estimated = 32;

    public static bool IsProject(ReadOnlyMemory<byte> bytes)
    {
        var start = Encoding.UTF8.GetString(Unicode.ToUtf8(bytes[..Math.Min(bytes.Length, SampleBytes)]).Span).TrimStart();
        return start.StartsWith('<')
            && (start.Contains("schemas.microsoft.com/project", StringComparison.Ordinal)
                || start.Contains("<Project>", StringComparison.Ordinal));
    }

    public static bool IsFormat(int format) =>
        format is >= 0 and < 2 * Estimated && format % Estimated is (>= 3 and <= 12) or 19 or 20 or 21;

    public static bool IsElapsed(int format) => format % 2 == 0;

    public static bool IsPercent(int format) => format % Estimated is 19 or 20;

    /// <summary>Sunday is 1.</summary>
    public static int DayType(IsoDayOfWeek day) => ((int)day % 7) + 1;
}

internal enum Constraint
{
    AsSoonAsPossible,
    AsLateAsPossible,
    MustStartOn,
    MustFinishOn,
    StartNoEarlierThan,
    StartNoLaterThan,
    FinishNoEarlierThan,
    FinishNoLaterThan,
}
