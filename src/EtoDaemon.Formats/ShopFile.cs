using System.Collections.ObjectModel;
using System.Security.Cryptography;
using EtoDaemon.Formats.Json;

namespace EtoDaemon.Formats;

/// <summary>A shop and its orders at one instant, from whatever kind of file.</summary>
/// <param name="Setup">Null where the file only adds orders to a shop that is set up elsewhere.</param>
internal sealed record ShopFile(string Shop, Moment? Start, ShopSetup? Setup, IReadOnlyList<OrderSpec> Orders)
{
    public const string ImportSource = EventKey.ImportSource;

    /// <summary>What the file says beyond its orders: progress, pins and the like.</summary>
    public IReadOnlyList<Report> Reports { get; init; } = [];

    /// <summary>By order, the fields that the file has a place for. A revision clears the empty ones, and keeps others.</summary>
    public IReadOnlyDictionary<string, OrderFields> StatedFields { get; init; } = ReadOnlyDictionary<string, OrderFields>.Empty;

    /// <summary>The events that say the same, with ids that keep the file's order.</summary>
    public List<ShopEvent> ToEvents(Moment time) =>
    [
        .. Contents().Select((data, index) => new ShopEvent(new EventKey(EventKey.FileSource, $"setup-{index:00000}"), Shop, time, data)),
        .. Reports.Select((report, index) => new ShopEvent(
            new EventKey(EventKey.FileSource, $"{EventKey.ReportPrefix}{index:00000}"), Shop, report.Time ?? time, report.Data)),
    ];

    /// <summary>The same events with ids made from their content, so that a daemon counts a second import as a repeat.</summary>
    /// <param name="edition">Any text that makes the ids new.</param>
    public List<ShopEvent> ToImportEvents(Moment time, string edition = "") => [.. Contents().Select(data =>
    {
        var timeless = new ShopEvent(new EventKey(ImportSource, edition), Shop, default, data);
        var label = data is OrderPlaced placed ? $"order-{UserText.Shorten(placed.Order.Id, 100)}" : "shop";
        return new ShopEvent(new EventKey(ImportSource, $"{label}-{HashOf(timeless)}"), Shop, time, data);
    })];

    /// <summary>Likewise for the reports. One without a time of its own has <paramref name="time"/>.</summary>
    public IEnumerable<(ShopEvent Event, bool HasOwnTime)> ToImportReports(Moment time, string edition = "") => Reports.Select(report =>
    {
        var stated = new ShopEvent(new EventKey(ImportSource, edition), Shop, report.Time ?? default, report.Data);
        var key = new EventKey(ImportSource, EventKey.ReportPrefix + HashOf(stated));
        return (stated with { Key = key, Time = report.Time ?? time }, report.Time is not null);
    });

    /// <summary>Takes the declared spelling of a grade, a skill or equipment that an order writes in another letter case.</summary>
    public ShopFile WithShopSpelling() => Setup is { } setup ? WithSpellingOf(setup, [.. setup.Grades, .. setup.Skills()]) : this;

    private ShopFile WithSpellingOf(ShopSetup setup, HashSet<string> places) => this with
    {
        Orders = [.. Orders.Select(order =>
        {
            var equipment = order.Equipment.Keys.Union(setup.Equipment.Keys).ToHashSet();
            bool IsDeclared(TaskSpec task) => AreDeclared(task.Needs, places) && AreDeclared(task.Equipment, equipment)
                && task.Modes.All(mode => AreDeclared(mode.Crew, places) && AreDeclared(mode.Equipment, equipment));
            return order.Tasks.All(IsDeclared) ? order : order with
            {
                Tasks = [.. order.Tasks.Select(task => task with
                {
                    Needs = Respelt(task.Needs, places),
                    Equipment = Respelt(task.Equipment, equipment),
                    Modes = [.. task.Modes.Select(
                        mode => mode with { Crew = Respelt(mode.Crew, places), Equipment = Respelt(mode.Equipment, equipment) })],
                })],
            };
        })],
    };

    private static string HashOf(ShopEvent content) => Convert.ToHexStringLower(SHA256.HashData(EventWriter.ToBytes(content)), 0, 8);

    private static bool AreDeclared(IReadOnlyDictionary<string, int> units, IReadOnlyCollection<string> declared) =>
        units.Count == 0 || units.Keys.All(declared.Contains);

    private static IReadOnlyDictionary<string, int> Respelt(IReadOnlyDictionary<string, int> units, IReadOnlyCollection<string> declared) =>
        AreDeclared(units, declared)
            ? units
            : units.GroupBy(entry => Spelling.Match(entry.Key, declared) ?? entry.Key)
                .ToDictionary(name => name.Key, name => name.Sum(entry => entry.Value));

    private IEnumerable<EventData> Contents() =>
        Setup is null
            ? Orders.Select(order => new OrderPlaced(order))
            : [new ShopConfigured(Setup), .. Orders.Select(order => new OrderPlaced(order))];
}

/// <param name="Time">Null where it holds from the moment at which the file's orders are placed.</param>
internal sealed record Report(Moment? Time, EventData Data);
