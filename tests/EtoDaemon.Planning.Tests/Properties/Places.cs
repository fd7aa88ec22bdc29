using EtoDaemon.Planning.Plans;

namespace EtoDaemon.Planning.Tests.Properties;

/// <summary>Rows as text, so that a failure shows what moved.</summary>
internal static class Places
{
    public static string Of(PlanTask row) => $"{row.Key()} {row.Status} {row.Mode} {row.Start} {row.End}: "
        + string.Join(", ", row.AllCrews().Select(crew => $"{string.Join('+', crew.Workers.Order())} {crew.Start} {crew.End}"));
}
