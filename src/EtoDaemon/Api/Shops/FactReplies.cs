namespace EtoDaemon.Api;

/// <param name="Time">Only on the events clock: an edit with this time applies after every event so far.</param>
internal sealed record SetupReply(ShopSetup Setup, Instant? Time);

/// <param name="Progress">One for each of the order's tasks, in the same sequence.</param>
/// <param name="Time">Only on the events clock: an edit with this time applies after every event so far.</param>
internal sealed record OrderFactsReply(OrderSpec Order, HoldItem? Hold, IEnumerable<ProgressItem> Progress, Instant? Time);

internal sealed record HoldItem(Instant? Until, string? Reason);

/// <param name="Rework">It came by eto.task.added, and stays where a revision does not list it.</param>
/// <param name="PercentDone">At the last pause or report of progress.</param>
internal sealed record ProgressItem(string Task, bool? Rework, double? PercentDone, double? ExtraHours, Instant? NotBefore, string? Reason);

internal sealed record EquipmentReply(IEnumerable<EquipmentItem> Equipment);

/// <param name="Outages">Those that are not over.</param>
internal sealed record EquipmentItem(string Equipment, int Units, IEnumerable<OutageItem> Outages, IEnumerable<UseItem> Uses);

/// <param name="Open">No end was reported.</param>
/// <param name="Units">Left out for all.</param>
internal sealed record OutageItem(Instant From, Instant? Until, bool? Open, int? Units);

/// <param name="Mode">Left out for a task with workHours.</param>
internal sealed record UseItem(string Order, string Task, int? Mode, int Units);
