using EtoDaemon.Planning.Contracts;

namespace EtoDaemon.Planning.Plans;

internal sealed record PlanWarning([Needed, OneOf(typeof(WarningCodes))] string Code, string? Order, string? Task, string Message);

internal static class WarningCodes
{
    public const string Overrun = "overrun";
    public const string OutOfSequence = "out-of-sequence";
    public const string LinkDropped = "link-dropped";
    public const string DoubleBooked = "double-booked";
    public const string OverCapacity = "over-capacity";
    public const string CrewMismatch = "crew-mismatch";
    public const string WorkerAbsent = "worker-absent";
    public const string UnknownWorker = "unknown-worker";
    public const string PinConflict = "pin-conflict";
    public const string OverBudget = "over-budget";
    public const string Contradiction = "contradiction";
    public const string NoEndGiven = "no-end-given";
    public const string StartedOnHold = "started-on-hold";
    public const string TooManyTasks = "too-many-tasks";
}
