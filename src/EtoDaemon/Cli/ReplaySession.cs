using EtoDaemon.Planning.Forecasting;

namespace EtoDaemon.Cli;

/// <summary>The shops of one replay. Each has its own events, clock and plan.</summary>
internal sealed class ReplaySession(PlanningOptions options, InputOptions reading, Action<string> warn)
{
    private readonly Dictionary<string, ReplayedShop> _shops = [];
    private readonly HashSet<string> _ignoredFields = [];
    private ReplayedShop _current = new(reading.Shop ?? "");
    private bool _sawRejected;
    private bool _sawEvent;

    /// <summary>Whether there were lines, and all of them broken, as when the file is something else altogether.</summary>
    public bool HasReadNothing => _sawRejected && !_sawEvent;

    /// <summary>Takes a line's events and gives the plan of the last shop that was named, as JSON.</summary>
    /// <param name="message">Empty for a line that holds only a comment.</param>
    public byte[] Take(int line, ReadOnlyMemory<byte> message)
    {
        var touched = new HashSet<ReplayedShop>();
        foreach (var read in message.IsEmpty ? [] : EventReader.Read(message, reading.Now, reading.Shop))
        {
            _sawEvent |= read.Event is not null;
            _sawRejected |= read.Event is null;
            if (reading.Shop is not null && read.Shop is not null && read.Shop != reading.Shop)
            {
                continue;
            }

            if (read.Event is not { } shopEvent)
            {
                warn($"line {line}: rejected: {read.Reason}");
                _current = _shops.GetValueOrDefault(read.Shop ?? "", _current);
                continue;
            }

            read.NewWarnings(_ignoredFields).ToList().ForEach(warning => warn($"line {line}: {warning}"));
            _current = _shops.TryGetValue(shopEvent.Shop, out var known)
                ? known
                : _shops[shopEvent.Shop] = new ReplayedShop(shopEvent.Shop);
            var dated = read.HasTime || _current.Ledger.LatestEventTime is not { } now
                ? shopEvent
                : shopEvent with { Time = Moment.Of(now) };
            if (_current.Ledger.Add(dated))
            {
                _current.Events[shopEvent.Key] = (shopEvent, line);
                touched.Add(_current);
            }
            else if (_current.Events[shopEvent.Key] is var (first, firstLine)
                && EventFile.RepeatWarning(first, firstLine, shopEvent) is { } repeat)
            {
                warn($"line {line}: {repeat}");
            }
        }

        foreach (var shop in touched)
        {
            Replan(shop);
        }

        return _current.Json ??= PlanJson.ToBytes(_current.State.Plan ?? Empty(_current));
    }

    private static Plan Empty(ReplayedShop shop)
    {
        var now = shop.Ledger.LatestEventTime ?? NodaConstants.UnixEpoch;
        return new Plan { Shop = shop.State.Shop, AsOf = now, End = now };
    }

    private void Replan(ReplayedShop shop)
    {
        var update = shop.Ledger.Advance();
        foreach (var outcome in update.Outcomes.Where(outcome => outcome.Reason is not null))
        {
            warn($"line {shop.Events[outcome.Key].Line}: {EnumText.Name(outcome.Status)}: {outcome.Reason}");
        }

        var before = shop.State.Plan;
        var next = Planner.Replan(shop.State, update.Facts, update.Now, update.Applied, options);
        shop.State = next.Plan is null || ReferenceEquals(before, next.Plan)
            ? next
            : next with { Plan = Forecaster.Add(next.Plan, update.Facts, options) };
        shop.Json = before is not null && ReferenceEquals(before, shop.State.Plan) ? shop.Json : null;
    }

    private sealed class ReplayedShop(string id)
    {
        public Ledger Ledger { get; } = new();

        public Dictionary<EventKey, (ShopEvent Event, int Line)> Events { get; } = [];

        public PlanningState State { get; set; } = new(id);

        public byte[]? Json { get; set; }
    }
}
