using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Formats.Sheets;

/// <summary>Reads orders from a CSV file or an xlsx workbook, whichever the bytes are. Bad input comes back as errors.</summary>
internal static class OrderSheet
{
    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..] || IsOldWorkbook(bytes);

    public static SheetResult Read(ReadOnlyMemory<byte> bytes, SheetOptions options)
    {
        var report = new SheetReport();
        var tables = ReadTables(bytes, options, report);
        var sheets = tables is null ? [] : OrderTables(tables, report);
        var setup = sheets.Count == 0 ? options.Setup : Setup(tables!, options, report);
        var orders = sheets.Count == 0 || setup is null ? [] : ReadOrders(sheets, setup, options, report);
        return new SheetResult(setup, report.ErrorCount == 0 ? orders : [], report.Errors, report.Warnings);
    }

    // A workbook with a password has the same container as an .xls file.
    private static bool IsOldWorkbook(ReadOnlySpan<byte> bytes) => bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    private static List<Table>? ReadTables(ReadOnlyMemory<byte> bytes, SheetOptions options, SheetReport report)
    {
        if (IsOldWorkbook(bytes.Span))
        {
            report.Error("the workbook is in the old .xls format or has a password; save it as xlsx or CSV, without a password");
            return null;
        }

        return IsWorkbook(bytes.Span)
            ? WorkbookTables.Read(bytes, report)
            : CsvTable.Read(bytes, options, report) is { } table ? [table] : null;
    }

    // A sheet called Orders stands alone. Otherwise every sheet with the headers counts, as when each order has its own.
    private static List<Table> OrderTables(List<Table> tables, SheetReport report)
    {
        var headed = tables.FindAll(table => Header.Find(table) is not null);
        if (headed.Count == 0 && report.ErrorCount == 0)
        {
            ReportMissingHeader(tables, report);
        }

        if (headed.Find(table => Workforce.IsNamed(table, "orders")) is { } named)
        {
            headed.Where(table => table != named).ToList()
                .ForEach(table => report.Warn($"sheet {UserText.Quote(table.Name!)} was ignored, since there is a sheet called Orders"));
            return [named];
        }

        if (headed.Count > 1)
        {
            report.Warn($"orders were read from the sheets {string.Join(", ", headed.Select(table => UserText.Quote(table.Name!)))}");
        }

        return headed;
    }

    private static void ReportMissingHeader(List<Table> tables, SheetReport report)
    {
        if (tables.SelectMany(table => table.Rows.Take(100)).MaxBy(Header.Likeness) is { } nearest)
        {
            var found = string.Join(
                ", ", nearest.Cells.Where(cell => cell.Text.Length > 0).Take(12).Select(cell => UserText.Quote(cell.Text)));
            report.Error(nearest, $"an order sheet needs the headers Order and Task, and this row has {found}");
        }
        else
        {
            report.Error("the file is empty");
        }
    }

    private static ShopSetup? Setup(List<Table> tables, SheetOptions options, SheetReport report)
    {
        var setup = options.Setup ?? (options.HeadCounts is { } counts ? Workforce.FromCounts(counts) : null);
        var workers = tables.Find(table => Workforce.IsNamed(table, "workers"));
        if (setup is null && workers is null)
        {
            report.Error(
                "an order sheet needs a shop: give --shop FILE or --workers junior=9,senior=6, or add a Workers sheet to the workbook");
            return null;
        }

        if (setup is not null && workers is not null)
        {
            report.Warn("the Workers sheet was ignored, since the shop is already given");
        }

        setup ??= Workforce.ReadWorkers(workers!, options, report);
        if (setup is not null && options.Setup is null && tables.Find(table => Workforce.IsNamed(table, "equipment")) is { } listed)
        {
            setup = setup with { Equipment = Workforce.ReadEquipment(listed, options, report) };
        }

        return setup is null ? null : options.WithEquipment(setup);
    }

    private static List<OrderSpec> ReadOrders(List<Table> sheets, ShopSetup setup, SheetOptions options, SheetReport report)
    {
        List<OrderRow> rows = [.. sheets.SelectMany(sheet =>
            Header.Read(Header.Find(sheet)!, setup, report) is { } header ? OrderRow.Under(header, sheet, report) : [])];
        var orders = new OrderAssembler(rows, sheets[0].Delimiter, options, report).Orders();
        if (report.ErrorCount == 0 && (rows.Count == 0 || report.IsFull))
        {
            report.Error(rows.Count == 0 ? "the sheet has a header but no tasks" : "the sheet has too many faults to read it to its end");
        }

        return orders;
    }
}
