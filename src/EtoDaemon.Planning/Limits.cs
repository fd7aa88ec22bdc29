using EtoDaemon.Planning.Shops;

namespace EtoDaemon;

/// <summary>Where input is refused. Each limit is far above real use, and docs/limits.md states it.</summary>
internal static class Limits
{
    private const int Megabyte = 1024 * 1024;

    /// <summary>The most that RabbitMQ 4 carries by default.</summary>
    public const int MessageBytes = 16 * Megabyte;
    public const int EventsPerMessage = 50_000;
    public const int EventsPerFile = 2_000_000;
    public const int UploadBytes = 16 * Megabyte;
    public const int FileBytes = 256 * Megabyte;
    public const int JsonDepth = 64;

    public const int ShopIdLength = 64;
    public const int IdLength = 256;
    public const int TextLength = 2_000;

    public const int Grades = 32;
    public const int Workers = WorkforceLimits.Workers;
    public const int Skills = WorkforceLimits.Skills;
    public const int Calendars = 500;
    public const int CycleDays = 1_000;
    public const int ShiftDates = 10_000;
    public const int OvertimeHours = 31 * 24;
    public const int Shifts = 200;
    public const int Holidays = 10_000;

    /// <summary>Names in one map of equipment, budgets or grades.</summary>
    public const int NamesPerMap = 1_000;
    public const int OrdersPerFile = 40_000;
    public const int TasksPerOrder = 30_000;
    public const int ModesPerTask = 100;
    public const int Crew = 500;
    public const int Units = 30_000;

    public const int FirstYear = 1970;
    public const int LastYear = 2199;
    public const double Hours = 100_000;
    public const double LagHours = 20_000;
    public const double Weight = 1_000_000;
    public const double SlowestSpeed = 0.01;
    public const double FastestSpeed = 100;
    public const double Calm = 1_000;
    public const decimal Amount = 1_000_000_000_000;
    public const double ReplanSeconds = 3_600;

    public const int InstanceLines = 500_000;
    public const int InstanceLinks = 2_000_000;
    public const int InstanceProjects = 1_000;
    public const int InstanceResources = 64;

    public const int SheetRows = 250_000;
    public const int SheetColumns = 1_100;
    public const int SheetCells = 2_500_000;
    public const int AfterLength = 100_000;
    public const int UnpackedWorkbookBytes = 256 * Megabyte;
    public const int WorkbookCharacters = 50_000_000;

    /// <summary>One text or one tag in a workbook's XML.</summary>
    public const int WorkbookTextBytes = 4 * Megabyte;

    /// <summary>Of an MS Project file, with its summaries and inactive tasks.</summary>
    public const int ProjectRows = 100_000;
    public const int ProjectOutlineLevels = 50;
    public const int ProjectLinks = 500_000;
    public const int ProjectAssignments = 500_000;

    /// <summary>And as many calendars and custom fields.</summary>
    public const int ProjectResources = 10_000;
    public const int ProjectAbsences = 20_000;
    public const int ProjectExceptionDays = 1_000_000;

    /// <summary>Those of an MS Project file that are held at one time.</summary>
    public const int ProjectElements = 2_000_000;

    /// <summary>A reader lists this many errors, and as many warnings, and counts the rest.</summary>
    public const int ListedFindings = 200;

    public const int ConcurrentWhatIfs = 4;
    public const double RemedySeconds = 30;

    public static string InMegabytes(int bytes) => $"{bytes / Megabyte} MiB";
}
