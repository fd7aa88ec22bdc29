using System.Text.Json;

namespace EtoDaemon.Formats.Json;

/// <summary>What the events with a <c>from</c> and an <c>until</c> share.</summary>
internal static class PeriodEventJson
{
    public static bool IsDate(this Field? time) =>
        time is { Value.ValueKind: JsonValueKind.String } text && TimeText.IsDateAlone(text.Text());

    public static void CheckPeriod(this Members data, Moment from, Moment? until)
    {
        // Where only one of the two has an offset, their order depends on the shop's zone, which is at most a day from UTC.
        var doubt = from.Offset.HasValue == until?.Offset.HasValue ? Duration.Zero : Duration.FromDays(1);
        if (until?.In(DateTimeZone.Utc) + doubt <= from.In(DateTimeZone.Utc))
        {
            data["until"]?.Refuse($"must be after from, {TimeText.Format(from)}");
        }
    }
}

internal static partial class EquipmentDownJson
{
    public static EquipmentDown Read(Members data)
    {
        var down = ReadRest(data);
        data.CheckPeriod(down.From, down.Until);
        return down;
    }

    private static partial EquipmentDown ReadRest(Members data);
}

internal static partial class WorkerAbsentJson
{
    public static WorkerAbsent Read(Members data)
    {
        var absent = ReadRest(data, data["from"].IsDate(), data["until"].IsDate());
        data.CheckPeriod(absent.From, absent.Until);
        return absent;
    }

    private static partial WorkerAbsent ReadRest(Members data, bool fromIsDate, bool untilIsDate);

    private static void WriteFrom(Utf8JsonWriter json, WorkerAbsent absent) =>
        json.Put("from", absent.FromIsDate ? JsonWriting.TextOf(absent.From.Local.Date) : TimeText.Format(absent.From));

    private static void WriteUntil(Utf8JsonWriter json, WorkerAbsent absent)
    {
        if (absent.Until is { } until)
        {
            json.Put("until", absent.UntilIsDate ? JsonWriting.TextOf(until.Local.Date.PlusDays(-1)) : TimeText.Format(until));
        }
    }
}

internal static partial class WorkerOvertimeJson
{
    public static WorkerOvertime Read(Members data)
    {
        var overtime = ReadRest(data, ReadTimeOfDay, ReadTimeOfDay);
        data.CheckPeriod(overtime.From, overtime.Until);
        if (data["from"] is { IsRefused: false } && data["until"] is { } end)
        {
            var hours = (overtime.Until.In(DateTimeZone.Utc) - overtime.From.In(DateTimeZone.Utc)).TotalHours;
            end.RefuseIf(hours > Limits.OvertimeHours ? $"is more than the limit of {Limits.OvertimeHours} hours after from" : null);
            end.WarnIf(hours > NodaConstants.HoursPerDay ? "is more than a day after from; all of it is working time, nights too" : null);
        }

        return overtime;
    }

    private static partial WorkerOvertime ReadRest(Members data, Func<Field, Moment> from, Func<Field, Moment> until);

    private static Moment ReadTimeOfDay(Field field)
    {
        field.RefuseIf(field.IsDate() ? "is a date; overtime needs a time of day" : null);
        return field.Time();
    }
}
