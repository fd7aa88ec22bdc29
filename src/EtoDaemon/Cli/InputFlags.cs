using System.CommandLine;
using EtoDaemon.Formats.Sheets;

namespace EtoDaemon.Cli;

/// <summary>A command's FILE, and the flags that say how to read it.</summary>
internal sealed class InputFlags
{
    private readonly Flag _shop = new(
        "--shop", "FILE", "For an order sheet or MS Project XML: the shop file that gives its set-up, id and start.");
    private readonly Flag _workers = new(
        "--workers", "junior=9,senior=6", "For an order sheet: head counts instead of a shop file, low grade first.");
    private readonly Flag _equipment = new("--equipment", "crane=1,jig=2", "For an order sheet: equipment to add to the shop.");
    private readonly Flag _shopId = new("--shop-id", "ID", "Replaces the file's shop id or, among events, picks one shop.");
    private readonly Flag _start = new("--start", "TIME", "Replaces the file's start. Without either, it is now.");
    private readonly Flag _timeZone = new("--time-zone", "ZONE", "Replaces the shop's time zone, as in Europe/Berlin.");
    private readonly Flag _encoding = new(
        $"--{Doubt.Encoding}", "NAME", "The file's code page where it is not Unicode, as in windows-1252 or gbk.");
    private readonly Flag _dateOrder = Flag.OneOf<DateOrder>($"--{Doubt.DateOrder}", "How to read a date such as 03/04/2027 in a sheet.");
    private readonly Flag _decimalMark = Flag.OneOf<DecimalMark>(
        $"--{Doubt.DecimalMark}", "How to read a number such as 1,250 in a sheet.");

    public Argument<string> File { get; } = new("FILE")
    {
        Description =
            "A shop file, events, an order sheet (CSV or xlsx), MS Project XML, or a PSPLIB, MMLIB or MISTA file. - is standard input.",
    };

    public Option<bool> SkipRejected { get; } = new("--skip-rejected")
    {
        Description = "Warn of rejected events and go on without them, as the daemon does.",
    };

    public IEnumerable<Option> ShopFlags => [_shop, _workers, _equipment];

    public IEnumerable<Option> All => [.. ShopFlags, _shopId, _start, _timeZone, _encoding, _dateOrder, _decimalMark];

    /// <summary>The one shop of a file that was loaded.</summary>
    public static string OnlyShop(LoadedInput input) => input.Shops.Count == 1
        ? input.Shops.Keys.First()
        : throw new InputException(
            $"{input.Name}: the events are for several shops ({string.Join(", ", input.Shops.Keys.Take(10))}); pick one with --shop-id");

    /// <summary>Reads FILE and prints its warnings.</summary>
    public LoadedInput Load(ParseResult parsed, InputOptions options) => Warned(InputFile.Load(parsed.GetRequiredValue(File), options));

    public static LoadedInput Warned(LoadedInput input)
    {
        input.Warnings.ToList().ForEach(CommandLine.Warn);
        return input;
    }

    public IEnumerable<string> FilesRead(ParseResult parsed) => new[] { parsed.GetValue(File), _shop.Text(parsed) }.OfType<string>();

    public InputOptions Read(ParseResult parsed)
    {
        var codePage = _encoding.Text(parsed) is { } name
            ? TextEncodings.Find(name) ?? throw _encoding.Refusal(name, "is not a known encoding; try windows-1252, gbk or shift_jis")
            : null;
        var headCounts = _workers.Counts(parsed, Limits.Grades, Limits.Workers);
        var given = _shop.Text(parsed) is { } path
            ? headCounts is null ? ReadShop(path) : throw new InputException("give --shop or --workers, not both")
            : null;
        if (headCounts is not null && ShopSheets.LooksReversed(headCounts.Select(entry => entry.Name)))
        {
            CommandLine.Warn(
                $"--workers goes from low to high, so {UserText.Quote(headCounts[^1].Name)} "
                + $"may stand in for {UserText.Quote(headCounts[0].Name)}");
        }

        return new InputOptions
        {
            Shop = _shopId.Text(parsed) is { } id ? UserText.ShopIdFault(id) is { } fault ? throw _shopId.Refusal(id, fault) : id : null,
            DefaultShop = given?.Shop,
            Start = ReadStart(parsed),
            DefaultStart = given?.Start,
            TimeZone = _timeZone.Text(parsed) is { } zone
                ? FieldForms.FindZone(zone) ?? throw _timeZone.Refusal(zone, "is not a time zone such as Asia/Shanghai")
                : null,
            SkipRejected = parsed.GetValue(SkipRejected),
            Sheet = new SheetOptions
            {
                Setup = given?.Setup,
                MayAddWorkers = true,
                HeadCounts = headCounts,
                Equipment = _equipment.Counts(parsed, Limits.NamesPerMap, Limits.Units)?.ToDictionary(),
                Encoding = codePage,
                DateOrder = _dateOrder.Choice<DateOrder>(parsed),
                DecimalMark = _decimalMark.Choice<DecimalMark>(parsed),
            },
        };
    }

    private Moment? ReadStart(ParseResult parsed) => _start.Text(parsed) is not { } text ? null
        : TimeText.Parse(text) is not { } time
            ? throw _start.Refusal(text, $"is not a time; write it like 2027-01-04T08:00 or {TimeText.Example}")
        : TimeText.RangeFault(time.Local.Date) is { } fault ? throw _start.Refusal(text, fault)
        : time;

    private ShopFile ReadShop(string path)
    {
        if (!Path.Exists(path) && !Path.HasExtension(path) && path != Files.StandardStream)
        {
            throw _shop.Refusal(path, "is not a file; to give a shop's id, use --shop-id");
        }

        var input = Warned(InputFile.Load(path));
        var id = OnlyShop(input);
        var facts = input.Shops[id].Facts;
        if (facts.Orders.Count > 0)
        {
            CommandLine.Warn($"{input.Name}: only its set-up is used, not its orders");
        }

        var setup = facts.Setup ?? throw new InputException($"{input.Name}: no event configures the shop");
        return new ShopFile(id, input.File is { } file ? file.Start : Moment.Of(input.Shops[id].Now), setup, []);
    }
}
