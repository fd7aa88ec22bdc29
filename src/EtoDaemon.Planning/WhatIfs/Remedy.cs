using EtoDaemon.Planning.Events;
using NodaTime;

namespace EtoDaemon.Planning.WhatIfs;

internal enum RemedyKind
{
    Overtime,

    /// <summary>A day off is worked: a Saturday, where the week ends on Friday.</summary>
    ExtraDay,
    Worker,
    Equipment,
    FloorSpace,
}

/// <summary>Something that might help a late order, as the events that would bring it about.</summary>
internal sealed record Remedy(RemedyKind Kind, string Summary, IReadOnlyList<EventData> Events);

/// <summary>How an order and its shop fare in one plan, in hours of the baseline's calendar.</summary>
/// <param name="End">Absent where the order has no delivery date.</param>
internal sealed record OrderEnd(Instant? End, double LateHours, double ShopLateHours);

/// <param name="Events">As they were tried.</param>
internal sealed record TriedRemedy(
    Remedy Remedy, IReadOnlyList<ShopEvent> Events, OrderEnd Delivery, double SavedHours, double ShopSavedHours);

internal enum AdviceOutcome
{
    Helps,
    NothingHelps,
    NotLate,

    /// <summary>Some of the order's tasks cannot be planned, so it has no end to bring forward.</summary>
    Incomplete,
}

/// <param name="Remedies">Those that save the order some lateness, the most first.</param>
/// <param name="Unhelpful">The others that were tried.</param>
internal sealed record Advice(
    AdviceOutcome Outcome, string Message, OrderEnd Baseline, IReadOnlyList<TriedRemedy> Remedies, IReadOnlyList<TriedRemedy> Unhelpful);
