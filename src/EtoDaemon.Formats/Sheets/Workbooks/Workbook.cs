namespace EtoDaemon.Formats.Sheets.Workbooks;

/// <summary>Turns a workbook's sheets into tables. Formulas give their saved results and are never calculated.</summary>
internal static class Workbook
{
    public static bool IsZip(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    public static List<Table>? Read(ReadOnlyMemory<byte> bytes, SheetReport report, CancellationToken cancellation)
    {
        try
        {
            var allowance = new Allowance();
            using var package = new Package(bytes, cancellation);
            return XlsxWorkbook.IsIn(package) ? XlsxWorkbook.Read(package, allowance, report)
                : OdsWorkbook.IsIn(package) ? OdsWorkbook.Read(package, allowance)
                : throw new InputException(ForeignFiles.OfArchive(package.Names));
        }
        catch (Exception error) when (error is not (OutOfMemoryException or OperationCanceledException))
        {
            // The zip and XML readers throw a dozen kinds of exception at a damaged file.
            report.Error(error is InputException
                ? error.Message
                : "the workbook is damaged or uses a feature that cannot be read; save it again as xlsx or CSV");
            return null;
        }
    }
}
