using EtoDaemon.Formats.Sheets.Workbooks;

namespace EtoDaemon.Formats.Sheets;

/// <summary>Reads orders from a CSV file or a workbook, whichever the bytes are. Bad input comes back as errors.</summary>
internal static class OrderSheet
{
    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) => Workbook.IsZip(bytes);

    /// <summary>Of any file: what a workbook says it unpacks to, or else its own length.</summary>
    public static double UnpackedLength(ReadOnlyMemory<byte> bytes)
    {
        try
        {
            using var package = IsWorkbook(bytes.Span) ? new Package(bytes, default) : null;
            return package?.StatedLength ?? bytes.Length;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Reading it will say what is wrong.
            return bytes.Length;
        }
    }

    public static SheetResult Read(ReadOnlyMemory<byte> bytes, SheetOptions options)
    {
        var report = new SheetReport(options.Cancellation);
        var tables = ReadTables(bytes, options, report) ?? [];

        // A list of workers may well have the columns Job and ID.
        var headed = tables.Where(table => !table.IsNamed("workers")).Select(table => RowBlock.Of(table, report))
            .Where(blocks => blocks.Count > 0).ToList();
        if (headed.Count == 0 && !IsWorkbook(bytes.Span) && (ForeignFiles.Of(bytes) ?? ForeignFiles.OfHeadless(bytes)) is { } foreign)
        {
            return new SheetResult(options.Setup, [], [new SheetFinding(null, null, null, foreign)], []);
        }

        if (headed.Count == 0 && report.ErrorCount == 0)
        {
            ReportMissingHeader(tables, report);
        }

        tables.FindAll(table => table.IsHiddenWithData).ForEach(table => report.Warn(table, "the sheet is hidden, so it was not read"));
        var unread = tables.Except(headed.Select(sheet => sheet[0].Table))
            .Where(table => table.Rows.Count > 0 && !SheetTemplate.IsGuide(table)).ToList();
        var setup = headed.Count == 0 ? options.Setup : Setup(unread, options, report);
        var read = new SheetResult(setup, [], [], []);
        if (headed.Count > 0 && setup is not null)
        {
            unread.ForEach(table => report.Warn(table, "the sheet was not read, since it lacks the headers Order and Task"));
            read = ReadOrders(OrderSheets(headed, setup, report), setup, options, report);
        }

        options.Cancellation.ThrowIfCancellationRequested();
        return report.ErrorCount == 0 ? read with { Warnings = report.Warnings } : new(setup, [], report.Errors, report.Warnings);
    }

    private static List<Table>? ReadTables(ReadOnlyMemory<byte> bytes, SheetOptions options, SheetReport report) =>
        IsWorkbook(bytes.Span) ? Workbook.Read(bytes, report, options.Cancellation)
        : ForeignFiles.Of(bytes) is null && CsvTable.Read(bytes, options, report) is { } table ? [table]
        : null;

    // A sheet called Orders stands alone. Otherwise every sheet with the headers counts, as when each order has its own.
    private static List<List<RowBlock>> OrderSheets(List<List<RowBlock>> headed, ShopSetup setup, SheetReport report)
    {
        List<List<RowBlock>> Prefer(List<List<RowBlock>> sheets, Func<RowBlock, bool> isWanted, string otherwise)
        {
            var byWanted = sheets.ToLookup(sheet => sheet.DistinctBy(block => block.HeaderRow.Number).Any(isWanted));
            if (!byWanted[true].Any())
            {
                return sheets;
            }

            byWanted[false].ToList().ForEach(sheet => report.Warn(sheet[0].Table, $"the sheet was not read, since {otherwise}"));
            return [.. byWanted[true]];
        }

        var sheets = Prefer(headed, block => block.Table.IsNamed("orders"), "there is a sheet called Orders");
        sheets = Prefer(sheets, block => !block.IsNotes(setup), $"its header {RowBlock.LacksHours}");
        sheets = Prefer(sheets, block => block.IsSurelyOrders(setup), $"its header {RowBlock.LacksSigns}");
        if (sheets.Count > 1)
        {
            var names = sheets.Select(sheet => UserText.Quote(sheet[0].Table.Name!));
            report.Warn($"orders were read from the sheets {string.Join(", ", names)}");
        }

        return sheets;
    }

    private static void ReportMissingHeader(List<Table> tables, SheetReport report)
    {
        if (tables.SelectMany(table => table.Rows.Take(Header.RowsSearched)).MaxBy(Headings.Likeness) is { } nearest)
        {
            var found = string.Join(", ", nearest.FilledCells.Take(12).Select(cell => UserText.Quote(cell.Text)));
            report.Error(nearest, $"an order sheet needs the headers Order and Task, and this row has {found}");
        }
        else
        {
            report.Error(tables.Exists(table => table.IsHiddenWithData) ? "every visible sheet is empty" : "the file is empty");
        }
    }

    // Takes the sheets that describe the shop out of the unread ones.
    private static ShopSetup? Setup(List<Table> unread, SheetOptions options, SheetReport report)
    {
        var setup = options.Setup ?? (options.HeadCounts is { } counts ? ShopSheets.FromCounts(counts) : null);
        var workers = ShopSheets.WorkersIn(unread);
        var equipment = ShopSheets.EquipmentIn(unread);
        unread.RemoveAll(table => table == workers || table == equipment);
        setup = workers is not null && options is { MayAddWorkers: true, Setup.Workers.Count: 0 } ? null : setup;
        if (setup is null && workers is null)
        {
            report.Error(
                "an order sheet needs a shop: give --shop FILE or --workers junior=9,senior=6, or add a Workers sheet to the workbook");
            return null;
        }

        foreach (var ignored in new[] { setup is null ? null : workers, options.Setup is null ? null : equipment }.OfType<Table>())
        {
            report.Warn($"the {UserText.Printable(ignored.Name!)} sheet was ignored, since the shop is already given");
        }

        setup ??= ShopSheets.ReadWorkers(workers!, options, report);
        if (setup is not null && options.Setup is null && equipment is not null)
        {
            setup = setup with { Equipment = ShopSheets.ReadEquipment(equipment, options, report) };
        }

        return setup is null ? null : options.WithEquipment(setup);
    }

    private static SheetResult ReadOrders(List<List<RowBlock>> sheets, ShopSetup setup, SheetOptions options, SheetReport report)
    {
        List<OrderRow> rows = [.. sheets.SelectMany(sheet => OrderRows.Of(sheet, setup, report))];
        var assembler = new OrderAssembler(rows, sheets[0][0].Table.Delimiter, setup, options, report);
        var orders = assembler.Orders();
        if (report.ErrorCount == 0 && (rows.Count == 0 || report.IsFull))
        {
            report.Error(rows.Count == 0 ? "the sheet has a header but no tasks" : "the sheet has too many faults to read it to its end");
        }

        return new SheetResult(setup, orders, [], []) { Progress = assembler.Progress, StatedFields = assembler.StatedFields() };
    }
}
