#pragma warning disable CS9113 // The generator reads the arguments.

namespace EtoDaemon.Planning.Contracts;

/// <summary>What a field may hold, where its type does not say enough. The method of <c>Field</c> with the same name reads it.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter)]
internal abstract class FormAttribute : Attribute;

/// <summary>Free text, which is cut and cleaned and never refused. Other text in an event is an id.</summary>
internal sealed class RemarkAttribute : FormAttribute;

internal sealed class NumberAttribute(double least, double most) : FormAttribute;

internal sealed class CountAttribute(int least, int most) : FormAttribute;

internal sealed class HoursAttribute : FormAttribute;

internal sealed class PercentAttribute : FormAttribute;

internal sealed class WeightAttribute : FormAttribute;

/// <summary>A time, where a date alone means its last minute.</summary>
internal sealed class DueTimeAttribute : FormAttribute;

/// <summary>A time, where a date alone means the midnight after it.</summary>
internal sealed class EndTimeAttribute : FormAttribute;

internal sealed class ZoneAttribute : FormAttribute;

internal sealed class DistinctIdsAttribute(int most) : FormAttribute;

/// <summary>Workers, where an empty list is as good as none.</summary>
internal sealed class CrewAttribute : FormAttribute;

/// <summary>Whole numbers by name.</summary>
internal sealed class CountsAttribute(int most) : FormAttribute;

internal sealed class AmountsAttribute : FormAttribute;
