using System.Collections.Immutable;
using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;
using NodaTime;
using NodaTime.Text;

namespace EtoDaemon.Planning.Events;

/// <summary>A ledger with its old events folded away. It stands for all that had been added, and they can rebuild it.</summary>
internal sealed record LedgerSnapshot
{
    /// <summary>
    /// Raise this with any change to the records below or to what an event does. Stored snapshots are then rebuilt, and stored plans and
    /// statuses reviewed.
    /// </summary>
    public const byte Version = 7;

    private static readonly JsonSerializerOptions Json = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        IgnoreReadOnlyProperties = true,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { NameEventTypes, GroupByTeam } },
        Converters =
        {
            new AsText<Instant>(InstantPattern.ExtendedIso),
            new AsText<LocalDateTime>(LocalDateTimePattern.ExtendedIso),
            new AsText<LocalDate>(LocalDatePattern.Iso),
            new AsText<LocalTime>(LocalTimePattern.ExtendedIso),
            new AsText<Offset>(OffsetPattern.GeneralInvariant),
        },
    };

    /// <summary>Events dated before this are folded into <see cref="Facts"/>.</summary>
    public required Instant Horizon { get; init; }

    public required Instant Now { get; init; }

    public Instant? LatestBeforeHorizon { get; init; }

    public required IReadOnlyList<ZoneChange> Zones { get; init; }

    /// <summary>As at the horizon, like <see cref="Finished"/> and <see cref="Waiting"/>.</summary>
    public required Facts Facts { get; init; }

    public required ImmutableList<string> Finished { get; init; }

    public required IReadOnlyList<WaitingEvent> Waiting { get; init; }

    /// <summary>The events from the horizon on, and the earlier ones that may still change status.</summary>
    public required IReadOnlyList<HeldEvent> Events { get; init; }

    /// <summary>Null for bytes of another version, or damaged ones.</summary>
    public static LedgerSnapshot? FromBytes(byte[] bytes)
    {
        if (bytes is not [Version, ..])
        {
            return null;
        }

        try
        {
            using var packed = new GZipStream(new MemoryStream(bytes, 1, bytes.Length - 1), CompressionMode.Decompress);
            return JsonSerializer.Deserialize<LedgerSnapshot>(packed, Json);
        }
        catch (Exception damage) when (damage is JsonException or InvalidDataException or FormatException or NotSupportedException)
        {
            return null;
        }
    }

    public byte[] ToBytes()
    {
        using var bytes = new MemoryStream();
        bytes.WriteByte(Version);
        using (var packed = new GZipStream(bytes, CompressionLevel.Fastest, leaveOpen: true))
        {
            JsonSerializer.Serialize(packed, this, Json);
        }

        return bytes.ToArray();
    }

    private static void NameEventTypes(JsonTypeInfo info)
    {
        if (info.Type == typeof(EventData))
        {
            info.PolymorphismOptions = new JsonPolymorphismOptions();
            foreach (var type in info.Type.Assembly.GetTypes().Where(type => type.IsSealed && type.IsSubclassOf(info.Type)))
            {
                info.PolymorphismOptions.DerivedTypes.Add(new JsonDerivedType(type, type.Name));
            }
        }
    }

    private static void GroupByTeam(JsonTypeInfo info)
    {
        if (info.Type == typeof(WorkConditions))
        {
            info.Properties.Single(property => property.Name == nameof(WorkConditions.WorkerCalendars)).CustomConverter = new ByTeam();
        }
    }

    private sealed record SharedCalendar(ShiftCalendar Calendar, List<string> Workers);

    /// <summary>Writes a calendar once for all its workers, who then share it again when it is read.</summary>
    private sealed class ByTeam : JsonConverter<IReadOnlyDictionary<string, ShiftCalendar>>
    {
        public override IReadOnlyDictionary<string, ShiftCalendar> Read(
            ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            JsonSerializer.Deserialize<List<SharedCalendar>>(ref reader, options)!
                .SelectMany(team => team.Workers, (team, worker) => (worker, team.Calendar)).ToDictionary();

        public override void Write(Utf8JsonWriter writer, IReadOnlyDictionary<string, ShiftCalendar> value, JsonSerializerOptions options)
        {
            var teams = value.GroupBy(worker => Fingerprint.Of(worker.Value))
                .Select(team => new SharedCalendar(team.First().Value, [.. team.Select(worker => worker.Key)]));
            JsonSerializer.Serialize(writer, teams.ToList(), options);
        }
    }

    private sealed class AsText<T>(IPattern<T> pattern) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            pattern.Parse(reader.GetString()!).Value;

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue(pattern.Format(value));
    }
}
