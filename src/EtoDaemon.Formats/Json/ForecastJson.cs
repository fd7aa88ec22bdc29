using System.Text.Json;
using EtoDaemon.Planning.Plans;
using NodaTime;

namespace EtoDaemon.Formats.Json;

/// <summary>An order's <c>forecast</c> and the plan's <c>learnt</c>.</summary>
internal static class ForecastJson
{
    private const double MostFactor = 1000;

    public static void Write(Utf8JsonWriter json, Forecast forecast)
    {
        json.Put("p50", forecast.P50);
        json.Put("p80", forecast.P80);
        json.Put("p95", forecast.P95);
        json.Put("onTime", forecast.OnTime);
    }

    public static void Write(Utf8JsonWriter json, Learnt learnt)
    {
        json.Put("summary", learnt.Summary);
        WriteFigures(json, learnt.Completions, learnt.Bias, learnt.Spread, learnt.PlannedFactor);
        json.PutObjects("kinds", learnt.Kinds, (_, kind) =>
        {
            json.Put("kind", kind.Kind);
            json.PutIfTrue("elapsed", kind.Elapsed);
            WriteFigures(json, kind.Completions, kind.Bias, kind.Spread, kind.PlannedFactor);
        });
        json.Put("inferred", learnt.Inferred);
    }

    public static Forecast ReadForecast(Field field, Func<Field, Instant> time)
    {
        var forecast = field.Object("p50", "p80", "p95", "onTime");
        return new Forecast(
            time(forecast.Required("p50")), time(forecast.Required("p80")), time(forecast.Required("p95")),
            forecast["onTime"]?.Number(0, 1));
    }

    public static Learnt ReadLearnt(Field field)
    {
        var learnt = field.Object("summary", "completions", "bias", "spread", "plannedFactor", "kinds", "inferred");
        return new Learnt(learnt["summary"]?.Text() ?? "", Completions(learnt), Bias(learnt), Spread(learnt))
        {
            PlannedFactor = PlannedFactor(learnt),
            Kinds = learnt["kinds"]?.List(ReadKind),
            Inferred = learnt["inferred"]?.Text(),
        };
    }

    private static void WriteFigures(Utf8JsonWriter json, int completions, double bias, double spread, double? plannedFactor)
    {
        json.Put("completions", completions);
        json.Put("bias", bias);
        json.Put("spread", spread);
        json.Put("plannedFactor", plannedFactor);
    }

    private static LearntKind ReadKind(Field field)
    {
        var kind = field.Object("kind", "elapsed", "completions", "bias", "spread", "plannedFactor");
        return new LearntKind(kind.Required("kind").Text(), Completions(kind), Bias(kind), Spread(kind))
        {
            Elapsed = kind["elapsed"]?.Flag() ?? false,
            PlannedFactor = PlannedFactor(kind),
        };
    }

    private static int Completions(Members figures) => figures["completions"]?.Count(0, int.MaxValue) ?? 0;

    private static double Bias(Members figures) => figures["bias"]?.Number() ?? 1;

    private static double Spread(Members figures) => figures["spread"]?.Number() ?? 0;

    private static double? PlannedFactor(Members figures) => figures["plannedFactor"]?.Number(0, MostFactor);
}
