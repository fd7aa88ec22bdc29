#pragma warning disable CS9113 // The generator reads the arguments.

namespace EtoDaemon.Planning.Contracts;

/// <summary>How a property stands in JSON. Without any mark it is a field of its own name, needed unless it has a default.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter | AttributeTargets.Class)]
internal abstract class MarkAttribute : Attribute;

/// <summary>The record is the <c>data</c> of events of this CloudEvents type.</summary>
internal sealed class EventAttribute(string type) : MarkAttribute;

internal sealed class NamedAttribute(string name) : MarkAttribute;

internal sealed class NotInJsonAttribute : MarkAttribute;

/// <summary>It is written after that property, and not where it is declared.</summary>
internal sealed class FollowsAttribute(string property) : MarkAttribute;

/// <summary>Its own fields stand in its place.</summary>
internal class InlineAttribute : MarkAttribute;

/// <summary>Inline, and each field that the enum names may be left out to keep its value, or be null to lose it.</summary>
internal sealed class RevisedAttribute(Type fields) : InlineAttribute;

/// <summary>It may be left out, although it has no default. On an event, all of its data may be.</summary>
internal sealed class OptionalAttribute : MarkAttribute;

/// <summary>A plan is refused without it. Of a plan's other fields, only times are needed.</summary>
internal sealed class NeededAttribute : MarkAttribute;

/// <summary>An earlier release ignored it, so a bad value is ignored with a warning and does not get the event rejected.</summary>
internal sealed class LenientAttribute : MarkAttribute;

/// <summary>It is not written where it is an empty list or has its default.</summary>
internal sealed class OmitUsualAttribute : MarkAttribute;

internal sealed class ItemsAttribute(int least, int most = int.MaxValue) : MarkAttribute;

// The rest only inform the schemas.
internal sealed class WithinAttribute(double least, double most = double.MaxValue) : MarkAttribute;

/// <summary>The values, or a class that has them as its constants.</summary>
internal sealed class OneOfAttribute(params object[] values) : MarkAttribute;

/// <summary>A list's items may also be of that type.</summary>
internal sealed class MixedWithAttribute(Type other) : MarkAttribute;

internal sealed class NeedsOneOfAttribute(params string[] properties) : MarkAttribute;
