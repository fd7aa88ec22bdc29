using EtoDaemon.Formats.Instances;
using EtoDaemon.Formats.Json;
using EtoDaemon.Formats.MsProject.Reading;
using EtoDaemon.Formats.Sheets;

namespace EtoDaemon.Formats;

/// <summary>Turns a file of any kind into events, or throws an <see cref="InputException"/> with all that is wrong in it.</summary>
internal static class InputFile
{
    public static LoadedInput Load(string path, InputOptions? options = null) =>
        Read(Files.NameOf(path), Files.Read(path), options, FolderOf(path));

    public static string FolderOf(string path) => Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".";

    /// <param name="folder">Where a MISTA file's projects are. Without it, as for an upload, no other file is opened.</param>
    public static LoadedInput Read(string name, ReadOnlyMemory<byte> bytes, InputOptions? options = null, string? folder = null)
    {
        try
        {
            var findings = new Findings();
            options ??= new InputOptions();
            var input = ReadKind(name, bytes, options, folder, findings);
            input = input with { Shops = Fold(input, options, findings) };
            findings.ThrowIfErrors();
            return input with { Warnings = [.. findings.Warnings.Select(warning => $"{name}: {warning}")] };
        }
        catch (InputException error)
        {
            throw error.In(name);
        }
    }

    /// <summary>A JSON or benchmark file in UTF-8. Bytes that are not valid stay, and are reported where they matter.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> bytes, Encoding? stated) => stated is null
        ? Unicode.ToUtf8(bytes)
        : Encoding.UTF8.GetBytes(
            TextEncodings.Decode(bytes, stated) ?? throw new InputException(WithFlag(SheetFinding.OfEncoding(bytes.Span, stated))));

    private static LoadedInput ReadKind(string name, ReadOnlyMemory<byte> bytes, InputOptions options, string? folder, Findings findings)
    {
        var kind = InputKinds.Of(name, bytes);
        var shop = options.DefaultShop ?? ShopIdFrom(name);
        if (kind == InputKind.Sheet)
        {
            return FromFile(name, kind, ReadSheet(bytes, shop, options.Sheet, findings), options);
        }

        if (kind == InputKind.MsProject)
        {
            return FromFile(name, kind, ProjectReader.Read(name, bytes, shop, options, findings), options);
        }

        if (options.Sheet is not { Setup: null, HeadCounts: null, Equipment: null })
        {
            throw new InputException("--shop, --workers and --equipment are for order sheets, and this file has its own shop");
        }

        var utf8 = ToUtf8(bytes, options.Sheet.Encoding);
        if (!options.SkipRejected && kind is InputKind.Events or InputKind.ShopFile && !System.Text.Unicode.Utf8.IsValid(utf8.Span))
        {
            throw new InputException(WithFlag(SheetFinding.OfEncoding(utf8.Span, null)));
        }

        switch (kind)
        {
            case InputKind.Events when options is not { Start: null, TimeZone: null }:
                throw new InputException("--start and --time-zone are not for events, which have their own times");
            case InputKind.Events:
                return EventFile.Read(name, utf8, options, findings);
            case InputKind.ShopFile:
                return FromFile(name, kind, ShopFileJson.Read(utf8, shop, findings), options);
            case InputKind.Psplib:
                return FromFile(name, kind, PsplibReader.Read(Encoding.UTF8.GetString(utf8.Span)).ToShopFile(shop), options);
            default:
                var (file, criticalPaths) = MistaReader.Read(
                    Encoding.UTF8.GetString(utf8.Span), shop, project => ReadProject(folder, project));
                return FromFile(name, kind, file, options) with { CriticalPathHours = criticalPaths };
        }
    }

    // Only the fold finds cycles and the like, and its rejections are listed with the reader's.
    private static Dictionary<string, LedgerUpdate> Fold(LoadedInput input, InputOptions options, Findings findings)
    {
        var shops = new Dictionary<string, LedgerUpdate>();
        Action<string> reject = options.SkipRejected ? findings.Warn : findings.Error;
        foreach (var events in input.Events.GroupBy(shopEvent => shopEvent.Shop))
        {
            var ledger = new Ledger(maxOpenTasks: OpenTaskLimit.None);
            events.ToList().ForEach(shopEvent => ledger.Add(shopEvent));

            // The reader has warned of bad values itself.
            var told = events.Select(one => IgnoredFieldsNote.OfValues(one.IgnoredValues)).Append(null).ToHashSet();
            shops[events.Key] = ledger.Advance(options.Sheet.Cancellation);
            foreach (var outcome in shops[events.Key].Outcomes.Where(outcome => !told.Contains(outcome.Reason)))
            {
                var remark = input.Lines.TryGetValue((events.Key, outcome.Key), out var line)
                    ? $"line {line}: {(outcome.Status == EventStatus.Waiting ? "waiting: " : "")}{outcome.Reason}"
                    : outcome.Reason!.Replace("data.", "orders.", StringComparison.Ordinal);
                if (outcome.Status == EventStatus.Rejected)
                {
                    reject(remark);
                }
                else if (!options.AddsToShop && findings.ErrorCount == 0)
                {
                    // After an error, events mostly wait for the very one that was rejected.
                    findings.Warn(remark);
                }
            }
        }

        return shops;
    }

    private static LoadedInput FromFile(string name, InputKind kind, ShopFile read, InputOptions options)
    {
        var file = read with
        {
            Shop = options.Shop ?? read.Shop,
            Start = options.Start ?? read.Start ?? options.DefaultStart,
            Setup = options.TimeZone is { } zone ? (read.Setup ?? new ShopSetup()) with { TimeZone = zone } : read.Setup,
        };
        file = file.WithShopSpelling();
        var events = (file with { Setup = file.Setup ?? new ShopSetup() }).ToEvents(file.Start ?? Moment.Of(options.Now));
        return new LoadedInput(name, kind, events) { File = file };
    }

    private static ShopFile ReadSheet(ReadOnlyMemory<byte> bytes, string shop, SheetOptions options, Findings findings)
    {
        var sheet = OrderSheet.Read(bytes, options);
        if (sheet.Errors.Count > 0)
        {
            throw new InputException(
                [.. sheet.Errors.Select(WithFlag), .. sheet.Warnings.Select(warning => $"{InputException.Note}{warning}")]);
        }

        sheet.Warnings.ToList().ForEach(warning => findings.Warn(warning.ToString()));
        return sheet.ToShopFile(shop);
    }

    public static string WithFlag(SheetFinding error) => error.Doubt is { } doubt
        ? $"{error}. Settle it with --{doubt.Setting} {string.Join(" or ", doubt.Readings.Select(Choice))}".TrimEnd()
        : error.ToString();

    private static string Choice(Reading reading) => $"{reading.Value} ({reading.Meaning})";

    private static string ReadProject(string? folder, string project) => folder is null
        ? throw new InputException("a MISTA file names other files, so it can only be read from a folder")
        : Encoding.UTF8.GetString(Unicode.ToUtf8(Files.Read(Path.Combine(folder, project))).Span);

    private static string ShopIdFrom(string name)
    {
        var id = string.Concat(Path.GetFileNameWithoutExtension(name).Take(Limits.ShopIdLength)
            .Select(c => UserText.IsShopIdCharacter(c) ? c : '-')).Trim('-');
        return id.Length == 0 || name == Files.NameOf(Files.StandardStream) ? "shop" : id;
    }
}
