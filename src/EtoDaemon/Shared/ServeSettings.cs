using EtoDaemon.Solver;
using Npgsql;

namespace EtoDaemon.Shared;

internal enum ClockKind
{
    Wall,

    /// <summary>A shop's now is the time of its latest event.</summary>
    Events,
}

/// <summary>The settings of storage, intake and replanning. A class, as a record would print its secrets.</summary>
internal sealed class ServeSettings
{
    public ServeSettings(SettingsReader read)
    {
        Postgres = ReadPostgres(read);
        RabbitMq = ReadRabbitMq(read);
        BrokerPrefix = ReadBrokerPrefix(read);
        Heartbeat = TimeSpan.FromSeconds(read.Whole("HeartbeatSeconds", 3, 1, 600));
        Clock = read.Choice("Clock", ClockKind.Wall);

        // Searches leave one core to intake and repairs.
        var spareCores = Math.Max(1, Environment.ProcessorCount - 1);
        MaxSearches = read.Whole("MaxSearches", Math.Max(1, spareCores / 3), 1, 256);
        var standard = new PlanningOptions();
        Planning = standard with
        {
            Search = new SearchOptions
            {
                Time = TimeSpan.FromSeconds(read.Number("SearchSeconds", 1, 0, 3600)),
                Threads = read.Whole("SearchThreads", Math.Max(1, spareCores / MaxSearches), 1, 256),
            },
            Calm = read.Number("Calm", standard.Calm, 0, Limits.Calm),
            Grace = Duration.FromMinutes(read.Number("GraceMinutes", standard.Grace.TotalMinutes, 0, 10_080)),
        };
        DeepSearch = TimeSpan.FromSeconds(read.Number("DeepSearchSeconds", 30, 0, 3600));
        DeepSearchAfter = TimeSpan.FromMinutes(read.Number("DeepSearchAfterMinutes", 30, 0, 10_080));
        MaxWhatIfs = read.Whole("MaxWhatIfs", Limits.ConcurrentWhatIfs, 1, 256);
        var roomForSearches = Math.Max(120, 4 * Planning.Search.Time!.Value.TotalSeconds);
        WhatIfTime = TimeSpan.FromSeconds(read.Number("WhatIfSeconds", roomForSearches, 0.1, 86_400));
        Lease = TimeSpan.FromSeconds(read.Number("LeaseSeconds", 5, 3, 600));

        Pruning = new PruningRules(
            PlanAge: TimeSpan.FromDays(read.Number("KeepPlansDays", 30, 0, 36_500)),
            PlanCount: read.Whole("KeepPlans", 10_000, 1, int.MaxValue),
            SentAge: TimeSpan.FromHours(read.Number("KeepOutboxHours", 24, 0, 876_000)),
            SnapshotCount: read.Whole("KeepSnapshots", 20, 1, 10_000));
        PruneEvery = TimeSpan.FromSeconds(read.Number("PruneSeconds", 600, 1, 604_800));
    }

    public string Postgres { get; }

    public Uri RabbitMq { get; }

    /// <summary>The first word of the exchanges' and the queue's names.</summary>
    public string BrokerPrefix { get; }

    /// <summary>Short by default: a frozen replica's unacknowledged events pass to another only after two or three of these.</summary>
    public TimeSpan Heartbeat { get; }

    public ClockKind Clock { get; }

    public PlanningOptions Planning { get; }

    public int MaxSearches { get; }

    /// <summary>The length of the search outside shifts. Zero switches it off.</summary>
    public TimeSpan DeepSearch { get; }

    /// <summary>How long a shop must have had no event before that search.</summary>
    public TimeSpan DeepSearchAfter { get; }

    public int MaxWhatIfs { get; }

    /// <summary>The longest that a what-if, a trial of remedies, a preview or an upload may take.</summary>
    public TimeSpan WhatIfTime { get; }

    /// <summary>How long a silent replica keeps its shops.</summary>
    public TimeSpan Lease { get; }

    public PruningRules Pruning { get; }

    public TimeSpan PruneEvery { get; }

    // Neither message repeats the value, which holds a password.
    private static string ReadPostgres(SettingsReader read)
    {
        var text = read.ConnectionString("Postgres");
        if (!NamesHost(text))
        {
            read.Refuse($"ConnectionStrings__Postgres {(text is null ? "is not set" : "cannot be read")}; "
                + "it must look like Host=localhost;Port=5432;Database=eto;Username=eto;Password=...");
        }

        return text ?? "";
    }

    private static bool NamesHost(string? connectionString)
    {
        try
        {
            return !string.IsNullOrWhiteSpace(new NpgsqlConnectionStringBuilder(connectionString).Host);
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            return false;
        }
    }

    private static string ReadBrokerPrefix(SettingsReader read)
    {
        var prefix = read.Text("BrokerPrefix") ?? "eto";
        if (prefix.Length > 100 || prefix == "amq" || !prefix.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_'))
        {
            read.Refuse($"Eto__BrokerPrefix is '{LogText.Line(prefix)}'; it must be up to 100 letters, digits, '-' or '_', and not 'amq'.");
        }

        return prefix;
    }

    private static Uri ReadRabbitMq(SettingsReader read)
    {
        var text = read.ConnectionString("RabbitMq");
        if (Uri.TryCreate(text, UriKind.Absolute, out var url)
            && url is { Scheme: "amqp" or "amqps", Host.Length: > 0, Segments.Length: <= 2 }
            && url.UserInfo.Count(':'.Equals) <= 1)
        {
            return url;
        }

        read.Refuse($"ConnectionStrings__RabbitMq {(text is null ? "is not set" : "cannot be read")}; "
            + "it must look like amqp://user:password@localhost:5672/vhost (or amqps://), with special characters percent-encoded.");
        return new Uri("amqp://localhost");
    }
}
