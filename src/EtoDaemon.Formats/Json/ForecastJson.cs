using System.Text.Json;
using EtoDaemon.Planning.Plans;
using NodaTime;

namespace EtoDaemon.Formats.Json;

/// <summary>An order's <c>forecast</c> and the plan's <c>learnt</c>.</summary>
internal static class ForecastJson
{
    private const double MostFactor = 1000;

    private static readonly string[] PaceFields = ["completions", "bias", "spread"];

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
        WritePace(json, learnt.Pace);
        json.PutObjects("kinds", learnt.Kinds, (_, kind) =>
        {
            json.Put("kind", kind.Kind);
            json.PutIfTrue("elapsed", kind.Elapsed);
            WritePace(json, kind.Pace);
            json.Put("plannedFactor", kind.PlannedFactor);
        });
        json.PutObject("otherKinds", learnt.OtherKinds, WritePace);
        json.Put("plannedFactor", learnt.PlannedFactor);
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
        var learnt = field.Object([.. PaceFields, "summary", "kinds", "otherKinds", "plannedFactor", "inferred"]);
        return new Learnt(learnt["summary"]?.Text() ?? "", ReadPace(learnt))
        {
            Kinds = learnt["kinds"]?.List(ReadKind),
            OtherKinds = learnt["otherKinds"] is { } others ? ReadPace(others.Object(PaceFields)) : null,
            PlannedFactor = ReadFactor(learnt),
            Inferred = learnt["inferred"]?.Text(),
        };
    }

    private static void WritePace(Utf8JsonWriter json, Pace pace)
    {
        json.Put("completions", pace.Completions);
        json.Put("bias", pace.Bias);
        json.Put("spread", pace.Spread);
    }

    private static LearntKind ReadKind(Field field)
    {
        var kind = field.Object([.. PaceFields, "kind", "elapsed", "plannedFactor"]);
        return new LearntKind(kind.Required("kind").Text(), ReadPace(kind))
        {
            Elapsed = kind["elapsed"]?.Flag() ?? false,
            PlannedFactor = ReadFactor(kind),
        };
    }

    private static Pace ReadPace(Members pace) =>
        new(pace["completions"]?.Count(0, int.MaxValue) ?? 0, pace["bias"]?.Number() ?? 1, pace["spread"]?.Number() ?? 0);

    private static double? ReadFactor(Members members) => members["plannedFactor"]?.Number(0, MostFactor);
}
