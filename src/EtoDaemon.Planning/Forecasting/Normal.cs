namespace EtoDaemon.Planning.Forecasting;

/// <summary>The standard normal distribution, by formulas 26.2.16 and 26.2.23 of Abramowitz and Stegun. Good to three decimals.</summary>
internal static class Normal
{
    public static double ChanceBelow(double value)
    {
        var t = 1 / (1 + (0.33267 * Math.Abs(value)));
        var tail = Math.Exp(-value * value / 2) / Math.Sqrt(Math.Tau) * t * (0.4361836 + (t * (-0.1201676 + (t * 0.9372980))));
        return value < 0 ? tail : 1 - tail;
    }

    /// <param name="chance">Above 0 and below 1.</param>
    public static double Quantile(double chance)
    {
        var t = Math.Sqrt(-2 * Math.Log(Math.Min(chance, 1 - chance)));
        var value = t - ((2.515517 + (t * (0.802853 + (t * 0.010328)))) / (1 + (t * (1.432788 + (t * (0.189269 + (t * 0.001308)))))));
        return chance < 0.5 ? -value : value;
    }
}
