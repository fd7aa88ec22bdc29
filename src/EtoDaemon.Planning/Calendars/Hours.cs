namespace EtoDaemon.Planning.Calendars;

/// <summary>Users speak in hours; planning counts whole minutes.</summary>
internal static class Hours
{
    // Keeps 0.1 h, which is a hair over 6 minutes in binary, from becoming 7.
    private const double Tolerance = 1e-6;

    public static int ToMinutes(double hours) =>
        (int)Math.Clamp(Math.Ceiling((hours * 60) - Tolerance), int.MinValue / 4, int.MaxValue / 4);

    /// <summary>Four decimals tell every minute from the next.</summary>
    public static double FromMinutes(double minutes) => Math.Round(minutes / 60, 4);
}
